//! Products in groups with power relations, one at a time and in batches.

use std::hint::black_box;

use fastrand::Rng;
use hallpoly::{Batch, Element, NilpotentGroup, Presentation};

use crate::batches::PAIRS;
use crate::gap::{Gap, list};
use crate::table::{self, COMPARISON, comparison};
use crate::{clock, common};

pub const GROUPS: &[&str] = &[
    "engel-2-4",
    "engel-3-3",
    "serre-2-5-class-9",
    "unitriangular-6-mod-101",
    "burnside-2-5-class-8",
    "unitriangular-6-mod-2305843009213693951",
    "involutions-3-class-5",
];
/// In the order of the groups.
const TARGETS: [f64; 7] = [100.0, 100.0, 60.0, 60.0, 25.0, 20.0, 3.0];
/// The pairs that are multiplied one at a time: the first of the batch.
const OPERANDS: usize = 256;

pub fn powers(gap: &mut Gap, names: &[&'static str]) {
    table::header(
        "One product with power relations, finite exponents uniform and the others ±10",
        &[&["n"], &COMPARISON, &["in a batch", "beside one product"]],
    );
    for (&name, target) in GROUPS.iter().zip(TARGETS).filter(|(name, _)| names.contains(name)) {
        let (g, mut rng) = (NilpotentGroup::new(common::named(name)), Rng::with_seed(1));
        let mut element = |_| common::random_normal_form(&mut rng, g.presentation(), 10);
        let [xs, ys]: [Vec<Element>; 2] = [(); 2].map(|()| (0..PAIRS).map(&mut element).collect());
        let pairs: Vec<(&Element, &Element)> = xs.iter().zip(&ys).take(OPERANDS).collect();
        let (x_batch, y_batch, mut out) = (g.batch(&xs), g.batch(&ys), Batch::default());

        let operands = [list(&xs[..OPERANDS]), list(&ys[..OPERANDS])];
        let (report, times) =
            gap.race("Powers", &with_normal_words(&g), &[&operands[0], &operands[1]], || {
                let batch = || g.mul_batch_into(&x_batch, &y_batch, black_box(&mut out));
                let batch = clock::on_threads(1, batch).per(PAIRS);
                vec![clock::best_each(&pairs, |&(x, y)| g.mul(x, y)), batch]
            });
        // Deep Thought can leave a result unreduced.
        let normalise = |x: Element| g.element(&x).unwrap();
        report.check_by(pairs.iter().map(|&(x, y)| g.mul(x, y)), normalise);
        report.check_by(out.iter().take(OPERANDS), normalise);

        let (single, batch) = (times[0], times[1]);
        let in_batch = format!("{batch}, {}", table::ratio(report.time / batch));
        let row = comparison(&report, single, Some(target));
        table::row(name, &[&g.generator_count(), &row, &in_batch, &table::ratio(single / batch)]);
    }
}

/// The same group with normal forms for commutators, which GAP insists on.
fn with_normal_words(g: &NilpotentGroup) -> Presentation {
    let n = g.generator_count();
    let triples = (1..=n).flat_map(|i| (i + 1..=n).map(move |j| (i, j))).flat_map(|(i, j)| {
        let commutator = g.comm(&g.generator(j), &g.generator(i));
        (j + 1..=n).map(move |k| (i, j, k, commutator.exponent(k).unwrap()))
    });
    let powers = g.presentation().powers().iter();
    let powers = powers.map(|power| (power.generator, &power.order, power.word.clone()));
    Presentation::from_triples(n, triples).unwrap().with_powers(powers).unwrap()
}
