//! The relations among the tails that make a cover consistent.

use super::cover::Cover;
use super::ring::{Presented, Span};
use crate::meter::{self, LimitError};
use crate::weighted::Overlap;

/// Imposes the checks that docs/mathematics.md proves to suffice.
///
/// The heavy ones come first: they are cheap and have few tails, which the span then knows when
/// the lighter ones arrive. Powers come before commutators, as they keep the entries small.
pub fn impose_consistency<G: Presented>(cover: &mut Cover<G>) -> Result<(), LimitError> {
    let (group, class) = (&cover.group, cover.group.class());
    let (ends, weights, relations) = (group.ends(), group.weights(), group.bytes());
    let mut collector = group.collector();
    for weight in (2..=class).rev() {
        meter::report("checking consistency", class - weight, class - 1);
        let mut check = |overlap: Overlap| G::check(&mut collector, overlap, &mut cover.span);
        let pair: usize = weight - cover.series.power_weight();
        for (i, &w_i) in weights[..ends[pair / 2]].iter().enumerate() {
            for k in group.layer(pair - w_i).filter(|&k| k >= i) {
                check(Overlap::PowerOfConjugator { k, i });
                if w_i == 1 && k > i {
                    check(Overlap::ConjugateOfPower { k, i });
                }
            }
        }
        for (j, &w_j) in weights[..ends[(weight - 1) / 2]].iter().enumerate() {
            for k in group.layer(weight - 1 - w_j).filter(|&k| k > j) {
                (0..j.min(ends[1])).for_each(|i| check(Overlap::Triple { k, j, i }));
            }
        }
        cover.series.check_memory(2 * (relations + cover.span.bytes()))?;
    }
    Ok(())
}
