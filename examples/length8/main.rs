//! The long check of the generic polynomials of Hirsch length 8, and of 7 beside them:
//!
//! ```sh
//! cargo run --release --example length8
//! ```
//!
//! It compares them with the polynomials that single groups derive for themselves. A monomial that
//! occurs in one group cannot be reduced away, so those met give lower bounds.

#[path = "../../tests/common/mod.rs"]
mod common;
mod sample;

use std::collections::BTreeSet;
use std::time::Instant;

use hallpoly::PolynomialKind::{Conjugation, Inverse, Power, Product};
use hallpoly::{
    BigInt, HallPolynomials, Polynomial, PolynomialKind, PolynomialSet, Presentation, TGroup,
    Variable,
};

use sample::{Sampler, in_another_basis};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;
type Monomial = Vec<(Variable, u32)>;

const KINDS: [PolynomialKind; 4] = [Product, Power, Inverse, Conjugation];
/// This many random groups are compared in full, half of them in a changed basis.
const COMPARED: u64 = 1_000;
/// The search for monomials ends here, unless it has met them all before.
const SEARCHED: u64 = 200_000;

fn main() -> Outcome<()> {
    for n in [7, 8] {
        let start = Instant::now();
        let generic = HallPolynomials::generic(n)?.derive(&KINDS, &mut |_| ())?;
        println!("Hirsch length {n}: derived in {:.1?}", start.elapsed());
        compare_all(n, &generic)?;
        report_bounds(n, &generic)?;
    }
    Ok(())
}

fn compare_all(n: usize, generic: &PolynomialSet) -> Outcome<()> {
    let records = ["small", "large", "consistency"].into_iter().flat_map(common::records);
    let mut references = 0;
    for record in records.filter(|record| record.presentation.hirsch_length() == n) {
        if record.json["consistent"] != false {
            compare(generic, &TGroup::try_new(record.presentation)?)?;
            references += 1;
        }
    }
    let mut compared: BTreeSet<Vec<([usize; 3], BigInt)>> = BTreeSet::new();
    let mut seed = 0;
    while (compared.len() as u64) < COMPARED {
        let mut group = TGroup::try_new(Presentation::random(n, seed)?)?;
        if compared.len() % 2 == 1 {
            group = in_another_basis(&group, seed)?;
        }
        let t = group.presentation().triples().map(|(i, j, k, t)| ([i, j, k], t.clone()));
        if compared.insert(t.collect()) {
            compare(generic, &group)?;
        }
        seed += 1;
    }
    println!("  F, K, Inv and R agree on {references} reference and {COMPARED} random groups");
    Ok(())
}

fn compare(generic: &PolynomialSet, group: &TGroup) -> Outcome<()> {
    let t = group.presentation();
    let own = HallPolynomials::of(group).derive(&KINDS, &mut |_| ())?;
    let specialized = generic.iter().map(|(kind, index, p)| (kind, index, p.specialize(t)));
    let own = own.iter().map(|(kind, index, p)| (kind, index, p.clone()));
    match specialized.filter(|(_, _, p)| !p.is_zero()).eq(own) {
        true => Ok(()),
        false => Err(format!("the generic polynomials are wrong for {t:?}").into()),
    }
}

/// The monomials of one generic polynomial, and those among them that some group has.
struct Census<'a> {
    kind: PolynomialKind,
    generic: &'a Polynomial,
    possible: BTreeSet<Monomial>,
    met: BTreeSet<Monomial>,
}

fn report_bounds(n: usize, generic: &PolynomialSet) -> Outcome<()> {
    let mut censuses: Vec<Census<'_>> = last_coordinates(generic, n)
        .map(|(kind, generic)| Census {
            kind,
            generic,
            possible: monomials(generic).collect(),
            met: BTreeSet::new(),
        })
        .collect();
    let sampler = Sampler::new(n)?;
    let mut seed = 0;
    while seed < SEARCHED && censuses.iter().any(|census| census.met != census.possible) {
        let group = in_another_basis(&TGroup::try_new(sampler.sparse(seed)?)?, seed)?;
        let own = HallPolynomials::of(&group).derive(&[Product, Power, Inverse], &mut |_| ())?;
        let mut is_new = false;
        for (census, (_, polynomial)) in censuses.iter_mut().zip(last_coordinates(&own, n)) {
            monomials(polynomial).for_each(|monomial| is_new |= census.met.insert(monomial));
        }
        if is_new {
            compare(generic, &group)?;
        }
        seed += 1;
    }
    println!("  lower bounds from {seed} sampled groups, upper bounds from the reduction:");
    for Census { kind, generic, possible, met } in censuses {
        if !met.is_subset(&possible) {
            return Err(format!("{kind:?}: a group has a monomial that was reduced away").into());
        }
        let degrees = met.iter().map(|monomial| monomial.iter().map(|(_, k)| k).sum::<u32>());
        println!(
            "  {kind:?}: degree {} to {}, monomials {} to {}, {} terms",
            degrees.max().unwrap_or(0),
            generic.degree(),
            met.len(),
            possible.len(),
            generic.term_count()
        );
    }
    Ok(())
}

fn last_coordinates(
    set: &PolynomialSet,
    n: usize,
) -> impl Iterator<Item = (PolynomialKind, &Polynomial)> {
    set.iter().filter(move |(_, index, _)| *index == [n]).map(|(kind, _, p)| (kind, p))
}

fn monomials(polynomial: &Polynomial) -> impl Iterator<Item = Monomial> {
    polynomial.coefficients().into_iter().map(|(monomial, _)| monomial)
}
