//! The relations among the tails that laws give.

use std::ops::Range;
use std::sync::Mutex;

use super::cover::Cover;
use super::evaluate::evaluate;
use super::instances::{Family, Identity};
use super::ring::{Collect, Presented, Span};
use super::symmetry::{Symmetry, close};
use super::{FreeWord, QuotientError, QuotientLimit};
use crate::lattice::Row;
use crate::meter::{self, on_all_threads};

/// A thread takes so many instances at a time, and reports after so many turns.
const TURN: usize = 8;
/// Fewer instances times letters are not worth starting threads for.
const MUCH: u64 = 10_000;

/// Imposes one instance of each orbit, the lightest first, unless they are more than `allowed`.
/// The relators hold in the cover.
pub fn impose_laws<'a, G: Presented>(
    mut cover: Cover<'a, G>,
    relators: &[&FreeWord],
    laws: &[Identity],
    allowed: u64,
) -> Result<Cover<'a, G>, QuotientError> {
    let class = cover.group.class();
    impose_orders(&mut cover, laws);
    let mut cover = cover.reduced(&mut []);
    let mut symmetry: Option<Symmetry<G::Word>> = Symmetry::find(&mut cover, relators, laws);
    let families: Vec<Family> = families(&mut cover, symmetry.as_mut(), relators, laws);
    let mut total: u64 = 0;
    for (family, weight) in families.iter().flat_map(|f| (0..=class).map(move |w| (f, w))) {
        total +=
            family.instances(&cover.group, weight).count_to((allowed - total).saturating_add(1));
        if total > allowed {
            return Err(QuotientError::past(QuotientLimit::Instances, allowed, class));
        }
    }
    let mut action: Vec<G::Word> = symmetry.map_or(Vec::new(), |s| s.action(&mut cover, laws));
    let mut done: u64 = 0;
    for weight in 0..=class {
        let (candidates, group) = (cover.candidates(), &cover.group);
        let instances = (families.iter())
            .flat_map(|family| family.instances(group, weight).map(|x| (family.law, x)));
        let round =
            Mutex::new(Round { instances, span: &mut cover.span, candidates, done: &mut done });
        let work = || take_turns(group, &round, total);
        if total.saturating_mul(group.weights().len() as u64) < MUCH {
            work()
        } else {
            on_all_threads(work)
        }
        drop(round);
        close(&mut cover, &action);
        cover.check_memory().map_err(|refusal| QuotientError::OutOfMemory { class, refusal })?;
        if cover.adds_nothing() {
            break;
        }
        // With fewer tails, words are shorter. But the tables must be made anew.
        let tails: Range<usize> = cover.tails();
        if 4 * cover.span.generator_count() <= 3 * tails.len()
            && total.saturating_sub(done) > tails.start as u64
        {
            let mut letters = (0..tails.end).cycle();
            action.retain(|_| {
                letters.next().is_some_and(|i| i < tails.start || !cover.span.eliminates(i))
            });
            cover = cover.reduced(&mut action);
        }
    }
    Ok(cover)
}

/// Imposes each law x^q on the single letters, which the weights of its other instances presume.
fn impose_orders<G: Presented>(cover: &mut Cover<G>, laws: &[Identity]) {
    let (group, mut collector) = (&cover.group, cover.group.collector());
    for (q, k) in laws.iter().filter_map(|law| law.exponent.as_ref()) {
        for i in (0..group.ends()[group.class().saturating_sub(*k)]).rev() {
            let power = collector.pow(&group.letter(i), q);
            cover.span.insert(collector.difference(&power, &G::Word::default()));
        }
    }
}

/// Instances that meet each orbit. SL(Z) clears all letters of the block but one from a variable.
#[cfg_attr(not(feature = "p-quotients"), expect(unused_variables, unused_mut))]
fn families<'a, G: Presented>(
    cover: &mut Cover<G>,
    mut symmetry: Option<&mut Symmetry<G::Word>>,
    relators: &[&FreeWord],
    laws: &'a [Identity],
) -> Vec<Family<'a>> {
    #[cfg(feature = "p-quotients")]
    if let Some(symmetry) = &mut symmetry
        && let Some(families) = super::prime::orbits::families(cover, symmetry, relators, laws)
    {
        return families;
    }
    let cleared: &[usize] = symmetry.map_or(&[], |symmetry| &symmetry.block[1..]);
    let letters = (0..cover.tails().end).filter(|letter| cleared.binary_search(letter).is_err());
    let letters: Vec<usize> = letters.collect();
    laws.iter()
        .map(|law| Family { law, letters: letters.clone(), base: None, surplus: 0 })
        .collect()
}

/// The instances of one weight, and what the threads that evaluate them share. The span's normal
/// form does not depend on the order in which their values arrive.
struct Round<'a, S, I> {
    instances: I,
    span: &'a mut S,
    /// Once these tails are trivial, the other instances cannot matter.
    candidates: Range<usize>,
    done: &'a mut u64,
}

fn take_turns<'a, G: Presented>(
    group: &G,
    round: &Mutex<Round<G::Span, impl Iterator<Item = (&'a Identity, Vec<Row>)>>>,
    total: u64,
) {
    let mut collector = group.collector();
    let mut values: Vec<G::Word> = Vec::new();
    for turn in 0.. {
        // A thread that poisoned the lock is unwinding, and takes the whole round with it.
        let Ok(mut round) = round.lock() else { return };
        *round.done += values.len() as u64;
        values.drain(..).for_each(|value| round.span.insert(value));
        if round.candidates.clone().all(|tail| round.span.eliminates(tail)) {
            return;
        }
        let (instances, done) = (Vec::from_iter(round.instances.by_ref().take(TURN)), *round.done);
        drop(round);
        if instances.is_empty() {
            return;
        }
        if turn % TURN == 0 {
            meter::report("imposing laws", done.min(total) as usize, total as usize);
        }
        for (law, letters) in instances {
            let variables: Vec<G::Word> = letters.iter().map(|x| group.word(x)).collect();
            values.push(evaluate(group, &mut collector, &law.word, group.images(), &variables));
        }
    }
}
