//! The standard families against GAP's presentations and against their definitions.

mod common;

use std::collections::BTreeSet;

use common::{all_groups, named, random_element};
use hallpoly::{BigInt, Collector, Element, Error, Limit, Limits, Presentation};

fn family(spec: &str) -> Result<Presentation, Error> {
    Presentation::family(spec, &Limits::default())
}

fn commutator(c: &Collector, x: &Element, y: &Element) -> Element {
    c.mul(&c.inv(&c.mul(y, x)), &c.mul(x, y))
}

#[test]
fn bases_are_those_of_gap() {
    let mut checked = 0;
    for record in all_groups() {
        let (name, parameter) = record.name.split_once('-').unwrap();
        if ["abelian", "heisenberg", "unitriangular", "filiform"].contains(&name) {
            assert_eq!(family(&format!("{name}:{parameter}")), Ok(record.presentation));
            checked += 1;
        }
    }
    assert_eq!(checked, 12);
    assert_eq!(Presentation::heisenberg(7), Ok(named("heisenberg-7")));
    assert_eq!(Presentation::unitriangular(4), Ok(named("unitriangular-4")));
    assert_eq!(Presentation::filiform(7), Ok(named("filiform-7")));
    assert_eq!(Presentation::free_nilpotent(2, 3), Ok(named("free-2-3")));
    assert_eq!(Presentation::free_nilpotent(3, 2), Ok(named("free-3-2")));
}

/// The (j, i) of the basic commutators, straight from the documented definition.
fn basic_commutators(rank: usize, class: usize) -> Vec<(usize, usize)> {
    let (mut weights, mut pairs) = (vec![1; rank], Vec::<(usize, usize)>::new());
    for weight in 2..=class {
        for j in 0..weights.len() {
            for i in 0..j {
                if weights[i] + weights[j] == weight && (j < rank || i >= pairs[j - rank].1) {
                    weights.push(weight);
                    pairs.push((j, i));
                }
            }
        }
    }
    pairs
}

/// The Hall basis on some elements of another group.
fn hall_basis(c: &Collector, mut basis: Vec<Element>, class: usize) -> Vec<Element> {
    for (j, i) in basic_commutators(basis.len(), class) {
        basis.push(commutator(c, &basis[j], &basis[i]));
    }
    basis
}

/// Mapping the free generators to those of nq's free nilpotent group must respect every relation.
#[test]
fn free_nilpotent_groups_are_those_of_nq() {
    for (rank, class) in [(2, 4), (2, 5), (2, 7), (2, 8), (3, 3), (3, 4)] {
        let ours = Presentation::free_nilpotent(rank, class).unwrap();
        let c = Collector::new(&named(&format!("free-{rank}-{class}")));
        let n = c.hirsch_length();
        assert_eq!(ours.hirsch_length(), n);
        let generators = (1..=rank).map(|i| c.normal_form([(i, 1)]).unwrap()).collect();
        let images = hall_basis(&c, generators, class);
        for (i, j) in (1..=n).flat_map(|j| (1..j).map(move |i| (i, j))) {
            let word = ours.triples().filter(|t| (t.0, t.1) == (i, j));
            let factors = word.map(|(_, _, k, t)| c.pow(&images[k - 1], t));
            let value = factors.fold(vec![0; n].into(), |x: Element, y| c.mul(&x, &y));
            assert_eq!(commutator(&c, &images[j - 1], &images[i - 1]), value);
        }
    }
}

#[test]
fn long_free_nilpotent_groups_are_consistent_on_a_hall_basis() {
    for (rank, class, n) in [(2, 10, 226), (3, 6, 196), (5, 3, 55), (9, 2, 45)] {
        let c = Collector::new(&Presentation::free_nilpotent(rank, class).unwrap());
        assert_eq!(c.hirsch_length(), n);
        assert_eq!(c.check_consistency(), Ok(()));
        let generators: Vec<_> = (1..=n).map(|i| c.normal_form([(i, 1)]).unwrap()).collect();
        assert_eq!(hall_basis(&c, generators[..rank].to_vec(), class), generators);
    }
}

#[test]
fn degenerate_members_are_abelian() {
    for (spec, n) in [
        ("free:1,1000000000", 1),
        ("free:0,99999999999999999999999", 0),
        ("free:99999999999999999999999,0", 0),
        ("free: 4, 1", 4),
        ("unitriangular:0", 0),
        ("unitriangular:1", 0),
        ("unitriangular:2", 1),
        ("filiform:2", 2),
        ("abelian:0", 0),
        ("random:2,5", 2),
        ("random:0,5", 0),
    ] {
        assert_eq!(family(spec), Ok(Presentation::abelian(n)), "{spec}");
    }
}

#[test]
fn absurd_sizes_are_refused() {
    let refusal = Err(Error::LimitExceeded { limit: Limit::Length, allowed: 2000 });
    for size in ["2001", "100000", "99999999999", "18446744073709551615", &"9".repeat(50)] {
        for form in ["abelian:#", "heisenberg:#", "unitriangular:#", "filiform:#", "free:#,#"] {
            assert_eq!(family(&form.replace('#', size)), refusal, "{form} {size}");
        }
        assert_eq!(family(&format!("free:2,{size}")), refusal);
    }
    assert_eq!(family("free:2,14"), refusal);
    assert_eq!(family("free:2,13").unwrap().hirsch_length(), 1377);
}

