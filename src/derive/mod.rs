//! The recursion for the Hall polynomials: sections 4 and 5 of the paper.
//!
//! The same code runs with T symbolic and with t given: [`Relations`] holds polynomials either
//! way. Generators are counted from 0. `docs/mathematics.md` has the proofs.
//!
//! | File | Job |
//! |---|---|
//! | `product` | Products, quotients and powers of words whose exponents are polynomials |
//! | `conjugation` | One step of the induction, which gives the next stage |
//! | `powers` | What the paper has not: the carries of power relations, and their conditions |
//! | `consistency` | The conditions on triples |
//! | `generic` | All groups of one length, reduced by the tables in `generated/` |
//!
//! The build script includes this module, so it uses only `integer`, `order` and `poly`, and it
//! pays with a [`Budget`], which passes its steps on to the meter.

mod conjugation;
mod consistency;
pub mod generic;
mod powers;
mod product;
mod relations;

use std::borrow::Cow;

use crate::integer::Int;
use crate::poly::{Basis, Bounded, Budget, Factor, Poly, PowerSums, Var};

pub use consistency::Condition;
pub use powers::{Carry, PowerConflict};
pub use relations::{Power, Relations};

/// The element a_0^e_0 ⋯ a_{n−1}^e_{n−1}, with polynomials for exponents.
pub type Word = Vec<Poly>;

/// Conjugation by a_i^v, on the generators after a_i: for each pair (k, P), in rising order of k,
/// it adds P(x, v) to the coordinate x_k. P reads v and the x_j with i < j < k, and vanishes at v = 0.
pub type Stage = Vec<(usize, Poly)>;

/// The stages of a group. Since x · a_i^v is stage i followed by x_i += v, the stages in turn
/// give x · y.
#[derive(Clone, Debug)]
pub struct Stages {
    stages: Vec<Stage>,
    /// For each generator with a power relation, its carry.
    carries: Vec<Option<Carry>>,
    /// For each coordinate, the stages that change it, latest first, and the place in each.
    writers: Vec<Vec<(usize, usize)>>,
}

impl Stages {
    pub fn as_slice(&self) -> &[Stage] {
        &self.stages
    }

    pub fn carries(&self) -> &[Option<Carry>] {
        &self.carries
    }

    /// A bound on the degree in z of the coordinates of x^z.
    ///
    /// K_k(z + 1) − K_k(z) is x_k plus corrections, and these read earlier coordinates of K(z).
    pub fn power_degree(&self) -> usize {
        let mut degrees: Vec<usize> = Vec::new();
        for writers in &self.writers {
            let factor =
                |f: &Factor| f.var().x_index().map_or(0, |j| degrees[j] * f.exponent() as usize);
            let terms = writers.iter().flat_map(|&(i, place)| self.stages[i][place].1.terms());
            let step = terms.map(|(monomial, _)| monomial.iter().map(factor).sum::<usize>()).max();
            degrees.push(1 + step.unwrap_or(0));
        }
        degrees.into_iter().max().unwrap_or(1)
    }
}

/// The induction, from the last generator to the first. When the stages after i are known, so is
/// all arithmetic in U = ⟨a_{i+1}, …⟩, and that gives stage i.
pub struct Derivation<'a> {
    stages: Cow<'a, Stages>,
    budget: &'a Budget,
    power_sums: PowerSums,
    /// For each coordinate, what to reduce its polynomials by. Empty for no reduction.
    bases: Vec<Basis>,
    size: u64,
}

impl<'a> Derivation<'a> {
    /// The start of the induction, where no stage is known.
    pub fn new(n: usize, bases: Vec<Basis>, budget: &'a Budget) -> Self {
        let stages = Stages {
            stages: vec![Vec::new(); n],
            carries: vec![None; n],
            writers: vec![Vec::new(); n],
        };
        Self::over(Cow::Owned(stages), bases, budget)
    }

    /// Takes up finished stages, to compute with them.
    pub fn resume(stages: Stages, budget: &'a Budget) -> Self {
        Self::over(Cow::Owned(stages), Vec::new(), budget)
    }

    /// The same, for stages that may be borrowed, and that `bases` have reduced.
    pub fn over(stages: Cow<'a, Stages>, bases: Vec<Basis>, budget: &'a Budget) -> Self {
        Self { stages, budget, power_sums: PowerSums::default(), bases, size: 0 }
    }

    pub fn finish(self) -> Stages {
        self.stages.into_owned()
    }

    pub fn hirsch_length(&self) -> usize {
        self.stages.stages.len()
    }

    /// The relative order of a_i, if it has one.
    pub fn order(&self, i: usize) -> Option<&Int> {
        self.stages.carries[i].as_ref().map(|carry| &carry.order)
    }

    /// The remainder of a polynomial for coordinate k, by that coordinate's basis.
    #[cfg(feature = "symbolic")]
    pub fn remainder(&mut self, k: usize, poly: Poly) -> Bounded<Poly> {
        let Some(basis) = self.bases.get_mut(k) else { return Ok(poly) };
        basis.remainder(poly, self.budget)
    }

    /// The word whose exponents are the variables `name(0)`, `name(1)`, ….
    pub fn variables(&self, name: fn(usize) -> Var) -> Word {
        (0..self.hirsch_length()).map(|k| Poly::var(name(k))).collect()
    }

    pub fn identity(&self) -> Bounded<Word> {
        self.budget.spend(1 + self.hirsch_length() as u64 / 2)?;
        Ok(std::iter::repeat_with(Poly::zero).take(self.hirsch_length()).collect())
    }

    /// The word with these exponents, and otherwise zeros.
    fn word(&self, exponents: &[(usize, Poly)]) -> Bounded<Word> {
        let mut word = self.identity()?;
        exponents.iter().for_each(|(k, exponent)| word[*k] = exponent.clone());
        Ok(word)
    }

    /// The stage of a map whose coordinates from `first` on are each x_k plus a correction.
    fn corrections(&self, map: &[Poly], first: usize) -> Bounded<Stage> {
        let changed = map.iter().enumerate().skip(first).filter(|(_, poly)| poly.len() > 1);
        changed.map(|(k, poly)| Ok((k, poly.minus(&Poly::var(Var::x(k)), self.budget)?))).collect()
    }

    fn record(&mut self, i: usize, stage: Stage) -> Bounded<()> {
        let stages: &mut Stages = self.stages.to_mut();
        for (place, (k, correction)) in stage.iter().enumerate() {
            stages.writers[*k].push((i, place));
            self.size += correction.size();
        }
        stages.stages[i] = stage;
        self.budget.hold(self.size)
    }
}

/// The value of a stage's polynomial for coordinate `k`, reduced by that coordinate's basis.
fn evaluate<'v>(
    (k, correction): &(usize, Poly),
    x: impl Fn(usize) -> &'v Poly,
    v: &'v Poly,
    bases: &mut [Basis],
    budget: &Budget,
) -> Bounded<Poly> {
    let value = |var: Var| match var.x_index() {
        Some(j) => Some(x(j)),
        None => var.parameter_index().is_none().then_some(v),
    };
    let value = correction.substitute(&value, budget)?;
    match bases.get_mut(*k) {
        Some(basis) if !value.is_zero() => basis.remainder(value, budget),
        _ => Ok(value),
    }
}

fn size(word: &[Poly]) -> u64 {
    word.iter().map(Poly::size).sum()
}
