//! Exponent vectors that change in place.

use crate::element::Element;
use crate::integer::Int;
use crate::meter;

/// The working form of an element. Each entry has its own width, so one large exponent does not
/// slow down the others.
pub type Exponents = Vec<Int>;

pub fn from_element(x: &Element) -> Exponents {
    match x.as_i64s() {
        Some(small) => small.iter().copied().map(Int::Small).collect(),
        None => x.exponents().map(Int::from).collect(),
    }
}

pub fn to_element(row: &[Int]) -> Element {
    let mut all_fit = true;
    let small = Element::filled(row.len(), |slots| {
        for (slot, entry) in slots.iter_mut().zip(row) {
            match entry {
                Int::Small(value) => *slot = *value,
                Int::Big(_) => all_fit = false,
            }
        }
    });
    if all_fit {
        return small;
    }
    Element::from_big(row.iter().map(|entry| entry.to_big().into_owned()).collect())
}

pub fn zero(len: usize) -> Exponents {
    std::iter::repeat_with(|| Int::ZERO).take(len).collect()
}

pub fn unit(len: usize, index: usize) -> Exponents {
    let mut row = zero(len);
    row[index] = Int::ONE;
    row
}

/// The index of the first nonzero entry, or the length if there is none.
pub fn depth(row: &[Int]) -> usize {
    row.iter().position(|entry| !entry.is_zero()).unwrap_or(row.len())
}

pub fn is_zero(row: &[Int]) -> bool {
    row.iter().all(Int::is_zero)
}

/// x += q·u.
pub fn add_multiple(x: &mut [Int], u: &[Int], q: &Int) {
    let mut steps: u64 = x.len() as u64;
    for (x, u) in x.iter_mut().zip(u) {
        if !u.is_zero() {
            x.add_product(q, u);
            steps += u.weight() * q.weight();
        }
    }
    meter::spend(steps);
}

/// x *= q.
pub fn scale(x: &mut [Int], q: &Int) {
    meter::spend(x.iter().map(Int::weight).sum::<u64>() * q.weight());
    x.iter_mut().for_each(|x| *x = x.times(q));
}

/// a / b, if the positive b divides a.
pub fn exact_quotient(a: &Int, b: &Int) -> Option<Int> {
    let (quotient, remainder) = a.div_mod_floor(b);
    remainder.is_zero().then_some(quotient)
}
