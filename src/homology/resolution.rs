//! A free resolution of a T-group, with one generator for each cell.
//!
//! It is built for one quotient ⟨a_1, …, a_m⟩ after another. Read in the next quotient, the
//! differential D has the square u_m·c, and the next differential is D + u_m ι_m − e_m c. Only its
//! constant terms are wanted in the end. `docs/mathematics.md` proves all this, and that the terms
//! which are dropped on the way do not reach them.

use rustc_hash::FxHashMap;

use super::complex::{Boundary, Complex, Matching};
use super::operator::{Cell, Differential, Move};
use super::series::{Monomial, ONE, Ring};
use super::weights::{self, Weight};
use crate::integer::Int;
use crate::lattice::reduction::Over;
use crate::meter::{self, Limit, LimitError};
use crate::presentation::Presentation;

const JOB: &str = "building the resolution";
/// What a term takes in a list or a table.
const TERM_BYTES: u64 = 64;

/// A multiple of u^α e_I ι_J, in the list of its monomial.
struct Term {
    /// The weight of u^α and I, less that of J. It is never negative, and adds up in a product.
    excess: Weight,
    step: Move,
    coefficient: Int,
}

/// The terms of an operator.
type Sum = FxHashMap<(Monomial, Move), Int>;

struct Resolution {
    ring: Ring,
    /// The terms of D that are not constant, in rising order of their excess.
    terms: FxHashMap<Monomial, Vec<Term>>,
    constants: Differential,
    /// The highest degree in which D is wanted, and the greatest excess.
    top: usize,
    excess: Weight,
}

/// The maps from the degrees 0 to `top`, in a complex whose homology is that of the group.
///
/// The moves that keep the weight are cheap to find, and cancel most cells. The others matter only
/// as far as they can join two of the cells that are left, which is mostly not far.
pub fn boundaries(group: &Presentation, top: usize) -> Result<Vec<Boundary>, LimitError> {
    let (n, weights) = (group.generator_count(), weights::positive(group));
    let complex = |top, excess| differential(group, top, excess).map(|d| Complex::new(d, n));
    let greatest: Weight = weights::greatest_excess(group, &weights, top);
    if greatest > 0 {
        let matching: Matching = complex(top + 1, 0)?.matching(top)?;
        let weight = |cell: &Cell| weights::of_cell(&weights, *cell);
        let gaps = matching.critical.windows(2).filter_map(|pair| {
            Some(pair[0].iter().map(weight).max()? - pair[1].iter().map(weight).min()?)
        });
        let needed: Weight = gaps.fold(0, Weight::max);
        if needed < greatest {
            return complex(top, needed)?.boundaries_within(&matching);
        }
    }
    complex(top, greatest)?.boundaries(top, Over::Integers)
}

/// The moves of the differential that remove at most `top` generators, and raise the weight by at
/// most `excess`.
pub fn differential(
    group: &Presentation,
    top: usize,
    excess: Weight,
) -> Result<Differential, LimitError> {
    let (ring, n) = (Ring::new(group), group.generator_count());
    let (terms, constants) = (FxHashMap::default(), Differential::new());
    let mut resolution = Resolution { ring, terms, constants, top, excess };
    for m in 0..n {
        meter::report(JOB, m, n);
        resolution.extend(m)?;
    }
    Ok(resolution.constants)
}

impl Resolution {
    /// From D to D + u_m ι_m − e_m c.
    fn extend(&mut self, m: usize) -> Result<(), LimitError> {
        self.ring.extend();
        // A division lowers the weight by w_k, and comes after a product that raises it.
        let reach: Weight = self.ring.weights[m + 1..].iter().map(|w| w - 1).sum();
        // A generator of weight 1 is in no commutator, so D² is still zero.
        let c: Sum = match self.ring.weights[m] {
            1 => Sum::default(),
            weight => self.square_over_new_letter(reach + weight)?,
        };
        for ((x, step), value) in c.into_iter().filter(|(_, value)| !value.is_zero()) {
            let is_odd: bool = step.adds.count_ones() % 2 == 1;
            let step = Move { adds: step.adds | 1 << m, ..step };
            self.add(x, step, if is_odd { value } else { value.negated() });
        }
        let u: Monomial = self.ring.append(ONE, m);
        self.add(u, Move { removes: 1 << m, adds: 0 }, Int::ONE);
        self.terms.retain(|&x, _| self.ring.weight(x) <= reach && self.ring.keeps(x, ONE));
        self.terms.values_mut().for_each(|terms| terms.sort_by_key(|term| term.excess));
        Ok(())
    }

