//! Structure computations report their progress, stop when told, and obey the work limit.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

use fastrand::Rng;
use hallpoly::{Element, Error, Limit, Presentation, TGroup, Watch};

use crate::uniform;

#[test]
fn every_long_computation_can_be_stopped_and_then_repeated() {
    let (g, mut rng) = (TGroup::new(Presentation::unitriangular(12).unwrap()), Rng::with_seed(1));
    let xs: Vec<Element> = (0..4).map(|_| uniform(&mut rng, &g, 2)).collect();
    let (h, k) = (g.subgroup(&xs[..2]), g.subgroup(&xs[2..]));
    let (y, conjugate) = (g.conj(&xs[0], &xs[2]), h.conjugate(&xs[2]).unwrap());
    let set = g.generating_set(&xs[..2]).unwrap();
    let member = g.mul(&g.pow(&xs[1], 3), &g.pow(&xs[0], 2));
    let calls: [(&str, &dyn Fn() -> String); 14] = [
        ("subgroup", &|| format!("{:?}", g.subgroup(&xs))),
        ("center", &|| format!("{:?}", g.center())),
        ("lower series", &|| format!("{:?}", g.lower_central_series())),
        ("upper series", &|| format!("{:?}", g.upper_central_series())),
        ("centralizer", &|| format!("{:?}", g.centralizer(&y))),
        ("conjugator", &|| format!("{:?}", g.conjugator(&xs[0], &y))),
        ("normalizer", &|| format!("{:?}", h.normalizer())),
        ("core", &|| format!("{:?}", h.core())),
        ("normal closure", &|| format!("{:?}", h.normal_closure())),
        ("commutator", &|| format!("{:?}", h.commutator(&k))),
        ("intersection", &|| format!("{:?}", h.intersection(&k))),
        ("conjugate subgroups", &|| format!("{:?}", h.conjugator(&conjugate))),
        ("presentation", &|| format!("{:?}", h.presentation())),
        ("word", &|| format!("{:?}", set.express(&member))),
    ];
    for (name, call) in calls {
        let expected = call();
        let refusal = Error::LimitExceeded { limit: Limit::Work, allowed: 100 };
        assert_eq!(Watch::new().max_work(100).run(call), Err(refusal), "{name}");
        let stop = Watch::new().observer(|_| ControlFlow::Break(()));
        assert_eq!(stop.run(call), Err(Error::Cancelled), "{name}");
        let has_total = Rc::new(Cell::new(false));
        let seen = has_total.clone();
        let watch = Watch::new().observer(move |progress| {
            seen.set(seen.get() || progress.done < progress.total);
            ControlFlow::Continue(())
        });
        assert_eq!(watch.run(call), Ok(expected), "{name}");
        assert!(has_total.get(), "{name}");
    }
}

/// A bound on the work is a test of speed that no clock can upset.
#[test]
fn the_work_grows_only_as_the_job_does() {
    let g = TGroup::new(Presentation::heisenberg(401).unwrap());
    let within = |steps: u64| Watch::new().max_work(steps);
    assert_eq!(within(20 * 401 * 401).run(|| g.center().hirsch_length()), Ok(1));
    assert_eq!(within(40 * 401 * 401).run(|| g.upper_central_series().len()), Ok(3));

    let (g, mut rng) = (TGroup::new(Presentation::abelian(100)), Rng::with_seed(2));
    let xs: Vec<Element> = (0..100).map(|_| uniform(&mut rng, &g, 3)).collect();
    let h = within(10 * 100 * 100 * 100).run(|| g.subgroup(&xs)).unwrap();
    assert!(xs.iter().all(|x| h.contains(x)));
    let words = g.generating_set(&xs).unwrap();
    for u in h.generators().iter().step_by(33) {
        assert_eq!(words.express(u).unwrap().unwrap().evaluate(&g, &xs).unwrap(), *u);
    }
}
