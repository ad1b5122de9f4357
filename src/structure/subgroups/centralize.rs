//! The conjugation action of a subgroup N on the cosets of a subgroup M that it normalizes.
//!
//! Among the c in N with \[c, y\] in G_d·M, the map from c to the next layer of \[c, y\] is a
//! homomorphism modulo M. So the centralizer of yM is a [`Descent`], and the steps toward a
//! conjugator are preimages. Centers, cores and normalizers are sequences of such centralizers.

use super::actor::Actor;
use super::descent::Descent;
use super::echelon::Echelon;
use super::frame::{Frame, difference};
use super::law::Law;
use super::row::{self, MINUS_ONE, Row};
use crate::integer::Int;
use crate::meter;

/// The c in a table with \[c, y\] in M for all the y. M must lie in the group of the table.
///
/// The c that pass for the earlier y must normalize M, or its part that is deeper than the next y.
/// So it may be normal. Or the y may be its own pivots, last first: that gives its normalizer.
pub fn centralizer(frame: &Frame, table: Echelon, modulus: &Echelon, ys: &[Actor]) -> Echelon {
    ys.iter().enumerate().fold(table, |table, (done, y)| {
        let n = frame.len();
        let report =
            |depth: usize| _ = meter::report("centralizing", done * n + depth, ys.len() * n);
        centralizing(frame, table, modulus, y).finish_reporting(report)
    })
}

pub fn normalizer(frame: &Frame, subgroup: &Echelon) -> Echelon {
    let pivots: Vec<Actor> = Actor::all(frame, subgroup.rows().rev().cloned());
    centralizer(frame, Echelon::full(frame), subgroup, &pivots)
}

/// From the trivial group, each time the part of a subgroup that is central in G modulo the term
/// before, for as long as that grows. These are the intersections of its core with the terms of the
/// upper central series.
pub fn ascent(frame: &Frame, subgroup: Echelon) -> impl Iterator<Item = Echelon> {
    let generators: Vec<Actor> = Actor::all(frame, frame.generators());
    let grow = move |term: &Echelon| {
        let is_last = term.leads().eq(subgroup.leads());
        let mut next =
            (!is_last).then(|| centralizer(frame, subgroup.clone(), term, &generators))?;
        next.normalize(frame);
        next.leads().ne(term.leads()).then_some(next)
    };
    std::iter::successors(Some(Echelon::empty(frame.len())), grow)
}

/// An h with x^h = y.
pub fn conjugator(frame: &Frame, x: &Row, y: Row) -> Option<Row> {
    let (trivial, y) = (Echelon::empty(frame.len()), Actor::new(frame, y));
    let mut descent = centralizing(frame, Echelon::full(frame), &trivial, &y);
    let report = |depth: usize| _ = meter::report("conjugating", depth, frame.len());
    transport(frame, &mut descent, &trivial, [x, &y.row], report)
}

/// A g with H^g = K. Conjugation keeps depths and leading entries, so it must take each pivot of H
/// to that of K modulo the later ones. These are matched from the last, within their normalizer.
pub fn subgroup_conjugator(frame: &Frame, h: &Echelon, k: &Echelon) -> Option<Row> {
    if h.leads().ne(k.leads()) {
        return None;
    }
    let (mut g, mut normalizer) = (row::zero(frame.len()), Echelon::full(frame));
    let total = h.rows().count();
    for (done, (u, v)) in h.rows().rev().zip(k.rows().rev()).enumerate() {
        meter::report("conjugating", done, total);
        let x: Row = frame.conjugate(u, &g);
        let y = Actor::new(frame, v.clone());
        let mut descent = centralizing(frame, normalizer, k, &y);
        let step: Row = transport(frame, &mut descent, k, [&x, v], |_| ())?;
        frame.append(&mut g, &step, &Int::ONE);
        normalizer = descent.finish();
        normalizer.reduce(frame, &mut g);
    }
    Some(g)
}

/// The descent to the centralizer of yM.
fn centralizing<'a>(
    frame: &'a Frame,
    table: Echelon,
    modulus: &'a Echelon,
    y: &'a Actor,
) -> Descent<'a, impl Fn(&Row) -> Option<Row>> {
    let defect = move |c: &Row| {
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
    descent: &mut Descent<'_, impl Fn(&Row) -> Option<Row>>,
    modulus: &Echelon,
    [x, y]: [&Row; 2],
    reached: impl Fn(usize),
) -> Option<Row> {
    let mut h = row::zero(frame.len());
    loop {
        let mut r: Row = gap(frame, modulus, frame.product(x, &h), &frame.product(&h, y));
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
fn gap(frame: &Frame, modulus: &Echelon, a: Row, b: &[Int]) -> Row {
    let floor = modulus.full_from();
    let stops = |d: usize| {
        let lead = Int::mul_add(&MINUS_ONE, &b[d], &a[d]);
        modulus.pivot(d).is_none_or(|pivot| row::exact_quotient(&lead, &pivot[d]).is_none())
    };
    match (0..floor).find(|&d| a[d] != b[d]) {
        Some(d) if !stops(d) => frame.left_quotient(b, &a, floor),
        _ => difference(a, b),
    }
}
