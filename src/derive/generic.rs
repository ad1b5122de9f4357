//! The derivation for all groups of one Hirsch length at once.

use super::{Condition, Derivation, Relations};
use crate::poly::{Basis, Bounded, Budget, Poly};

/// The Gröbner bases of I_5 and I_6, and the partial one of I_7. Below, I_n is zero.
const TABLES: [(usize, &str); 3] = [
    (5, include_str!("../../generated/basis-5.txt")),
    (6, include_str!("../../generated/basis-6.txt")),
    (7, include_str!("../../generated/basis-7.txt")),
];

/// The polynomials of a table: one a line, after comments that start with `#`.
pub fn parse_table(table: &str) -> Vec<Poly> {
    let lines = table.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| Poly::parse_parameters(line).expect("a polynomial in T")).collect()
}

/// The basis that reduces F_n and K_n, for n ≤ 7.
pub fn basis(n: usize) -> Vec<Poly> {
    TABLES.iter().filter(|(length, _)| *length == n).flat_map(|(_, t)| parse_table(t)).collect()
}

/// One basis for each of the first n ≤ 7 coordinates.
pub fn bases(n: usize) -> Vec<Basis> {
    (1..=n).map(|length| Basis::new(&basis(length))).collect()
}

/// All stages of G(T), reduced by `bases` at every step.
///
/// Coordinate k of a result belongs to the quotient by the later generators, so it is the same
/// polynomial for every n > k.
pub fn derive(n: usize, bases: Vec<Basis>, budget: &Budget) -> Bounded<Derivation<'_>> {
    let relations = Relations::generic(n);
    let mut derivation = Derivation::new(n, bases, budget);
    for i in (0..n).rev() {
        let action = derivation.action(&relations, i)?;
        derivation.add_stage(&relations, &action)?;
    }
    Ok(derivation)
}

/// The generators of I_n, later first generators first. Nothing here is reduced: a reduced
/// polynomial is right only where the conditions already hold.
pub fn conditions(n: usize, budget: &Budget) -> Bounded<Vec<Condition>> {
    let relations = Relations::generic(n);
    let mut derivation = Derivation::new(n, Vec::new(), budget);
    let mut conditions: Vec<Condition> = Vec::new();
    for i in (0..n).rev() {
        let action = derivation.action(&relations, i)?;
        conditions.extend(derivation.conditions(&relations, &action, false)?);
        if i > 0 {
            derivation.add_stage(&relations, &action)?;
        }
    }
    Ok(conditions)
}
