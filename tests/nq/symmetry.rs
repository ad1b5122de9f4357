//! Laws, with and without the closure under automorphisms.

use fastrand::Rng;
use hallpoly::{FinitePresentation, FreeWord, QuotientLimits};

use crate::group;
use crate::random::Sample;

/// The same group, with a law that says nothing but names each generator.
pub fn without_symmetry(g: &FinitePresentation) -> FinitePresentation {
    let all = (1..=g.names().len()).map(FreeWord::generator).product();
    let law = FreeWord::identity().comm(all).comm(FreeWord::variable(1));
    g.clone().with_relators([law]).unwrap()
}

#[test]
fn the_closure_does_not_change_the_result() {
    let cases = [
        ("< a, b; x, y | [x, 5 y] >", 10),
        ("< a, b, c; x, y | [x, 3 y] >", 6),
        ("< a, b, c; x | x^6 >", 4),
        ("< a, b, c; x | [a, 3 x] >", 5),
        ("< a, b, c; x, y | a^3, [x, 3 y] >", 5),
        ("< a, b; x, y | [a, b]^4, [x, 4 y] >", 7),
        ("< a, b; x, y | a^4, b^4, [x, 4 y] >", 7),
        ("< a, b, c; x, y | c = a^2*b, [x^2, y^3] >", 5),
    ];
    let random = (0..60).map(|seed| {
        let sample = Sample::random(&mut Rng::with_seed(seed), true);
        (Sample { relators: Vec::new(), ..sample }.group(), sample.class)
    });
    for (g, class) in cases.map(|(text, class)| (group(text), class)).into_iter().chain(random) {
        let [with, without] =
            [&g, &without_symmetry(&g)].map(|g| g.nilpotent_quotient(class).unwrap());
        assert_eq!(with.presentation(), without.presentation(), "{g:?}");
    }
}

#[test]
fn symmetry_saves_instances() {
    let mut limits = QuotientLimits::default();
    limits.instances = 150;
    let g = group("< a, b, c; x, y | [x, 3 y] >");
    let is_within = |g: &FinitePresentation| g.nilpotent_quotients(5, &limits).all(|q| q.is_ok());
    assert!(is_within(&g) && !is_within(&without_symmetry(&g)));
}
