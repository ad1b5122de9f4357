//! The meter's limits and its one error, and work that must never wait.

use std::cell::Cell;
use std::ops::ControlFlow::{Break, Continue};
use std::rc::Rc;
use std::sync::mpsc;
use std::thread;

use fastrand::Rng;
use hallpoly::group::Tier;
use hallpoly::meter::{Limit, LimitError, Watch};
use hallpoly::{Collector, Error, FinitePresentation, Presentation, TGroup};

use crate::common::{named, random_element};

fn refusal<T, E: std::error::Error + 'static>(
    limit: Limit,
    call: impl FnOnce() -> Result<T, E>,
) -> &'static str {
    let error = Watch::new().limit(limit, 3).run(call).unwrap().err().unwrap();
    let refusal = LimitError::behind(&error).unwrap();
    assert_eq!((refusal.limit, refusal.allowed), (limit, 3));
    let text = refusal.explain(&error, "THE_SETTING");
    assert!(text.contains(refusal.job) && text.contains("THE_SETTING"), "{text}");
    refusal.job
}

#[test]
fn every_limit_gives_the_one_error() {
    let (p, free) = (named("free-2-5"), "< a, b; x | x^5 >".parse::<FinitePresentation>().unwrap());
    let g = TGroup::new(&p);
    assert_eq!(refusal(Limit::Length, || TGroup::try_new(&p)), "setting up the group");
    assert_eq!(refusal(Limit::Steps, || TGroup::try_new(&p)), "checking consistency");
    assert_eq!(refusal(Limit::Class, || free.nilpotent_quotient(None)), "adding classes");
    assert_eq!(refusal(Limit::Instances, || free.nilpotent_quotient(None)), "imposing laws");
    assert_eq!(refusal(Limit::Memory, || g.growth().nth(1).unwrap()), "counting spheres");
    assert_eq!(refusal(Limit::Dimension, || g.representation()), "finding a faithful module");
    refusal(Limit::Terms, || p.to_string().parse::<Presentation>());
    let error = Watch::new().max_work(3).run(|| g.center()).unwrap_err();
    assert_eq!(LimitError::behind(&error).unwrap().job, "centralizing");
    assert_eq!(LimitError::behind(&Error::Cancelled), None);
}

#[test]
fn the_limit_on_generators_is_not_one_on_the_hirsch_length() {
    let finite = Presentation::abelian(2001).with_orders((1..=2001).map(|i| (i, 2))).unwrap();
    let error = hallpoly::NilpotentGroup::try_new(finite).unwrap_err();
    assert_eq!(error.to_string(), "the number of generators exceeds the limit of 2000");
}

#[test]
fn an_observer_may_multiply_in_the_group_that_is_being_prepared() {
    let g = TGroup::new(named("free-2-7"));
    let fresh = g.quotient(&g.subgroup(&[])).unwrap().target().clone();
    let (inner, products) = (fresh.clone(), Rc::new(Cell::new(0)));
    let count = Rc::clone(&products);
    let watch = Watch::new().observer(move |_| {
        assert_eq!(inner.mul(&inner.generator(2), &inner.generator(1)).depth(), Some(1));
        count.set(count.get() + 1);
        Continue(())
    });
    let (x, y) = (g.generator(2), g.generator(1));
    assert_eq!(watch.run(|| fresh.mul(&x, &y)), Ok(g.mul(&x, &y)));
    assert!(products.get() > 0);
}

/// A process that forks has such a thread for ever.
#[test]
fn no_thread_waits_for_one_that_is_stuck_in_a_derivation() {
    let g = TGroup::new(named("free-2-7"));
    let fresh = &g.quotient(&g.subgroup(&[])).unwrap().target().clone();
    let (x, y) = (&g.generator(2), &g.generator(1));
    let ((stuck, is_stuck), (release, is_released)) = (mpsc::channel(), mpsc::channel::<()>());
    thread::scope(|scope| {
        let derivation = scope.spawn(move || {
            let watch = Watch::new().observer(move |_| {
                stuck.send(()).unwrap();
                _ = is_released.recv();
                Break(())
            });
            watch.run(|| fresh.mul(x, y))
        });
        is_stuck.recv().unwrap();
        assert_eq!(fresh.mul(x, y), g.mul(x, y));
        drop(release);
        assert_eq!(derivation.join().unwrap(), Err(Error::Cancelled));
    });
}

#[test]
fn collection_words_and_families_can_be_cancelled() {
    let p = named("free-2-8");
    let (g, oracle) = (TGroup::new(&p), Collector::new(&p));
    let collecting = g.with_tier(Tier::Collection).unwrap();
    let (x, word) =
        (random_element(&mut Rng::with_seed(1), 71, 1000), "[a1*a2, a3]*".repeat(20_000));
    let calls: [(&str, &dyn Fn()); 4] = [
        ("collection", &|| (0..100).for_each(|_| _ = collecting.mul(&x, &x))),
        ("the oracle", &|| _ = oracle.mul(&x, &x)),
        ("a word", &|| _ = g.parse_word(&format!("{word}a1"))),
        ("a family", &|| _ = Presentation::free_nilpotent(2, 11)),
    ];
    for (name, call) in calls {
        assert_eq!(Watch::new().observer(|_| Break(())).run(call), Err(Error::Cancelled), "{name}");
    }
}

#[cfg(feature = "parallel")]
mod threads {
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use super::*;

    fn pool() -> rayon::ThreadPool {
        rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap()
    }

    /// The laws keep their threads until the batch is done, and then are cancelled alone.
    #[test]
    fn laws_neither_stall_a_batch_nor_cancel_it() {
        let g = TGroup::new(named("free-2-5"));
        let xs = g.batch(&vec![random_element(&mut Rng::with_seed(2), 14, 3); 100_000]);
        let engel = "< a, b; x, y | [x, 7 y] >".parse::<FinitePresentation>().unwrap();
        let (pool, (started, has_started)) = (pool(), mpsc::channel());
        static IS_DONE: AtomicBool = AtomicBool::new(false);
        thread::scope(|scope| {
            let laws = scope.spawn(|| {
                pool.install(|| {
                    let watch = Watch::new().observer(move |progress| {
                        if progress.phase == "imposing laws" {
                            _ = started.send(());
                        }
                        if IS_DONE.load(Relaxed) { Break(()) } else { Continue(()) }
                    });
                    watch.run(|| engel.nilpotent_quotient(None).is_ok())
                })
            });
            has_started.recv().unwrap();
            assert!((0..5).all(|_| pool.install(|| g.mul_batch(&xs, &xs)).len() == 100_000));
            IS_DONE.store(true, Relaxed);
            assert_eq!(laws.join().unwrap(), Err(Error::Cancelled));
        });
    }

    /// A caller that waited inside the pool would run the other job under its own watch.
    #[test]
    fn a_watch_sees_no_job_of_another_caller() {
        let watched = || {
            let watch = Watch::new().limit(Limit::Length, 1);
            watch.run(|| hallpoly::meter::on_all_threads(|| assert_eq!(Limit::Length.allowed(), 1)))
        };
        pool().scope(|scope| {
            for _ in 0..200 {
                scope.spawn(|scope| {
                    scope.spawn(|_| assert!(TGroup::try_new([1]).is_ok()));
                    assert_eq!(watched(), Ok(()));
                });
            }
        });
    }
}
