//! Batches agree with single elements, on each instruction set.

use fastrand::Rng;
use hallpoly::{Batch, BigInt, Element, InstructionSet, Presentation, TGroup};

use crate::common::{all_groups, element, list, named, random_element, random_wide_element};

fn on_each_instruction_set(p: &Presentation) -> impl Iterator<Item = TGroup> {
    let g = TGroup::new(p);
    assert!(g.with_instruction_set(InstructionSet::Portable).is_some());
    let sets = [InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512];
    sets.into_iter().filter_map(move |set| g.with_instruction_set(set))
}

/// Mostly small elements, some near the edge of the safe box, and a few huge ones.
fn mixed(rng: &mut Rng, n: usize, count: usize) -> Vec<Element> {
    let one = |_| match rng.usize(..40) {
        0 => random_wide_element(rng, n, 100),
        1 => vec![i64::MIN; n].into(),
        2 => vec![i64::MAX; n].into(),
        3..8 => {
            let bits = rng.usize(1..34);
            random_wide_element(rng, n, bits)
        }
        _ => random_element(rng, n, 10),
    };
    (0..count).map(one).collect()
}

fn assert_holds(batch: &Batch, expected: impl Iterator<Item = Element>) {
    assert_eq!(Vec::from_iter(batch.iter()), Vec::from_iter(expected));
}

#[test]
fn batches_agree_with_gap() {
    for record in all_groups() {
        let cases = list(&record.json["cases"]);
        let column = |field: &str| Vec::from_iter(cases.iter().map(|case| element(&case[field])));
        for g in on_each_instruction_set(&record.presentation) {
            let (xs, ys) = (g.batch(&column("x")), g.batch(&column("y")));
            assert_holds(&g.mul_batch(&xs, &ys), column("mul").into_iter());
            assert_holds(&g.inv_batch(&xs), column("inv").into_iter());
        }
    }
}

#[test]
fn every_operation_agrees_with_single_elements() {
    let mut rng = Rng::with_seed(1);
    let names = ["heisenberg-3", "heisenberg-7", "free-2-3", "dense-7", "free-2-5", "filiform-24"];
    for p in names.map(named).into_iter().chain([Presentation::abelian(0)]) {
        for (g, count) in
            on_each_instruction_set(&p).flat_map(|g| [0, 1, 32, 71].map(|c| (g.clone(), c)))
        {
            let n = g.hirsch_length();
            let (x, y) = (mixed(&mut rng, n, count), mixed(&mut rng, n, count));
            let (xs, ys) = (g.batch(&x), g.batch(&y));
            assert_holds(&xs, x.iter().cloned());
            // The buffer starts with other elements, of another length.
            let mut out = TGroup::new([1]).batch(&mixed(&mut rng, 3, 50));
            g.mul_batch_into(&xs, &ys, &mut out);
            assert_holds(&out, x.iter().zip(&y).map(|(x, y)| g.mul(x, y)));
            assert_holds(&g.inv_batch(&xs), x.iter().map(|x| g.inv(x)));
            for fixed in [random_element(&mut rng, n, 5), random_wide_element(&mut rng, n, 70)] {
                assert_holds(&g.mul_batch_left(&fixed, &ys), y.iter().map(|y| g.mul(&fixed, y)));
                let mut products = g.mul_batch_right(&xs, &fixed);
                products.push(&fixed);
                assert_holds(&products, x.iter().map(|x| g.mul(x, &fixed)).chain([fixed.clone()]));
            }
            for z in [0, -1, 6, 1000, i64::MIN.into(), 1i128 << 70].map(BigInt::from) {
                assert_holds(&g.pow_batch(&xs, &z), x.iter().map(|x| g.pow(x, &z)));
            }
        }
    }
}

#[test]
fn the_ordered_product_is_the_fold() {
    let mut rng = Rng::with_seed(2);
    for p in [named("heisenberg-3"), named("free-2-4"), Presentation::abelian(0)] {
        let g = TGroup::new(p);
        for count in [0, 1, 32, 33, 64, 65, 97, 1000, 1023] {
            let x = mixed(&mut rng, g.hirsch_length(), count);
            let fold = x.iter().fold(g.identity(), |product, x| g.mul(&product, x));
            assert_eq!(g.product(&g.batch(&x)), fold, "{count} elements");
        }
    }
}

/// Long enough to be shared among threads, where the feature `parallel` is on.
#[test]
fn long_batches_agree_with_single_elements() {
    let mut rng = Rng::with_seed(3);
    let g = TGroup::new(named("free-2-5"));
    let (x, y) = (mixed(&mut rng, 14, 20_001), mixed(&mut rng, 14, 20_001));
    assert_holds(
        &g.mul_batch(&g.batch(&x), &g.batch(&y)),
        x.iter().zip(&y).map(|(x, y)| g.mul(x, y)),
    );
}

#[test]
fn exponents_are_copied_only_if_they_fit() {
    let g = TGroup::new([1]);
    let batch = g.batch(&[[i64::MIN; 3].into(), [0, 0, u64::MAX].into()]);
    let mut out = [0; 3];
    assert!(batch.copy_i64s(0, &mut out));
    assert!(!batch.copy_i64s(1, &mut out));
    assert_eq!(out, [i64::MIN; 3]);
    assert_eq!(batch.get(2), None);
}

#[test]
fn rows_go_in_and_out_at_every_length() {
    let mut rng = Rng::with_seed(1);
    let (mut batch, mut pushed) = (Batch::default(), Batch::default());
    for (n, count) in
        [1, 3, 14, 130].into_iter().flat_map(|n| (0..70).rev().map(move |len| (n, len)))
    {
        let xs: Vec<Element> = mixed(&mut rng, n, count);
        let small: Vec<&[i64]> = xs.iter().filter_map(Element::as_i64s).collect();
        batch.set_rows(n, &small.concat());
        assert_holds(&batch, small.iter().map(|&x| x.into()));

        pushed.clear();
        xs.iter().for_each(|x| pushed.push(x));
        let mut out: Vec<i64> = vec![0; n * count];
        let wide = pushed.copy_rows(&mut out);
        let mut copies: Vec<Element> = out.chunks(n).map(Element::from).collect();
        wide.for_each(|(index, x)| copies[index] = x.clone());
        assert_eq!(copies, xs);
    }
}
