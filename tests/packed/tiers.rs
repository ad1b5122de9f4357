use fastrand::Rng;
use hallpoly::group::Tier;
use hallpoly::{BigInt, Element, FinitePresentation, NilpotentGroup, Presentation};

use crate::common::{named, random_element, random_normal_form, records};

fn quotient(text: &str, class: usize) -> Presentation {
    let group: FinitePresentation = text.parse().unwrap();
    group.nilpotent_quotient(class).unwrap().presentation().clone()
}

/// Each operation, also on operands that are no normal forms.
fn assert_agree(g: &NilpotentGroup, polynomials: &NilpotentGroup, rng: &mut Rng) {
    let (p, n) = (g.presentation(), g.generator_count());
    let [x, y] = [(); 2].map(|()| random_normal_form(rng, p, 0));
    let word = random_element(rng, n, 3);
    let results = |g: &NilpotentGroup| -> Vec<Element> {
        let mut results = vec![g.mul(&x, &y), g.left_div(&x, &y), g.inv(&x), g.comm(&x, &y)];
        results.extend([g.mul(&word, &y), g.left_div(&x, &word), g.pow(&word, 5)]);
        results.extend([0, 3, -6, 1000, i64::MAX, i64::MIN].map(|z| g.pow(&x, z)));
        results.push(g.pow(&x, BigInt::from(3).pow(50) + 2));
        for x in [&x, &word] {
            let mut out = vec![0; n];
            g.mul_into(x.as_i64s().unwrap(), y.as_i64s().unwrap(), &mut out).unwrap();
            results.push(out.into());
        }
        let batch = g.batch(&[x.clone(), word.clone()]);
        results.extend(g.mul_batch_right(&batch, &y).iter());
        results
    };
    assert_eq!(results(g), results(polynomials), "{p:?}");
}

#[test]
fn finite_groups_collect_what_their_polynomials_give() {
    let mut rng = Rng::with_seed(1);
    let reference = records("powers").into_iter().map(|record| record.presentation);
    let is_small = |p: &Presentation| p.powers().iter().all(|power| power.order.bits() < 32);
    let mut groups: Vec<_> = reference.filter(|p| p.hirsch_length() == 0 && is_small(p)).collect();
    groups.extend([quotient("< a, b | a^3, b^9 >", 7), quotient("< a, b, c | a^2, b^2, c^2 >", 7)]);
    for g in groups.into_iter().map(NilpotentGroup::new) {
        let tiers = [Tier::Collection, Tier::Polynomials].map(|tier| g.with_tier(tier).unwrap());
        (0..4).for_each(|_| assert_agree(&tiers[0], &tiers[1], &mut rng));
    }
}

/// The tier after many products.
fn warm(g: &NilpotentGroup, products: usize, rng: &mut Rng) -> Tier {
    let factors: Vec<_> = (0..64).map(|_| random_normal_form(rng, g.presentation(), 0)).collect();
    let _ = factors.iter().cycle().take(products).fold(g.identity(), |x, y| g.mul(&x, y));
    g.tier()
}

#[test]
#[cfg_attr(feature = "jit", ignore = "machine code is faster than either")]
fn a_short_group_goes_back_to_collection_unless_it_was_told_not_to() {
    let (g, mut rng) = (NilpotentGroup::new(named("involutions-3-class-5")), Rng::with_seed(2));
    let polynomials = g.with_tier(Tier::Polynomials).unwrap();
    assert_eq!(warm(&g, 1000, &mut rng), Tier::Polynomials);
    assert_eq!(warm(&g, 120_000, &mut rng), Tier::Collection);
    assert_eq!(warm(&polynomials, 120_000, &mut rng), Tier::Polynomials);
    (0..10).for_each(|_| assert_agree(&g, &polynomials, &mut rng));
}

#[test]
fn a_long_group_derives_only_if_that_pays() {
    let mut rng = Rng::with_seed(3);
    let dense = NilpotentGroup::new(quotient("< a, b | a^3, b^3 >", 13));
    assert_eq!(warm(&dense, 2000, &mut rng), Tier::Collection);
    let sparse = Presentation::unitriangular(15).unwrap().with_orders((1..=105).map(|i| (i, 3)));
    assert_eq!(warm(&NilpotentGroup::new(sparse.unwrap()), 20_000, &mut rng), Tier::Polynomials);
}
