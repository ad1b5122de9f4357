//! The conjugation action of a subgroup N on the cosets of a subgroup M that it normalizes.
//!
//! Among the c in N with \[c, y\] in G_d·M, the map from c to the next layer of \[c, y\] is a
//! homomorphism modulo M. So the centralizer of yM is a [`Descent`], and the steps toward a
//! conjugator are preimages. Centers, cores and normalizers are sequences of such centralizers.

use super::actor::Actor;
use super::commutators::few_generators;
use super::descent::Descent;
use super::echelon::Echelon;
use super::frame::{Frame, difference};
use super::law::GroupLaw;
use super::row::{self, Exponents};
use crate::integer::Int;
use crate::meter;

/// The c in a table with \[c, y\] in M for all the y, which must normalize M.
///
/// The c that pass for the earlier y must normalize M, or its part that is deeper than the next y.
/// So it may be normal. Or the y may be its own pivots, last first: that gives its normalizer.
#[cfg_attr(on_demand, inline)]
pub fn centralizer(frame: &Frame, table: Echelon, modulus: &Echelon, ys: &[Actor]) -> Echelon {
    ys.iter().enumerate().fold(table, |table, (done, y)| {
        let n = frame.len();
        let report =
            |depth: usize| _ = meter::report("centralizing", done * n + depth, ys.len() * n);
        centralizing(frame, table, modulus, y).finish_reporting(report)
    })
}

#[cfg_attr(on_demand, inline)]
pub fn normalizer(frame: &Frame, ambient: Echelon, subgroup: &Echelon) -> Echelon {
    let pivots: Vec<Actor> = Actor::all(frame, subgroup.rows().rev().cloned());
    centralizer(frame, ambient, subgroup, &pivots)
}

/// From the trivial group, each time the part of a subgroup that is central in the ambient one
/// modulo the term before, for as long as that grows. These are the intersections of its core with
/// the terms of the upper central series.
pub fn ascent<'a>(
    frame: &'a Frame,
    ambient: &Echelon,
    subgroup: Echelon,
) -> impl Iterator<Item = Echelon> + use<'a> {
    let generators: Vec<Actor> = few_generators(frame, ambient);
    let grow = move |term: &Echelon| {
        let is_last = term.leads().eq(subgroup.leads());
        let mut next =
            (!is_last).then(|| centralizer(frame, subgroup.clone(), term, &generators))?;
        next.normalize(frame);
        next.leads().ne(term.leads()).then_some(next)
    };
    std::iter::successors(Some(Echelon::empty(frame.len())), grow)
}

/// A g in the ambient subgroup with x^g in yM for each pair, where M is as for [`centralizer`].
/// The pairs are matched in turn, each within the centralizer of those before.
#[cfg_attr(on_demand, inline)]
pub fn conjugator(
    frame: &Frame,
    ambient: Echelon,
    modulus: &Echelon,
    pairs: &[(&Exponents, &Exponents)],
) -> Option<Exponents> {
    let (n, mut stabilizer) = (frame.len(), ambient);
    let mut g: Exponents = row::zero(n);
    for (done, &(x, y)) in pairs.iter().enumerate() {
        let report = |depth| _ = meter::report("conjugating", done * n + depth, pairs.len() * n);
        let (x, y) = (frame.conjugate(x, &g), Actor::new(frame, y.clone()));
        let mut descent = centralizing(frame, stabilizer, modulus, &y);
        let step: Exponents = transport(frame, &mut descent, modulus, [&x, &y.row], report)?;
        frame.append(&mut g, &step, &Int::ONE);
        // The last centralizer only makes g canonical. For one element that is not worth its cost.
        if pairs.len() == 1 && modulus.rows().next().is_none() {
            break;
        }
        stabilizer = descent.finish();
        stabilizer.reduce(frame, &mut g);
    }
    Some(g)
}

/// A g with H^g = K. Conjugation keeps depths and leading entries, so it must take each pivot of H
/// to that of K modulo the later ones. These are matched from the last, within their normalizer.
#[cfg_attr(on_demand, inline)]
pub fn subgroup_conjugator(
    frame: &Frame,
    ambient: Echelon,
    [h, k]: [&Echelon; 2],
) -> Option<Exponents> {
    let pairs: Vec<(&Exponents, &Exponents)> = h.rows().rev().zip(k.rows().rev()).collect();
    h.leads().eq(k.leads()).then(|| conjugator(frame, ambient, k, &pairs))?
}

/// The descent to the centralizer of yM.
#[cfg_attr(on_demand, inline)]
fn centralizing<'a>(
    frame: &'a Frame,
    table: Echelon,
    modulus: &'a Echelon,
    y: &'a Actor,
) -> Descent<'a, impl Fn(&Exponents) -> Option<Exponents>> {
    let defect = move |c: &Exponents| {
        let may_fail =
            y.may_move(c, modulus.full_from()) && modulus.pivot(row::depth(c)) != Some(c);
        may_fail.then(|| gap(frame, modulus, frame.product(c, &y.row), &frame.product(&y.row, c)))
    };
    Descent::new(frame, table, Some(modulus), defect)
}

/// An h in the group of a descent to the centralizer of yM, with x^h in yM.
///
/// If xh = hy·r with r in G_d·M, then the solutions modulo G_d are the hc with \[c, y\] in G_d·M.
/// Such an hc is a solution modulo the next layer exactly if \[c, y\] agrees with r on that layer.
fn transport(
    frame: &Frame,
    descent: &mut Descent<'_, impl Fn(&Exponents) -> Option<Exponents>>,
    modulus: &Echelon,
    [x, y]: [&Exponents; 2],
    reached: impl Fn(usize),
) -> Option<Exponents> {
    let mut h = row::zero(frame.len());
    loop {
        let mut r: Exponents = gap(frame, modulus, frame.product(x, &h), &frame.product(&h, y));
        let depth = modulus.sift(frame, &mut r);
        if depth == frame.len() {
            return Some(h);
        }
        let range = frame.layer(depth.min(descent.depth()));
        reached(range.start);
        let layer = descent.layer(range.clone());
        descent.append_preimage(&layer, &r[range.clone()], &mut h)?;
        if range.end >= modulus.full_from() {
            return Some(h);
        }
        descent.narrow(&layer);
        descent.table().reduce(frame, &mut h);
    }
}

/// b⁻¹·a, ready to be sifted through M. If that will stop at once, its first layer is enough.
fn gap(frame: &Frame, modulus: &Echelon, a: Exponents, b: &[Int]) -> Exponents {
    let floor = modulus.full_from();
    let stops = |d: usize| {
        let lead = Int::mul_add(&Int::MINUS_ONE, &b[d], &a[d]);
        modulus.pivot(d).is_none_or(|pivot| row::exact_quotient(&lead, &pivot[d]).is_none())
    };
    match (0..floor).find(|&d| a[d] != b[d]) {
        Some(d) if !stops(d) => frame.left_quotient(b, &a, floor),
        _ => difference(a, b),
    }
}
