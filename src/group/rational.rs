//! The Hall polynomials at rational points.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Group;
use super::kind::Kind;
use crate::element::Element;
use crate::program::Operation;

impl<K: Kind> Group<K> {
    /// F(x, y), in a group without power relations.
    pub(crate) fn mul_rational(&self, x: &[BigRational], y: &[BigRational]) -> Vec<BigRational> {
        match self.model.evaluator(Operation::Product) {
            Some(evaluator) => evaluator.program().evaluate(&[x, y].concat()),
            None => self.interpolate_product(x, y),
        }
    }

    /// F(x, y) without F. With d for the common denominator, F(s·dx, s·dy) is a polynomial in s of
    /// degree at most the largest weight. Lagrange's formula takes it from s = 0, 1, … to s = 1/d.
    fn interpolate_product(&self, x: &[BigRational], y: &[BigRational]) -> Vec<BigRational> {
        let d: BigInt = x.iter().chain(y).fold(BigInt::one(), |d, entry| d.lcm(entry.denom()));
        let degree: usize = if d.is_one() { 1 } else { self.model.largest_weight() };
        let mut sum: Vec<BigRational> = vec![BigRational::zero(); x.len()];
        for s in 1..=degree {
            let [u, v] = [x, y].map(|point| {
                Element::from_big(point.iter().map(|c| c.numer() * (&d / c.denom()) * s).collect())
            });
            let mut weight = BigRational::one();
            for other in (0..=degree).filter(|&other| other != s) {
                weight *= BigRational::new(1 - &d * other, (BigInt::from(s) - other) * &d);
            }
            for (total, exponent) in sum.iter_mut().zip(self.mul(&u, &v).exponents()) {
                *total += &weight * exponent;
            }
        }
        sum
    }
}
