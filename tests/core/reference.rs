//! Agreement with GAP's results.

use hallpoly::{Collector, Element, Error, Presentation, TGroup};

use crate::common::{all_groups, element, integer, list, records};

/// The checked forms must succeed just when the true result fits.
fn assert_checked(expected: &Element, call: impl FnOnce(&mut [i64]) -> Result<(), Error>) {
    let mut out = vec![7; expected.len()];
    let outcome = call(&mut out);
    match expected.exponents().position(|exponent| i64::try_from(exponent).is_err()) {
        None => assert_eq!((outcome, expected), (Ok(()), &out.into())),
        Some(index) => {
            assert_eq!(outcome, Err(Error::Overflow { coordinate: index + 1 }));
            assert_eq!(out, vec![7; expected.len()]);
        }
    }
}

#[test]
fn arithmetic_agrees_with_gap() {
    let groups = all_groups();
    assert_eq!(groups.len(), 73 + 24);
    for record in groups {
        let (name, g) = (&record.name, TGroup::new(&record.presentation));
        for case in list(&record.json["cases"]) {
            let [x, y, mul, inv, pow, comm] =
                ["x", "y", "mul", "inv", "pow", "comm"].map(|field| element(&case[field]));
            let z = integer(&case["z"]);
            assert_eq!(g.mul(&x, &y), mul, "{name}: {x} * {y}");
            assert_eq!(g.inv(&x), inv, "{name}: {x}^-1");
            assert_eq!(g.pow(&x, &z), pow, "{name}: {x}^{z}");
            assert_eq!(g.comm(&x, &y), comm, "{name}: [{x}, {y}]");
            if let (Some(x), Some(y), Ok(z)) = (x.as_i64s(), y.as_i64s(), i64::try_from(z)) {
                assert_checked(&mul, |out| g.mul_into(x, y, out));
                assert_checked(&inv, |out| g.inv_into(x, out));
                assert_checked(&pow, |out| g.pow_into(x, z, out));
            }
        }
    }
}

#[test]
fn consistency_agrees_with_gap() {
    let records = records("consistency");
    assert_eq!(records.len(), 120);
    for record in records {
        // With free abelian factors added, the run-time derivation decides instead of the kernel.
        let triples = record.presentation.triples();
        for p in [&record.presentation, &Presentation::from_triples(9, triples).unwrap()] {
            let verdict = TGroup::try_new(p);
            assert_eq!(verdict.is_ok(), record.json["consistent"], "{}", record.name);
            if let Err(error) = verdict {
                assert_names_a_failure(p, &error);
            }
        }
    }
}

/// Collects both sides of the triple in the error.
fn assert_names_a_failure(p: &Presentation, error: &Error) {
    let &Error::Inconsistent { triple: [i, j, k], coordinate } = error else { panic!("{error}") };
    let collector = Collector::new(p);
    let word = |word: &[usize]| collector.normal_form(word.iter().map(|&g| (g, 1))).unwrap();
    let left = collector.mul(&word(&[k, j]), &word(&[i]));
    let right = collector.mul(&word(&[k]), &word(&[j, i]));
    let first = left.exponents().zip(right.exponents()).position(|(l, r)| l != r);
    assert_eq!(first, Some(coordinate - 1), "{p:?}");
}
