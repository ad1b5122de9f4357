//! Any nilpotent presentation as a weighted one, with its generators sorted by weight.
//!
//! docs/mathematics.md proves that the one is consistent just if the other is.

use num_bigint::BigInt;

use super::weights::{by_weight, collectable_weights, ends};
use super::{Collector, Power, Relations, Weighted};
use crate::element::Element;
use crate::integer::Int;
use crate::lattice::{Entry, Row, row};
use crate::meter;
use crate::presentation::Presentation;

/// A weighted presentation, and the change between its normal forms and the given ones.
#[derive(Debug)]
pub struct Basis {
    /// Its right sides have rising letters, but need not be normal forms.
    pub group: Weighted,
    /// The place in it of each given generator, unless that is the same.
    places: Option<Vec<usize>>,
}

impl Basis {
    /// `None` if the presentation has no [`collectable_weights`]. It need not be consistent.
    pub fn new(presentation: &Presentation, most_pairs: u64) -> Option<Self> {
        let weights: Vec<usize> = collectable_weights(presentation, most_pairs)?;
        let (ends, given) = (ends(&weights), by_weight(&weights));
        let mut places: Vec<usize> = vec![0; given.len()];
        given.iter().enumerate().for_each(|(place, &k)| places[k] = place);

        let partners = |(i, &k): (usize, &usize)| ends[ends.len() - 1 - weights[k]].max(i + 1) - i;
        let rows = given.iter().enumerate().map(|pair| vec![Row::new(); partners(pair) - 1]);
        let mut commutators: Vec<Vec<Row>> = rows.collect();
        let letter = |k: usize, exponent: &BigInt| -> Entry { (places[k - 1], exponent.into()) };
        for (i, j, k, t) in presentation.triples() {
            let (i, j) = (places[i - 1].min(places[j - 1]), places[i - 1].max(places[j - 1]));
            commutators[i][j - i - 1].push(letter(k, t));
        }
        meter::pass(16 * presentation.triples().len() as u64);
        let mut powers: Vec<Option<Power>> = vec![None; given.len()];
        for power in presentation.powers() {
            let word: Row = power.word.iter().map(|(k, w)| letter(*k, w)).collect();
            powers[places[power.generator - 1]] =
                Some(Power { order: (&power.order).into(), word });
        }
        let mut group = Weighted::new(ends, Relations { commutators, powers, images: Vec::new() });
        let places: Option<Vec<usize>> = (!places.is_sorted()).then_some(places);
        if places.is_some() {
            (0..given.len()).rev().for_each(|i| sort_relations(&mut group, &given, i));
        }
        Some(Self { group, places })
    }

    pub fn collector(&self) -> Collector<'_> {
        Collector::new(&self.group)
    }

    /// A word with rising letters for the element that a given vector spells.
    pub fn word(&self, collector: &mut Collector, x: &Element) -> Row {
        self.word_of(collector, letters(x))
    }

    /// The same for some letters in the given generators, counted from 0, in rising order.
    pub fn word_of(&self, collector: &mut Collector, mut letters: Row) -> Row {
        let Some(places) = &self.places else { return letters };
        letters.iter_mut().for_each(|(k, _)| *k = places[*k]);
        collector.product_of(&letters)
    }

    /// The given normal form of a word.
    pub fn element(&self, collector: &mut Collector, word: &[Entry]) -> Element {
        let x: Row = collector.normal_form(word);
        let Some(places) = &self.places else { return self.group.element(&x) };
        // The given generators from a_k on generate a normal subgroup. So once a product of earlier
        // ones agrees with x in those, it differs in a_k by just the exponent that is wanted.
        let (x, mut product) = (row::dense(&x, places.len()), collector.accumulator());
        let mut exponents = Row::new();
        for (k, &place) in places.iter().enumerate() {
            let mut e: Int = Int::mul_add(product.get(place), &Int::MINUS_ONE, &x[place]);
            if let Some(power) = self.group.power(place) {
                e = e.div_mod_floor(&power.order).1;
            }
            collector.append_and_carry(&mut product, place, &e);
            exponents.push((k, e));
        }
        collector.release(product);
        self.group.element(&exponents)
    }
}

/// The nonzero exponents of a vector.
fn letters(x: &Element) -> Row {
    let Some(small) = x.as_i64s() else {
        return row::sparse(&Vec::from_iter(x.exponents().map(Int::from)));
    };
    small.iter().enumerate().filter(|(_, e)| **e != 0).map(|(k, e)| (k, Int::Small(*e))).collect()
}

/// Collects the right sides of a_i, whose letters are still in their given order. They need only the
/// relations of later generators, which are done.
fn sort_relations(group: &mut Weighted, given: &[usize], i: usize) {
    let mut collector = Collector::new(group);
    let mut sorted = |word: &Row, is_inverse: bool| -> Row {
        let product: Row = collector.product_of(word);
        let product: Row = if is_inverse { collector.solve(&[&product], &[]) } else { product };
        collector.normal_form(&product)
    };
    let power: Option<Power> = (group.power(i))
        .map(|power| Power { order: power.order.clone(), word: sorted(&power.word, false) });
    // Where the two generators have changed places, the given word is that of [a_i, a_j].
    let commutators = (i + 1..).zip(&group.relations.commutators[i]);
    let commutators: Vec<Row> = commutators
        .map(
            |(j, word)| {
                if word.is_empty() { Row::new() } else { sorted(word, given[j] < given[i]) }
            },
        )
        .collect();
    (group.relations.powers[i], group.relations.commutators[i]) = (power, commutators);
}
