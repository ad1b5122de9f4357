//! The kinds of T-group that have a canonical form, each with its canonical basis and with the
//! generators of its automorphisms. `docs/isomorphism.md` defines the forms, which must never change.

mod congruence;
mod five;
mod free;
mod heisenberg;

use five::Five;

use super::basis::{Basis, Layered};
use super::flag;
use super::matrix::Matrix;
use super::series::Series;
use crate::integer::Int;
use crate::meter::LimitError;

pub struct Form {
    /// A basis whose t is the canonical one.
    pub basis: Basis,
    kind: Kind,
}

enum Kind {
    Free,
    /// With the elementary divisors.
    Heisenberg(Vec<Int>),
    Five(Five),
    /// With the basis of the flag, and generators of the automorphisms as words in that.
    Flag(Basis, Vec<Matrix>),
}

impl Form {
    /// Where there is none, it gives the characteristic series, which is then no full flag.
    pub fn new(group: &Layered) -> Result<Self, Box<Series>> {
        let (basis, kind) = match group.ranks()[..] {
            _ if free::is_free(group) => (free::basis(group), Kind::Free),
            [_, 1] => {
                let (basis, divisors) = heisenberg::basis(group);
                (basis, Kind::Heisenberg(divisors))
            }
            [3, 2] | [2, 1, 2] => {
                let (five, basis) = Five::new(group);
                (basis, Kind::Five(five))
            }
            _ => {
                let series = Series::new(group);
                if !series.is_full_flag() {
                    return Err(Box::new(series));
                }
                let least = flag::least(&Layered::new(series.basis.presentation()));
                (series.basis.changed(&least.basis), Kind::Flag(series.basis, least.automorphisms))
            }
        };
        Ok(Self { basis, kind })
    }

    /// A basis, and its images under generators of the automorphisms.
    pub fn automorphisms(&self) -> Result<(&Basis, Vec<Matrix>), LimitError> {
        let images = |basis: &Basis, maps: &[Matrix]| {
            maps.iter().map(|words| words.iter().map(|x| basis.word(x)).collect()).collect()
        };
        let basis = &self.basis;
        Ok(match &self.kind {
            Kind::Free => (basis, free::automorphisms(basis)),
            Kind::Heisenberg(divisors) => {
                (basis, images(basis, &heisenberg::automorphisms(basis.group.len(), divisors)))
            }
            Kind::Five(five) => (basis, five.automorphisms(basis)?),
            Kind::Flag(adapted, maps) => (adapted, images(adapted, maps)),
        })
    }
}
