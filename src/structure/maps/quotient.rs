//! The quotient by a normal subgroup N.
//!
//! Each coset has one row that is reduced by the table of N. Those rows are zero where a pivot leads
//! with 1, and their other entries are the normal forms of G/N.

use num_bigint::BigInt;

use super::Homomorphism;
use super::map::{self, Map};
use crate::element::Element;
use crate::group::kind::{AnyPowers, Kind};
use crate::group::{Group, NilpotentGroup};
use crate::integer::Int;
use crate::meter;
use crate::presentation::Presentation;
use crate::structure::error::StructureError;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

impl<K: Kind> Group<K> {
    /// The projection onto G/N, which is its [`target`](Homomorphism::target).
    ///
    /// The generators of G/N are the images of those a_i at whose depth N has no element with the
    /// leading exponent 1. Its polynomials are derived on its first arithmetic.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let f = g.quotient(&g.subgroup(&[[0, 0, 4].into()]))?;
    /// assert_eq!(f.image(&[2, 3, 6])?, [2, 3, 2]);
    /// assert_eq!(f.target().element_order(&[0, 0, 1]), Some(4.into()));
    /// # Ok::<(), hallpoly::StructureError>(())
    /// ```
    ///
    /// # Errors
    /// If N lies in another group, or is not normal, with a conjugate that leaves it.
    pub fn quotient(&self, n: &Subgroup<K>) -> Result<Homomorphism<K, AnyPowers>, StructureError> {
        n.check_parent(self)?;
        if let Some(escape) = n.escape() {
            let witness = Box::new([escape.element, escape.conjugator, escape.conjugate]);
            return Err(StructureError::NotNormal { witness });
        }
        // The parent of N has our relations, but perhaps other names.
        Ok(Homomorphism::new(projection(Frame::new(self), n.table())))
    }
}

#[cfg_attr(on_demand, inline)]
fn projection(frame: Frame, normal: &Echelon) -> Map {
    let cosets = Cosets::new(&frame, normal);
    let quotient = NilpotentGroup::trusted(cosets.presentation());
    let image = |d: usize| row::to_element(&cosets.normal_form(&row::unit(frame.len(), d)));
    let images: Vec<Element> = (0..frame.len()).map(image).collect();
    Map::new(frame, Frame::new(&quotient), images)
}

struct Cosets<'a> {
    frame: &'a Frame,
    normal: &'a Echelon,
    /// The depths of the generators of the quotient, with their relative orders there.
    kept: Vec<(usize, Option<&'a Int>)>,
}

impl<'a> Cosets<'a> {
    fn new(frame: &'a Frame, normal: &'a Echelon) -> Self {
        let order = |d: usize| normal.pivot(d).map(|pivot| &pivot[d]).or(frame.order(d));
        let all = (0..frame.len()).map(|d| (d, order(d)));
        Self { frame, normal, kept: all.filter(|(_, e)| !e.is_some_and(Int::is_one)).collect() }
    }

    /// The coset of the word with these exponents.
    fn normal_form(&self, x: &Exponents) -> Exponents {
        let mut x: Exponents = map::normal_form(self.frame, x);
        self.normal.reduce(self.frame, &mut x);
        self.kept.iter().map(|&(d, _)| x[d].clone()).collect()
    }

    #[cfg_attr(on_demand, inline)]
    fn presentation(&self) -> Presentation {
        let (ours, n) = (self.frame.group.presentation(), self.frame.len());
        let word = |x: Exponents| {
            let nonzero = (1..).zip(self.normal_form(&x)).filter(|(_, e)| !e.is_zero());
            nonzero.map(|(k, e): (usize, Int)| (k, e.to_big().into_owned()))
        };
        let number = |i: usize| Some(1 + self.kept.binary_search_by_key(&(i - 1), |a| a.0).ok()?);
        let old: Vec<(usize, usize, usize, &BigInt)> = ours.triples().collect();
        let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        for relation in old.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            if let (Some(i), Some(j)) = (number(relation[0].0), number(relation[0].1)) {
                meter::report("finding relations", i - 1, self.kept.len());
                let commutator = map::exponents(n, relation.iter().map(|&(_, _, k, t)| (k, t)));
                triples.extend(word(commutator).map(|(k, t)| (i, j, k, t)));
            }
        }
        let powers = (1..).zip(&self.kept).filter_map(|(i, &(d, order))| {
            let order: BigInt = order?.to_big().into_owned();
            let power: Exponents = map::exponents(n, [(d + 1, &order)].into_iter());
            Some((i, order, word(power)))
        });
        let presentation = Presentation::from_triples(self.kept.len(), triples)
            .and_then(|presentation| presentation.with_powers(powers))
            .expect("commutators and these powers are deeper than their entries");
        if ours.names().eq(Presentation::abelian(n).names()) {
            return presentation;
        }
        let names: Vec<_> = ours.names().collect();
        let names = self.kept.iter().map(|&(d, _)| &*names[d]);
        presentation.with_names(names).expect("they are some of the group's names")
    }
}
