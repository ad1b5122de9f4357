//! The relations among the tails that laws give.

use super::collector::Collector;
use super::cover::{Cover, relation};
use super::evaluate::evaluate;
use super::instances::Law;
use super::weighted::Weighted;
use crate::lattice::Row;
use crate::watch;

/// So many instances are evaluated between two looks at the lattice.
const BATCH: usize = 64;

/// Imposes all instances, the lightest first, on a reduced cover. It gives `None` if they are more
/// than `allowed`.
pub fn impose_laws(mut cover: Cover, laws: &[Law], allowed: u64) -> Option<Cover> {
    let class = cover.group.class();
    let all = laws.iter().flat_map(|law| (0..=class).map(|w| law.instances(&cover.group, w)));
    let most = usize::try_from(allowed).unwrap_or(usize::MAX);
    let total = all.flat_map(|instances| instances.tally()).take(most.saturating_add(1)).count();
    if total > most {
        return None;
    }
    let mut done = 0;
    for weight in 0..=class {
        for law in laws {
            let mut instances = law.instances(&cover.group, weight);
            while let batch = Vec::from_iter(instances.by_ref().take(BATCH * threads()))
                && !batch.is_empty()
            {
                if cover.adds_nothing() {
                    return Some(cover);
                }
                watch::report("imposing laws", done.min(total), total);
                done += batch.len();
                for value in values(&cover.group, law, &batch) {
                    cover.lattice.insert(&relation(cover.start(), &value, &[]));
                }
            }
        }
        // With fewer tails, words are shorter. But the tables must be made anew.
        if 4 * cover.lattice.generator_count() <= 3 * cover.sources.len() && weight < class {
            cover = cover.reduced();
        }
    }
    Some(cover)
}

fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

fn values(group: &Weighted, law: &Law, batch: &[Vec<Row>]) -> Vec<Row> {
    let value = |collector: &mut Collector, x: &Vec<Row>| evaluate(collector, &law.word, x);
    #[cfg(feature = "parallel")]
    if threads() > 1 && batch.len() > BATCH / 4 {
        use rayon::prelude::*;
        return batch.par_iter().map_init(|| Collector::new(group), value).collect();
    }
    let mut collector = Collector::new(group);
    batch.iter().map(|x| value(&mut collector, x)).collect()
}
