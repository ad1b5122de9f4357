//! The solver checks each relation, and runs on the meter.

use std::fmt::Write;
use std::ops::ControlFlow;

use hallpoly::ParseErrorKind::Contradictory;
use hallpoly::{Presentation, TGroup, Watch};

/// Each conjugate of a generator or its inverse by an earlier one or its inverse, where it moves.
fn with_all_signs(g: &TGroup) -> Vec<String> {
    let mut pairs = Vec::from_iter(g.presentation().triples().map(|(i, j, ..)| (i, j)));
    pairs.dedup();
    let signs = [(1, 1), (1, -1), (-1, 1), (-1, -1)];
    let left = pairs.iter().flat_map(|(i, j)| signs.map(|(s, t)| format!("(a{j}^{s})^(a{i}^{t})")));
    left.map(|left| format!("{left} = {}", g.format_word(&g.parse_word(&left).unwrap()))).collect()
}

fn text(g: &TGroup, relations: &[String]) -> String {
    format!("< a1, ..., a{} | {} >", g.generator_count(), relations.join(", "))
}

#[test]
fn conjugates_by_inverses_are_checked() {
    let g = TGroup::new(Presentation::free_nilpotent(2, 5).unwrap());
    let relations = with_all_signs(&g);
    assert_eq!(text(&g, &relations).parse().as_ref(), Ok(g.presentation()));
    for wrong in 0..relations.len() {
        let mut changed = relations.clone();
        write!(changed[wrong], "*a{}", g.generator_count()).unwrap();
        let error = text(&g, &changed).parse::<Presentation>().unwrap_err();
        // A wrong definition may make the presentation inconsistent before another contradicts it.
        assert!(error.kind() == Contradictory || wrong % 4 == 0, "{error}");
    }
}

#[test]
fn a_relation_too_hard_for_sparse_collection_is_checked_in_the_group() {
    let g = TGroup::new(Presentation::free_nilpotent(2, 5).unwrap());
    let mut relations = with_all_signs(&g);
    relations.push("(a1*a2)^(10^300) = a1*(a2*a1)^(10^300 - 1)*a2".into());
    assert!(text(&g, &relations).parse::<Presentation>().is_ok());
    relations.push("(a1*a2)^(10^300) = a1*(a2*a1)^(10^300 - 1)*a2*a14".into());
    assert_eq!(text(&g, &relations).parse::<Presentation>().unwrap_err().kind(), Contradictory);
}

#[test]
fn solving_can_be_cancelled() {
    let value = "[(c*d)^(2^3000), c]";
    let text =
        format!("< a, b, c, d, e, f, g | [b, a] = {value}, [d, c] = e, [e, c] = f, [f, c] = g >");
    let (sender, receiver) = std::sync::mpsc::channel();
    let watch = Watch::new().observer(move |progress| {
        sender.send(progress.phase).unwrap();
        ControlFlow::Break(())
    });
    assert!(watch.run(|| text.parse::<Presentation>()).is_err());
    // No later phase has begun, so it was the solver that polled.
    assert_eq!(Vec::from_iter(receiver.try_iter()), ["computing"]);
}
