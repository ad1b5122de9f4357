//! One suite over every width, on the tape and in generated code, against `BigInt`.

use fastrand::Rng;

use super::bound::limbs_needed;
use super::*;
use crate::common::{Record, named, random_wide_element, records};
#[cfg(jit)]
use crate::common::{element, list};
use crate::element::{Element, INLINE};
use crate::group::{NilpotentGroup, TGroup};
use crate::integer::long::MAX_SCHOOLBOOK;
use crate::integer::{Divisor, FLOAT_BITS, Float, Int, LANES, Lanes, Long, Modulus, Ring, Word};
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
fn check_corners(evaluator: &Evaluator, rng: &mut Rng, name: &str) {
    let (safe, n) = (evaluator.safe_box(), evaluator.tape.outputs.len());
    for round in 0..if n <= INLINE { 12 } else { 4 } {
        let mut sign = || if round < 2 { 1 - 2 * round } else { 1 - 2 * rng.i64(0..2) };
        let mut corner: Vec<i64> = safe.limits().iter().map(|limit| limit * sign()).collect();
        let pushed = rng.usize(..corner.len());
        for inside in [true, false] {
            let (x, y) = corner.split_at(n);
            assert_eq!(evaluator.run_in_box(x, y, &mut vec![0; n]), inside);
            if n <= INLINE {
                assert_eq!(safe.contains_slots(&kernel::padded(x), &kernel::padded(y)), inside);
            }
            let (x, y) = (x.into(), y.into());
            assert_eq!(evaluator.run(&x, &y), exact(evaluator, &x, &y), "{name}");
            corner[pushed] += if corner[pushed] < 0 { -1 } else { 1 };
        }
    }
}

#[test]
fn both_sides_of_each_box_are_exact() {
    let mut rng = Rng::with_seed(2);
    for Record { name, presentation, .. } in records("small") {
        evaluators(&presentation).iter().for_each(|(_, e)| check_corners(e, &mut rng, &name));
    }
    for Record { name, presentation, .. } in records("powers") {
        each_operation(&presentation, |evaluator| check_corners(evaluator, &mut rng, &name));
    }
}

/// The product, quotient and inverse of a group of any kind and length.
fn each_operation(p: &Presentation, mut check: impl FnMut(&Evaluator)) {
    let g = NilpotentGroup::new(p);
    for operation in [Operation::Product, Operation::Quotient, Operation::Inverse] {
        check(g.evaluator(operation).unwrap());
    }
}

/// At the corners of the boxes for `i32` and `f64`, and at multiples of them.
fn check_blocks(evaluator: &Evaluator, rng: &mut Rng, name: &str) {
    let n = evaluator.tape.outputs.len();
    let boxes = [evaluator.half_box(), evaluator.float_box(), evaluator.native_float_box()];
    let sets = [InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512];
    for (safe, scale) in boxes.into_iter().flatten().flat_map(|safe| [(safe, 1), (safe, 4)]) {
        // The first two lanes have one sign throughout.
        let mut corner = |limit: &i64| {
            let mut sign = |lane| 1 - 2 * if lane < 2 { lane as i64 } else { rng.i64(0..2) };
            Lanes(std::array::from_fn(|lane| scale * limit * sign(lane)))
        };
        let inputs: Vec<Lanes> = safe.limits().iter().map(&mut corner).collect();
        let (x, y) = inputs.split_at(n);
        let at = |rows: &[Lanes], lane: usize| Element::from_iter(rows.iter().map(|r| r.0[lane]));
        let expected =
            [0, 1, 15, 16, LANES - 1].map(|l| (l, exact(evaluator, &at(x, l), &at(y, l))));
        for processor in sets.into_iter().filter_map(Processor::with) {
            let mut out = vec![Lanes::ZERO; n];
            let mut runner = BlockRunner::new(evaluator, evaluator.safe_box(), processor);
            let outside = runner.run(x, y, &mut out);
            for (lane, expected) in expected.iter().filter(|(lane, _)| outside >> lane & 1 == 0) {
                assert_eq!(at(&out, *lane), *expected, "{name}");
            }
        }
    }
}

#[test]
fn blocks_are_exact_on_both_sides_of_the_boxes_for_i32_and_f64() {
    let mut rng = Rng::with_seed(4);
    for Record { name, presentation, .. } in records("small").iter().step_by(2) {
        evaluators(presentation).iter().for_each(|(_, e)| check_blocks(e, &mut rng, name));
    }
    for Record { name, presentation, .. } in ["large", "powers"].into_iter().flat_map(records) {
        each_operation(&presentation, |evaluator| check_blocks(evaluator, &mut rng, &name));
    }
}

