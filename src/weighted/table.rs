//! The commutators [a_j^x, a_i^e] of two light generators, for exponents of any size.
//!
//! Such a family f(x, e) is a polynomial map, in which x has the weight of a_j and e that of a_i.
//! So its values at the points of weight at most the class determine it. The powers w^x of a word
//! are a family of the same kind, with e = 1.

use super::Weighted;
use super::collector::Collector;
use crate::integer::{Int, binomials};
use crate::lattice::{Accumulator, Entry, Row};
use crate::meter::Lazy;

/// One family. Each part is computed when it is first needed.
#[derive(Debug)]
pub struct Table {
    family: Family,
    /// The weights of x and e.
    weights: [usize; 2],
    /// The largest x and e of `values`.
    bounds: [usize; 2],
    values: Vec<Lazy<Row>>,
    /// The polynomial for all e, and the shorter one for e = 1.
    polynomials: [Lazy<Vec<Term>>; 2],
}

#[derive(Debug)]
enum Family {
    Commutators { j: usize, i: usize },
    Powers(Row),
}

/// The exponents of f(x, e) are the sum of C(x, r) C(e, s) · `row` over the terms.
#[derive(Debug)]
struct Term {
    r: usize,
    s: usize,
    row: Row,
}

impl Table {
    pub fn commutators(group: &Weighted, j: usize, i: usize) -> Self {
        let weights = [j, i].map(|generator| group.weights[generator]);
        let mut bounds = weights.map(|weight| group.class() / weight);
        // x comes from a normal form.
        if let Some(&Int::Small(order)) = group.power(j).map(|power| &power.order) {
            bounds[0] = (order - 1).min(bounds[0] as i64) as usize;
        }
        Self::new(Family::Commutators { j, i }, weights, bounds)
    }

    pub fn powers(group: &Weighted, word: &[Entry]) -> Self {
        let weight = group.weight(word);
        Self::new(Family::Powers(word.to_vec()), [weight, 0], [group.class() / weight, 1])
    }

    fn new(family: Family, weights: [usize; 2], bounds: [usize; 2]) -> Self {
        let values = std::iter::repeat_with(Lazy::new).take(bounds[0] * bounds[1]).collect();
        Self { family, weights, bounds, values, polynomials: Default::default() }
    }

    /// Multiplies a product on the right by f(x, e).
    pub fn append(&self, collector: &mut Collector, product: &mut Accumulator, x: &Int, e: &Int) {
        if let (&Int::Small(x), &Int::Small(e)) = (x, e)
            && (1..=self.bounds[0] as i64).contains(&x)
            && (1..=self.bounds[1] as i64).contains(&e)
        {
            let value = self.value(collector, x as usize, e as usize);
            return collector.append(product, value);
        }
        let terms = self.polynomials[usize::from(e.is_one())].get_or_init(|| {
            self.interpolate(collector, if e.is_one() { 1 } else { self.bounds[1] })
        });
        let mut sum = collector.accumulator();
        add_terms(collector, &mut sum, terms, x, e);
        let value = collector.release(sum);
        collector.append(product, &value);
    }

    fn value(&self, collector: &mut Collector, x: usize, e: usize) -> &Row {
        self.values[(x - 1) * self.bounds[1] + e - 1].get_or_init(|| {
            collector.at(collector.group.class(), |collector| {
                let value =
                    collector.collect(|collector, value| self.build(collector, value, x, e));
                collector.normal_form(&value)
            })
        })
    }

    /// Collects f(x, e) from the values before it.
    fn build(&self, collector: &mut Collector, value: &mut Accumulator, x: usize, e: usize) {
        // For commutators this appends the conjugate of a_j^x by a_i^e.
        let mut append = |x: usize, e: usize| {
            if let Family::Commutators { j, .. } = self.family {
                collector.append_letter(value, j, &Int::Small(x as i64));
            }
            let known = self.value(collector, x, e);
            collector.append(value, known);
        };
        match (&self.family, x, e) {
            (Family::Powers(word), 1, _) => collector.append(value, word),
            (&Family::Commutators { j, i }, 1, 1) => {
                value.add(collector.group.commutator(j, i), &Int::ONE);
            }
            (&Family::Commutators { i, .. }, 1, _) => {
                append(1, e - 1);
                collector.conjugate_after(value, i, &Int::ONE);
            }
            _ => [x - 1, 1].into_iter().for_each(|x| append(x, e)),
        }
        if let Family::Commutators { j, .. } = self.family {
            // What stands before the commutator is a_j^x, too little for a power relation.
            value.take_at(j);
        }
    }

    /// Newton's interpolation, in one abelian section G_w/G_(2w) after another. What is left of the
    /// values, once the part that is fitted is divided out, is a polynomial map again.
    fn interpolate(&self, collector: &mut Collector, highest_e: usize) -> Vec<Term> {
        let class = collector.group.class();
        let points = (1..=self.bounds[0]).flat_map(|r| (1..=highest_e).map(move |s| (r, s)));
        let points = points.filter(|(r, s)| r * self.weights[0] + s * self.weights[1] <= class);
        let mut rests: Vec<Row> =
            points.clone().map(|(r, s)| self.value(collector, r, s).clone()).collect();
        let mut terms: Vec<Term> = points.map(|(r, s)| Term { r, s, row: Row::new() }).collect();
        // The rests are deeper after each round, unless the presentation is inconsistent.
        let mut depth: usize = 0;
        while let Some(weight) = rests.iter().map(|rest| collector.group.weight(rest)).min()
            && (depth..=class).contains(&weight)
        {
            depth = weight + 1;
            let mut section: Vec<Term> = Vec::new();
            for (&Term { r, s, .. }, rest) in terms.iter().zip(&mut rests) {
                let (row, fitted) = collector.at((2 * weight - 1).min(class), |collector| {
                    let [x, e] = [r, s].map(|value| Int::Small(value as i64));
                    let mut fitted = collector.accumulator();
                    add_terms(collector, &mut fitted, &section, &x, &e);
                    let earlier: Row = fitted.take();
                    let row = collector.difference(rest, &earlier);
                    [&earlier, &row].into_iter().for_each(|part| fitted.add(part, &Int::ONE));
                    (row, collector.release(fitted))
                });
                *rest = collector.at(class, |collector| {
                    let quotient = collector.solve(&[&fitted], rest);
                    collector.normal_form(&quotient)
                });
                section.push(Term { r, s, row });
            }
            terms.iter_mut().zip(section).for_each(|(term, part)| term.row.extend(part.row));
        }
        terms.retain(|term| !term.row.is_empty());
        terms
    }
}

/// Adds the value of a polynomial, as far as the precision sees it.
fn add_terms(collector: &Collector, sum: &mut Accumulator, terms: &[Term], x: &Int, e: &Int) {
    let [mut in_x, mut in_e] = [x, e].map(|n| (binomials(n), Vec::<Int>::new()));
    for Term { r, s, row } in terms {
        let row = collector.visible(row);
        if !row.is_empty() {
            for ((more, known), k) in [(&mut in_x, r), (&mut in_e, s)] {
                while known.len() <= *k {
                    known.push(more.next().unwrap_or(Int::ZERO));
                }
            }
            let factor = in_x.1[*r].times(&in_e.1[*s]);
            if !factor.is_zero() {
                sum.add(row, &factor);
            }
        }
    }
}
