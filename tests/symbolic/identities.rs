//! Decisions are right, and counterexamples are real.

use hallpoly::meter::LimitError;
use hallpoly::symbolic::{Counterexample, SymbolicGroup, Verdict};
use hallpoly::{Limit, NilpotentGroup, Presentation, Watch};

use crate::common;
use crate::expand::{declared, numeric, random_word};

const HALL_WITT: &str = "[x, y^-1, z]^y * [y, z^-1, x]^z * [z, x^-1, y]^x";

fn with_variables(presentation: Presentation) -> SymbolicGroup {
    SymbolicGroup::new(&NilpotentGroup::new(presentation)).with_variables(["x", "y", "z"]).unwrap()
}

#[track_caller]
fn counterexample(verdict: Verdict) -> Counterexample {
    let Verdict::Fails(found) = verdict else { panic!("{verdict:?}") };
    assert_ne!(found.left, found.right);
    *found
}

#[test]
fn the_hall_witt_identity_is_proved_and_a_variant_refuted() {
    let g = with_variables(Presentation::free_nilpotent(3, 5).unwrap());
    assert_eq!(g.decide(HALL_WITT), Ok(Verdict::Holds));
    let at = counterexample(g.decide("[x, y^-1, z] * [y, z^-1, x] * [z, x^-1, y]").unwrap());
    let [x, y, z] = [0, 1, 2].map(|k| g.group().unwrap().format_word(&at.variables[k].1));
    let word = format!("[{x}, ({y})^-1, {z}] * [{y}, ({z})^-1, {x}] * [{z}, ({x})^-1, {y}]");
    assert_eq!(g.group().unwrap().parse_word(&word), Ok(at.left));
    let small = with_variables(Presentation::free_nilpotent(3, 4).unwrap());
    assert!(small.expand(HALL_WITT).unwrap().is_identity());
}

#[test]
fn groups_satisfy_the_laws_that_they_were_made_with() {
    for (name, law, stronger) in [
        ("quaternion-8", "x^4", "x^2"),
        ("dihedral-32", "x^16", "x^8"),
        ("burnside-2-4", "x^4", "[x, y]^2"),
        ("burnside-2-5-class-8", "x^5", "[x, 4 y]"),
        ("engel-2-3", "[x, 3 y]", "[x, y, y]"),
        ("engel-2-4", "[x, 4 y]", "[x, 3 y]"),
        ("unitriangular-6-mod-5", "x^25", "x^5"),
    ] {
        let g = with_variables(common::named(name));
        assert_eq!(g.decide(law), Ok(Verdict::Holds), "{name}");
        counterexample(g.decide(stronger).unwrap());
        assert!(g.expand(law).unwrap().is_identity() && !g.expand(stronger).unwrap().is_identity());
    }
}

/// The points that suffice and the reduced polynomials are two methods that share no arithmetic.
#[test]
fn values_and_polynomials_give_one_verdict() {
    let mut rng = fastrand::Rng::with_seed(23);
    let mut counts = [0, 0];
    let records = ["small", "powers"].into_iter().flat_map(common::records);
    for record in records.filter(|record| record.presentation.generator_count() <= 6) {
        let g = NilpotentGroup::new(&record.presentation);
        let (group, n) = (declared(SymbolicGroup::new(&g)), g.generator_count());
        for _ in 0..4 {
            let [u, v] = [(); 2].map(|()| random_word(&mut rng, n, 2, 1));
            let (left, right) = match rng.u8(..3) {
                0 => (format!("({u}*{v})^n"), format!("({u})^n*({v})^n")),
                1 => (format!("[{u}, {v}, {v}]"), "a1^0".to_owned()),
                _ => (format!("[{u}, {v}]^4"), format!("[({u})^2, ({v})^2]")),
            };
            let by_values = group.decide(&format!("{left} = {right}")).unwrap();
            let sides = [&left, &right].map(|side| group.expand(side).unwrap());
            let by_polynomials = sides[0].compare(&sides[1]).unwrap();
            assert_eq!(by_values.holds(), by_polynomials.holds(), "{}: {left}", record.name);
            counts[usize::from(by_values == Verdict::Holds)] += 1;
            for verdict in [by_values, by_polynomials] {
                let Verdict::Fails(at) = verdict else { continue };
                let (symbols, x) = ([&at.symbols[0].1, &at.symbols[1].1], &at.variables[0].1);
                let truth = [&left, &right].map(|side| numeric(&g, side, symbols, x));
                assert!(truth[0] != truth[1] && truth == [at.left, at.right]);
            }
        }
    }
    assert!(counts[0] > 20 && counts[1] > 20, "{counts:?}");
}

#[test]
fn an_equation_that_fails_only_at_the_last_point_is_refuted() {
    let g = NilpotentGroup::new(Presentation::filiform(7).unwrap());
    let group = declared(SymbolicGroup::new(&g));
    let at = counterexample(group.decide("a1^binomial(n, 40)").unwrap());
    assert_eq!(at.symbols[1].1, 40.into());
    // The last exponent of (a1*a2)^n is binomial(n, 6), and the class is 6.
    let head = (2..6).map(|k| format!("*a{}^binomial(n, {k})", k + 1));
    let equation = format!("(a1*a2)^n = a1^n*a2^n{}", String::from_iter(head));
    assert_eq!(counterexample(group.decide(&equation).unwrap()).symbols[1].1, 6.into());
    assert_eq!(group.decide(&(equation + "*a7^binomial(n, 6)")), Ok(Verdict::Holds));
    // A coordinate in an exponent is past the bound on the weights.
    let at = counterexample(group.decide("a1^binomial(x7, 3)").unwrap());
    assert_eq!(at.variables[0].1, [0, 0, 0, 0, 0, 0, 3]);
}

#[test]
fn many_symbols_are_decided_by_polynomials() {
    let names = Vec::from_iter((1..=30).map(|k| format!("e{k}")));
    let g = NilpotentGroup::new(Presentation::free_nilpotent(2, 3).unwrap());
    let group = SymbolicGroup::new(&g).with_symbols(&names).unwrap();
    let product = names.join("*");
    let equation = format!("(a1*a2)^({product}) = a1*(a2*a1)^({product} - 1)*a2");
    assert_eq!(group.decide(&equation), Ok(Verdict::Holds));
    let at = counterexample(group.decide(&format!("a1^({product})")).unwrap());
    assert!(at.symbols.iter().all(|(_, value)| *value == 1.into()));
    let watch = Watch::new().limit(Limit::Terms, 5).limit(Limit::Instances, 100);
    let error = watch.run(|| group.decide(&equation)).unwrap().unwrap_err();
    assert_eq!(LimitError::behind(&error).unwrap().limit, Limit::Instances);
}

#[test]
fn generic_equations() {
    let generic = |n| SymbolicGroup::generic(n).unwrap().with_variables(["x", "y", "z"]).unwrap();
    assert_eq!(generic(5).decide("(x*y)*z = x*(y*z)"), Ok(Verdict::Holds));
    assert_eq!(generic(4).decide("[x, y, z, x]"), Ok(Verdict::Holds));
    let at = counterexample(generic(5).decide("[a2, a1, a1, a1]").unwrap());
    let g = NilpotentGroup::new(at.group.unwrap());
    assert_eq!(g.parse_word("[a2, a1, a1, a1]"), Ok(at.left));
    // It is 1 for each consistent t only if T123*T345 is 0, and that lies in the ideal.
    assert_eq!(generic(5).decide("[a4, a3]^T123").unwrap().holds(), Some(true));
}
