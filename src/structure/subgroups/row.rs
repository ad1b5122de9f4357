//! Exponent vectors that change in place, and the integer arithmetic that row operations need.

use num_integer::Integer;

use crate::element::Element;
use crate::integer::Int;
use crate::watch;

/// The working form of an element. Each entry has its own width, so one large exponent does not
/// slow down the others.
pub type Row = Vec<Int>;

pub const MINUS_ONE: Int = Int::Small(-1);

pub fn from_element(x: &Element) -> Row {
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

pub fn zero(len: usize) -> Row {
    std::iter::repeat_with(|| Int::ZERO).take(len).collect()
}

pub fn unit(len: usize, index: usize) -> Row {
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
            *x = Int::mul_add(q, u, x);
            steps += u.weight() * q.weight();
        }
    }
    watch::spend(steps);
}

/// x *= q.
pub fn scale(x: &mut [Int], q: &Int) {
    watch::spend(x.iter().map(Int::weight).sum::<u64>() * q.weight());
    x.iter_mut().for_each(|x| *x = x.times(q));
}

/// ⌊a / b⌋, for a positive b.
pub fn floor_quotient(a: &Int, b: &Int) -> Int {
    match (a, b) {
        (Int::Small(a), Int::Small(b)) if (0..*b).contains(a) => Int::ZERO,
        (Int::Small(a), Int::Small(b)) => Int::Small(a.div_euclid(*b)),
        _ => Int::from(a.to_big().div_floor(&b.to_big())),
    }
}

/// a / b, if the positive b divides a.
pub fn exact_quotient(a: &Int, b: &Int) -> Option<Int> {
    let quotient = floor_quotient(a, b);
    (quotient.times(b) == *a).then_some(quotient)
}

/// The s and t with s·a + t·b = gcd(a, b), after that gcd.
pub fn extended_gcd(a: &Int, b: &Int) -> [Int; 3] {
    match (a, b) {
        // The cofactors of Euclid's algorithm are no larger in magnitude than its operands.
        (&Int::Small(a), &Int::Small(b)) if a != i64::MIN && b != i64::MIN => {
            let result = a.extended_gcd(&b);
            [result.gcd, result.x, result.y].map(Int::Small)
        }
        _ => {
            let result = a.to_big().extended_gcd(&b.to_big());
            [result.gcd, result.x, result.y].map(Int::from)
        }
    }
}
