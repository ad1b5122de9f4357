//! Collection, the families, growth and matrices are on the one meter.

use std::error::Error as _;
use std::ops::ControlFlow;

use hallpoly::meter::{Limit, LimitError};
use hallpoly::{
    BigInt, Collector, Error, GrowthError, Limits, Presentation, StructureError, TGroup, Watch,
};

use crate::family;

/// A watch that cancels at its look with this number, from 0.
fn cancelling(moment: usize) -> Watch {
    let mut looks = 0..moment;
    Watch::new().observer(move |_| {
        looks.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
    })
}

#[test]
fn collection_can_be_cancelled_and_taken_up_again() {
    let g = family("free:2,5");
    let collector = Collector::new(g.presentation());
    let x = vec![-100_000; 14];
    for moment in 0..3 {
        assert_eq!(cancelling(moment).run(|| collector.pow(&x, 1000)), Err(Error::Cancelled));
    }
    assert_eq!(collector.mul(&x, &x), g.mul(&x, &x));

    let long = Collector::new(&Presentation::heisenberg(999).unwrap());
    assert_eq!(cancelling(0).run(|| long.check_consistency()), Err(Error::Cancelled));
}

#[test]
fn an_observer_may_collect_with_the_rules_that_are_being_made() {
    let g = family("filiform:12");
    let collector = std::rc::Rc::new(Collector::new(g.presentation()));
    let mut far = vec![BigInt::ZERO; 12];
    far[0] = -BigInt::from(2).pow(200);
    let expected = g.mul(&g.generator(2), &far);
    let (inner, y, again) = (collector.clone(), far.clone(), expected.clone());
    let a2 = g.generator(2);
    let watch = Watch::new().observer(move |_| {
        assert_eq!(inner.mul(&a2, &y), again);
        ControlFlow::Break(())
    });
    assert_eq!(watch.run(|| collector.mul(&g.generator(2), &far)), Err(Error::Cancelled));
}

#[test]
fn families_can_be_cancelled() {
    let mut limits = Limits::default();
    limits.length = 100_000;
    for spec in ["free:2,12", "free:300,2", "unitriangular:99", "filiform:99999", "random:20,1"] {
        let outcome = cancelling(0).run(|| Presentation::family(spec, &limits).is_ok());
        assert_eq!(outcome, Err(Error::Cancelled), "{spec}");
    }
}

#[test]
fn growth_obeys_the_memory_limit_of_the_thread() {
    let g = family("free:2,3");
    let last = |growth: hallpoly::Growth| {
        let watch = Watch::new().limit(Limit::Memory, 200_000);
        watch.run(|| growth.last()).unwrap().unwrap().unwrap_err()
    };
    let error = last(g.growth());
    assert!(matches!(error, GrowthError::MemoryLimit { allowed: 200_000, .. }));
    assert_eq!(LimitError::behind(&error).unwrap().limit, Limit::Memory);
    let error = last(g.growth().memory_limit(300_000).without_inverses());
    assert!(matches!(error, GrowthError::MemoryLimit { allowed: 300_000, .. }));
}

#[test]
fn a_cancelled_search_goes_on_where_it_was() {
    let g = family("free:2,3");
    let expected = Vec::from_iter(g.growth().without_inverses().take(17));
    let (mut growth, mut found) = (g.growth().without_inverses(), Vec::new());
    while found.len() < expected.len() {
        let sphere = (0..).find_map(|moment| cancelling(moment).run(|| growth.next()).ok());
        found.push(sphere.unwrap().unwrap());
    }
    assert_eq!(found, expected);
}

#[test]
fn a_representation_obeys_the_limit_on_the_dimension() {
    let watch = Watch::new().limit(Limit::Dimension, 2);
    let error = watch.run(|| TGroup::new([1]).representation()).unwrap().unwrap_err();
    assert_eq!(error, StructureError::DimensionExceeded { allowed: 2 });
    assert_eq!(LimitError::behind(&error).unwrap().limit, Limit::Dimension);
}

#[test]
fn an_error_of_the_group_is_the_source() {
    let error = TGroup::new([1]).root(&[1, 2], 2).unwrap_err();
    let source = error.source().unwrap().downcast_ref();
    assert_eq!(source, Some(&Error::WrongLength { expected: 3, found: 2 }));
}
