//! The families whose generators are elementary matrices.

use super::rational::Position;
use crate::meter::Limits;
use crate::presentation::Presentation;

/// The dimension, and the position of each generator's entry, if a family has these relations.
#[cfg_attr(on_demand, inline)]
pub fn positions(presentation: &Presentation) -> Option<(usize, Vec<Position>)> {
    let n = presentation.generator_count();
    let is = |family: String| {
        // The presentation exists, so a family that is larger is not it.
        let limits = Limits { length: n, terms: presentation.triples().len() as u64, steps: 0 };
        Presentation::family(&family, &limits).is_ok_and(|member| {
            member.generator_count() == n && member.triples().eq(presentation.triples())
        })
    };
    let m = (2 * n).isqrt() + 1;
    if is(format!("unitriangular:{m}")) {
        return Some((m, (1..m).flat_map(|d| (0..m - d).map(move |r| (r, r + d))).collect()));
    }
    // The last column, then the first row, then the corner: an element's entries are its exponents.
    let last = n / 2 + 1;
    let positions = (1..last).map(|r| (r, last)).chain((1..=last).map(|c| (0, c)));
    is(format!("heisenberg:{n}")).then(|| (last + 1, positions.collect()))
}
