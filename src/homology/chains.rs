//! From a group to the ranks and the torsion of its chain complex.

use num_bigint::BigInt;
use num_integer::binomial;

use super::complex::{Boundary, Complex};
use super::operator::Cell;
use super::weights::{self, Weight};
use super::{HomologyError, abelian, lie, resolution};
use crate::group::{NilpotentGroup, TGroup};
use crate::lattice::reduction::Over;
use crate::meter::{Limit, LimitError};
use crate::presentation::Presentation;
use crate::structure::subgroups::AbelianInvariants;

/// The greatest Hirsch length of a complex.
pub const MAX_LENGTH: usize = Cell::BITS as usize;

/// What a cell takes in the lists of two degrees, and a move in the differential.
const CELL_BYTES: u32 = 64;
const MOVE_BYTES: u32 = 32;

/// The lower half of the maps of a complex, or less. Poincaré duality gives the upper half: the map
/// from the degree k has the rank and the torsion of that from n + 1 − k.
pub struct Chains {
    n: usize,
    boundaries: Vec<Boundary>,
}

impl Chains {
    /// The complex of the group modulo its torsion, for the homology in one degree or in all.
    pub fn new(
        group: &NilpotentGroup,
        degree: Option<usize>,
        over: Over,
    ) -> Result<Self, HomologyError> {
        let n: usize = group.hirsch_length();
        let half: usize = n.div_ceil(2);
        let top: usize = degree.map_or(half, |k| half.min(k.min(n - k) + 1));
        check_size(n, top, BigInt::ZERO)?;
        if n > MAX_LENGTH {
            return Err(HomologyError::TooLong { hirsch_length: n });
        }
        let (adapted, given) = (group.torsion_free().target().clone(), group.cast().ok());
        let given: Option<&TGroup> = given.as_ref();
        let boundaries: Vec<Boundary> = match over {
            Over::Rationals => {
                Complex::new(lie::differential(&adapted, given), n).boundaries(top, over)?
            }
            Over::Integers => {
                let bases = given.into_iter().chain([&adapted]).map(TGroup::presentation);
                let basis: &Presentation = bases.min_by_key(|p| cost(p)).expect("there is one");
                check_size(n, half.min(top + 1), possible_moves(basis, top))?;
                resolution::boundaries(basis, top)?
            }
        };
        Ok(Self { n, boundaries })
    }

    /// The map from the degree k ≤ n + 1.
    fn boundary(&self, k: usize) -> &Boundary {
        &self.boundaries[k.min(self.n + 1 - k)]
    }

    pub fn rank(&self, k: usize) -> usize {
        let cells: u128 = binomial(self.n as u128, k as u128);
        cells as usize - self.boundary(k).rank - self.boundary(k + 1).rank
    }

    /// H_k, and the torsion of H_(k−1).
    pub fn homology(&self, k: usize) -> [AbelianInvariants; 2] {
        [
            abelian(self.rank(k), &self.boundary(k + 1).torsion),
            abelian(0, &self.boundary(k).torsion),
        ]
    }
}

/// Light generators and few relations make a short resolution.
fn cost(basis: &Presentation) -> (Weight, usize) {
    (weights::positive(basis).iter().sum(), basis.triples().len())
}

/// The number of moves that the differential can have, up to the degree `top`.
fn possible_moves(basis: &Presentation, top: usize) -> BigInt {
    let (removable, addable) = weights::movable(basis);
    let choices =
        |cell: Cell, count: usize| binomial(BigInt::from(cell.count_ones()), count.into());
    (2..=top).map(|count| choices(removable, count) * choices(addable, count - 1)).sum()
}

/// Refuses a complex whose largest degree and differential may not fit in memory.
fn check_size(n: usize, top: usize, moves: BigInt) -> Result<(), HomologyError> {
    let cells: BigInt = binomial(n.into(), top.into());
    let (bytes, allowed) = (&cells * CELL_BYTES + moves * MOVE_BYTES, Limit::Memory.allowed());
    if bytes > allowed.into() {
        let cause = LimitError::new("building the chain complex", Limit::Memory, allowed);
        return Err(HomologyError::TooLarge { degree: top, cells, cause: cause.needing(bytes) });
    }
    Ok(())
}
