//! Schur multipliers and covers, homology and cohomology, and Betti numbers. All results are exact.
//!
//! | For | Call | Of |
//! |---|---|---|
//! | H_2, and a cover | [`Group::schur_multiplier`], [`Group::schur_cover`] | any nilpotent group |
//! | H_k and H^k, over Z or Z/m | [`Group::homology`], [`Group::cohomology`] | a torsion-free one, if k > 2 |
//! | Only the ranks | [`Group::betti_numbers`], [`Group::betti_number`] | any nilpotent group |
//!
//! ```
//! use hallpoly::{Presentation, TGroup};
//!
//! let g = TGroup::new(Presentation::heisenberg(7)?);
//! let h3 = g.homology().group(3)?;
//! assert_eq!((h3.rank, h3.torsion), (14, vec![2.into()]));
//! assert_eq!(g.cohomology().modulo(2)?.group(4)?.torsion.len(), 15);
//! assert_eq!(g.betti_numbers()?, [1, 6, 14, 14, 14, 14, 6, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Inside this module, generators are counted from 0.

mod chains;
mod complex;
mod error;
mod grading;
mod groups;
mod lie;
mod multiplier;
mod operator;
mod resolution;
mod series;
#[cfg(test)]
mod tests;
mod weights;

pub use error::HomologyError;
pub use groups::Homology;

#[cfg(doc)]
use crate::group::Group;
use crate::integer::Int;
use crate::structure::subgroups::AbelianInvariants;

fn abelian(rank: usize, torsion: &[Int]) -> AbelianInvariants {
    AbelianInvariants { rank, torsion: torsion.iter().map(|d| d.to_big().into_owned()).collect() }
}
