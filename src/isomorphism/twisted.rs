//! The action x ↦ h⁻¹·x·f(h) of a group on itself, for an endomorphism f.
//!
//! Among the c that fix y modulo G_d, the next layer of (c·y)⁻¹·y·f(c) is a homomorphism. So the
//! stabilizer of y is a [`Descent`], as for conjugacy. f need not respect the series G_d.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::matrix::Matrix;
use super::reduction::Reduction;
use crate::element::Element;
use crate::group::NilpotentGroup;
use crate::integer::Int;
use crate::lattice::row::{before, sparse};
use crate::lattice::{self, Lattice};
use crate::meter::{self, Limit, LimitError};
use crate::structure::maps::map::Map;
use crate::structure::subgroups::descent::Descent;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::{Frame, difference};
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

const JOB: &str = "counting twisted classes";
/// A low estimate of the steps for each element that is listed.
const STEPS_EACH: u64 = 100;

pub struct Action<'a> {
    pub frame: &'a Frame,
    pub f: &'a dyn Fn(&Exponents) -> Exponents,
}

impl Action<'_> {
    /// The elements of a table that fix y.
    pub fn stabilizer(&self, table: Echelon, y: &Exponents) -> Echelon {
        let report = |depth: usize| _ = meter::report("finding fixed points", depth, y.len());
        self.descent(table, y).finish_reporting(report)
    }

    /// An h in the group of a table that takes x to y.
    ///
    /// If h·y = x·f(h)·r with r in G_d, then h·c is a solution modulo the next layer just if c has
    /// the defect r there.
    pub fn transporter(&self, table: Echelon, x: &Exponents, y: &Exponents) -> Option<Exponents> {
        let (frame, mut descent) = (self.frame, self.descent(table, y));
        let mut h: Exponents = row::zero(frame.len());
        loop {
            let r: Exponents = difference(frame.product(&h, y), &frame.product(x, &(self.f)(&h)));
            if row::is_zero(&r) {
                return Some(h);
            }
            let range = frame.layer(row::depth(&r).min(descent.depth()));
            meter::report("conjugating", range.start, frame.len());
            let layer = descent.layer(range.clone());
            descent.append_preimage(&layer, &r[range], &mut h)?;
            descent.narrow(&layer);
            descent.table().reduce(frame, &mut h);
        }
    }

    fn defect(&self, y: &Exponents, c: &Exponents) -> Exponents {
        difference(self.frame.product(y, &(self.f)(c)), &self.frame.product(c, y))
    }

    fn descent<'a>(
        &'a self,
        table: Echelon,
        y: &'a Exponents,
    ) -> Descent<'a, impl Fn(&Exponents) -> Option<Exponents>> {
        Descent::new(self.frame, table, None, move |c: &Exponents| Some(self.defect(y, c)))
    }

    /// The number of orbits in y·G_depth of a finite group, where the table is the stabilizer of that
    /// coset. Modulo the next layer they are the cosets of the defects.
    fn orbits(
        &self,
        table: Echelon,
        y: &Exponents,
        depth: usize,
        is_central: &[bool],
    ) -> Result<BigInt, LimitError> {
        if depth == y.len() {
            return Ok(BigInt::one());
        }
        let range = self.frame.layer(depth);
        let relations = range.clone().rev().filter_map(|d| self.frame.relation(d));
        let relations = relations.map(|relation| before(&relation, range.end).to_vec());
        let defects = table.rows().map(|c| sparse(&self.defect(y, c)[..range.end]));
        let image = Lattice::spanned(range.end, relations.chain(defects));
        // A central factor takes orbits to orbits, so its values need not be listed.
        let (mut sizes, mut factor): (Exponents, BigInt) = (vec![Int::ONE; y.len()], BigInt::one());
        for (d, size) in image.pivots().map(|pivot: &lattice::Row| &pivot[0]) {
            match is_central[*d] {
                true => factor *= &*size.to_big(),
                false => sizes[*d] = size.clone(),
            }
        }
        if range.end == y.len() {
            return Ok(factor);
        }
        let mut descent = self.descent(table, y);
        descent.narrow(&descent.layer(range.clone()));
        let count = |v: &Exponents| {
            self.orbits(descent.table().clone(), &self.frame.product(y, v), range.end, is_central)
        };
        Ok(factor * sum_over_box(&sizes, count)?)
    }
}

