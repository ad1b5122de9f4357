//! A stage in fewer operations, by sharing sums between its coordinates.
//!
//! A stage adds Σ_m C(v, m)·D(k, m) to x_k, where each D(k, m) is an integer combination of
//! products of the x. These combinations are the rows of a sparse matrix, and each entry costs one
//! operation. Every rewriting here is an identity of integers, and is kept only if it saves entries.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::form::{Coefficient, StageForm};
use super::horner::{self, Term};
use super::{Builder, Value};
use crate::integer::Int;
use crate::poly::Factor;

/// Pairs are sought only in matrices with at most this many pairs of entries in a row.
const MAX_PAIRS: usize = 1 << 18;

/// What an entry multiplies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Column {
    Monomial(u32),
    LinearForm(u32),
}

/// The nonzero entries, in the order of their columns.
type LinearForm = Vec<(Column, i64)>;

pub struct SharedSums {
    monomials: Vec<Box<[Factor]>>,
    rows: Vec<LinearForm>,
    /// The row of each D(k, m).
    places: BTreeMap<(usize, u32), u32>,
}

impl SharedSums {
    /// The matrix of a stage, if its coefficients are small constants.
    pub fn new(stage: &StageForm) -> Option<Self> {
        let mut sums = Self { monomials: Vec::new(), rows: Vec::new(), places: BTreeMap::new() };
        let mut columns: FxHashMap<&[Factor], u32> = FxHashMap::default();
        for (k, form) in &stage.0 {
            for (monomial, coefficient) in &form.0 {
                let &Coefficient::Constant(Int::Small(entry)) = coefficient else { return None };
                // Each term has the factor v, which comes before the coordinates.
                let (v, rest) =
                    monomial.split_first().filter(|(v, _)| v.var().x_index().is_none())?;
                let column = *columns.entry(rest).or_insert_with(|| {
                    sums.monomials.push(rest.into());
                    sums.monomials.len() as u32 - 1
                });
                let place = *sums.places.entry((*k, v.exponent())).or_insert_with(|| {
                    sums.rows.push(LinearForm::new());
                    sums.rows.len() as u32 - 1
                });
                sums.rows[place as usize]
                    .push((Column::Monomial(column), i32::try_from(entry).ok()?.into()));
            }
        }
        sums.rows.iter_mut().for_each(|row| row.sort_unstable());
        sums.use_recurrence();
        sums.share_pairs();
        Some(sums)
    }

    /// Horner's rule in v. If conjugation by a_i is 1 + N on the tail, then D(·, m) = N·D(·, m − 1),
    /// and N is often far sparser than its powers. What is not linear is left as a remainder.
    fn use_recurrence(&mut self) {
        let original: Vec<LinearForm> = self.rows.clone();
        for (&(k, m), &place) in self.places.iter().filter(|((_, m), _)| *m > 1) {
            let Some(&first) = self.places.get(&(k, 1)) else { continue };
            let mut rewritten: Option<LinearForm> = Some(original[place as usize].clone());
            for &(column, entry) in &original[first as usize] {
                let lower = self.coordinate(column).and_then(|l| self.places.get(&(l, m - 1)));
                let Some(&lower) = lower else { continue };
                let definition: LinearForm =
                    [&original[lower as usize][..], &[(Column::LinearForm(lower), -1)]].concat();
                rewritten = rewritten.and_then(|row| add_multiple(&row, -entry, &definition));
            }
            let row = &mut self.rows[place as usize];
            if let Some(shorter) = rewritten.filter(|rewritten| rewritten.len() < row.len()) {
                *row = shorter;
            }
        }
    }

    /// The l for which a column is x_l.
    fn coordinate(&self, column: Column) -> Option<usize> {
        let Column::Monomial(index) = column else { return None };
        match *self.monomials[index as usize] {
            [factor] if factor.exponent() == 1 => factor.var().x_index(),
            _ => None,
        }
    }

