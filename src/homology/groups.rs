//! Homology and cohomology groups, and Betti numbers.

use num_bigint::BigInt;

use super::chains::Chains;
use super::{HomologyError, abelian};
use crate::element::Exponent;
use crate::group::kind::Kind;
use crate::group::{Group, NilpotentGroup};
use crate::integer::Int;
use crate::lattice::reduction::Over;
use crate::lattice::smith::invariant_factors;
use crate::meter;
use crate::structure::subgroups::AbelianInvariants;

/// The homology or the cohomology of a group, from [`Group::homology`] or [`Group::cohomology`].
/// Nothing is computed until [`group`](Self::group) or [`groups`](Self::groups) asks.
#[derive(Clone, Debug)]
#[must_use = "nothing is computed until a group is asked for"]
pub struct Homology {
    group: NilpotentGroup,
    is_dual: bool,
    modulus: Option<Int>,
}

impl<K: Kind> Group<K> {
    /// The homology, with integer coefficients and the trivial action.
    pub fn homology(&self) -> Homology {
        Homology { group: self.general(), is_dual: false, modulus: None }
    }

    /// The cohomology, with integer coefficients and the trivial action.
    pub fn cohomology(&self) -> Homology {
        Homology { is_dual: true, ..self.homology() }
    }

    /// The ranks of H_0, …, H_n, where n is the Hirsch length. They come from the rational Lie
    /// algebra, which reaches longer groups than [`homology`](Self::homology), and allows torsion.
    ///
    /// # Errors
    /// If the chain complex is too large.
    pub fn betti_numbers(&self) -> Result<Vec<usize>, HomologyError> {
        let chains = Chains::new(&self.general(), None, Over::Rationals)?;
        Ok((0..=self.hirsch_length()).map(|k| chains.rank(k)).collect())
    }

    /// The rank of H_k alone.
    ///
    /// # Errors
    /// If the chain complex is too large in the degrees that this needs.
    pub fn betti_number(&self, k: usize) -> Result<usize, HomologyError> {
        let Some(dual) = self.hirsch_length().checked_sub(k) else { return Ok(0) };
        match k.min(dual) {
            low @ ..=2 => Ok(low_degree(&self.general(), low)?.rank),
            _ => Ok(Chains::new(&self.general(), Some(k), Over::Rationals)?.rank(k)),
        }
    }
}

impl Homology {
    /// The same with coefficients in Z/m. The groups are then finite, and for a prime m the
    /// dimension of one is the length of its [`torsion`](AbelianInvariants::torsion).
    ///
    /// # Errors
    /// If m is below 2.
    pub fn modulo(self, m: impl Exponent) -> Result<Self, HomologyError> {
        match m.to_big() {
            modulus if modulus < BigInt::from(2) => Err(HomologyError::Modulus { modulus }),
            modulus => Ok(Self { modulus: Some(modulus.into()), ..self }),
        }
    }

    /// The group in the degree k.
    ///
    /// # Errors
    /// If k > 2 and the group has torsion, or its chain complex is too large.
    pub fn group(&self, k: usize) -> Result<AbelianInvariants, HomologyError> {
        if k <= 2 {
            let (here, below) = (low_degree(&self.group, k)?, k.saturating_sub(1));
            return Ok(self.convert([here, low_degree(&self.group, below)?]));
        }
        self.check_torsion_free()?;
        if k > self.group.hirsch_length() {
            return Ok(abelian(0, &[]));
        }
        Ok(self.convert(Chains::new(&self.group, Some(k), Over::Integers)?.homology(k)))
    }

    /// The groups in the degrees 0 to n, where n is the Hirsch length. All others are trivial.
    ///
    /// # Errors
    /// If the group has torsion, or its chain complex is too large.
    pub fn groups(&self) -> Result<Vec<AbelianInvariants>, HomologyError> {
        self.check_torsion_free()?;
        let chains = Chains::new(&self.group, None, Over::Integers)?;
        Ok((0..=self.group.hirsch_length()).map(|k| self.convert(chains.homology(k))).collect())
    }

    fn check_torsion_free(&self) -> Result<(), HomologyError> {
        if self.group.presentation().powers().is_empty() {
            return Ok(());
        }
        match self.group.torsion_subgroup().order().expect("the torsion is finite") {
            order if order == 1.into() => Ok(()),
            order => Err(HomologyError::Torsion { order }),
        }
    }

    /// The universal coefficient theorems, for the integral H_k and H_(k−1).
    fn convert(&self, [here, below]: [AbelianInvariants; 2]) -> AbelianInvariants {
        let Some(m) = &self.modulus else {
            let torsion: Vec<BigInt> = if self.is_dual { below.torsion } else { here.torsion };
            return AbelianInvariants { rank: here.rank, torsion };
        };
        let finite = here.torsion.iter().chain(&below.torsion).map(|d| m.gcd(&d.into()));
        let orders = finite.chain(std::iter::repeat_n(m.clone(), here.rank));
        abelian(0, &invariant_factors(orders.collect(), meter::spend))
    }
}

/// H_0, H_1 or H_2, which need no complex.
fn low_degree(group: &NilpotentGroup, k: usize) -> Result<AbelianInvariants, HomologyError> {
    match k {
        0 => Ok(abelian(1, &[])),
        1 => Ok(group.abelian_invariants()),
        _ => group.schur_multiplier(),
    }
}