    fn add(&mut self, x: Monomial, step: Move, coefficient: Int) {
        meter::spend(16);
        if x == ONE {
            return self.constants.push((step, coefficient));
        }
        let [added, removed] =
            [step.adds, step.removes].map(|cell| weights::of_cell(&self.ring.weights, cell));
        let excess: Weight = self.ring.weight(x) + added - removed;
        debug_assert!((0..=self.excess).contains(&excess));
        self.terms.entry(x).or_default().push(Term { excess, step, coefficient });
    }

    /// The operator c = D²/u_m, from the terms of D² up to the weight `heaviest`. A constant times
    /// a monomial has no new letter, so the constant terms of D take no part.
    fn square_over_new_letter(&mut self, heaviest: Weight) -> Result<Sum, LimitError> {
        let mut lists: Vec<(Monomial, &[Term])> =
            self.terms.iter().map(|(x, terms)| (*x, &terms[..])).collect();
        lists.sort_by_key(|(x, _)| self.ring.weight(*x));
        let held: usize = lists.iter().map(|(_, terms)| terms.len()).sum();
        let (mut c, mut moves) = (Sum::default(), FxHashMap::<Move, (Weight, Int)>::default());
        for &(x, left) in &lists {
            for &(y, right) in &lists {
                let weight: Weight = self.ring.weight(x) + self.ring.weight(y);
                if weight > heaviest {
                    break;
                }
                meter::spend(4);
                if left[0].excess + right[0].excess > self.excess || !self.ring.keeps(x, y) {
                    continue;
                }
                let Some(spent) = self.least_excess(left, right) else { continue };
                let top: Weight = heaviest.min(weight + self.excess - spent);
                let product = self.ring.product(x, y, top);
                // Each term of xy/u_m, with the excess that it adds.
                let quotient: Vec<(Weight, Monomial, &Int)> = (product.iter())
                    .take_while(|(z, _)| self.ring.weight(*z) <= top)
                    .filter_map(|(z, q)| {
                        Some((self.ring.weight(*z) - weight, self.ring.divided(*z)?, q))
                    })
                    .collect();
                let Some((least, _, _)) = quotient.first() else { continue };
                self.compose(left, right, self.excess - least, &mut moves);
                for (step, (excess, value)) in moves.drain() {
                    meter::spend(8 * quotient.len() as u64 * value.weight());
                    for (_, z, q) in quotient.iter().take_while(|z| excess + z.0 <= self.excess) {
                        c.entry((*z, step)).or_insert(Int::ZERO).add_product(&value, q);
                    }
                }
                let size: u64 = self.ring.size + (held + c.len()) as u64;
                meter::check(JOB, Limit::Memory, TERM_BYTES * size)?;
            }
        }
        Ok(c)
    }

    /// The least excess in the product of two sums of moves, if any of it is wanted. This is far
    /// cheaper to find than the product of their monomials.
    fn least_excess(&self, left: &[Term], right: &[Term]) -> Option<Weight> {
        let mut least: Weight = self.excess + 1;
        for second in left {
            let room: Weight = least - second.excess;
            if room <= right[0].excess {
                break;
            }
            let is_wanted = |first: &&Term| {
                let removes: Cell = first.step.removes | (second.step.removes & !first.step.adds);
                second.step.can_follow(first.step) && removes.count_ones() as usize <= self.top
            };
            meter::spend(1 + right.len() as u64 / 8);
            if let Some(first) = right.iter().take_while(|term| term.excess < room).find(is_wanted)
            {
                least = second.excess + first.excess;
            }
        }
        (least <= self.excess).then_some(least)
    }

    /// Adds the product of two sums of moves to `product`, up to some excess.
    fn compose(
        &self,
        left: &[Term],
        right: &[Term],
        excess: Weight,
        product: &mut FxHashMap<Move, (Weight, Int)>,
    ) {
        for second in left.iter().take_while(|term| term.excess + right[0].excess <= excess) {
            let count: usize = right.partition_point(|term| second.excess + term.excess <= excess);
            let mut steps: u64 = 1 + count as u64 / 2;
            for first in right[..count].iter().filter(|first| second.step.can_follow(first.step)) {
                second.step.after(first.step, |step, is_negative| {
                    if step.removes.count_ones() as usize <= self.top {
                        let zero = (second.excess + first.excess, Int::ZERO);
                        let sum: &mut Int = &mut product.entry(step).or_insert(zero).1;
                        let (a, b) = (&second.coefficient, &first.coefficient);
                        match is_negative {
                            true => sum.add_product(&a.negated(), b),
                            false => sum.add_product(a, b),
                        }
                    }
                    steps += 8 * first.coefficient.weight() * second.coefficient.weight();
                });
            }
            meter::spend(steps);
        }
    }
}
