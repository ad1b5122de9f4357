//! Elements as lists of machine words that compare as the elements do.
//!
//! An exponent strictly between `i64::MIN` and `i64::MAX` is its own word. A larger one is
//! `i64::MAX`, its number of digits, and the digits from the top; a smaller one is the complement
//! of that for its absolute value. So the key of an ordinary element is its exponent vector.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};

use crate::element::{Batch, Element};

/// So many words are tested for equality at once.
const STRIDE: usize = 16;

/// The order of two keys.
#[inline(always)]
pub(super) fn compare(a: &[i64], b: &[i64]) -> Ordering {
    if a.len() < STRIDE { a.cmp(b) } else { compare_long(a, b) }
}

/// Neighbours in a long group agree in most words, so those are passed in strides.
fn compare_long(a: &[i64], b: &[i64]) -> Ordering {
    let strides = a.as_chunks::<STRIDE>().0.iter().zip(b.as_chunks::<STRIDE>().0);
    let is_equal = |(a, b): &(&[i64; STRIDE], &[i64; STRIDE])| {
        a.iter().zip(*b).fold(0, |differences, (a, b)| differences | (a ^ b)) == 0
    };
    let shared = STRIDE * strides.take_while(is_equal).count();
    a[shared..].cmp(&b[shared..])
}

fn is_plain(word: &i64) -> bool {
    !matches!(*word, i64::MIN | i64::MAX)
}

/// Appends the key of an element of a batch, in a group of Hirsch length `n`.
#[inline]
pub(super) fn append_from_batch(batch: &Batch, index: usize, n: usize, words: &mut Vec<i64>) {
    let start = words.len();
    words.resize(start + n, 0);
    if !(batch.copy_i64s(index, &mut words[start..]) && words[start..].iter().all(is_plain)) {
        words.truncate(start);
        append(&batch.get(index).expect("the index is within the batch"), words);
    }
}

#[cfg_attr(on_demand, inline)]
fn append(element: &Element, words: &mut Vec<i64>) {
    for exponent in element.exponents() {
        if let Some(word) = i64::try_from(&exponent).ok().filter(is_plain) {
            words.push(word);
            continue;
        }
        let complement: i64 = if exponent.sign() == Sign::Minus { !0 } else { 0 };
        let digits = exponent.iter_u32_digits();
        let header = [i64::MAX, digits.len() as i64];
        words.extend(header.into_iter().chain(digits.rev().map(i64::from)).map(|w| w ^ complement));
    }
}

/// The element with this key.
#[inline]
pub(super) fn element(mut key: &[i64]) -> Element {
    if key.iter().all(is_plain) {
        return Element::from(key);
    }
    let mut exponents: Vec<BigInt> = Vec::new();
    while let [word, rest @ ..] = key {
        key = rest;
        if is_plain(word) {
            exponents.push(BigInt::from(*word));
            continue;
        }
        let (sign, complement) = if *word < 0 { (Sign::Minus, !0) } else { (Sign::Plus, 0) };
        let digits: &[i64];
        (digits, key) = rest[1..].split_at((rest[0] ^ complement) as usize);
        let digits = digits.iter().rev().map(|digit| (digit ^ complement) as u32);
        exponents.push(BigInt::from_biguint(sign, BigUint::new(digits.collect())));
    }
    Element::from(exponents)
}
