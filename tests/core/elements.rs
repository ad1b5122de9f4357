//! Elements as values.

use std::collections::HashSet;

use hallpoly::{Batch, BigInt, Element, Presentation, TGroup};

#[test]
fn values_at_the_edge_of_each_width_keep_their_identity_and_order() {
    let powers =
        [0, 1, 63, 64, 127, 128, 191, 447, 511, 767, 768, 900].map(|bits| BigInt::from(1) << bits);
    let near =
        |power: &BigInt| [power - 1, power.clone(), power + 1, 1 - power, -power, -power - 1];
    let mut values: Vec<BigInt> = powers.iter().flat_map(near).collect();
    values.sort();
    values.dedup();
    let g = TGroup::new(Presentation::abelian(2));
    let elements: Vec<Element> = values.iter().map(|v| Element::from([&BigInt::ZERO, v])).collect();
    assert!(elements.is_sorted_by(|a, b| a < b));
    let set: HashSet<_> = elements.iter().collect();
    for (x, value) in elements.iter().zip(&values) {
        assert_eq!(x.exponent(2).as_ref(), Some(value));
        assert_eq!(x.to_string(), format!("[0, {value}]"));
        assert_eq!(x.to_string().parse().as_ref(), Ok(x));
        assert_eq!(x.as_i64s().is_some(), i64::try_from(value).is_ok());
        assert_eq!(x.depth(), (*value != BigInt::ZERO).then_some(2));
        // A result that has passed through any other width is the same key.
        assert!(elements.iter().all(|y| set.contains(&g.right_div(&g.mul(x, y), y))));
    }
}

#[test]
fn text_is_read_as_people_write_it() {
    for text in ["[1, -2, 30]", "1,-2,30", " [ +1 , \u{2212}2,\n 3\\\n0 ] "] {
        assert_eq!(text.parse::<Element>().unwrap(), [1, -2, 30]);
    }
    assert!("[ ]".parse::<Element>().unwrap().is_empty());
    for (text, cause) in [
        ("", "empty"),
        ("[1, 2", "not closed"),
        ("[1, , 2]", "entry 2"),
        ("[1 2]", "entry 1"),
        ("1, 2.5", "entry 2"),
        ("1_000", "entry 1"),
        ("--1", "entry 1"),
    ] {
        let message = text.parse::<Element>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text:?}: {message}");
    }
}

#[test]
fn any_list_of_integers_is_an_operand() {
    let g = TGroup::new(vec![BigInt::from(1)]);
    let y = Element::from([4, 5, 6]);
    let slice: &[i64] = &[1, 2, 3];
    assert_eq!(g.mul(slice, &y), [5, 7, 17]);
    assert_eq!(g.mul(&slice, &&y), vec![5, 7, 17]);
    assert_eq!(g.mul(&vec![1u8, 2, 3], &[4usize, 5, 6]), [5, 7, 17]);
    assert_eq!(g.mul(&[1, 2, 3].map(BigInt::from), &y), [5, 7, 17]);
    assert_eq!(g.inv(&[0, 0, u64::MAX]), [0, 0, -i128::from(u64::MAX)]);
}

#[test]
fn values_cross_threads() {
    let g = TGroup::new([1]);
    let xs: Batch = g.batch(&g.generators());
    let product = std::thread::scope(|scope| scope.spawn(|| g.product(&xs)).join().unwrap());
    assert_eq!(product, [1, 1, 1]);
}
