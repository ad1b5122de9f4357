//! Products, powers and inverses of words, from the stages known so far.

use super::{Derivation, Stage, Word, evaluate, size};
use crate::poly::{Basis, Bounded, Budget, Poly, Sum, Var};

impl Derivation<'_> {
    /// x · y. For words of variables, these are the multiplication polynomials F.
    pub fn product(&mut self, mut x: Word, y: &[Poly]) -> Bounded<Word> {
        self.budget.spend(1 + y.len() as u64 / 8)?;
        for (i, v) in y.iter().enumerate() {
            self.append(&mut x, i, v)?;
        }
        self.budget.hold(size(&x))?;
        Ok(x)
    }

    /// x ← x · a_i^v.
    pub fn append(&mut self, x: &mut [Poly], i: usize, v: &Poly) -> Bounded<()> {
        if v.is_zero() {
            return Ok(());
        }
        apply(&self.stages.stages[i], x, v, &mut self.bases, self.budget)?;
        x[i] = x[i].plus(v, self.budget)?;
        Ok(())
    }

    /// Runs one stage on x.
    pub(super) fn apply(&mut self, stage: &Stage, x: &mut [Poly], v: &Poly) -> Bounded<()> {
        apply(stage, x, v, &mut self.bases, self.budget)
    }

    /// x⁻¹.
    pub fn inverse(&mut self, x: Word) -> Bounded<Word> {
        self.quotient(x, &self.identity()?)
    }

    /// x⁻¹ · y: at each stage, the exponent that leads from the coordinate of x to that of y.
    pub fn quotient(&mut self, mut x: Word, y: &[Poly]) -> Bounded<Word> {
        let mut quotient: Word = Vec::new();
        for i in 0..x.len() {
            quotient.push(y[i].minus(&x[i], self.budget)?);
            self.append(&mut x, i, &quotient[i])?;
        }
        self.budget.hold(size(&quotient))?;
        Ok(quotient)
    }

    /// x^z, where the variable z does not occur in x. For a word of variables, these are the
    /// powering polynomials K.
    ///
    /// Section 4.4: K(z + 1) = K(z) · x gives K_k(z + 1) = K_k(z) + x_k + h(z), where h needs only
    /// the K_j with j < k. So one summation finds each coordinate in turn.
    pub fn power(&mut self, x: &[Poly], z: Var) -> Bounded<Word> {
        let mut power = self.identity()?;
        // For each coordinate of K(z), its value after each stage of K(z) · x that changes it.
        let mut history: Vec<Vec<(usize, Poly)>> = vec![Vec::new(); x.len()];
        let mut held: u64 = 0;
        for k in 0..x.len() {
            let mut step = Sum::new(self.budget);
            let mut corrections: Vec<(usize, Poly)> = Vec::new();
            self.budget.spend(self.stages.writers[k].len() as u64 / 8)?;
            for &(i, place) in self.stages.writers[k].iter().rev().filter(|w| !x[w.0].is_zero()) {
                let before_stage = |j: usize| {
                    let changed = history[j].iter().rfind(|(stage, _)| *stage < i);
                    changed.map_or(&power[j], |(_, value)| value)
                };
                let entry = &self.stages.stages[i][place];
                let correction =
                    evaluate(entry, before_stage, &x[i], &mut self.bases, self.budget)?;
                if !correction.is_zero() {
                    step.add(&correction)?;
                    corrections.push((i, correction));
                }
            }
            if corrections.is_empty() && x[k].is_zero() {
                continue;
            }
            step.add(&x[k])?;
            power[k] = self.power_sums.solve(&step.finish(), z, self.budget)?;
            held += power[k].size();
            // No stage reads the last coordinate.
            for (i, correction) in corrections.into_iter().filter(|_| k + 1 < x.len()) {
                let before = history[k].last().map_or(&power[k], |(_, value)| value);
                let after = before.plus(&correction, self.budget)?;
                held += after.size();
                self.budget.hold(held)?;
                history[k].push((i, after));
            }
        }
        Ok(power)
    }
}

/// Runs one stage on x, and reduces what it adds by `bases`.
pub(super) fn apply(
    stage: &Stage,
    x: &mut [Poly],
    v: &Poly,
    bases: &mut [Basis],
    budget: &Budget,
) -> Bounded<()> {
    let mut written: u64 = 0;
    // A correction reads earlier coordinates only, so from the end it finds them unchanged.
    for entry @ &(k, _) in stage.iter().rev() {
        let correction = evaluate(entry, |j| &x[j], v, bases, budget)?;
        if !correction.is_zero() {
            x[k] = x[k].plus(&correction, budget)?;
            written += x[k].size();
            budget.hold(written)?;
        }
    }
    Ok(())
}
