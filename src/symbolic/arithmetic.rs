//! Arithmetic on vectors of polynomials.
//!
//! The stages rewrite a word validly whatever its exponents, so they take polynomials as they take
//! integers. Power relations wait for the end. `docs/mathematics.md` has the proofs.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::group::Names;
use crate::derive::{Derivation, Stages};
use crate::element::Element;
use crate::group::NilpotentGroup;
use crate::integer::Int;
use crate::poly::{Basis, Bounded, Budget, Factor, Poly, Var};
use crate::word::{Node, Word};

/// The bound on the degree of x^z can be far too high, where a summation finds the true one.
const MAX_INTERPOLATED: usize = 64;

/// The exponents of an element.
pub type Vector = Vec<Poly>;

pub struct Arithmetic<'a> {
    derivation: Derivation<'a>,
    /// The group, if it is one and has no power relations.
    t_group: Option<&'a NilpotentGroup>,
    budget: &'a Budget,
}

impl<'a> Arithmetic<'a> {
    pub fn new(
        group: Option<&'a NilpotentGroup>,
        stages: &'a Stages,
        bases: Vec<Basis>,
        budget: &'a Budget,
    ) -> Self {
        let t_group = group.filter(|group| group.presentation().powers().is_empty());
        Self { derivation: Derivation::over(Cow::Borrowed(stages), bases, budget), t_group, budget }
    }

    pub fn mul(&mut self, x: Vector, y: &[Poly]) -> Bounded<Vector> {
        self.derivation.product(x, y)
    }

    pub fn inv(&mut self, x: Vector) -> Bounded<Vector> {
        self.derivation.inverse(x)
    }

    /// x^y = y⁻¹ · xy.
    pub fn conj(&mut self, x: Vector, y: Vector) -> Bounded<Vector> {
        let product = self.mul(x, &y)?;
        self.derivation.quotient(y, &product)
    }

    /// \[x, y\] = (yx)⁻¹ · xy.
    pub fn comm(&mut self, x: Vector, y: &[Poly]) -> Bounded<Vector> {
        let swapped = self.mul(y.to_vec(), &x)?;
        let product = self.mul(x, y)?;
        self.derivation.quotient(swapped, &product)
    }

    /// x^e = K(x, e).
    pub fn pow(&mut self, mut x: Vector, e: &Poly) -> Bounded<Vector> {
        let mut letters = x.iter_mut().filter(|exponent| !exponent.is_zero());
        if let (Some(only), None) = (letters.next(), letters.next()) {
            *only = only.times(e, self.budget)?;
            return Ok(x);
        }
        match e.as_integer() {
            Some(Int::Small(-1)) => self.inv(x),
            Some(Int::Small(1)) => Ok(x),
            Some(Int::Small(2)) => self.mul(x.clone(), &x),
            _ => {
                let power = match self.interpolated(&x, e.as_var().unwrap_or(Var::Z)) {
                    Some(power) if e.as_var().is_some() => return power,
                    Some(power) => power?,
                    None => self.derivation.power(&x, Var::Z)?,
                };
                self.substitute(&power, &|var| (var == Var::Z).then_some(e))
            }
        }
    }

    /// x^z from x^0, …, x^d, if x has integer exponents in a T-group. A few numeric products cost
    /// far less than putting polynomials into the stages.
    fn interpolated(&self, x: &[Poly], z: Var) -> Option<Bounded<Vector>> {
        let (group, x) = (self.t_group?, as_element(x)?);
        let degree = Some(group.power_degree()).filter(|&degree| degree <= MAX_INTERPOLATED)?;
        // For each generator, its exponent in each power.
        let mut values: Vec<Int> = vec![Int::ZERO; x.len() * (degree + 1)];
        let mut power: Element = group.identity();
        for k in 1..=degree {
            power = group.mul(&power, &x);
            let places = values.iter_mut().skip(k).step_by(degree + 1);
            match power.as_i64s() {
                Some(small) => places.zip(small).for_each(|(place, &e)| *place = Int::Small(e)),
                None => places.zip(power.exponents()).for_each(|(place, e)| *place = e.into()),
            }
        }
        let size: u64 = values.iter().map(Int::weight).sum();
        let paid = self.budget.hold(size).and(self.budget.spend(size * degree as u64));
        Some(
            paid.map(|()| values.chunks_mut(degree + 1).map(|row| Poly::through(row, z)).collect()),
        )
    }