/// The number of orbits, or `None` if it is infinite.
///
/// With T the torsion subgroup, it is the number for G/T times the mean over all g in G of the number
/// of orbits of T on T·g. That depends only on g modulo T and the centralizer of T.
pub fn reidemeister_number(f: &Map) -> Result<Option<BigInt>, LimitError> {
    let (frame, group) = (&f.source, &f.source.group);
    let modulo_torsion: BigInt = determinant(f, &Reduction::new(group));
    if modulo_torsion.is_zero() || group.presentation().powers().is_empty() {
        return Ok(Some(modulo_torsion).filter(|number| !number.is_zero()));
    }
    let torsion = group.torsion_subgroup();
    let finite = Frame::new(&NilpotentGroup::trusted(torsion.presentation()));
    let mut is_central: Vec<bool> = vec![true; finite.len()];
    for (i, j, ..) in finite.group.presentation().triples() {
        (is_central[i - 1], is_central[j - 1]) = (false, false);
    }
    let images: Matrix = torsion.table().rows().map(|t| f.image(t)).collect();
    let orbits = |g: &Exponents| {
        let image = |x: &Exponents| {
            torsion.exponents(&row::to_element(&frame.conjugate(x, g))).ok().flatten()
        };
        let images: Option<Vec<Element>> = images.iter().map(image).collect();
        let twist = Map::new(finite.clone(), finite.clone(), images.expect("T is fully invariant"));
        let action = Action { frame: &finite, f: &|x| twist.image(x) };
        action.orbits(Echelon::full(&finite), &row::zero(finite.len()), 0, &is_central)
    };
    let idle = group.subgroup(&[torsion.generators(), torsion.centralizer().generators()].concat());
    let size = |d: usize| idle.table().pivot(d).map(|pivot| &pivot[d]).or(frame.order(d)).cloned();
    let sizes: Option<Exponents> = (0..frame.len()).map(size).collect();
    let (sizes, index) = sizes.zip(idle.index()).expect("G acts on T through a finite group");
    Ok(Some(modulo_torsion * sum_over_box(&sizes, orbits)? / index))
}

/// The product of the |det(1 − f)| on the layers of G modulo its torsion.
fn determinant(f: &Map, reduction: &Reduction) -> BigInt {
    let (n, mut product) = (reduction.quotient.len(), BigInt::one());
    for layer in &reduction.quotient.layers {
        meter::report(JOB, layer.start, n);
        let moved = |i: usize| {
            let image: Exponents =
                reduction.projection.image(&f.image(&reduction.lift(row::unit(n, i))));
            sparse(&difference(image, &row::unit(n, i))[layer.clone()])
        };
        let image = Lattice::spanned(layer.len(), layer.clone().map(moved));
        for column in 0..layer.len() {
            product *=
                image.pivot(column).map_or(BigInt::ZERO, |pivot| pivot[0].1.to_big().into_owned());
        }
    }
    product
}

/// The sum over the vectors with 0 ≤ v_i < `sizes[i]`.
fn sum_over_box(
    sizes: &[Int],
    term: impl Fn(&Exponents) -> Result<BigInt, LimitError>,
) -> Result<BigInt, LimitError> {
    let count: BigInt = sizes.iter().map(|size| size.to_big().into_owned()).product();
    let (steps, allowed) = (&count * STEPS_EACH, Limit::Work.allowed());
    let Some(count) = usize::try_from(count).ok().filter(|_| steps <= allowed.into()) else {
        return Err(LimitError::new(JOB, Limit::Work, allowed).needing(steps));
    };
    (0..count).try_fold(BigInt::ZERO, |sum, number| {
        meter::report(JOB, number, count);
        let digit = |rest: &mut Int, size: &Int| {
            let digit: Int;
            (*rest, digit) = rest.div_mod_floor(size);
            Some(digit)
        };
        Ok(sum + term(&sizes.iter().scan(Int::Small(number as i64), digit).collect())?)
    })
}
