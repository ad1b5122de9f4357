//! One step of the induction: conjugation by a_i^v, from the arithmetic of U = ⟨a_{i+1}, …⟩.

use super::{Derivation, Relations, Stage, Word, evaluate};
use crate::integer::Int;
use crate::poly::{Bounded, Poly, Var};

/// Conjugation by a_i, as a polynomial map φ on U. It has the form of a stage without v.
pub struct Action {
    pub(super) generator: usize,
    pub(super) map: Stage,
}

impl Derivation<'_> {
    /// φ(x) = ∏_j (a_j^a_i)^x_j, where the relations give a_j^a_i.
    pub fn action(&mut self, relations: &Relations, i: usize) -> Bounded<Action> {
        let map = self.extend_to_words(relations, i, |this, j| this.conjugate(relations, i, j))?;
        Ok(Action { generator: i, map })
    }

    /// Finds stage i: the product (∗) of section 4.3, ∏_j (a_j^(a_i^v))^x_j.
    pub fn add_stage(&mut self, relations: &Relations, action: &Action) -> Bounded<()> {
        let i = action.generator;
        let stage = self.extend_to_words(relations, i, |this, j| this.orbit(action, j))?;
        self.record(i, stage)
    }

    /// a_j^a_i = a_j a_{j+1}^t(i,j,j+1) ⋯.
    pub(super) fn conjugate(&self, relations: &Relations, i: usize, j: usize) -> Bounded<Word> {
        let mut word = self.word(relations.commutator(i, j))?;
        word[j] = Poly::constant(Int::ONE);
        Ok(word)
    }

    /// a_j^(a_i^v), whose exponents are the R_ijk(1, v).
    ///
    /// Section 4.2, second lemma: r(v + 1) = φ(r(v)) gives r_k(v + 1) = r_k(v) + g(v), where g
    /// needs only the earlier coordinates.
    fn orbit(&mut self, action: &Action, j: usize) -> Bounded<Word> {
        let mut r = self.identity()?;
        r[j] = Poly::constant(Int::ONE);
        for entry @ &(k, _) in action.map.iter().filter(|(k, _)| *k > j) {
            let g = evaluate(entry, |l| &r[l], &r[j], &mut self.bases, self.budget)?;
            r[k] = self.power_sums.solve(&g, Var::V, self.budget)?;
        }
        Ok(r)
    }

    /// The map x ↦ ∏_j image(j)^x_j on U. The generators that commute with a_i are fixed.
    ///
    /// Section 4.2, first lemma: the exponents of (a_j^(a_i^v))^x_j are the R_ijk(x_j, v).
    fn extend_to_words(
        &mut self,
        relations: &Relations,
        i: usize,
        image: impl Fn(&mut Self, usize) -> Bounded<Word>,
    ) -> Bounded<Stage> {
        let Some((first, _)) = relations.moved_by(i).next() else { return Ok(Vec::new()) };
        // The fixed generators before `first` stand in front of the product and take no part.
        let mut product = self.identity()?;
        for j in first..product.len() {
            if relations.commute(i, j) {
                self.append(&mut product, j, &Poly::var(Var::x(j)))?;
            } else {
                let image = image(self, j)?;
                let factor = self.power(&image, Var::x(j))?;
                product = self.product(product, &factor)?;
            }
        }
        self.corrections(&product, first)
    }
}
