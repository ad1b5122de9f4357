//! Subspaces of Q^n, each with one integer basis.

use crate::integer::Int;
use crate::structure::subgroups::row::{self, Exponents};

/// The reduced echelon form, with each row scaled to coprime integers that lead with a positive one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Subspace {
    /// The row that leads in each column.
    pivots: Vec<Option<Exponents>>,
}

impl Subspace {
    pub fn spanned(n: usize, vectors: impl IntoIterator<Item = Exponents>) -> Self {
        Self { pivots: vec![None; n] }.with(vectors)
    }

    pub fn with(mut self, vectors: impl IntoIterator<Item = Exponents>) -> Self {
        vectors.into_iter().for_each(|x| self.insert(x));
        self
    }

    pub fn dimension(&self) -> usize {
        self.rows().count()
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &Exponents> {
        self.pivots.iter().flatten()
    }

    /// A basis modulo a subspace of this one.
    pub fn rows_modulo<'a>(
        &'a self,
        smaller: &'a Self,
    ) -> impl DoubleEndedIterator<Item = &'a Exponents> {
        let both = self.pivots.iter().zip(&smaller.pivots);
        both.filter_map(|(ours, theirs)| ours.as_ref().filter(|_| theirs.is_none()))
    }

    pub fn sum(&self, other: &Self) -> Self {
        self.clone().with(other.rows().cloned())
    }

    /// The linear forms that vanish on it.
    pub fn annihilator(&self) -> Self {
        let n = self.pivots.len();
        let leads = self.rows().map(|u| &u[row::depth(u)]);
        let scale: Int = leads.fold(Int::ONE, |lcm, lead| lcm.times(&lead.over(&lead.gcd(&lcm))));
        let form = |free: usize| {
            let entry = |(d, pivot): (usize, &Option<Exponents>)| match pivot {
                Some(u) => u[free].times(&scale.over(&u[d])).negated(),
                None if d == free => scale.clone(),
                None => Int::ZERO,
            };
            self.pivots.iter().enumerate().map(entry).collect()
        };
        Self::spanned(n, (0..n).rev().filter(|&d| self.pivots[d].is_none()).map(form))
    }

    fn insert(&mut self, mut x: Exponents) {
        for (d, pivot) in self.pivots.iter().enumerate() {
            pivot.iter().for_each(|u| clear(&mut x, u, d));
        }
        let d = row::depth(&x);
        if d < x.len() {
            make_primitive(&mut x);
            for u in self.pivots[..d].iter_mut().flatten().filter(|u| !u[d].is_zero()) {
                clear(u, &x, d);
                make_primitive(u);
            }
            self.pivots[d] = Some(x);
        }
    }
}

/// Subtracts from a positive multiple of x a multiple of u, so that the entry at d is zero.
fn clear(x: &mut Exponents, u: &[Int], d: usize) {
    if !x[d].is_zero() {
        let gcd: Int = u[d].gcd(&x[d]);
        let (factor, q) = (u[d].over(&gcd), x[d].over(&gcd).negated());
        if !factor.is_one() {
            row::scale(x, &factor);
        }
        row::add_multiple(x, u, &q);
    }
}

fn make_primitive(x: &mut Exponents) {
    if x[row::depth(x)].is_negative() {
        super::matrix::negate(x);
    }
    let content: Int = x.iter().fold(x[row::depth(x)].clone(), |gcd, entry| gcd.gcd(entry));
    if !content.is_one() {
        x.iter_mut().for_each(|entry| *entry = entry.over(&content));
    }
}
