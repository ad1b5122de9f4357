//! The central series of a group, and its largest abelian quotient.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::Subgroup;
use super::closure::Closure;
use super::descent::Descent;
use super::echelon::{Addition, Echelon};
use super::frame::Frame;
use super::row::{self, Row};
use crate::group::TGroup;
use crate::integer::Int;

/// The group G/\[G, G\] as Z^rank × Z/d_1 × ⋯ × Z/d_s.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AbelianInvariants {
    /// The number of infinite cyclic factors.
    pub rank: usize,
    /// The invariant factors d_i. Each is above 1 and divides the next.
    pub torsion: Vec<BigInt>,
}

impl TGroup {
    /// The nilpotency class: 0 for the trivial group, 1 for any other abelian group, and so on.
    pub fn class(&self) -> usize {
        self.lower_central_series().len() - 1
    }

    /// The subgroups G, \[G, G\], \[\[G, G\], G\], …, down to the trivial one.
    ///
    /// ```
    /// let series = hallpoly::TGroup::new([5]).lower_central_series();
    /// assert_eq!(series.len(), 3);
    /// assert_eq!(series[1].generators(), [[0, 0, 5]]);
    /// ```
    pub fn lower_central_series(&self) -> Vec<Subgroup> {
        let frame = Frame::new(self);
        let generators: Vec<Row> = frame.generators();
        let whole = Subgroup::new(frame.clone(), Echelon::full(frame.len()));
        let next = |term: &Subgroup| {
            (term.hirsch_length() > 0).then(|| {
                let mut closure = Closure::normal(&frame, generators.clone());
                for u in term.rows().rev() {
                    generators.iter().for_each(|a| closure.insert_commutator(u, a));
                }
                Subgroup::new(frame.clone(), closure.finish())
            })
        };
        std::iter::successors(Some(whole), next).collect()
    }

    /// The trivial subgroup, the center, the preimage of the center of the quotient by that, …,
    /// up to the whole group.
    pub fn upper_central_series(&self) -> Vec<Subgroup> {
        let frame = Frame::new(self);
        let trivial = Subgroup::new(frame.clone(), Echelon::empty(frame.len()));
        let next = |term: &Subgroup| {
            (term.hirsch_length() < frame.len()).then(|| center_modulo(&frame, term.table()))
        };
        std::iter::successors(Some(trivial), next).collect()
    }

    /// The subgroup of the elements that commute with all others.
    ///
    /// ```
    /// // Neither a2 nor a3 commutes with a1, but a2^3 a3^-2 does.
    /// let g = hallpoly::TGroup::new([0, 2, 3, 0]);
    /// assert_eq!(g.center().generators(), [[0, 3, -2, 0], [0, 0, 0, 1]]);
    /// ```
    pub fn center(&self) -> Subgroup {
        center_modulo(&Frame::new(self), &Echelon::empty(self.hirsch_length()))
    }

    /// The isomorphism type of G/\[G, G\].
    ///
    /// ```
    /// let invariants = hallpoly::TGroup::new([6]).abelian_invariants();
    /// assert_eq!((invariants.rank, invariants.torsion), (2, vec![6.into()]));
    /// ```
    pub fn abelian_invariants(&self) -> AbelianInvariants {
        let n = self.hirsch_length();
        let triples: Vec<(usize, usize, usize, &BigInt)> = self.presentation().triples().collect();
        let relations = triples.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(|commutator| {
            let mut relation = row::zero(n);
            commutator.iter().for_each(|&(_, _, k, t)| relation[k - 1] = Int::from(t));
            relation
        });
        let mut torsion: Vec<BigInt> = diagonalize(Echelon::lattice(n, relations));
        let rank = n - torsion.len();
        torsion.retain(|d| !d.is_one());
        for j in 0..torsion.len() {
            for i in 0..j {
                (torsion[i], torsion[j]) = torsion[i].gcd_lcm(&torsion[j]);
            }
        }
        torsion.retain(|d| !d.is_one());
        AbelianInvariants { rank, torsion }
    }
}

/// The preimage of the center of G/N, for a normal subgroup N.
fn center_modulo(frame: &Frame, normal: &Echelon) -> Subgroup {
    let centralize = |table: Echelon, a: &Row| {
        let defect = |c: &Row| {
            frame.commutator(c, a, normal.full_from()).unwrap_or_else(|| row::zero(frame.len()))
        };
        Descent::new(frame, table, Some(normal), defect).finish()
    };
    let table = frame.generators().iter().fold(Echelon::full(frame.len()), centralize);
    Subgroup::new(frame.clone(), table)
}

/// The nonzero entries of a diagonal matrix that is equivalent to a lattice's basis, by taking
/// Hermite's form of the rows and of the columns in turn.
fn diagonalize(mut lattice: Echelon) -> Vec<BigInt> {
    loop {
        lattice.normalize(&Addition);
        if lattice.pivots().all(|(d, pivot)| row::is_zero(&pivot[d + 1..])) {
            return lattice.pivots().map(|(d, pivot)| pivot[d].to_big().into_owned()).collect();
        }
        let rows: Vec<&Row> = lattice.pivots().map(|(_, pivot)| pivot).collect();
        let columns = (0..rows[0].len()).map(|c| rows.iter().map(|row| row[c].clone()).collect());
        lattice = Echelon::lattice(rows.len(), columns);
    }
}
