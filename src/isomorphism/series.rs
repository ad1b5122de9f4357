//! The characteristic series: the isolated lower central series, refined by other subgroups that
//! every isomorphism respects. They are found as ideals of the rational Lie algebra.
//!
//! Canonical forms depend on the order in which the ideals are listed. `docs/isomorphism.md` fixes
//! it, and it must never change.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::basis::{Basis, Layered};
use super::matrix::{self, Matrix};
use super::subspace::Subspace;
use crate::group::TGroup;
use crate::integer::Int;
use crate::meter;
use crate::structure::subgroups::row::{self, Exponents};

/// The list may be endless, so it is cut off at this many ideals besides the lower central ones.
/// A larger number would change no canonical form, and only give more groups one.
const MAX_IDEALS: usize = 200;

pub struct Series {
    /// A basis whose last elements generate each term.
    pub basis: Basis,
    /// The elements of that basis in each factor.
    pub blocks: Vec<Range<usize>>,
    /// The dimensions of the ideals that were listed, in their order.
    pub dimensions: Vec<usize>,
}

impl Series {
    pub fn new(group: &Layered) -> Self {
        let n = group.len();
        let from = |start: usize| Subspace::spanned(n, (start..n).map(|i| row::unit(n, i)));
        let starts = group.layers.iter().map(|layer| layer.start).chain([n]);
        let mut terms: Vec<Subspace> = starts.map(from).collect();
        let dimensions: Vec<usize> = refine(&Algebra::new(group), &mut terms);
        let block = |pair: &[Subspace]| n - pair[0].dimension()..n - pair[1].dimension();
        let blocks = terms.windows(2).map(block).collect();
        Self { basis: adapted_basis(group, &terms), blocks, dimensions }
    }

    pub fn ranks(&self) -> Vec<usize> {
        self.blocks.iter().map(Range::len).collect()
    }

    pub fn is_full_flag(&self) -> bool {
        self.blocks.len() == self.basis.elements.len()
    }
}

/// Lists ideals and refines the series by each, until it is a full flag or the list ends.
fn refine(algebra: &Algebra, terms: &mut Vec<Subspace>) -> Vec<usize> {
    let mut list: Vec<Ideal> = terms.iter().map(|term| Ideal::new(term.clone())).collect();
    let mut known: FxHashSet<Subspace> = terms.iter().cloned().collect();
    let most: usize = terms.len() + MAX_IDEALS;
    'listing: for (m, l) in (0..).flat_map(|m| (0..=m).map(move |l| (m, l))) {
        if m == list.len() {
            break;
        }
        meter::report("listing characteristic subgroups", m, list.len());
        for space in algebra.derived(&list[m], &list[l]) {
            if known.insert(space.clone()) {
                let ideal = Ideal::new(space);
                split(terms, &ideal);
                list.push(ideal);
                if terms.len() > algebra.dimension || list.len() == most {
                    break 'listing;
                }
            }
        }
    }
    list.iter().map(|ideal| ideal.space.dimension()).collect()
}

/// Puts (A ∩ W) + B between each term A and the next, B, where it is neither.
fn split(terms: &mut Vec<Subspace>, w: &Ideal) {
    for place in (1..terms.len()).rev() {
        let (a, b) = (&terms[place - 1], &terms[place]);
        if a.dimension() > b.dimension() + 1 {
            let between: Subspace = a.annihilator().sum(&w.forms).annihilator().sum(b);
            if between != *a && between != *b {
                terms.insert(place, between);
            }
        }
    }
}

/// On a layer, the exponents of an element are the coordinates of its logarithm.
fn adapted_basis(group: &Layered, terms: &[Subspace]) -> Basis {
    let factors = terms.windows(2).flat_map(|pair| pair[0].rows_modulo(&pair[1]));
    let vectors: Vec<&Exponents> = factors.collect();
    let mut elements = Matrix::new();
    for layer in &group.layers {
        let last_first = vectors[layer.clone()].iter().rev().map(|x| x[layer.clone()].to_vec());
        let rows: Matrix = matrix::saturation(&last_first.collect::<Matrix>());
        elements.extend(rows.iter().rev().map(|x| group.element(layer.start, x)));
    }
    group.basis(elements)
}

struct Ideal {
    space: Subspace,
    /// Its annihilator.
    forms: Subspace,
}

impl Ideal {
    fn new(space: Subspace) -> Self {
        Self { forms: space.annihilator(), space }
    }
}

/// The Lie algebra, with its bracket scaled to have integer constants.
struct Algebra {
    dimension: usize,
    /// For each i, the (j, k, c) where e_k has the coefficient c in \[e_i, e_j\].
    constants: Vec<Vec<(usize, usize, Int)>>,
}

impl Algebra {
    fn new(group: &Layered) -> Self {
        let t_group: TGroup = group.frame.group.cast().expect("it has no power relations");
        let completion = t_group.completion();
        let denominators = completion.structure_constants().map(|(.., c)| c.denom());
        let scale: BigInt = denominators.fold(1.into(), |lcm, denominator| lcm.lcm(denominator));
        let mut constants = vec![Vec::new(); group.len()];
        for (i, j, k, c) in completion.structure_constants() {
            let c = Int::from(&scale / c.denom() * c.numer());
            constants[j - 1].push((i - 1, k - 1, c.negated()));
            constants[i - 1].push((j - 1, k - 1, c));
        }
        Self { dimension: group.len(), constants }
    }

    /// \[A, B\], A ∩ B, A + B and, if one contains the other, the centralizer of their quotient.
    /// Where that is so, the two in the middle are not new.
    fn derived(&self, a: &Ideal, b: &Ideal) -> Vec<Subspace> {
        let (sum, bracket) = (a.space.sum(&b.space), self.bracket(&a.space, &b.space));
        if sum == a.space {
            vec![bracket, self.centralizer(a, b)]
        } else if sum == b.space {
            vec![bracket, self.centralizer(b, a)]
        } else {
            vec![bracket, a.forms.sum(&b.forms).annihilator(), sum]
        }
    }

    /// The matrix of y ↦ \[x, y\].
    fn adjoint(&self, x: &[Int]) -> Matrix {
        let mut adjoint: Matrix = vec![row::zero(self.dimension); self.dimension];
        for (q, constants) in x.iter().zip(&self.constants).filter(|(q, _)| !q.is_zero()) {
            meter::spend(constants.len() as u64 * q.weight());
            for (j, k, c) in constants {
                adjoint[*j][*k] = Int::mul_add(q, c, &adjoint[*j][*k]);
            }
        }
        adjoint
    }

    fn bracket(&self, a: &Subspace, b: &Subspace) -> Subspace {
        let (a, b) = if a.dimension() < b.dimension() { (a, b) } else { (b, a) };
        // The deep brackets come first, as they keep the others short.
        let brackets = a.rows().rev().flat_map(|x| {
            let adjoint: Matrix = self.adjoint(x);
            b.rows().rev().map(move |y| matrix::combination(y, &adjoint))
        });
        Subspace::spanned(self.dimension, brackets)
    }

    /// The y with \[A, y\] ⊆ B, for B ⊆ A. A form that vanishes on A asks nothing of them.
    fn centralizer(&self, a: &Ideal, b: &Ideal) -> Subspace {
        let equations = a.space.rows_modulo(&b.space).rev().flat_map(|x| {
            let columns: Matrix = matrix::transpose(&self.adjoint(x));
            b.forms.rows_modulo(&a.forms).map(move |form| matrix::combination(form, &columns))
        });
        Subspace::spanned(self.dimension, equations).annihilator()
    }
}
