use std::ops::ControlFlow;

use fastrand::Rng;
use hallpoly::{Batch, Error, TGroup, Watch};

use crate::common::{named, random_element, random_wide_element};

/// A group, and enough elements to share among threads.
fn large_batch() -> (TGroup, Batch) {
    let (g, mut rng) = (TGroup::new(named("free-2-7")), Rng::with_seed(1));
    let xs = g.batch(&Vec::from_iter((0..10_000).map(|_| random_element(&mut rng, 41, 10))));
    let _ = g.mul_batch(&xs, &xs);
    (g, xs)
}

fn cancelling() -> Watch {
    Watch::new().observer(|_| ControlFlow::Break(()))
}

#[test]
fn a_cancelled_batch_leaves_its_output_empty_and_usable() {
    let (g, large) = large_batch();
    let wide = g.batch(&[random_wide_element(&mut Rng::with_seed(2), 41, 4000)]);
    for xs in [&large, &wide] {
        let mut out = large.clone();
        assert_eq!(cancelling().run(|| g.mul_batch_into(xs, xs, &mut out)), Err(Error::Cancelled));
        assert!(out.is_empty());
        out.push(&g.generator(1));
        assert_eq!(out, g.batch(&[g.generator(1)]));
    }
}

#[test]
fn an_output_may_be_shorter_or_longer_than_the_result() {
    let (g, large) = large_batch();
    let mut out = Batch::default();
    for len in [33, 700, 1, 0, 10_000, 100] {
        let mut xs: Vec<_> = large.iter().take(len).collect();
        xs.iter_mut().step_by(997).for_each(|x| *x = g.pow(x, 1 << 20));
        g.inv_batch_into(&g.batch(&xs), &mut out);
        assert!(out.iter().eq(xs.iter().map(|x| g.inv(x))));
    }
}

#[cfg(feature = "parallel")]
#[test]
fn cancelling_one_batch_spares_the_others_of_its_pool() {
    use rayon::prelude::*;

    let (g, xs) = large_batch();
    let expected = g.mul_batch(&xs, &xs);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    pool.install(|| {
        (0..12).into_par_iter().for_each(|job| match job % 2 {
            0 => assert_eq!(cancelling().run(|| g.mul_batch(&xs, &xs)), Err(Error::Cancelled)),
            _ => assert!(g.mul_batch(&xs, &xs) == expected),
        })
    });
}

#[cfg(feature = "parallel")]
#[test]
fn a_batch_ends_while_the_whole_pool_is_busy() {
    use std::sync::{Arc, Barrier};

    let (g, xs) = large_batch();
    let expected = g.mul_batch(&xs, &xs);
    let barrier = Arc::new(Barrier::new(rayon::current_num_threads() + 1));
    let theirs = Arc::clone(&barrier);
    rayon::spawn_broadcast(move |_| (0..2).for_each(|_| _ = theirs.wait()));
    barrier.wait();
    let found = g.mul_batch(&xs, &xs);
    barrier.wait();
    assert!(found == expected);
}
