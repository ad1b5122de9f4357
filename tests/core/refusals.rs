//! Bad input, and input past a limit.

use hallpoly::{Error, Limit, Limits, Presentation, TGroup};

use crate::common::named;

#[test]
fn bad_presentations_name_their_cause() {
    let triples = |list: &[(usize, usize, usize, i64)]| {
        Presentation::from_triples(4, list.to_vec()).unwrap_err()
    };
    let names = |names: &[&str]| Presentation::abelian(2).with_names(names.to_vec()).unwrap_err();
    for (error, cause) in [
        (TGroup::try_new([0; 0]).unwrap_err(), "from_triples"),
        (TGroup::try_new([1, 2, 3]).unwrap_err(), "length 3"),
        (triples(&[(2, 1, 3, 1)]), "(2, 1, 3) is out of order"),
        (triples(&[(1, 2, 2, 1)]), "out of order"),
        (triples(&[(0, 1, 2, 1)]), "generator 0 is out of range"),
        (triples(&[(1, 2, 5, 1)]), "generator 5 is out of range"),
        (triples(&[(1, 2, 3, 0), (1, 2, 4, 1), (1, 2, 3, 0)]), "(1, 2, 3) is repeated"),
        (names(&["a"]), "1 names for 2"),
        (names(&["a", "a"]), "two generators"),
        (names(&["a", "b*c"]), "b*c"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn wrong_lengths_are_errors() {
    let g = TGroup::new([1]);
    let wrong = Error::WrongLength { expected: 3, found: 2 };
    assert_eq!(g.element(&[1, 2]), Err(wrong.clone()));
    assert_eq!(g.mul_into(&[1, 2], &[0; 3], &mut [0; 3]), Err(wrong.clone()));
    assert_eq!(g.mul_into(&[0; 3], &[1, 2], &mut [0; 3]), Err(wrong.clone()));
    assert_eq!(g.inv_into(&[0; 3], &mut [0; 2]), Err(wrong.clone()));
    assert_eq!(g.pow_into(&[1, 2], 3, &mut [0; 3]), Err(wrong.clone()));
    let plane = TGroup::new(Presentation::abelian(2));
    assert_eq!(g.check_batch(&plane.batch(&plane.generators())), Err(wrong));
    let no_such = Error::NoSuchGenerator { generator: 4, hirsch_length: 3 };
    assert_eq!(g.normal_form([(1, 1), (4, 0)]), Err(no_such));
}

#[test]
#[should_panic(expected = "the element has length 4, but the group has Hirsch length 3")]
fn mul_panics_on_a_wrong_length() {
    TGroup::new([1]).mul(&[1, 2, 3], &[1, 2, 3, 4]);
}

#[test]
#[should_panic(expected = "(a4 a2) a1 and a4 (a2 a1) differ in the exponent of a5")]
fn new_panics_with_the_text_of_the_error() {
    TGroup::new([1, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
}

#[test]
#[should_panic(expected = "different lengths: 3 and 0")]
fn unequal_batches_panic() {
    let g = TGroup::new([1]);
    g.mul_batch(&g.batch(&g.generators()), &g.batch(&[]));
}

#[test]
fn each_limit_is_named() {
    let refusal = |change: fn(&mut Limits)| {
        let mut limits = Limits::default();
        change(&mut limits);
        TGroup::with_limits(named("free-2-7"), &limits).unwrap_err()
    };
    let exceeded = |limit, allowed| Error::LimitExceeded { limit, allowed };
    assert_eq!(refusal(|limits| limits.length = 40), exceeded(Limit::Length, 40));
    assert_eq!(refusal(|limits| limits.terms = 100), exceeded(Limit::Terms, 100));
    assert_eq!(refusal(|limits| limits.steps = 5000), exceeded(Limit::Steps, 5000));
    let endless = Presentation::from_triples(usize::MAX, [(1, 2, 3, 1)]).unwrap();
    assert_eq!(TGroup::try_new(endless).unwrap_err(), exceeded(Limit::Length, 2000));
}

#[test]
fn progress_counts_the_generators() {
    let mut seen = Vec::new();
    let mut report = |progress: hallpoly::Progress| seen.push((progress.done, progress.total));
    TGroup::with_progress(named("free-2-4"), &Limits::default(), &mut report).unwrap();
    assert_eq!(seen, Vec::from_iter((1..=8).map(|done| (done, 8))));
}
