//! The relations among the tails that laws give.

use std::ops::Range;
use std::sync::Mutex;

use super::cover::{Cover, relation};
use super::evaluate::evaluate;
use super::instances::Law;
use crate::lattice::{Lattice, Row};
use crate::meter;
use crate::meter::on_all_threads;
use crate::weighted::Collector;
use crate::weighted::Weighted;

/// A thread takes so many instances at a time, and reports after so many turns.
const TURN: usize = 16;
/// Fewer instances are not worth waking threads for.
const MANY: usize = 500;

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
        let (candidates, group) = (cover.candidates(), &cover.group);
        let instances =
            laws.iter().flat_map(|law| law.instances(group, weight).map(move |x| (law, x)));
        let round = Mutex::new(Round {
            instances,
            lattice: &mut cover.lattice,
            candidates,
            done: &mut done,
        });
        let work = || take_turns(group, &round, total);
        if total < MANY {
            work()
        } else {
            on_all_threads(work)
        }
        if cover.adds_nothing() {
            break;
        }
        // With fewer tails, words are shorter. But the tables must be made anew.
        if 4 * cover.lattice.generator_count() <= 3 * cover.sources.len() && weight < class {
            cover = cover.reduced();
        }
    }
    Some(cover)
}

/// The instances of one weight, and what the threads that evaluate them share. The lattice's normal
/// form does not depend on the order in which their values arrive.
struct Round<'a, I> {
    instances: I,
    lattice: &'a mut Lattice,
    /// Once these tails are trivial, the other instances cannot matter.
    candidates: Range<usize>,
    done: &'a mut usize,
}

fn take_turns<'a>(
    group: &Weighted,
    round: &Mutex<Round<impl Iterator<Item = (&'a Law, Vec<Row>)>>>,
    total: usize,
) {
    let mut collector = Collector::new(group);
    let mut rows: Vec<Row> = Vec::new();
    for turn in 0.. {
        // A thread that poisoned the lock is unwinding, and takes the whole round with it.
        let Ok(mut round) = round.lock() else { return };
        *round.done += rows.len();
        rows.drain(..).for_each(|row| _ = round.lattice.insert(&row));
        if round.candidates.clone().all(|tail| round.lattice.is_unit(tail)) {
            return;
        }
        let (instances, done) = (Vec::from_iter(round.instances.by_ref().take(TURN)), *round.done);
        drop(round);
        if instances.is_empty() {
            return;
        }
        if turn % TURN == 0 {
            meter::report("imposing laws", done.min(total), total);
        }
        for (law, variables) in instances {
            let value = evaluate(&mut collector, &law.word, &variables);
            rows.push(relation(&mut collector, &value, &[]));
        }
    }
}
