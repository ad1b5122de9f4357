//! Polynomial functions with distinct leading monomials, and division by them.
//!
//! Monomials are ordered lexicographically, the last variable first. These functions are not brought
//! to a normal form, as the pivots of a lattice are: each stays as it was found. They fix the entries
//! of the matrices, and a matrix that was saved must keep its meaning.

use num_rational::BigRational;

use crate::integer::Int;
use crate::poly::{Bounded, Budget, Factor, Poly, Sum};
use crate::structure::malcev::sparse::{self, Sparse};

/// The factors of a monomial, last variable first.
pub type Key = Vec<Factor>;

/// Each function under its leading monomial.
#[derive(Default)]
pub struct Functions(pub Sparse<Key, Function>);

pub struct Function {
    pub poly: Poly,
    /// The leading monomial, and its numerator, which is positive.
    lead: (Vec<Factor>, Int),
}

impl Functions {
    /// Makes f an integer combination of the functions, by Euclid's algorithm on leading terms.
    #[cfg_attr(on_demand, inline)]
    pub fn insert(&mut self, mut f: Poly, budget: &Budget) -> Bounded<()> {
        while let Some(rest) = Function::new(self.divide(&f, budget, |_, _| ())?) {
            let key: Key = key(&rest.lead.0);
            match sparse::find(&self.0, &key) {
                Ok(place) => f = std::mem::replace(&mut self.0[place].1, rest).poly,
                Err(place) => {
                    self.0.insert(place, (key, rest));
                    break;
                }
            }
        }
        Ok(())
    }

    /// Subtracts the integer multiples of the functions that leave the least coefficients at their
    /// leading monomials, and tells `subtracted` each of them with its place, from the last. A
    /// combination becomes zero.
    pub fn divide(
        &self,
        f: &Poly,
        budget: &Budget,
        mut subtracted: impl FnMut(usize, Int),
    ) -> Bounded<Poly> {
        let Some((top, _)) = leading_term(f) else { return Ok(Poly::zero()) };
        let mut rest = Sum::new(budget);
        rest.add(f)?;
        let end: usize = sparse::find(&self.0, &key(top)).map_or_else(|end| end, |place| place + 1);
        for (place, (_, Function { poly, lead })) in self.0[..end].iter().enumerate().rev() {
            let Some((numerator, denominator)) = rest.coefficient(&lead.0) else { continue };
            let [p, q] = [numerator.times(poly.denominator()), denominator.times(&lead.1)];
            let exact = BigRational::new(p.to_big().into_owned(), q.to_big().into_owned());
            let multiple = Int::from(exact.round().to_integer());
            if !multiple.is_zero() {
                rest.add_multiple(&[], &multiple.negated(), &Int::ONE, poly)?;
                subtracted(place, multiple);
            }
        }
        Ok(rest.finish())
    }
}

impl Function {
    /// Whichever of ±f has a positive leading term.
    fn new(f: Poly) -> Option<Self> {
        let (monomial, numerator) = leading_term(&f)?;
        if numerator.is_negative() {
            return Self::new(f.negated());
        }
        Some(Self { lead: (monomial.to_vec(), numerator.clone()), poly: f })
    }
}

fn leading_term(f: &Poly) -> Option<(&[Factor], &Int)> {
    f.terms().max_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()))
}

#[cfg_attr(on_demand, inline)]
fn key(monomial: &[Factor]) -> Key {
    monomial.iter().rev().copied().collect()
}
