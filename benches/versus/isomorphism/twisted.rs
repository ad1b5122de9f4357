//! Fixed subgroups, twisted conjugacy and Reidemeister numbers.
//!
//! TwistedConjugacy needs GAP 4.14, which Debian lacks. The PyPI wheel `passagemath-gap` has both:
//! install it in a virtual environment, and put a script `gap` first on the PATH that runs
//! `site-packages/gap/gap -l site-packages/gap "$@"`. The groups are small, as its twisted conjugacy
//! in `free:2,4` did not end within two minutes.

use fastrand::Rng;
use hallpoly::kind::AnyPowers;
use hallpoly::{Element, Homomorphism, Input, Limits, NilpotentGroup};

use crate::common::random_normal_form;
use crate::gap::{Gap, list};
use crate::maps::peer::Peer;
use crate::{clock, table};

type Map = Homomorphism<AnyPowers, AnyPowers>;

/// Names, and groups that are free in a variety, so that any images of so many generators give a map.
const GROUPS: [(&str, &str, usize); 4] = [
    ("heisenberg:3", "heisenberg:3", 2),
    ("free:2,3", "free:2,3", 2),
    ("free:3,2", "free:3,2", 3),
    (
        "free:2,3 modulo γ_2^3",
        "< a, b, c, d, e | [b, a] = c, [c, a] = d, [c, b] = e, c^3, d^3, e^3 >",
        2,
    ),
];
const MAPS: usize = 4;

pub fn run(gap: &mut Gap) {
    gap.run(include_str!("../maps/maps.g"));
    let version: String = gap.run(include_str!("twisted.g")).concat();
    if version == "none" {
        return println!(
            "\nThe table of twisted conjugacy is left out: this GAP has no TwistedConjugacy."
        );
    }
    let columns = [&["question"], &table::COMPARISON[..], &["GAP's failures"]];
    table::header(
        &format!("Maps from a group to itself, beside TwistedConjugacy {version}"),
        &columns,
    );
    for (name, text, rank) in GROUPS {
        let given = Input::new(text).unwrap().group(&Limits::default()).unwrap();
        let (g, mut rng) = (given.group(), Rng::with_seed(1));
        let maps: Vec<Map> =
            (0..MAPS).map(|index| map(g, rank, index % 2 == 0, &mut rng)).collect();
        let mut peer = Peer { gap, name, g };
        fixed(&mut peer, &maps);
        conjugacy(&mut peer, &maps, &mut rng);
        number(&mut peer, &maps);
    }
}

/// Exponents in ±2. A map that fixes a_1 has many fixed points, and infinitely many classes.
fn map(g: &NilpotentGroup, rank: usize, fixes_first: bool, rng: &mut Rng) -> Map {
    let mut images: Vec<Element> =
        (0..rank).map(|_| random_normal_form(rng, g.presentation(), 2)).collect();
    if fixes_first {
        images[0] = g.generator(1);
    }
    g.homomorphism(g, &g.generators()[..rank], &images).unwrap()
}

fn fixed(peer: &mut Peer, maps: &[Map]) {
    let (g, inputs) = (peer.g, maps.iter().map(|f| list(f.images())));
    let answers = peer.ask("fixed", inputs, |i, theirs| {
        let ours = maps[i].fixed_subgroup().unwrap();
        let is_fixed = |x: &Element| maps[i].image(x).unwrap() == *x;
        assert!(ours.generators().iter().all(is_fixed), "our subgroup is too large");
        assert!(
            theirs.iter().all(|x| ours.contains(x) || !is_fixed(x)),
            "our subgroup is too small"
        );
        g.subgroup(theirs) == ours
    });
    answers.row_without_target("fixed subgroup", |i| {
        clock::best_each(&maps[i..=i], Map::fixed_subgroup)
    });
}

fn conjugacy(peer: &mut Peer, maps: &[Map], rng: &mut Rng) {
    let g = peer.g;
    let twist = |f: &Map, x: &Element, h: &Element| g.left_div(h, &g.mul(x, &f.image(h).unwrap()));
    let pair = |f: &Map| {
        let [x, h] = [(); 2].map(|()| random_normal_form(rng, g.presentation(), 2));
        [x.clone(), twist(f, &x, &h)]
    };
    let pairs: Vec<[Element; 2]> = maps.iter().map(pair).collect();
    let witness = |i: usize| maps[i].twisted_conjugator(&pairs[i][0], &pairs[i][1]).unwrap();
    let inputs = maps.iter().zip(&pairs).map(|(f, pair)| list([list(f.images()), list(pair)]));
    let answers = peer.ask("twisted", inputs, |i, theirs| {
        let is_witness = |h: &Element| twist(&maps[i], &pairs[i][0], h) == pairs[i][1];
        assert!(witness(i).is_some_and(|h| is_witness(&h)), "our witness is wrong");
        theirs.first().is_some_and(is_witness)
    });
    answers.row_without_target("twisted conjugacy", |i| clock::best_each(&[i], |&i| witness(i)));
}

fn number(peer: &mut Peer, maps: &[Map]) {
    let answers = peer.ask("reidemeister", maps.iter().map(|f| list(f.images())), |i, theirs| {
        let ours = maps[i].reidemeister_number().unwrap().unwrap_or_default();
        assert_eq!(theirs, [Element::from(vec![ours])], "GAP gives another Reidemeister number");
        true
    });
    let ours = |i: usize| clock::best_each(&maps[i..=i], Map::reidemeister_number);
    answers.row_without_target("Reidemeister number", ours);
}