#[test]
fn the_limit_on_terms_holds_when_that_on_length_is_lifted() {
    let mut limits = Limits::default();
    limits.length = usize::MAX;
    limits.terms = 1000;
    let refusal = Err(Error::LimitExceeded { limit: Limit::Terms, allowed: 1000 });
    for spec in ["free:2,60", "free:2,10", "unitriangular:100000", "heisenberg:99999999999"] {
        assert_eq!(Presentation::family(spec, &limits), refusal, "{spec}");
    }
    assert_eq!(Presentation::family("filiform:1003", &limits), refusal);
    assert!(Presentation::family("filiform:1002", &limits).is_ok());
}

#[test]
fn bad_specs_name_the_cause() {
    for (spec, cause) in [
        ("heisenberg:4", "odd and at least 3, not 4"),
        ("heisenberg", "written heisenberg:N"),
        ("free:2", "written free:R,C"),
        ("free:2,x", "\"x\" is not a nonnegative integer"),
        ("abelian:-1", "\"-1\" is not a nonnegative integer"),
        ("random:21,1", "limit of 20"),
        ("random:5,18446744073709551616", "the seed"),
        ("dihedral:8", "the families are heisenberg:N,"),
    ] {
        let message = family(spec).unwrap_err().to_string();
        assert!(message.contains(cause), "{spec}: {message}");
    }
}

#[test]
fn a_direct_product_multiplies_factor_by_factor() {
    let (p, q) = (named("free-2-3"), named("dense-7"));
    let product = p.direct_product(&q);
    assert!(product.names().eq(Presentation::abelian(12).names()));
    let mut rng = fastrand::Rng::with_seed(1);
    let [x, y, u, v] = [5, 5, 7, 7].map(|n| random_element(&mut rng, n, 5));
    let pair = |x: &Element, u: &Element| Element::from_iter(x.exponents().chain(u.exponents()));
    assert_eq!(
        Collector::new(&product).mul(&pair(&x, &u), &pair(&y, &v)),
        pair(&Collector::new(&p).mul(&x, &y), &Collector::new(&q).mul(&u, &v))
    );
}

#[test]
fn a_direct_product_renames_only_what_clashes() {
    let left = Presentation::abelian(2).with_names(["x", "a1"]).unwrap();
    let right = Presentation::abelian(3).with_names(["x", "x_2", "y"]).unwrap();
    assert!(left.direct_product(&right).names().eq(["x", "a1", "x_3", "x_2", "y"]));
    assert!(left.direct_product(&Presentation::abelian(2)).names().eq(["x", "a1", "a1_2", "a2"]));
}

/// The length of the longest chain of commutators of generators that the relations suggest.
fn depth(p: &Presentation) -> usize {
    let mut depths = vec![1; p.hirsch_length() + 1];
    let mut triples: Vec<_> = p.triples().collect();
    triples.sort_by_key(|triple| triple.2);
    for (i, j, k, _) in triples {
        depths[k] = depths[k].max(depths[i].max(depths[j]) + 1);
    }
    depths.into_iter().max().unwrap()
}

#[test]
fn random_presentations_are_consistent_small_and_varied() {
    for (n, seeds) in [(3, 50), (5, 200), (7, 300), (8, 100), (12, 10), (20, 2)] {
        let all: Vec<_> = (0..seeds).map(|seed| Presentation::random(n, seed).unwrap()).collect();
        for p in &all {
            assert_eq!(p.hirsch_length(), n);
            assert_eq!(Collector::new(p).check_consistency(), Ok(()));
            assert!(p.triples().all(|(.., t)| (BigInt::from(-20)..=20.into()).contains(t)));
        }
        if n <= 8 {
            let depths: BTreeSet<_> = all.iter().map(depth).collect();
            assert!((3..n).all(|depth| depths.contains(&depth)), "{n}: {depths:?}");
        }
    }
}

/// For n = 5, t(1,2,3) t(3,4,5) = 0, and each factor vanishes on a component.
#[test]
fn random_presentations_reach_both_components() {
    let all: Vec<_> = (0..100).map(|seed| Presentation::random(5, seed).unwrap()).collect();
    for triple in [(1, 2, 3), (3, 4, 5)] {
        assert!(all.iter().any(|p| p.triples().any(|(i, j, k, _)| (i, j, k) == triple)));
    }
}

#[test]
fn seeds_keep_their_meaning() {
    let mut checksum = 0;
    for (n, seed) in [3, 7, 8, 12].into_iter().flat_map(|n| (0..50).map(move |seed| (n, seed))) {
        for (i, j, k, t) in family(&format!("random:{n},{seed}")).unwrap().triples() {
            for value in [i as i64, j as i64, k as i64, t.try_into().unwrap()] {
                checksum = (checksum * 31 + value).rem_euclid(1_000_000_007);
            }
        }
    }
    assert_eq!(checksum, 352_658_237);
}
