//! When a group derives its polynomials, and when it does not.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

use fastrand::Rng;
use hallpoly::group::Tier;
use hallpoly::{
    BigInt, Error, HallPolynomials, Limit, NilpotentGroup, Presentation, TGroup, Watch,
};

use crate::common::{named, random_element, random_normal_form};
use crate::quotient;

#[test]
fn short_groups_start_with_their_polynomials() {
    for name in ["heisenberg-3", "free-2-5", "unitriangular-10", "free-2-8"] {
        assert_eq!(TGroup::new(named(name)).tier(), Tier::Polynomials, "{name}");
    }
}

#[test]
fn long_groups_compute_at_once() {
    let mut rng = Rng::with_seed(7);
    let groups = [
        quotient("< a, b, c | >", 8),
        quotient("< a, b | a^2, b^2 >", 100),
        Presentation::unitriangular(30).unwrap(),
        Presentation::filiform(200).unwrap(),
        Presentation::free_nilpotent(2, 9).unwrap().direct_product(&named("free-2-7")),
    ];
    for p in groups {
        let g = NilpotentGroup::new(&p);
        assert_eq!(g.tier(), Tier::Collection);
        let [x, y, z] = [(); 3].map(|()| random_normal_form(&mut rng, &p, 1));
        let g = g.with_tier(Tier::Collection).unwrap();
        assert_eq!(g.mul(&g.mul(&x, &y), &z), g.mul(&x, &g.mul(&y, &z)));
    }
}

#[test]
fn dense_products_earn_the_polynomials_and_sparse_ones_do_not() {
    let g = TGroup::new(Presentation::free_nilpotent(3, 6).unwrap());
    let (a, b) = (g.generator(30), g.generator(2));
    assert!((0..10_000).all(|_| g.mul(&a, &b).depth() == Some(2)));
    assert_eq!(g.tier(), Tier::Collection);
    let x = random_element(&mut Rng::with_seed(8), g.generator_count(), 3);
    let square = g.mul(&x, &x);
    assert!((0..3000).all(|_| g.mul(&x, &x) == square));
    assert_eq!(g.tier(), Tier::Polynomials);
}

#[test]
fn past_its_limits_a_group_goes_on_collecting() {
    let p = Presentation::free_nilpotent(3, 6).unwrap();
    let allowed = p.triples().len() as u64;
    let small = || Watch::new().limit(Limit::Terms, allowed);
    let g = small().run(|| TGroup::new(p)).unwrap();
    let x = random_element(&mut Rng::with_seed(9), g.generator_count(), 3);
    let square = g.mul(&x, &x);
    assert!((0..2000).all(|_| g.mul(&x, &x) == square));
    assert_eq!(g.tier(), Tier::Collection);
    let refusal = Some(Error::LimitExceeded { limit: Limit::Terms, allowed });
    assert_eq!(small().run(|| g.with_tier(Tier::Polynomials).err()).unwrap(), refusal);
    assert_eq!(small().run(|| HallPolynomials::of(&g).product().err()).unwrap(), refusal);
    // The targets of maps keep the limits too.
    let f = small().run(|| g.quotient(&g.subgroup(&[]))).unwrap().unwrap();
    assert_eq!(small().run(|| f.target().with_tier(Tier::Polynomials).err()).unwrap(), refusal);
    assert_eq!(g.with_tier(Tier::Polynomials).unwrap().mul(&x, &x), square);
}

/// The meter looks once for a fixed amount of work, and no clock is needed.
#[test]
fn the_work_of_collection_does_not_grow_with_the_exponents() {
    let g = TGroup::new(named("free-2-7")).with_tier(Tier::Collection).unwrap();
    let looks = |size: i64| {
        let x = hallpoly::Element::from_iter((0..41).map(|k| BigInt::from(size) + k));
        let count = Rc::new(Cell::new(0));
        let seen = Rc::clone(&count);
        let watch = Watch::new().observer(move |_| {
            seen.set(seen.get() + 1);
            ControlFlow::Continue(())
        });
        watch.run(|| (0..100).for_each(|_| _ = g.mul(&x, &x))).unwrap();
        count.get()
    };
    let (large, huge) = (looks(1 << 40), looks(1 << 45));
    assert!(0 < huge && huge < 2 * large, "{large} {huge}");
}
