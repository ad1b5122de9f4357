use std::ops::ControlFlow;

use fastrand::Rng;

use super::Packed;
use crate::eval::{InstructionSet, Processor};
use crate::group::Tier;
use crate::meter::{Limit, Watch};
use crate::{Collector, Element, Error, FinitePresentation, NilpotentGroup, Presentation, common};

fn quotient(text: &str, class: usize) -> Presentation {
    let group: FinitePresentation = text.parse().unwrap();
    group.nilpotent_quotient(Some(class)).unwrap().presentation().clone()
}

/// Z/m^n, on n generators of relative order m.
fn cyclic(m: i64, n: usize) -> Presentation {
    let powers = (1..=n).map(|i| (i, m, (i < n).then_some((i + 1, 1))));
    Presentation::abelian(n).with_powers(powers).unwrap()
}

fn unitriangular(size: usize, m: i64) -> Presentation {
    let p = Presentation::unitriangular(size).unwrap();
    let n = p.generator_count();
    p.with_orders((1..=n).map(|i| (i, m))).unwrap()
}

fn groups() -> Vec<Presentation> {
    let mut groups = vec![
        quotient("< a, b, c | a^2, b^2, c^2 >", 7),
        quotient("< a, b | a^3, b^3 >", 9),
        quotient("< a, b | a^5, b^25 >", 6),
        quotient("< a, b, c | a^4, b^8, c^2 >", 4),
        quotient("< a, b | a^6, b^12 >", 5),
        // The exponent of the abelian part is past a lane.
        quotient("< a, b | a^2, b^2 >", 40),
        cyclic(3, 14),
        cyclic(256, 3),
        cyclic(181, 4),
        unitriangular(4, 1),
        Presentation::heisenberg(5).unwrap().with_orders((1..).zip([3, 1, 3, 1, 1])).unwrap(),
        Presentation::abelian(0),
        unitriangular(12, 2),
        unitriangular(7, 7),
        // A strip has room for one multiple only.
        unitriangular(5, 251),
    ];
    let finite = ["involutions-3-class-5", "burnside-2-5-class-8"];
    groups.extend(finite.map(common::named));
    groups
}

/// Dense and sparse ones, and those with the largest exponents.
fn operand(rng: &mut Rng, p: &Presentation) -> Element {
    let (kind, orders) = (rng.u8(..5), p.powers().iter());
    let exponent = |order: i64| match kind {
        0 => order - 1,
        1 if rng.u8(..8) > 0 => 0,
        _ => rng.i64(0..order),
    };
    orders.map(|power| i64::try_from(&power.order).unwrap()).map(exponent).collect()
}

/// x·y, x⁻¹·y and x⁻¹.
fn results(packed: &Packed, x: &Element, y: &Element) -> [Element; 3] {
    let [x, y] = [x, y].map(|x| x.as_i64s().unwrap());
    let mut outs = [(); 3].map(|()| vec![-1; x.len()]);
    packed.mul(x, y, &mut outs[0]).unwrap();
    packed.left_div(x, y, &mut outs[1]).unwrap();
    packed.left_div(x, &[], &mut outs[2]).unwrap();
    outs.map(Element::from)
}

/// With the widest digits and with narrow ones, and with each set of instructions.
fn variants(p: &Presentation) -> Vec<Packed> {
    let within = |bytes| Watch::new().limit(Limit::Memory, bytes).run(|| Packed::new(p)).unwrap();
    let mut narrow = (0..32).find_map(|bits| within(1 << bits)).unwrap();
    narrow.processor = Processor::with(InstructionSet::Portable).unwrap();
    vec![Packed::new(p).unwrap(), narrow]
}

#[test]
fn agrees_with_collection_and_with_the_polynomials() {
    let mut rng = Rng::with_seed(1);
    for p in groups() {
        let g = NilpotentGroup::new(&p).with_tier(Tier::Polynomials).unwrap();
        let (oracle, variants) = (Collector::new(&p), variants(&p));
        for round in 0..40 {
            let (x, y) = (operand(&mut rng, &p), operand(&mut rng, &p));
            let expected = [g.mul(&x, &y), g.left_div(&x, &y), g.inv(&x)];
            for packed in &variants {
                assert_eq!(results(packed, &x, &y), expected, "{x} and {y} in {p:?}");
            }
            if round < 3 {
                assert_eq!([&oracle.mul(&x, &y), &oracle.inv(&x)], [&expected[0], &expected[2]]);
            }
        }
    }
}

#[test]
fn a_long_group_is_associative_and_satisfies_its_relations() {
    let (p, mut rng) = (quotient("< a, b, c | a^2, b^2, c^2 >", 10), Rng::with_seed(2));
    let (n, packed) = (p.generator_count(), Packed::new(&p).unwrap());
    let mul = |x: &Element, y: &Element| results(&packed, x, y)[0].clone();
    for _ in 0..5 {
        let [x, y, z] = [(); 3].map(|()| operand(&mut rng, &p));
        assert_eq!(mul(&mul(&x, &y), &z), mul(&x, &mul(&y, &z)));
        assert_eq!(results(&packed, &x, &mul(&x, &y))[1], y);
    }
    let oracle = Collector::new(&p);
    for _ in 0..100 {
        let [a, b] = [rng.usize(..n), rng.usize(..40)].map(|k| Element::single(n, k, &1));
        assert_eq!(mul(&a, &b), oracle.mul(&a, &b));
    }
}

#[test]
fn refuses_each_operand_that_is_no_normal_form() {
    for p in [quotient("< a, b, c | a^4, b^2, c^2 >", 5), unitriangular(4, 3)] {
        let (n, packed) = (p.generator_count(), Packed::new(&p).unwrap());
        for (k, power) in p.powers().iter().enumerate() {
            let order = i64::try_from(&power.order).unwrap();
            for exponent in [-1, order, 1 << 16, 1 << 32, i64::MIN] {
                let [zero, mut x, mut out] = [(); 3].map(|()| vec![0; n]);
                x[k] = exponent;
                assert_eq!(packed.mul(&x, &zero, &mut out), None);
                assert_eq!(packed.left_div(&zero, &x, &mut out), None);
            }
        }
    }
}

#[test]
fn leaves_other_groups_alone() {
    let powers = [(1, 2, vec![(2, -1)]), (2, 2, vec![(3, 1)]), (3, 2, vec![])];
    let uncollected = Presentation::abelian(3).with_powers(powers).unwrap();
    for p in [common::named("engel-2-4"), unitriangular(3, 257), unitriangular(30, 3), uncollected]
    {
        assert!(Packed::new(&p).is_none());
    }
    let without_memory = Watch::new().limit(Limit::Memory, 100);
    assert!(without_memory.run(|| Packed::new(&unitriangular(5, 3))).unwrap().is_none());
}

#[test]
fn tables_survive_a_cancelled_product() {
    let (p, mut rng) = (quotient("< a, b | a^3, b^3 >", 11), Rng::with_seed(3));
    let [packed, fresh] = [(); 2].map(|()| Packed::new(&p).unwrap());
    let pairs: Vec<_> = (0..50).map(|_| [(); 2].map(|()| operand(&mut rng, &p))).collect();
    let all = |packed| pairs.iter().map(|[x, y]| results(packed, x, y)).collect::<Vec<_>>();
    let watch = Watch::new().observer(|_| ControlFlow::Break(()));
    assert_eq!(watch.run(|| all(&packed)), Err(Error::Cancelled));
    assert_eq!(all(&packed), all(&fresh));
}
