//! Remainders modulo a (partial) Gröbner basis of an ideal in Q\[T\].

use rustc_hash::FxHashMap;

use super::{Bounded, Budget, Factor, Poly, Sum, degrevlex, split_parameters};
use crate::integer::Int;

/// Polynomials in the parameters to divide by, in the order [`degrevlex`].
///
/// The remainder is linear and leaves x, y, … alone, so each monomial in T is divided only once.
#[derive(Default)]
pub struct Basis {
    rules: Vec<Rule>,
    /// For each rule, the parameters of its leading monomial as a bit set: a quick first test.
    supports: Vec<u64>,
    /// For each monomial met, the index of its remainder, or `None` if it is its own.
    known: FxHashMap<Box<[Factor]>, Option<usize>>,
    remainders: Vec<Poly>,
}

/// A basis element, as the rewriting rule lead → tail.
struct Rule {
    lead: Vec<Factor>,
    tail: Poly,
}

impl Basis {
    /// Where several elements divide a monomial, the first is used.
    pub fn new(elements: &[Poly]) -> Self {
        let rules: Vec<Rule> = elements.iter().filter_map(Rule::new).collect();
        let supports = rules.iter().map(|rule| support(&rule.lead)).collect();
        Self { rules, supports, ..Self::default() }
    }

    pub fn remainder(&mut self, poly: Poly, budget: &Budget) -> Bounded<Poly> {
        if self.rules.is_empty() {
            return Ok(poly);
        }
        let mut sum = Sum::new(budget);
        for (monomial, numerator) in poly.terms() {
            let (parameters, rest) = split_parameters(monomial);
            match self.divide(parameters, budget)? {
                None => sum.add_term(monomial, numerator, poly.denominator())?,
                Some(index) => {
                    sum.add_multiple(rest, numerator, poly.denominator(), &self.remainders[index])?;
                }
            }
        }
        Ok(sum.finish())
    }

    fn divide(&mut self, monomial: &[Factor], budget: &Budget) -> Bounded<Option<usize>> {
        if let Some(&known) = self.known.get(monomial) {
            return Ok(known);
        }
        let mut index = None;
        if let Some((rule, quotient)) = self.first_divisor(monomial) {
            let mut rewritten = Sum::new(budget);
            rewritten.add_multiple(&quotient, &Int::ONE, &Int::ONE, &rule.tail)?;
            let remainder = self.remainder(rewritten.finish(), budget)?;
            index = Some(self.remainders.len());
            self.remainders.push(remainder);
        }
        self.known.insert(monomial.into(), index);
        Ok(index)
    }

    fn first_divisor(&self, monomial: &[Factor]) -> Option<(&Rule, Vec<Factor>)> {
        let (absent, supports): (u64, &[u64]) = (!support(monomial), &self.supports);
        let (mut index, len) = (0, supports.len());
        while index < len {
            if supports[index] & absent == 0
                && let Some(quotient) = quotient(monomial, &self.rules[index].lead)
            {
                return Some((&self.rules[index], quotient));
            }
            index += 1;
        }
        None
    }
}

impl Rule {
    fn new(element: &Poly) -> Option<Self> {
        let (lead, coefficient) = element.terms().max_by(|a, b| degrevlex(a.0, b.0))?;
        let sign = Int::Small(if coefficient.is_negative() { -1 } else { 1 });
        let mut tail = Poly::zero();
        for (monomial, numerator) in element.terms().filter(|term| term.0 != lead) {
            tail.push(monomial, numerator.times(&sign).negated());
        }
        Some(Self { lead: lead.to_vec(), tail: tail.over(&coefficient.times(&sign)) })
    }
}

fn support(monomial: &[Factor]) -> u64 {
    monomial.iter().filter_map(|factor| factor.var().parameter_index()).map(|bit| 1 << bit).sum()
}

/// monomial / divisor, if that is a monomial. Each variable of the divisor is in the monomial.
fn quotient(monomial: &[Factor], divisor: &[Factor]) -> Option<Vec<Factor>> {
    let mut quotient: Vec<Factor> = Vec::new();
    let mut divisor = divisor.iter().peekable();
    for &factor in monomial {
        let taken = divisor.next_if(|d| d.var() == factor.var()).map_or(0, |d| d.exponent());
        match factor.exponent().checked_sub(taken)? {
            0 => {}
            left => quotient.push(Factor::new(factor.var(), left)),
        }
    }
    Some(quotient)
}