    /// Gives a + r·b a row of its own where several rows have multiples of it, the most first.
    fn share_pairs(&mut self) {
        if self.rows.iter().map(|row| row.len().pow(2)).sum::<usize>() > MAX_PAIRS {
            return;
        }
        let mut users: BTreeMap<Column, Vec<usize>> = BTreeMap::new();
        for (place, row) in self.rows.iter().enumerate() {
            row.iter().for_each(|(column, _)| users.entry(*column).or_default().push(place));
        }
        let mut pairs: Vec<((Column, i64), usize)> = Vec::new();
        for least in [5, 3, 2] {
            let mut pending: Vec<Column> = users.keys().copied().collect();
            while let Some(a) = pending.pop() {
                if users[&a].len() < least {
                    continue;
                }
                pairs.clear();
                for &place in &users[&a] {
                    let row = &self.rows[place];
                    let Some(&(_, scale)) = row.iter().find(|entry| entry.0 == a) else { continue };
                    let others = row.iter().filter(|&&(b, entry)| b != a && entry % scale == 0);
                    pairs.extend(others.map(|&(b, entry)| ((b, entry / scale), place)));
                }
                pairs.sort_unstable();
                let best = pairs.chunk_by(|p, q| p.0 == q.0).max_by_key(|run| run.len());
                let Some(run) = best.filter(|run| run.len() >= least) else { continue };
                let ((b, ratio), sum) = (run[0].0, Column::LinearForm(self.rows.len() as u32));
                for &(_, place) in run {
                    let row = &mut self.rows[place];
                    let scale = row.iter().find(|entry| entry.0 == a).map_or(0, |entry| entry.1);
                    row.retain(|entry| entry.0 != a && entry.0 != b);
                    row.push((sum, scale));
                }
                self.rows.push(vec![(a, 1), (b, ratio)]);
                users.insert(sum, run.iter().map(|&(_, place)| place).collect());
                pending.extend([a, sum]);
            }
        }
    }

    /// Runs the stage on the values x.
    pub fn emit(&self, builder: &mut Builder, x: &mut [Value], v: Value) {
        let mut emitter = Emitter { sums: self, x: x.to_vec(), rows: vec![None; self.rows.len()] };
        for (&(k, m), &place) in &self.places {
            let (scale, sum) = emitter.row(builder, place);
            let (scale, binomial) = (builder.constant(&scale), builder.binomial(v, m));
            // Other coordinates often need the same multiple of the binomial.
            let factor = builder.mul(scale, binomial);
            x[k] = builder.mul_add(factor, sum, x[k]);
        }
    }
}

/// The values of the rows, each emitted when it is first needed.
struct Emitter<'s> {
    sums: &'s SharedSums,
    x: Vec<Value>,
    rows: Vec<Option<(Int, Value)>>,
}

impl Emitter<'_> {
    /// The value of a row, as a constant times a value. The constant costs its readers nothing.
    fn row(&mut self, builder: &mut Builder, place: u32) -> (Int, Value) {
        if let Some(known) = &self.rows[place as usize] {
            return known.clone();
        }
        let terms = self.sums.rows[place as usize].iter().map(|&(column, entry)| match column {
            Column::LinearForm(lower) => {
                let (scale, value) = self.row(builder, lower);
                (scale.times(&Int::Small(entry)), vec![value])
            }
            Column::Monomial(index) => (Int::Small(entry), self.atoms(builder, index)),
        });
        let terms: Vec<(Int, Vec<Value>)> = terms.collect();
        // A term whose constant divides all others can start the sum, and saves an operation.
        let magnitude = |c: &Int| if c.is_negative() { c.negated() } else { c.clone() };
        let content = terms.iter().fold(magnitude(&terms[0].0), |gcd, (c, _)| gcd.gcd(c));
        let leads = terms.iter().filter(|(c, _)| magnitude(c) == content);
        let scale =
            leads.min_by_key(|(_, atoms)| atoms.len()).map_or(Int::ONE, |lead| lead.0.clone());
        let terms = terms.into_iter().map(|(c, atoms)| {
            let c = if scale.is_negative() { c.negated() } else { c };
            Term { atoms, coefficient: builder.constant(&c.over(&magnitude(&scale))) }
        });
        let terms: Vec<Term> = terms.collect();
        let sum = horner::emit(builder, terms, Builder::ZERO);
        self.rows[place as usize].insert((scale, sum)).clone()
    }

    fn atoms(&self, builder: &mut Builder, monomial: u32) -> Vec<Value> {
        let x = |factor: &Factor| self.x[factor.var().x_index().expect("v was taken out")];
        let factors = self.sums.monomials[monomial as usize].iter();
        factors.map(|factor| builder.binomial(x(factor), factor.exponent())).collect()
    }
}

/// row + scale·other, unless an entry leaves 32 bits.
fn add_multiple(row: &LinearForm, scale: i64, other: &LinearForm) -> Option<LinearForm> {
    let mut sum: LinearForm =
        row.iter().copied().chain(other.iter().map(|&(b, c)| (b, scale * c))).collect();
    sum.sort_unstable();
    let entries =
        sum.chunk_by(|p, q| p.0 == q.0).map(|run| (run[0].0, run.iter().map(|p| p.1).sum()));
    let sum: LinearForm = entries.filter(|entry| entry.1 != 0).collect();
    sum.iter().all(|entry| i32::try_from(entry.1).is_ok()).then_some(sum)
}
