//! The Schur multiplier and a Schur cover, by Hopf's formula.
//!
//! For G = F/R on the generators of its presentation, the relators generate the abelian group
//! R/\[R, F\]. Their exponent sums map it to Z^n, and the multiplier is the kernel.

use std::ops::Mul;

use num_bigint::BigInt;

use super::{HomologyError, abelian};
use crate::element::Element;
use crate::error::Error;
use crate::group::kind::{AnyPowers, Kind};
use crate::group::{Group, NilpotentGroup};
use crate::integer::Int;
use crate::lattice::{CyclicFactors, Lattice, Row, row};
use crate::meter::{self, LimitError};
use crate::nq::{self, FinitePresentation, FreeWord};
use crate::presentation::Presentation;
use crate::structure::maps::Homomorphism;
use crate::structure::subgroups::AbelianInvariants;

impl<K: Kind> Group<K> {
    /// The Schur multiplier H_2(G, Z), of any nilpotent group.
    ///
    /// ```
    /// use hallpoly::{Presentation, TGroup};
    ///
    /// let multiplier = TGroup::new(Presentation::unitriangular(4)?).schur_multiplier()?;
    /// assert_eq!((multiplier.rank, multiplier.torsion), (5, vec![2.into()]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the relations do not fit in the memory that is allowed.
    pub fn schur_multiplier(&self) -> Result<AbelianInvariants, HomologyError> {
        let (rank, torsion) = relators_in_cover(self.presentation())?.0.invariants();
        let rank_of_sums: usize = self.generator_count() - self.abelian_invariants().rank;
        Ok(abelian(rank - rank_of_sums, &torsion))
    }

    /// The projection from a Schur cover, which is its [`source`](Homomorphism::source). The kernel
    /// is the multiplier, and lies in both the center and the commutator subgroup of the cover.
    ///
    /// The cover has this group's generators, and then one for each cyclic factor of the
    /// multiplier: the finite ones in rising order, and the infinite ones last.
    ///
    /// ```
    /// use hallpoly::{Presentation, TGroup};
    ///
    /// let f = TGroup::new(Presentation::abelian(2)).schur_cover()?;
    /// assert_eq!(f.source().class(), 2);
    /// assert_eq!(f.kernel().generators(), [[0, 0, 1]]);
    /// # Ok::<(), hallpoly::homology::HomologyError>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`schur_multiplier`](Self::schur_multiplier).
    pub fn schur_cover(&self) -> Result<Homomorphism<AnyPowers, K>, HomologyError> {
        let cover = NilpotentGroup::trusted(cover(self.presentation())?);
        let mut images: Vec<Element> = self.generators();
        images.resize(cover.generator_count(), self.identity());
        Ok(Homomorphism::trusted(&cover, self, images))
    }
}

/// R/\[R, F\] as the quotient by a lattice, and in it the relator xy⁻¹ of each relation x = y: first
/// those of the commutators \[a_j, a_i\] in lexicographic order of (j, i), and then of the powers.
fn relators_in_cover(group: &Presentation) -> Result<(Lattice, Vec<Row>), LimitError> {
    let (n, a) = (group.generator_count(), FreeWord::generator);
    let relator = |left: FreeWord, right: &mut dyn Iterator<Item = (usize, &BigInt)>| {
        let right: Option<FreeWord> = right.map(|(k, e)| a(k).pow(e)).reduce(Mul::mul);
        right.into_iter().fold(left, |left, right| left * right.inv())
    };
    let commutators = pairs(n).map(|(i, j)| relator(a(j).comm(a(i)), &mut group.commutator(j, i)));
    let relators = commutators.chain(group.powers().iter().map(|power| {
        relator(a(power.generator).pow(&power.order), &mut power.word.iter().map(|(k, e)| (*k, e)))
    }));
    let free = FinitePresentation::new(group.names()).expect("they are a group's names");
    nq::relators_in_cover(&free.with_relators(relators).expect("they are words in these"))
        .map_err(|error| LimitError::behind(&error).expect("only a limit stops a nilpotent group"))
}

/// The (i, j) of the commutators, in the order of their relators.
fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=n).flat_map(|j| (1..j).map(move |i| (i, j))).inspect(|_| meter::spend(64))
}

/// F/\[R, F\] modulo a complement of the multiplier in R/\[R, F\].
fn cover(group: &Presentation) -> Result<Presentation, LimitError> {
    let (n, (lattice, relators)) = (group.generator_count(), relators_in_cover(group)?);
    let (commutators, powers) = relators.split_at(n * n.saturating_sub(1) / 2);
    // Any lifts of a basis of the exponent sums span a complement.
    let known = lattice.pivots().rev().map(|pivot| row::join(Row::new(), n, pivot));
    let sums = exponent_sums(group).into_iter().zip(&relators).filter(|(sums, _)| !sums.is_empty());
    let lifted = sums.map(|(sums, relator)| row::join(sums, n, relator));
    let graph = Lattice::spanned(n + lattice.width(), known.chain(lifted));
    let lifts = (0..n).filter_map(|column| graph.pivot(column)).map(|x| row::split(x, n).1);
    let mut multiplier = CyclicFactors::new(lattice.with(lifts));
    let (count, orders) = (multiplier.count, multiplier.orders.clone());

    // Each right side gains the value of its relator.
    let mut tail = |relator: &Row| {
        let letter = |(k, e): (usize, Int)| (n + 1 + k, e.to_big().into_owned());
        multiplier.coordinates(relator).into_iter().map(letter)
    };
    let mut triples: Vec<(usize, usize, usize, BigInt)> =
        group.triples().map(|(i, j, k, t)| (i, j, k, t.clone())).collect();
    for ((i, j), relator) in pairs(n).zip(commutators) {
        triples.extend(tail(relator).map(|(k, t)| (i, j, k, t)));
    }
    let powers = group.powers().iter().zip(powers).map(|(power, relator)| {
        (power.generator, power.order.clone(), power.word.iter().cloned().chain(tail(relator)))
    });
    let orders = (n + 1..).zip(orders.iter().map(|order| order.to_big().into_owned()));
    let cover = Presentation::from_triples(n + count, triples)
        .and_then(|cover| cover.with_powers(powers)?.with_orders(orders))
        .and_then(|cover| named_after(group, cover));
    Ok(cover.expect("the new generators come last, and have new names"))
}

/// The exponent sums of the inverse of each relator, in the order of [`relators_in_cover`].
fn exponent_sums(group: &Presentation) -> Vec<Row> {
    let word = |(i, j)| group.commutator(j, i).map(|(k, t)| (k - 1, t.into())).collect();
    let mut sums: Vec<Row> = pairs(group.generator_count()).map(word).collect();
    sums.extend(group.powers().iter().map(|power| {
        let word = power.word.iter().map(|(k, exponent)| (k - 1, exponent.into()));
        [(power.generator - 1, Int::from(-&power.order))].into_iter().chain(word).collect()
    }));
    sums
}

/// If the group has names of its own, the cover keeps them, and adds the unused of m1, m2, ….
fn named_after(group: &Presentation, cover: Presentation) -> Result<Presentation, Error> {
    if group.has_default_names() {
        return Ok(cover);
    }
    let old: Vec<String> = group.names().map(Into::into).collect();
    let new = (1..).map(|k: usize| format!("m{k}")).filter(|name| !old.contains(name));
    let count: usize = cover.generator_count();
    cover.with_names(old.iter().cloned().chain(new).take(count))
}
