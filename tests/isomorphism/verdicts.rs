//! Yes, no and undecided.

use std::ops::ControlFlow;

use fastrand::Rng;
use hallpoly::isomorphism::{Attempt, Difference, IsomorphismError, Verdict};
use hallpoly::{Presentation, TGroup, Watch};

use crate::pairs::{reference, scramble};
use crate::{assert_isomorphism, family, nilpotent};

fn reason(first: &str, second: &str, answer: Option<bool>) -> String {
    let verdict = nilpotent(first).isomorphic(&nilpotent(second));
    assert_eq!(verdict.is_isomorphic(), answer, "{verdict:?}");
    verdict.reason().unwrap()
}

#[test]
fn all_pairs_of_the_reference_are_decided() {
    for pair in reference() {
        let [g, h] = pair.groups.map(TGroup::new);
        let verdict = g.isomorphic(&h);
        assert_eq!(verdict.is_isomorphic(), Some(pair.is_isomorphic), "{}: {verdict:?}", pair.name);
        if let Verdict::Isomorphic(f) = verdict {
            assert_isomorphism(&f);
        }
    }
}

#[test]
fn no_invariant_depends_on_the_basis() {
    let mut rng = Rng::with_seed(1);
    let all =
        (6..=9).flat_map(|n| (0..crate::rounds(10)).map(move |seed| Presentation::random(n, seed)));
    let hard: Vec<_> =
        all.map(|p| TGroup::new(p.unwrap())).filter(|g| g.canonical().is_err()).collect();
    assert!(hard.len() > 5);
    for g in hard {
        let verdict = scramble(&g, &mut rng, 2, 5).source().isomorphic(&g);
        assert_ne!(verdict.is_isomorphic(), Some(false), "{g:?}: {verdict:?}");
    }
}

#[test]
fn ranks_2_1_1_differ_in_a_residue() {
    assert_eq!(
        family("[5, 1, 5, 0]").isomorphic(&family("[5, 4, 5, 0]")).is_isomorphic(),
        Some(true)
    );
    assert_eq!(
        reason("[5, 1, 5, 0]", "[5, 2, 5, 0]", Some(false)),
        "the entry t(1, 2, 4) of the canonical form is 1 for the first group, and 2 for the second"
    );
}

#[test]
fn a_no_names_the_plainest_invariant() {
    let cover = |v: i64| {
        format!(
            "< a, b, c, d, e, f, g, h | [b, a] = c^125*d*e^{v}, [c, a] = d^5, [c, b] = e^125, \
             [d, a] = f, [e, a] = g, [d, b] = g^25, [e, b] = h >"
        )
    };
    for (first, second, expected) in [
        (
            "free:2,3",
            "heisenberg:3",
            "the Hirsch length is 5 for the first group, and 3 for the second",
        ),
        (
            "[1]",
            "[2]",
            "the abelianization is Z^2 for the first group, and Z^2 × Z/2 for the second",
        ),
        ("free:2,3", "filiform:5", "the class is 3 for the first group, and 4 for the second"),
        (
            "free:3,2",
            "< a, b, c, d, e, f | [b, a] = d, [c, a] = e, [c, b] = f^2 >",
            "the abelianization is",
        ),
        (
            "heisenberg:5",
            "< a, b, c, d, e | [b, a] = e >",
            "the center is Z for the first group, and Z^3",
        ),
        ("abelian:[4,0]", "abelian:[2,0]", "the order of the torsion subgroup is 4"),
        ("abelian:[4,0]", "abelian:[2,2,0]", "the abelianization is Z × Z/4"),
        (
            "< a, b, c, d, e | [b, a] = c^5*d, [c, a] = d^5, e^2 >",
            "< a, b, c, d, e | [b, a] = c^5*d^2, [c, a] = d^5, e^2 >",
            "in the quotient by the torsion, the entry t(1, 2, 4)",
        ),
        (
            &cover(5),
            &cover(10),
            "in the quotient by the term of Hirsch length 3 of the characteristic series, the entry t(1, 2, 5)",
        ),
        // The dihedral group and the quaternion group.
        (
            "< a, b, c | [b, a] = c, a^2, b^2, c^2 >",
            "< a, b, c | [b, a] = c, a^2 = c, b^2 = c, c^2 >",
            "the Schur multiplier is Z/2 for the first group, and trivial for the second",
        ),
    ] {
        let found = reason(first, second, Some(false));
        assert!(found.contains(expected), "{found}");
    }
}

#[test]
fn torsion_leaves_it_undecided() {
    let dihedral = "< a, b, c | [b, a] = c, a^2, b^2, c^2 >";
    let found = reason(dihedral, "< a, b, c | [b, a] = c, a^2, b^2 = c, c^2 >", None);
    assert!(
        found.starts_with("the groups have torsion") && found.contains("Schur multiplier"),
        "{found}"
    );
    assert_eq!(nilpotent(dihedral).isomorphic(&nilpotent(dihedral)).is_isomorphic(), Some(true));
}

/// The group of ranks (4, 2) with the Pfaffian ax² + cy².
fn pencil(a: i64, c: i64) -> String {
    format!("< a, b, c, d, x, y | [c, a] = x, [d, b] = x^{a}, [d, a] = y, [c, b] = y^-{c} >")
}

/// x² + y² has no root modulo 3, and x² + 2y² has two.
#[test]
fn pfaffians_that_split_differently_give_a_no() {
    let found = reason(&pencil(1, 1), &pencil(1, 2), Some(false));
    assert!(
        found.contains("modulo 3 on")
            && found.contains("(0, 0, 4) for the first group, and (0, 2, 2)"),
        "{found}"
    );
}

/// The Pfaffians x² + 14y² and 2x² + 7y² are not equivalent, so the groups are not isomorphic. But
/// the two forms are in one genus, and no invariant sees it.
#[test]
fn a_search_that_fails_is_no_no() {
    let found = reason(&pencil(1, 14), &pencil(2, 7), None);
    assert!(found.contains("bases found no isomorphism of the graded Lie rings"), "{found}");
}

#[test]
fn power_relations_without_torsion_are_decided() {
    let g = nilpotent("< a, b, c, d | [b, a] = c, c^2 = d >");
    for verdict in
        [g.isomorphic(&nilpotent("heisenberg:3")), nilpotent("heisenberg:3").isomorphic(&g)]
    {
        let Verdict::Isomorphic(f) = verdict else { panic!("{verdict:?}") };
        assert_isomorphism(&f);
    }
}

#[test]
fn the_public_types_cross_threads() {
    fn is_shared<T: Send + Sync + std::fmt::Debug>() {}
    is_shared::<(Verdict, Attempt, Difference, IsomorphismError)>();
}

#[test]
fn the_meter_stops_it() {
    let g = family("filiform:12");
    let h = scramble(&g, &mut Rng::with_seed(2), 2, 5).source().clone();
    assert!(Watch::new().max_work(10_000).run(|| g.isomorphic(&h)).is_err());
    assert!(Watch::new().observer(|_| ControlFlow::Break(())).run(|| g.isomorphic(&h)).is_err());
}
