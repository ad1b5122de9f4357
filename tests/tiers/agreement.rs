//! Results never depend on the tier.

use fastrand::Rng;
use hallpoly::group::Tier;
use hallpoly::{Collector, NilpotentGroup, Presentation, RationalVector, TGroup};

use crate::common::{named, random_element, random_integer, random_wide_element};
use crate::samples;

fn tiers(p: &Presentation) -> [NilpotentGroup; 2] {
    let g = NilpotentGroup::new(p);
    [Tier::Collection, Tier::Polynomials].map(|tier| g.with_tier(tier).unwrap())
}

#[test]
fn arithmetic_agrees_with_polynomials_and_with_the_oracle() {
    let mut rng = Rng::with_seed(2);
    for p in samples() {
        let ([collecting, deriving], oracle) = (tiers(&p), Collector::new(&p));
        for bits in [1, 2, 20, 100] {
            let [x, y] = [(); 2].map(|()| random_wide_element(&mut rng, p.generator_count(), bits));
            let z = random_integer(&mut rng, 2 * bits);
            let results = |g: &NilpotentGroup| {
                [
                    g.mul(&x, &y),
                    g.left_div(&x, &y),
                    g.inv(&x),
                    g.pow(&x, &z),
                    g.element(&x).unwrap(),
                ]
            };
            assert_eq!(results(&collecting), results(&deriving), "{p}");
            if bits == 1 && p.generator_count() < 10 {
                assert_eq!(collecting.mul(&x, &y), oracle.mul(&x, &y), "{p}");
            }
        }
        assert_eq!(collecting.tier(), Tier::Collection);
    }
}

#[test]
fn batches_subgroups_maps_and_growth_agree() {
    let mut rng = Rng::with_seed(3);
    for p in samples().into_iter().filter(|p| p.generator_count() < 12).step_by(7) {
        let xs = Vec::from_iter((0..40).map(|_| random_element(&mut rng, p.generator_count(), 2)));
        let results = tiers(&p).map(|g| {
            let (batch, h) = (g.batch(&xs), g.subgroup(&xs[..2]));
            let batches =
                [g.mul_batch(&batch, &batch), g.inv_batch(&batch), g.pow_batch(&batch, 70)];
            let f = g.quotient(&h.normal_closure()).unwrap();
            let mut out = vec![0; p.generator_count()];
            let fits = g.mul_into(xs[0].as_i64s().unwrap(), xs[1].as_i64s().unwrap(), &mut out);
            (
                batches.map(|batch| Vec::from_iter(batch.iter())),
                [h, g.center(), f.kernel()].map(|h| h.generators().to_vec()),
                (g.product(&batch), fits, out, Vec::from_iter(g.growth().take(3))),
            )
        });
        assert_eq!(results[0], results[1], "{p}");
    }
}

#[test]
fn the_rational_completion_needs_no_polynomials() {
    for name in ["dense-7", "free-2-4"] {
        let [collecting, deriving] = tiers(&named(name)).map(|g| TGroup::try_from(g).unwrap());
        let x = random_element(&mut Rng::with_seed(4), deriving.hirsch_length(), 3);
        let results = [collecting, deriving].map(|g| {
            let (q, log) = (g.completion(), g.completion().log(&RationalVector::from(&x)).unwrap());
            (q.exp(&log).unwrap(), g.root(&g.pow(&x, 6), 3).unwrap(), log)
        });
        assert_eq!(results[0], results[1]);
    }
}
