//! Elements, classes, exponents and simultaneous conjugacy, against brute force.

use std::collections::{BTreeMap, BTreeSet};

use hallpoly::enumeration::EnumerationError;
use hallpoly::meter::{Limit, LimitError};
use hallpoly::{BigInt, Element, FinitePresentation, NilpotentGroup, Watch};
use num_integer::Integer;

use crate::{Rng, Subgroup, finite_groups, group, groups, some_subgroup};

/// All that some moves make from x.
fn orbit(
    x: &Element,
    moves: &[Element],
    act: impl Fn(&Element, &Element) -> Element,
) -> BTreeSet<Element> {
    let (mut seen, mut open) = (BTreeSet::from([x.clone()]), vec![x.clone()]);
    while let Some(y) = open.pop() {
        open.extend(moves.iter().map(|u| act(&y, u)).filter(|z| seen.insert(z.clone())));
    }
    seen
}

/// Small finite groups, subgroups of them, and finite subgroups of infinite groups.
fn finite_subgroups() -> Vec<Subgroup> {
    let mut rng = Rng::with_seed(1);
    let mut all = Vec::from_iter(groups().iter().map(NilpotentGroup::torsion_subgroup));
    all.retain(|h| h.order().unwrap() <= 1100.into());
    for g in finite_groups(1100) {
        all.extend([
            g.as_subgroup(),
            some_subgroup(&mut rng, &g, 2),
            some_subgroup(&mut rng, &g, 3),
        ]);
    }
    all
}

#[test]
fn elements_classes_and_exponents_agree_with_brute_force() {
    let all = finite_subgroups();
    assert!(all.iter().filter(|h| h.class() > 2).count() > 10);
    for h in all {
        let g = h.parent();
        let mut rest = orbit(&g.identity(), h.generators(), |x, u| g.mul(x, u));
        let mut elements = h.elements().unwrap().to_vec().unwrap();
        assert!(h.index() != Some(1.into()) || elements.is_sorted());
        elements.sort();
        assert!(elements.iter().eq(&rest));
        let orders = elements.iter().map(|x| g.element_order(x).unwrap());
        assert_eq!(h.exponent(), orders.reduce(|a, b| a.lcm(&b)));

        let classes = h.conjugacy_classes().unwrap().to_vec().unwrap();
        let mut others = h.conjugacy_classes().unwrap();
        others.next();
        assert_eq!(others.remaining() + 1, classes.len().into());
        for class in classes {
            let members = orbit(&class.representative, h.generators(), |x, u| g.conj(x, u));
            assert_eq!(class.size, members.len().into());
            assert!(h.index() != Some(1.into()) || rest.first() == Some(&class.representative));
            assert!(members.iter().all(|x| rest.remove(x)));
        }
        assert!(rest.is_empty());
    }
}

#[test]
fn known_class_numbers_and_exponents() {
    let quotient = |text: &str| {
        let presentation: FinitePresentation = text.parse().unwrap();
        NilpotentGroup::new(presentation.nilpotent_quotient(None).unwrap().presentation())
    };
    // The bound on the exponent is not attained in these two, so all test words are tried.
    let burnside = quotient("< a, b; x | x^4 >");
    assert_eq!(burnside.conjugacy_classes().unwrap().count(), 88);
    assert_eq!(burnside.exponent(), Some(4.into()));
    assert_eq!(quotient("< a, b, c; x | x^3 >").exponent(), Some(3.into()));
    // Higman's polynomial for dimension 6, at q = 2.
    assert_eq!(group("unitriangular:6,2").conjugacy_classes().unwrap().remaining(), 275.into());
    assert_eq!(group("unitriangular:10,3").exponent(), Some(27.into()));
    assert_eq!(group("heisenberg:3,10^30").exponent(), Some(2 * BigInt::from(10).pow(30)));
    assert_eq!(group("heisenberg:3").exponent(), None);
}

#[test]
fn lists_are_conjugated_as_brute_force_says() {
    let (mut rng, mut verdicts) = (Rng::with_seed(2), [0, 0]);
    for g in finite_groups(300) {
        let elements = g.elements().unwrap().to_vec().unwrap();
        let mut any = || &elements[rng.usize(..elements.len())];
        for length in 0..4 {
            let xs = Vec::from_iter((0..length).map(|_| any().clone()));
            let ys = Vec::from_iter(xs.iter().map(|x| g.conj(x, any())));
            let works = |c: &Element| xs.iter().zip(&ys).all(|(x, y)| g.conj(x, c) == *y);
            let found = g.simultaneous_conjugator(&xs, &ys).unwrap();
            assert_eq!(found.is_some(), elements.iter().any(works));
            assert!(found.as_ref().is_none_or(works));
            verdicts[usize::from(found.is_some())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 10));
}

#[test]
fn random_elements_are_uniform_seeded_and_in_their_box() {
    let g = group("heisenberg:3,4");
    let h = g.subgroup(&[[1, 1, 0].into(), [0, 2, 1].into()]);
    let mut counts = BTreeMap::new();
    let order = usize::try_from(h.order().unwrap()).unwrap();
    h.random_elements(3, 0).take(400 * order).for_each(|x| *counts.entry(x).or_insert(0) += 1);
    assert_eq!(counts.len(), order);
    assert!(counts.iter().all(|(x, count)| h.contains(x) && (320..480).contains(count)));

    let g = group("abelian:[0,3^45]");
    let drawn = Vec::from_iter(g.random_elements(9, 2).take(900));
    assert!(g.random_elements(9, 2).take(900).eq(drawn.clone()));
    assert!(g.random_elements(10, 2).take(900).ne(drawn.clone()));
    assert!(
        BTreeSet::from_iter(drawn.iter().map(|x| x.exponent(1).unwrap()))
            .into_iter()
            .eq((-2..=2).map(BigInt::from))
    );
    let low = drawn.iter().filter(|x| x.exponent(2).unwrap() < BigInt::from(3).pow(44)).count();
    assert!((250..350).contains(&low));
}

#[test]
fn infinite_sets_are_refused_and_large_ones_stream() {
    let g = group("heisenberg:3");
    assert_eq!(g.elements().unwrap_err(), EnumerationError::InfiniteGroup);
    assert_eq!(g.conjugacy_classes().unwrap_err(), EnumerationError::InfiniteGroup);

    let g = group("heisenberg:3,10^30");
    let error = g.elements().unwrap().to_vec().unwrap_err();
    assert!(error.to_string().starts_with(&format!("1{} elements", "0".repeat(90))));
    assert_eq!(LimitError::behind(&error).unwrap().limit, Limit::Memory);
    assert_eq!(g.elements().unwrap().nth(5).unwrap(), [0, 0, 5]);
    assert!(matches!(
        g.conjugacy_classes().unwrap().to_vec(),
        Err(EnumerationError::TooMany { .. })
    ));
    assert_eq!(g.conjugacy_classes().unwrap().nth(5).unwrap().representative, [0, 0, 5]);
}

#[test]
fn a_cancelled_listing_of_classes_goes_on_without_loss() {
    let g = group("unitriangular:6,3");
    let (mut classes, mut sum) = (g.conjugacy_classes().unwrap(), BigInt::ZERO);
    let some = || classes.by_ref().for_each(|class| sum += class.size);
    assert!(Watch::new().max_work(1000).run(some).is_err());
    assert_eq!(classes.fold(sum, |sum, class| sum + class.size), g.order().unwrap());
}
