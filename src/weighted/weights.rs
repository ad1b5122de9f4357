//! The weights that a presentation's relations allow.

use crate::order::Order;
use crate::presentation::Presentation;

/// The least weights with w_k ≥ w_i + w_j if a_k occurs in \[a_j, a_i\], and w_k ≥ w_i if it occurs
/// in the power of a_i. They need not rise with k, and they saturate.
pub fn least_weights(presentation: &Presentation) -> Vec<usize> {
    weights(presentation, false)
}

/// Weights for the collector, unless they are so steep or so many that its tables would not fit:
/// a class above twice the length, or more than `most_pairs` pairs that may not commute.
///
/// Weights that rise spare it a change of basis, so they are taken if they leave few more pairs.
pub fn collectable_weights(presentation: &Presentation, most_pairs: u64) -> Option<Vec<usize>> {
    let [rising, least] = [true, false].map(|rises| {
        let weights: Vec<usize> = weights(presentation, rises);
        pairs(&weights).filter(|&pairs| pairs <= most_pairs).map(|pairs| (weights, pairs))
    });
    match (rising, least) {
        (Some((_, more)), Some((least, fewer))) if more > 2 * fewer + 64 => Some(least),
        (rising, least) => Some(rising.or(least)?.0),
    }
}

fn weights(presentation: &Presentation, rises: bool) -> Vec<usize> {
    let mut weights: Vec<usize> = vec![1; presentation.generator_count()];
    let mut triples = presentation.triples().peekable();
    // For each j, the pairs (i, k) of the relations that must wait for its weight.
    let mut waiting: Vec<Vec<(usize, usize)>> = vec![Vec::new(); weights.len()];
    let mut powers = presentation.powers().iter().peekable();
    for j in 0..weights.len() {
        if rises && j > 0 {
            weights[j] = weights[j].max(weights[j - 1]);
        }
        for (i, k) in std::mem::take(&mut waiting[j]) {
            weights[k] = weights[k].max(weights[i].saturating_add(weights[j]));
        }
        while let Some((_, later, k, _)) = triples.next_if(|triple| triple.0 == j + 1) {
            waiting[later - 1].push((j, k - 1));
        }
        if let Some(power) = powers.next_if(|power| power.generator == j + 1) {
            power.word.iter().for_each(|(k, _)| weights[k - 1] = weights[k - 1].max(weights[j]));
        }
    }
    weights
}

/// For each w up to the largest weight, the number of weights that are at most w.
pub fn ends(weights: &[usize]) -> Vec<usize> {
    let mut ends: Vec<usize> = vec![0; weights.iter().max().map_or(1, |class| class + 1)];
    weights.iter().for_each(|&weight| ends[weight] += 1);
    (1..ends.len()).for_each(|weight| ends[weight] += ends[weight - 1]);
    ends
}

/// The generators in order of weight, and else as they were.
pub fn by_weight(weights: &[usize]) -> Vec<usize> {
    let mut generators: Vec<usize> = (0..weights.len()).collect();
    generators.order_by_key(|&k| (weights[k], k));
    generators
}

/// About the number of pairs whose weights add up to at most the class, unless that is steep.
fn pairs(weights: &[usize]) -> Option<u64> {
    let class: usize = weights.iter().copied().max().unwrap_or(0);
    let ends: Vec<usize> = (class <= 2 * weights.len() + 16).then(|| ends(weights))?;
    Some(weights.iter().map(|weight| ends[class - weight] as u64).sum::<u64>() / 2)
}
