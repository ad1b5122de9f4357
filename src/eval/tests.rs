//! One suite over every width, on the tape and in generated code, against `BigInt`.

use fastrand::Rng;

use super::bound::limbs_needed;
use super::*;
use crate::common::{named, random_wide_element, records};
use crate::element::Element;
use crate::group::TGroup;
use crate::integer::long::MAX_SCHOOLBOOK;
use crate::integer::{Divisor, Int, LANES, Lanes, Long, Modulus, Ring};
use crate::presentation::Presentation;
use crate::program::Operation;
use num_bigint::BigInt;

/// The oracle.
impl Ring for BigInt {
    fn from_int(value: &Int) -> Self {
        value.to_big().into_owned()
    }

    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        a * b + c
    }

    fn divide(&self, divisor: Divisor) -> Self {
        self / divisor.value()
    }

    fn floor(&self, modulus: &Modulus) -> Self {
        num_integer::Integer::div_floor(self, &modulus.value.to_big())
    }
}

/// Each operation of a short group, on its tape and in generated code.
fn evaluators(p: &Presentation) -> Vec<(Operation, Evaluator)> {
    let n = p.generator_count();
    let mut all = Vec::new();
    for operation in Operation::ALL {
        let (compiled, coefficients) =
            Kernel::of_length(n).unwrap().instantiate(operation, &crate::group::flat(p));
        let weights = (1..=n as u32).cycle().take(n + operation.second_inputs(n));
        let scales: Vec<_> = weights.map(|weight| Scale { weight, ..Scale::FREE }).collect();
        for native in [None, Some(kernel::Native::new(compiled, &coefficients))] {
            let mut evaluator =
                Evaluator::new(compiled.program.specialise(&coefficients), scales.clone());
            evaluator.native = native;
            all.push((operation, evaluator));
        }
    }
    all
}

fn exact(evaluator: &Evaluator, x: &Element, y: &Element) -> Element {
    let inputs: Vec<BigInt> = x.exponents().chain(y.exponents()).collect();
    evaluator.program().evaluate(&inputs).into()
}

#[test]
fn every_width_from_the_bound_on_is_exact() {
    let mut rng = Rng::with_seed(1);
    let mut met = std::collections::BTreeSet::new();
    for record in records("small").iter().step_by(3) {
        let n = record.presentation.generator_count();
        for (operation, evaluator) in evaluators(&record.presentation) {
            for bits in (1..24).chain((24..270).step_by(13)) {
                let x = random_wide_element(&mut rng, n, bits);
                let y = random_wide_element(&mut rng, operation.second_inputs(n), bits);
                let expected = exact(&evaluator, &x, &y);
                let needed = limbs_needed(&evaluator.tape, [&x, &y]).min(13);
                met.insert(needed);
                for limbs in needed..=13 {
                    assert_eq!(evaluator.run_in(limbs, &x, &y), expected, "{}", record.name);
                }
            }
        }
    }
    assert!(met.into_iter().eq(1..=13));
}

/// The corners of a box are where its values are largest.
#[test]
fn both_sides_of_each_box_are_exact() {
    let mut rng = Rng::with_seed(2);
    for record in records("small") {
        let n = record.presentation.generator_count();
        for (_, evaluator) in evaluators(&record.presentation) {
            let safe = evaluator.safe_box();
            for round in 0..12 {
                let mut sign = || if round < 2 { 1 - 2 * round } else { 1 - 2 * rng.i64(0..2) };
                let mut corner: Vec<i64> =
                    safe.limits().iter().map(|limit| limit * sign()).collect();
                let pushed = rng.usize(..corner.len());
                for inside in [true, false] {
                    let (x, y) = corner.split_at(n);
                    assert_eq!(safe.contains(x, y), inside);
                    assert_eq!(safe.contains_slots(&kernel::padded(x), &kernel::padded(y)), inside);
                    let (x, y) = (x.into(), y.into());
                    assert_eq!(evaluator.run(&x, &y), exact(&evaluator, &x, &y), "{}", record.name);
                    corner[pushed] += if corner[pushed] < 0 { -1 } else { 1 };
                }
            }
        }
    }
}

