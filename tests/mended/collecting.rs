//! Growth, the completion and matrices, in groups that have no polynomials.

use hallpoly::group::Tier;
use hallpoly::meter::{Limit, LimitError};
use hallpoly::{BigRational, Limits, NilpotentGroup, Presentation, RationalVector, TGroup, Watch};

use crate::common::{named, random_element};
use crate::family;

fn on_both_tiers(g: &NilpotentGroup) -> [NilpotentGroup; 2] {
    [Tier::Collection, Tier::Polynomials].map(|tier| g.with_tier(tier).unwrap())
}

#[test]
fn spheres_do_not_depend_on_the_tier() {
    for spec in ["free:3,3", "unitriangular:4,3", "random:9,1"] {
        let [collected, evaluated] = on_both_tiers(&family(spec)).map(|g| {
            [g.growth(), g.growth().without_inverses()].map(|growth| Vec::from_iter(growth.take(4)))
        });
        assert_eq!(collected, evaluated, "{spec}");
    }
}

#[test]
fn the_completion_and_matrices_do_not_depend_on_the_tier() {
    let groups = [family("free:2,5"), family("filiform:9"), NilpotentGroup::new(named("dense-7"))];
    for g in groups {
        let [collected, evaluated] = on_both_tiers(&g).map(|g| {
            let (g, mut rng) = (TGroup::try_from(g).unwrap(), fastrand::Rng::with_seed(1));
            let (q, n) = (g.completion(), g.generator_count());
            let mut fraction = |_| BigRational::new(rng.i8(-9..=9).into(), rng.i8(1..=4).into());
            let z = fraction(0);
            let [x, y] = [(); 2].map(|()| RationalVector::from_iter((0..n).map(&mut fraction)));
            let values = [q.mul(&x, &y), q.pow(&x, &z), q.log(&x), q.exp(&x), q.bracket(&x, &y)];

            let (rho, element) = (g.representation().unwrap(), random_element(&mut rng, n, 9));
            let matrix = rho.matrix(&element).unwrap();
            assert_eq!(rho.element(&matrix).unwrap(), element);
            assert_eq!(g.root(&g.pow(&element, 6), 6), Ok(Some(element)));
            (values.map(Result::unwrap), matrix)
        });
        assert_eq!(collected, evaluated);
    }
}

#[test]
fn only_a_representation_needs_the_polynomials() {
    let free = Presentation::free_nilpotent(2, 9).unwrap();
    let mut limits = Limits::default();
    limits.terms = free.triples().len() as u64 + 100;
    let g = TGroup::with_limits(free, &limits).unwrap();
    let watch = Watch::new().limit(Limit::Terms, limits.terms);
    let refusal = watch.run(|| g.representation()).unwrap().unwrap_err();
    let refusal = LimitError::behind(&refusal).unwrap();
    assert_eq!((refusal.limit, refusal.job), (Limit::Terms, "deriving polynomials"));

    let (q, x) = (g.completion(), RationalVector::from(g.parse_word("a1*a2").unwrap()));
    let root = q.pow(&x, &BigRational::new(1.into(), 2.into())).unwrap();
    assert_eq!(q.mul(&root, &root), Ok(x));
    assert!(g.growth().take(4).map(|sphere| sphere.unwrap().size).eq([1, 4, 12, 36]));
    assert_eq!(g.tier(), Tier::Collection);
}
