//! The accumulator behind all polynomial arithmetic: a sum of products, in a hash table.
//!
//! The table is written out because a user's build runs it unoptimised, where the layers of a
//! generic map cost more than all the rest of the derivation.

use super::variable::merge;
use super::{Bounded, Budget, Exceeded, Factor, Poly, Term};
use crate::integer::Int;

/// What starting an operation costs, in steps: chiefly its allocations.
const OVERHEAD: u64 = 4;

/// A polynomial under construction. Terms that cancel stay until [`Sum::finish`].
pub struct Sum<'b> {
    budget: &'b Budget,
    terms: Vec<Term>,
    /// The monomials of the terms up to `used`, then room to assemble the next one.
    factors: Vec<Factor>,
    used: usize,
    /// Open addressing. A slot holds a hash in its high half and a term's index plus 1 in the low.
    slots: Vec<u64>,
    denominator: Int,
    size: u64,
}

impl<'b> Sum<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        let (terms, factors, slots) = (Vec::new(), Vec::new(), Vec::new());
        Self { budget, terms, factors, used: 0, slots, denominator: Int::ONE, size: 0 }
    }

    pub fn add(&mut self, poly: &Poly) -> Bounded<()> {
        self.add_multiple(&[], &Int::ONE, &Int::ONE, poly)
    }

    /// Adds monomial · numerator/denominator.
    pub fn add_term(
        &mut self,
        monomial: &[Factor],
        numerator: &Int,
        denominator: &Int,
    ) -> Bounded<()> {
        self.budget.spend(numerator.weight())?;
        let scale = self.scale_for(denominator)?;
        self.insert(monomial, &[], numerator, &scale)?;
        self.budget.hold(self.size)
    }

    pub fn add_product(&mut self, a: &Poly, b: &Poly) -> Bounded<()> {
        let (short, long) = if a.size <= b.size { (a, b) } else { (b, a) };
        for (monomial, numerator) in short.terms() {
            self.add_multiple(monomial, numerator, &short.denominator, long)?;
        }
        Ok(())
    }

    /// Adds monomial · numerator/denominator · poly.
    pub fn add_multiple(
        &mut self,
        monomial: &[Factor],
        numerator: &Int,
        denominator: &Int,
        poly: &Poly,
    ) -> Bounded<()> {
        let scale = self.scale_for(&denominator.times(&poly.denominator))?.times(numerator);
        self.budget.spend(poly.size.saturating_mul(scale.weight()))?;
        let (terms, factors): (&[Term], &[Factor]) = (&poly.terms, &poly.factors);
        let mut index = 0;
        while index < terms.len() {
            let term = &terms[index];
            let other = &factors[term.start as usize..term.end as usize];
            self.insert(monomial, other, &scale, &term.numerator)?;
            index += 1;
        }
        self.budget.hold(self.size)
    }

    /// The numerator and denominator of a monomial's coefficient so far, unless that is zero.
    pub fn coefficient(&self, monomial: &[Factor]) -> Option<(&Int, &Int)> {
        let (start, mask) =
            (hash(monomial, monomial.len()) as usize, self.slots.len().checked_sub(1)?);
        let slots = (0..).map(|step| self.slots[start.wrapping_add(step) & mask]);
        let terms =
            slots.take_while(|&slot| slot != 0).map(|slot| &self.terms[slot as u32 as usize - 1]);
        let mut nonzero = terms.filter(|term| !term.numerator.is_zero());
        let term = nonzero.find(|term| holds(&self.factors, term, monomial, monomial.len()))?;
        Some((&term.numerator, &self.denominator))
    }

    /// Makes the common denominator a multiple of `denominator`, and returns their quotient.
    fn scale_for(&mut self, denominator: &Int) -> Bounded<Int> {
        if denominator.is_one() {
            return Ok(self.denominator.clone());
        }
        let missing = denominator.over(&denominator.gcd(&self.denominator));
        if !missing.is_one() {
            self.budget.spend(self.size.saturating_mul(missing.weight()))?;
            self.terms.iter_mut().for_each(|term| term.numerator = term.numerator.times(&missing));
            self.denominator = self.denominator.times(&missing);
        }
        Ok(self.denominator.over(denominator))
    }

    /// Adds c·d to the numerator of the monomial a·b.
    fn insert(&mut self, a: &[Factor], b: &[Factor], c: &Int, d: &Int) -> Bounded<()> {
        let start = self.used;
        if start + a.len() + b.len() > self.factors.len() {
            self.grow_factors(start + a.len() + b.len())?;
        }
        if 2 * self.terms.len() >= self.slots.len() {
            self.grow_slots()?;
        }
        let (known, room) = self.factors.split_at_mut(start);
        let Some(len) = merge(a, b, room) else { return Err(Exceeded::Degree) };
        let hash = hash(room, len);
        let (slots, terms): (&mut [u64], &mut [Term]) = (&mut self.slots, &mut self.terms);
        let mask = slots.len() - 1;
        let mut probe = hash as usize & mask;
        while slots[probe] != 0 {
            if (slots[probe] >> 32) as u32 == hash {
                let term = &mut terms[slots[probe] as u32 as usize - 1];
                if holds(known, term, room, len) {
                    term.numerator = Int::mul_add(c, d, &term.numerator);
                    return Ok(());
                }
            }
            probe = (probe + 1) & mask;
        }
        slots[probe] = (hash as u64) << 32 | (terms.len() as u64 + 1);
        let numerator = c.times(d);
        self.used += len;
        self.size += numerator.weight();
        self.terms.push(Term { start: start as u32, end: self.used as u32, numerator });
        Ok(())
    }

    fn grow_factors(&mut self, needed: usize) -> Bounded<()> {
        // Terms point into the factors with 32 bits.
        u32::try_from(needed).map_err(|_| Exceeded::Terms)?;
        let len = (needed + needed / 2 + 16).min(u32::MAX as usize);
        self.factors.resize(len, Factor(0));
        Ok(())
    }

    fn grow_slots(&mut self) -> Bounded<()> {
        self.budget.spend(OVERHEAD)?;
        let mut grown: Vec<u64> = vec![0; (4 * self.slots.len()).max(8)];
        let (slots, mask): (&mut [u64], usize) = (&mut grown, (4 * self.slots.len()).max(8) - 1);
        for &slot in &self.slots {
            if slot != 0 {
                let mut probe = (slot >> 32) as usize & mask;
                while slots[probe] != 0 {
                    probe = (probe + 1) & mask;
                }
                slots[probe] = slot;
            }
        }
        self.slots = grown;
        Ok(())
    }

    pub fn finish(mut self) -> Poly {
        let factors: &mut [Factor] = &mut self.factors;
        let (mut used, mut size): (u32, u64) = (0, 0);
        self.terms.retain_mut(|term| {
            if term.numerator.is_zero() {
                return false;
            }
            if term.start != used {
                factors.copy_within(term.start as usize..term.end as usize, used as usize);
                (term.start, term.end) = (used, used + (term.end - term.start));
            }
            used = term.end;
            size += term.numerator.weight();
            true
        });
        self.factors.truncate(used as usize);
        if self.terms.capacity() > 2 * self.terms.len() + 16 {
            self.terms.shrink_to_fit();
            self.factors.shrink_to_fit();
        }
        let (terms, factors) = (self.terms, self.factors);
        Poly { terms, factors, denominator: Int::ONE, size }.over(&self.denominator)
    }
}

#[inline(always)]
fn hash(factors: &[Factor], len: usize) -> u32 {
    let (mut state, mut index): (u64, usize) = (0, 0);
    while index < len {
        // Both factors are below 2^32, so the product fits.
        state = ((state ^ state >> 32 ^ factors[index].0 as u64) & 0xffff_ffff) * 0x9e37_79b1;
        index += 1;
    }
    (state ^ state >> 29) as u32
}

/// Whether the monomial of `term`, which lies in `known`, is the first `len` factors of `other`.
#[inline(always)]
fn holds(known: &[Factor], term: &Term, other: &[Factor], len: usize) -> bool {
    if (term.end - term.start) as usize != len {
        return false;
    }
    let mut index = 0;
    while index < len && known[term.start as usize + index].0 == other[index].0 {
        index += 1;
    }
    index == len
}
