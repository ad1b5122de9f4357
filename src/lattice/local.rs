//! The part of a Smith form at some primes, by elimination modulo their powers.
//!
//! Nothing needs to be factored. A composite modulus serves as a prime would, until an entry shows
//! how to split it.

use super::dense::{self, MAX_MODULUS};
use super::elimination::{Domain, Elimination};
use super::reduction::eliminate;
use super::row::{Entry, Row};
use crate::integer::Int;
use crate::meter::{self, LimitError};

/// Primes below this are taken one at a time, as their powers fit in half a machine word.
const SMALL: i64 = 1 << 10;
/// A matrix is dense if one of so many places has an entry.
const DENSE: u64 = 40;

/// Orders of cyclic groups, whose product is the torsion at the primes of `suspects` of the quotient
/// by some rows. These have the given rank.
pub fn torsion(
    rows: &[Row],
    width: usize,
    rank: usize,
    mut suspects: Int,
) -> Result<Vec<Int>, LimitError> {
    let mut moduli: Vec<Int> = Vec::new();
    for p in 2..SMALL {
        if !suspects.is_one() && suspects.div_mod_floor(&Int::Small(p)).1.is_zero() {
            suspects = coprime_part(&suspects, &Int::Small(p));
            moduli.push(Int::Small(p.pow(MAX_MODULUS.ilog(p))));
        }
    }
    moduli.extend((!suspects.is_one()).then_some(suspects));
    let mut orders: Vec<Int> = Vec::new();
    while let Some(modulus) = moduli.pop() {
        match diagonal(rows.to_vec(), width, rank, modulus.clone())? {
            Outcome::Diagonal(diagonal) => orders.extend(diagonal),
            Outcome::Split(part) => moduli.extend([modulus.over(&part), part]),
            Outcome::Imprecise => moduli.push(modulus.times(&modulus)),
        }
    }
    Ok(orders)
}

enum Outcome {
    /// The part of each invariant factor at the primes of the modulus.
    Diagonal(Vec<Int>),
    /// A proper divisor of the modulus that is coprime to the rest, and behaves in another way.
    Split(Int),
    /// Some invariant factor has a prime as often as the modulus, or more.
    Imprecise,
}

/// Splits off all units, divides the rest by its common factor, and repeats that.
fn diagonal(
    mut rows: Vec<Row>,
    width: usize,
    rank: usize,
    whole: Int,
) -> Result<Outcome, LimitError> {
    let mut residues = Residues { modulus: whole.clone(), prime: small_prime(&whole) };
    let (mut diagonal, mut factor): (Vec<Int>, Int) = (Vec::new(), Int::ONE);
    for row in &mut rows {
        residues.tidy(0, row);
        row.retain(|(_, value)| !value.is_zero());
    }
    loop {
        let matrix: Elimination = eliminate(&mut residues, rows, width)?;
        diagonal.resize(diagonal.len() + matrix.pivots.len(), factor.clone());
        if diagonal.len() == rank {
            return Ok(Outcome::Diagonal(diagonal));
        }
        if let Some(p) = residues.prime.filter(|_| is_dense(&matrix))
            && let Int::Small(modulus) = residues.modulus
        {
            let valuations =
                dense::valuations(&matrix.rows, rank - diagonal.len(), p, modulus as u32);
            let Some(valuations) = valuations else { return Ok(Outcome::Imprecise) };
            diagonal.extend(valuations.iter().map(|&v| factor.times(&Int::Small(p.pow(v).into()))));
            return Ok(Outcome::Diagonal(diagonal));
        }
        rows = matrix.rows;
        let mut common: Int = residues.modulus.clone();
        for (_, value) in rows.iter().flatten() {
            meter::spend(8 * common.weight().pow(2));
            let gcd: Int = common.gcd(value);
            if gcd != common {
                // No entry is a unit, so this part is not the whole modulus.
                let lost: Int = coprime_part(&whole, value);
                if !lost.is_one() {
                    return Ok(Outcome::Split(lost));
                }
                common = gcd;
            }
        }
        residues.modulus = residues.modulus.over(&common);
        match coprime_part(&whole, &residues.modulus) {
            spent if spent == whole => return Ok(Outcome::Imprecise),
            spent if !spent.is_one() => return Ok(Outcome::Split(spent)),
            _ => factor = factor.times(&common),
        }
        rows.retain(|row| !row.is_empty());
        rows.iter_mut().flatten().for_each(|(_, value)| *value = value.over(&common));
    }
}

/// The p of a modulus p^k, if both are small.
fn small_prime(modulus: &Int) -> Option<u32> {
    let &Int::Small(modulus @ ..=MAX_MODULUS) = modulus else { return None };
    let p: i64 = (2..SMALL).find(|p| modulus % p == 0)?;
    (p.pow(modulus.ilog(p)) == modulus).then_some(p as u32)
}

fn is_dense(matrix: &Elimination) -> bool {
    let [height, width] = [matrix.rows.len(), matrix.width()].map(|all| all - matrix.pivots.len());
    DENSE * matrix.size > height as u64 * width as u64
}

/// The greatest divisor of a positive number that has no prime of another.
pub fn coprime_part(number: &Int, other: &Int) -> Int {
    meter::spend(16 * number.weight() * other.weight());
    let (mut part, mut shared): (Int, Int) = (number.clone(), number.gcd(other));
    while !shared.is_one() {
        part = part.over(&shared);
        shared = shared.times(&shared).gcd(&part);
    }
    part
}

/// The integers modulo a number, where any unit is a pivot.
struct Residues {
    modulus: Int,
    /// Its prime, if it is one that a dense matrix can have. Sparse elimination then stops early.
    prime: Option<u32>,
}

impl Domain for Residues {
    fn difficulty(&self, _row: &[Entry]) -> u64 {
        0
    }

    fn choose(&self, matrix: &Elimination, row: &[Entry]) -> Option<usize> {
        if self.prime.is_some() && is_dense(matrix) {
            return None;
        }
        matrix.sparsest(row, &|(_, value)| self.modulus.gcd(value).is_one())
    }

    fn tidy(&mut self, _index: usize, row: &mut [Entry]) {
        meter::spend(row.len() as u64 * self.modulus.weight().pow(2));
        row.iter_mut().for_each(|(_, value)| *value = value.div_mod_floor(&self.modulus).1);
    }
}