#[test]
fn blocks_are_exact_on_both_sides_of_the_box_for_i32() {
    let mut rng = Rng::with_seed(4);
    let sets = [InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512];
    for record in records("small").iter().step_by(2) {
        let n = record.presentation.generator_count();
        for (_, evaluator) in evaluators(&record.presentation) {
            let Some(half) = evaluator.half_box() else { continue };
            for (processor, scale) in
                sets.iter().filter_map(|&set| Processor::with(set)).flat_map(|p| [(p, 1), (p, 2)])
            {
                let mut corner = |limit: &i64| {
                    Lanes([(); LANES].map(|()| scale * limit * (1 - 2 * rng.i64(0..2))))
                };
                let inputs: Vec<Lanes> = half.limits().iter().map(&mut corner).collect();
                let (x, y) = inputs.split_at(n);
                let mut out = vec![Lanes::ZERO; n];
                let mut runner = BlockRunner::new(&evaluator, evaluator.safe_box(), processor);
                let outside = runner.run(x, y, &mut out);
                for lane in (0..LANES).step_by(5).filter(|lane| outside >> lane & 1 == 0) {
                    let at =
                        |rows: &[Lanes]| Element::from_iter(rows.iter().map(|row| row.0[lane]));
                    assert_eq!(at(&out), exact(&evaluator, &at(x), &at(y)), "{}", record.name);
                }
            }
        }
    }
}

/// In the Heisenberg group the bound is attained, so one bit too few would show.
#[test]
fn results_at_the_edge_of_each_width_are_exact() {
    let g = TGroup::new([1]);
    for limbs in 1..=13 {
        let edge = BigInt::from(1) << (64 * limbs - 1);
        let (x2, y1) = (BigInt::from(1) << (32 * limbs), BigInt::from(1) << (32 * limbs - 1));
        for (sign, offset) in [1, -1].into_iter().flat_map(|sign| [-1, 0, 1].map(|o| (sign, o))) {
            let x = [0.into(), &x2 * sign, offset.into()];
            let product = g.mul(&x, &[&y1, &BigInt::ZERO, &BigInt::ZERO]);
            assert_eq!(product.exponent(3), Some(&edge * sign + offset));
        }
    }
}

/// Limbs of all ones, all zeros or a lone sign bit make carries run far, and lengths change.
#[test]
fn long_integers_agree_with_bigint_on_extreme_limbs() {
    let mut rng = Rng::with_seed(5);
    for round in 0..20_000 {
        let lengths = if round % 500 == 0 { MAX_SCHOOLBOOK - 2..MAX_SCHOOLBOOK + 6 } else { 0..11 };
        let [a, b, c] = [(); 3].map(|()| {
            let limbs = (0..rng.usize(lengths.clone())).flat_map(|_| {
                let choices = [0, 1, -1, -1, i64::MIN, i64::MAX, i32::MIN.into(), rng.i64(..)];
                rng.choice(choices).unwrap().to_le_bytes()
            });
            BigInt::from_signed_bytes_le(&limbs.collect::<Vec<_>>())
        });
        let [x, y, z] = [&a, &b, &c].map(Long::from_big);
        assert_eq!(Long::mul_add(&x, &y, &z).to_big(), &a * &b + &c);

        let scales = [(); 4].map(|()| rng.choice([i32::MIN, -1, 0, 7, i32::MAX]).unwrap());
        let sum = z.plus_multiples(scales, [&x, &x, &y, &z]);
        assert_eq!(sum.to_big(), c.plus_multiples(scales, [&a, &a, &b, &c]));

        let divisor = rng.choice([2, 3, 12, 1 << 31, u32::MAX]).unwrap();
        assert_eq!(Long::from_big(&(&a * divisor)).divide(Divisor::new(divisor)).to_big(), a);
    }
}

#[test]
fn long_words_stay_in_machine_integers() {
    let mut rng = Rng::with_seed(3);
    for (name, length) in [("dense-7", 10_000), ("free-2-5", 100_000), ("free-2-7", 1_000)] {
        let g = TGroup::new(named(name));
        let mut word = || {
            let letters = (0..length).map(|_| (rng.usize(1..=2), 1 - 2 * rng.i64(0..2)));
            g.normal_form(letters).unwrap()
        };
        let (x, y) = (word(), word());
        let safe = g.evaluator(Operation::Product).unwrap().safe_box();
        assert!(safe.contains(x.as_i64s().unwrap(), y.as_i64s().unwrap()), "{name}");
    }
}
