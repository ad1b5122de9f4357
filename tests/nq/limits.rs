//! Limits, cancelling and bad words.

use std::ops::ControlFlow;

use hallpoly::{Error, FreeWord, QuotientError, QuotientLimit, QuotientLimits, Watch};

use crate::{group, quotient};

/// The error that ends the search, and the class that is kept.
fn refusal(text: &str, change: impl FnOnce(&mut QuotientLimits)) -> (QuotientError, usize) {
    let mut limits = QuotientLimits::default();
    change(&mut limits);
    let mut classes = group(text).nilpotent_quotients(None, &limits);
    let error = classes.find_map(Result::err).unwrap();
    assert!(classes.next().is_none() && !classes.finished().is_largest());
    (error, classes.finished().class())
}

fn past(limit: QuotientLimit, allowed: u64, class: usize) -> (QuotientError, usize) {
    (QuotientError::LimitExceeded { limit, allowed, class }, class - 1)
}

#[test]
fn a_search_without_end_stops_at_a_limit_and_keeps_its_last_class() {
    assert_eq!(refusal("< a, b | b^a*b >", |_| ()), past(QuotientLimit::Class, 50, 51));
    assert_eq!(refusal("< a, b, c | >", |_| ()), past(QuotientLimit::Generators, 2000, 9));
    let eight = refusal("< a, b | >", |limits| limits.generators = 8);
    assert_eq!(eight, past(QuotientLimit::Generators, 8, 5));
    // The instances of x^5 are 1, a and b in class 1, and there are more in class 2.
    let three = refusal("< a, b; x | x^5 >", |limits| limits.instances = 3);
    assert_eq!(three, past(QuotientLimit::Instances, 3, 2));
}

#[test]
fn a_given_class_may_pass_the_limit_of_the_search() {
    assert_eq!(quotient("< a, b | b^a*b >", 55).class(), 55);
}

#[test]
fn cancelled_work_keeps_its_last_class_and_can_go_on() {
    let text = "< a, b; x, y | [x, 5 y], [b, 3 a]^2 >";
    let whole = quotient(text, None);
    for phase in ["checking consistency", "imposing relators", "imposing laws"] {
        let mut classes = group(text).nilpotent_quotients(None, &QuotientLimits::default());
        classes.nth(whole.class() - 2).unwrap().unwrap();
        let watch = Watch::new().observer(move |progress| {
            if progress.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(watch.run(|| classes.next()).err(), Some(Error::Cancelled), "{phase}");
        assert_eq!(classes.finished().class(), whole.class() - 1);
        assert_eq!(classes.last().unwrap().unwrap().presentation(), whole.presentation());
    }
}

#[test]
fn the_work_limit_of_structure_computations_does_not_apply() {
    let class = Watch::new().max_work(0).run(|| quotient("< a, b; x | x^4 >", None).class());
    assert_eq!(class, Ok(5));
}

#[test]
fn unknown_letters_are_refused() {
    use QuotientError::{NoSuchGenerator, NoSuchVariable};
    let (free, abelian) = (group("< a, b | >"), quotient("< a, b | >", 1));
    for number in [0, 3] {
        let error = Some(NoSuchGenerator { number, count: 2 });
        assert_eq!(free.clone().with_relators([FreeWord::generator(number)]).err(), error);
        assert_eq!(free.clone().with_left_engel(number, 2).err(), error);
        assert_eq!(abelian.image(&FreeWord::generator(number)).err(), error);
    }
    assert_eq!(abelian.image(&FreeWord::variable(1)), Err(NoSuchVariable { number: 1, count: 0 }));
}

#[test]
fn a_deep_word_needs_no_deep_stack() {
    let [a, b] = [1, 2].map(FreeWord::generator);
    let word = (0..100_000).fold(a.clone(), |word, _| word.conj(b.clone()));
    let free = quotient("< a, b | >", 3);
    assert_eq!(free.image(&word), free.image(&a.conj(b.pow(100_000))));
}
