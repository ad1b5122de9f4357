//! Products, powers and inverses of words, from the stages known so far.

use super::{Derivation, Stage, Word, evaluate, size};
use crate::poly::{Bounded, Poly, Sum, Var};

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
    pub(super) fn append(&mut self, x: &mut [Poly], i: usize, v: &Poly) -> Bounded<()> {
        if v.is_zero() {
            return Ok(());
        }
        let stage = std::mem::take(&mut self.stages.stages[i]);
        let applied = self.apply(&stage, x, v);
        self.stages.stages[i] = stage;
        applied?;
        x[i] = x[i].plus(v, self.budget)?;
        Ok(())
    }

    /// Runs one stage on x.
    pub(super) fn apply(&mut self, stage: &Stage, x: &mut [Poly], v: &Poly) -> Bounded<()> {
        let mut written: u64 = 0;
        // A correction reads earlier coordinates only, so from the end it finds them unchanged.
        for entry @ &(k, _) in stage.iter().rev() {
            let correction = evaluate(entry, |j| &x[j], v, &mut self.bases, self.budget)?;
            if !correction.is_zero() {
                x[k] = x[k].plus(&correction, self.budget)?;
                written += x[k].size();
                self.budget.hold(written)?;
            }
        }
        Ok(())
    }

    /// x⁻¹: at each stage, the exponent that clears the coordinate.
    pub fn inverse(&mut self, mut x: Word) -> Bounded<Word> {
        let mut inverse: Word = Vec::new();
        for i in 0..x.len() {
            inverse.push(x[i].negated());
            self.append(&mut x, i, &inverse[i])?;
        }
        self.budget.hold(size(&inverse))?;
        Ok(inverse)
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
