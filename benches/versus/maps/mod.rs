//! Kernels, quotients, torsion subgroups and normalizers beside GAP, and T-bases.

mod bases;
pub mod peer;

use fastrand::Rng;
use hallpoly::{BigInt, Element, NilpotentGroup, Subgroup, kind::AnyPowers};

use self::peer::Peer;
use crate::gap::{Gap, list, record};
use crate::{clock, common, table};

pub const GROUPS: &[&str] = &["engel-3-3", "serre-2-5-class-9", "free-2-5", bases::NAME];
/// The number of generators of each subgroup whose normalizer is asked for.
const RANKS: [usize; 6] = [1, 1, 2, 2, 3, 3];
/// The number of normal subgroups.
const NORMAL: usize = 6;

pub fn maps(gap: &mut Gap, names: &[&'static str]) {
    let groups = names.strip_suffix(&[bases::NAME]).unwrap_or(names);
    if !groups.is_empty() {
        questions(gap, groups);
    }
    if groups != names {
        bases::bases();
    }
}

fn questions(gap: &mut Gap, names: &[&'static str]) {
    let columns = [&["question"], &table::COMPARISON[..], &["GAP's failures"]];
    table::header("Kernels, quotients, torsion subgroups and normalizers", &columns);
    gap.run(include_str!("maps.g"));
    for name in names {
        let (g, mut rng) = (NilpotentGroup::new(common::named(name)), Rng::with_seed(1));
        let mut peer = Peer { gap, name, g: &g };
        // The closures of elements that start at evenly spread depths in the first half.
        let normal: Vec<Subgroup<AnyPowers>> = (0..NORMAL)
            .map(|index| element(&g, &mut rng, index * g.generator_count() / (2 * NORMAL)))
            .map(|x| g.subgroup(&[x]).normal_closure())
            .collect();
        kernel(&mut peer, &normal, &mut rng);
        quotient(&mut peer, &normal);
        torsion(&mut peer);
        normalizer(&mut peer, &mut rng);
    }
}

/// Exponents uniform in ±2, after some zeros.
fn element(g: &NilpotentGroup, rng: &mut Rng, zeros: usize) -> Element {
    let exponents = (0..g.generator_count()).map(|i| if i < zeros { 0 } else { rng.i64(-2..=2) });
    g.element(&exponents.collect::<Element>()).unwrap()
}

/// Each map is a conjugation followed by a projection, and is known only by its images.
fn kernel(peer: &mut Peer, normal: &[Subgroup<AnyPowers>], rng: &mut Rng) {
    let (g, basis) = (peer.g, peer.g.generators());
    let map = |n: &Subgroup<AnyPowers>| {
        let (projection, x) = (g.quotient(n).unwrap(), element(g, rng, 0));
        let images = basis.iter().map(|a| projection.image(&g.conj(a, &x)).unwrap());
        g.homomorphism(projection.target(), &basis, &images.collect::<Vec<Element>>()).unwrap()
    };
    let maps: Vec<_> = normal.iter().map(map).collect();
    let inputs = maps.iter().map(|f| list([record(f.target().presentation()), list(f.images())]));
    let answers = peer.ask("kernel", inputs, |i, theirs| {
        agree(g, &normal[i], theirs, |x| maps[i].image(x).unwrap().is_identity())
    });
    // A map keeps what it has found, so each call is made on a copy of a new one.
    maps.iter().zip(normal).for_each(|(f, n)| assert_eq!(f.clone().kernel(), *n));
    answers.row("kernel", |i| clock::best_each(&maps[i..=i], |f| f.clone().kernel()));
}

/// Our quotient derives its polynomials on first use, and GAP's has none. So the second row, which
/// adds a first product, is shown for scale.
fn quotient(peer: &mut Peer, normal: &[Subgroup<AnyPowers>]) {
    let g = peer.g;
    let answers = peer.ask("quotient", normal.iter().map(|n| list(n.generators())), |i, theirs| {
        let f = g.quotient(&normal[i]).unwrap();
        let orders = f.images().iter().map(|x| f.target().element_order(x).unwrap_or_default());
        let ours: Element =
            [BigInt::from(f.target().hirsch_length())].into_iter().chain(orders).collect();
        assert_eq!(theirs, [ours], "GAP gives another quotient");
        true
    });
    answers.row("quotient", |i| clock::best_each(&normal[i..=i], |n| g.quotient(n)));
    answers.row_without_target("quotient, and its polynomials", |i| {
        clock::best_each(&normal[i..=i], |n| {
            let f = g.quotient(n).unwrap();
            f.target().mul(&f.images()[1], &f.images()[0])
        })
    });
}

fn torsion(peer: &mut Peer) {
    let g = peer.g;
    let answers = peer.ask("torsion", ["[]".into()], |_, theirs| {
        agree(g, &g.torsion_subgroup(), theirs, |x| g.element_order(x).is_some())
    });
    answers.row("torsion subgroup", |_| clock::best_each(&[g], |g| g.torsion_subgroup()));
}

fn normalizer(peer: &mut Peer, rng: &mut Rng) {
    let g = peer.g;
    let subgroups =
        RANKS.map(|rank| g.subgroup(&Vec::from_iter((0..rank).map(|_| element(g, rng, 0)))));
    let inputs = subgroups.iter().map(|h| list(h.generators()));
    let answers = peer.ask("normalizer", inputs, |i, theirs| {
        let h = &subgroups[i];
        let normalizes = |x: &Element| h.generators().iter().all(|u| h.contains(&g.conj(u, x)));
        agree(g, &h.normalizer(), theirs, normalizes)
    });
    answers.row("normalizer", |i| clock::best_each(&subgroups[i..=i], Subgroup::normalizer));
}

/// Whether GAP's generators give our subgroup. If not, the run ends unless the definition of the
/// subgroup, `belongs`, shows GAP to be wrong.
fn agree(
    g: &NilpotentGroup,
    ours: &Subgroup<AnyPowers>,
    theirs: &[Element],
    belongs: impl Fn(&Element) -> bool,
) -> bool {
    assert!(ours.generators().iter().all(&belongs), "our subgroup is too large");
    assert!(theirs.iter().all(|x| ours.contains(x) || !belongs(x)), "our subgroup is too small");
    g.subgroup(theirs) == *ours
}