#[test]
fn floats_divide_exactly_up_to_their_bound() {
    fn check<W: Word>(rng: &mut Rng) {
        let top = (1 << FLOAT_BITS) - 1;
        for _ in 0..20_000 {
            let e = rng.i64(1..=top) >> rng.u32(..FLOAT_BITS) | rng.i64(0..2);
            let (e, sign) = (e.max(2), 1 - 2 * rng.i64(0..2));
            let multiple = sign * (top / e - rng.i64(0..3)) * e;
            for x in [multiple - 1, multiple, multiple + 1].map(|x| x.clamp(-top, top)) {
                let floor = W::from_i64(x).floor_by(&Modulus::new(&Int::Small(e)));
                assert_eq!(floor.to_i64(), x.div_euclid(e), "{x} / {e}");
            }
            if let Ok(divisor) = u32::try_from(e) {
                assert_eq!(
                    W::from_i64(multiple).over(Divisor::new(divisor)).to_i64(),
                    multiple / e
                );
            }
        }
    }
    check::<Float<false>>(&mut Rng::with_seed(6));
    check::<Float<true>>(&mut Rng::with_seed(7));
}

#[cfg(jit)]
#[test]
fn compiled_code_is_exact_on_both_sides_of_its_box() {
    let mut rng = Rng::with_seed(8);
    for record in ["small", "large", "powers"].into_iter().flat_map(records) {
        let g = NilpotentGroup::new(&record.presentation);
        for evaluator in Operation::ALL.into_iter().filter_map(|operation| g.evaluator(operation)) {
            // Powers of long groups are past the length that is compiled.
            if evaluator.cost() <= jit::MAX_COST {
                evaluator.jit.compile(evaluator.program(), evaluator.safe_box());
                assert!(evaluator.jit.code(evaluator.program(), evaluator.safe_box()).is_some());
                check_corners(evaluator, &mut rng, &record.name);
            }
        }
        for case in list(&record.json["cases"]) {
            let [x, y, mul, inv, comm] =
                ["x", "y", "mul", "inv", "comm"].map(|f| element(&case[f]));
            assert_eq!([g.mul(&x, &y), g.inv(&x), g.comm(&x, &y)], [mul, inv, comm]);
        }
    }
}

/// Long operands are tested in pairs, and an odd length leaves one over.
#[cfg(jit)]
#[test]
fn compiled_code_tests_each_input() {
    for name in ["free-2-3", "free-2-5", "unitriangular-6"] {
        let g = TGroup::new(named(name));
        let (evaluator, n) = (g.evaluator(Operation::Product).unwrap(), g.generator_count());
        evaluator.jit.compile(evaluator.program(), evaluator.safe_box());
        for (index, &limit) in evaluator.safe_box().limits().iter().enumerate() {
            for value in [limit, -limit, limit + 1, -limit - 1, i64::MAX, i64::MIN] {
                let mut inputs = vec![0; 2 * n];
                inputs[index] = value;
                let is_inside = evaluator.run_in_box(&inputs[..n], &inputs[n..], &mut vec![0; n]);
                assert_eq!(is_inside, (-limit..=limit).contains(&value), "{name}, input {index}");
            }
        }
    }
}

#[cfg(jit)]
#[test]
fn code_is_compiled_after_many_runs_and_shared_by_clones() {
    let g = TGroup::new(named("free-2-4"));
    let evaluator = g.evaluator(Operation::Product).unwrap();
    let is_compiled = || evaluator.jit.code(evaluator.program(), evaluator.safe_box()).is_some();
    let x = Element::from(vec![1; 8]);
    let square = g.mul(&x, &x);
    let multiply = |g: TGroup, count| (0..count).for_each(|_| assert_eq!(g.mul(&x, &x), square));
    multiply(g.clone(), 1000);
    assert!(!is_compiled());
    std::thread::scope(|scope| {
        scope.spawn(|| multiply(g.clone(), 100_000));
        scope.spawn(|| multiply(g.clone(), 100_000));
    });
    assert!(is_compiled());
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
        let lengths = if round % 50 == 0 { MAX_SCHOOLBOOK - 2..MAX_SCHOOLBOOK + 6 } else { 0..11 };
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

/// Their products have terms of degree 3, which need remainders on the way.
#[test]
fn matrices_modulo_m_need_only_the_words_of_a_product_of_residues() {
    for (m, limbs) in [(1_000_000_007, 1), ((1i64 << 61) - 1, 2)] {
        let g = NilpotentGroup::new(Presentation::unitriangular(6).unwrap().modulo(m).unwrap());
        let largest = Element::from(vec![m - 1; 15]);
        let tape = &g.evaluator(Operation::Product).unwrap().tape;
        assert_eq!(limbs_needed(tape, [&largest, &largest]), limbs);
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