    pub fn substitute<'v>(
        &self,
        x: &[Poly],
        value: &dyn Fn(Var) -> Option<&'v Poly>,
    ) -> Bounded<Vector> {
        let mut held: u64 = 0;
        let substituted = x.iter().map(|exponent| {
            let exponent = exponent.substitute(value, self.budget)?;
            held += exponent.size();
            self.budget.hold(held).map(|()| exponent)
        });
        substituted.collect()
    }

    /// The value of a word, in which the variables are numbered after the generators.
    pub fn evaluate(&mut self, word: &Word<Poly>, names: &Names) -> Bounded<Vector> {
        word.try_fold(|node: Node<Vector, Poly>| match node {
            Node::Identity => self.derivation.identity(),
            Node::Generator(number) | Node::Variable(number) => self.letter(number - 1, names),
            Node::Product(x, y) => self.mul(x, &y),
            Node::Power(x, e) => self.pow(x, e),
            Node::Conjugate(x, y) => self.conj(x, y),
            Node::Engel(x, n, y) => (0..n).try_fold(x, |x, _| self.comm(x, &y)),
        })
    }

    fn letter(&self, index: usize, names: &Names) -> Bounded<Vector> {
        let mut x = self.derivation.identity()?;
        match index.checked_sub(x.len()) {
            None => x[index] = Poly::constant(Int::ONE),
            Some(variable) => {
                let coordinates = names.variables[variable].1.iter();
                x = coordinates.map(|&symbol| Poly::var(Var::w(names.index(symbol)))).collect();
            }
        }
        Ok(x)
    }

    /// Applies the power relations as far as they hold for all values. An exponent with the
    /// relative order e is e·q + r, where r has the residues of its coefficients in the binomial
    /// basis. Since q has integer values, it can be carried. Two results stand for the same
    /// function only if they are equal.
    ///
    /// In the generic group, it takes remainders by the consistency ideal instead.
    pub fn reduced(&mut self, mut x: Vector) -> Bounded<Vector> {
        for k in 0..x.len() {
            x[k] = self.derivation.remainder(k, std::mem::replace(&mut x[k], Poly::zero()))?;
            let Some(order) = self.derivation.order(k).cloned() else { continue };
            let exponent = x[k].to_binomial_basis(self.budget)?;
            let q = exponent.with_numerators(|monomial, c| divide(monomial, c, &order).0);
            if !q.is_zero() {
                let r = exponent.with_numerators(|monomial, c| divide(monomial, c, &order).1);
                x[k] = r.to_monomial_basis(self.budget)?;
                self.derivation.carry(&mut x, k, &q.to_monomial_basis(self.budget)?)?;
            }
        }
        Ok(x)
    }
}

/// The element with these exponents, if they are integers.
pub fn as_element(x: &[Poly]) -> Option<Element> {
    let integers = x.iter().map(|e| Some(e.as_integer()?.to_big().into_owned()));
    integers.collect::<Option<Vec<BigInt>>>().map(Element::from)
}

/// The quotient and the residue of a coefficient. A constant term is reduced as in a normal form,
/// and any other to the residue nearest 0, so that `a^-n` stays as it is.
fn divide(monomial: &[Factor], coefficient: &Int, order: &Int) -> (Int, Int) {
    let add = |a: &Int, b: &Int| Int::mul_add(&Int::ONE, a, b);
    let shift: Int = match monomial {
        [] => Int::ZERO,
        _ => add(order, &Int::Small(-1)).div_mod_floor(&Int::Small(2)).0,
    };
    let (q, r) = add(coefficient, &shift).div_mod_floor(order);
    (q, add(&r, &shift.negated()))
}
