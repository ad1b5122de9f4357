//! Powers of single elements.

use num_bigint::BigInt;
use num_traits::Zero;

use super::arithmetic::write_i64s;
use super::kind::Kind;
use super::{Group, Tier};
use crate::element::{AsElement, Element, Exponent};
use crate::error::{Error, or_panic};
use crate::integer::{Int, binomials};
use crate::program::Operation;

impl<K: Kind> Group<K> {
    /// The power x^z, for any integer z. The number of operations does not grow with z.
    ///
    /// ```
    /// # use hallpoly::BigInt;
    /// # let g = hallpoly::TGroup::new([1]);
    /// assert_eq!(g.pow(&[1, 1, 0], -7), [-7, -7, 28]);
    /// let z = BigInt::from(10).pow(30);
    /// assert_eq!(g.pow(&[1, 1, 0], &z).exponent(3), Some(&z * (&z - 1) / 2));
    /// ```
    ///
    /// # Panics
    /// If the element has the wrong length. [`Group::element`] checks that.
    #[track_caller]
    pub fn pow(&self, x: &(impl AsElement + ?Sized), z: impl Exponent) -> Element {
        let x = x.as_element();
        or_panic(self.check_length(x.len()));
        self.power(&x, &Element::single(1, 0, &z))
    }

    /// Writes x^z to `out`.
    ///
    /// # Errors
    /// If a slice has the wrong length, or the true result does not fit. Then `out` is unchanged.
    pub fn pow_into(&self, x: &[i64], z: i64, out: &mut [i64]) -> Result<(), Error> {
        self.check_length(x.len())?;
        self.check_length(out.len())?;
        write_i64s(&self.pow(x, z), out)
    }

    /// x^z, where z is the one exponent of an element.
    pub(super) fn power(&self, x: &Element, z: &Element) -> Element {
        match z.as_i64s() {
            Some([0]) => self.identity(),
            Some([1]) => self.model.reduce(x.clone()),
            Some([-1]) => self.inv(x),
            Some([2]) => self.mul(x, x),
            small => match (self.model.evaluator(Operation::Power), small) {
                (Some(evaluator), _) => evaluator.run(x, z),
                _ if self.tier() == Tier::Collection => self.model.collect(Operation::Power, x, z),
                (None, Some(&[z])) if self.squaring_is_cheaper(z) => self.power_by_squaring(x, z),
                (None, _) => self.power_by_interpolation(x, &z.at(0)),
            },
        }
    }

    fn squaring_is_cheaper(&self, z: i64) -> bool {
        let products = z.unsigned_abs().ilog2() + z.unsigned_abs().count_ones() - 1;
        // Carries keep the squares small, where the unreduced powers would be wide.
        products as usize <= self.power_degree() || self.hirsch_length() == 0
    }

    fn power_by_squaring(&self, x: &Element, z: i64) -> Element {
        let base = if z < 0 { self.inv(x) } else { x.clone() };
        let z = z.unsigned_abs();
        (0..z.ilog2()).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if z >> bit & 1 == 1 { self.mul(&square, &base) } else { square }
        })
    }

    /// K(x, z) without K: it has degree at most d in z, so it is Σ_k C(z, k) Δ^k K(x, 0), with the
    /// forward differences of x^0, …, x^d. The power relations are applied only at the end.
    fn power_by_interpolation(&self, x: &Element, z: &BigInt) -> Element {
        let degree = self.power_degree();
        let mut powers: Vec<Element> = vec![self.identity(), x.clone()];
        for k in 2..=degree {
            powers.push(self.model.unreduced_product(&powers[k - 1], x));
        }
        // With a long z, the binomials past the true degree would cost more than all the rest.
        let degree = if z.bits() > 64 { true_degree(&powers) } else { degree };
        powers.truncate(degree + 1);
        let binomials: Vec<BigInt> =
            binomials(&Int::from(z)).take(degree + 1).map(|c| c.to_big().into_owned()).collect();
        let small_binomials: Option<Vec<i128>> =
            binomials.iter().map(|b| b.try_into().ok()).collect();
        let mut values: Vec<i128> = Vec::new();
        let coordinate = |index: usize| {
            values.clear();
            values
                .extend(powers.iter().map_while(|power| Some(i128::from(power.as_i64s()?[index]))));
            let small = small_binomials.as_ref().filter(|_| values.len() == powers.len());
            let small = small.and_then(|binomials| newton(&mut values, binomials));
            small.map(BigInt::from).unwrap_or_else(|| {
                let mut values: Vec<BigInt> =
                    powers.iter().map(|p| p.at(index).into_owned()).collect();
                newton(&mut values, &binomials).expect("a BigInt does not overflow")
            })
        };
        self.model.reduce(Element::from_big((0..x.len()).map(coordinate).collect()))
    }
}

/// The degree of the polynomial map that has these values at 0, 1, 2, ….
fn true_degree(values: &[Element]) -> usize {
    let degree = |index: usize| {
        let mut differences: Vec<BigInt> =
            values.iter().map(|x| x.at(index).into_owned()).collect();
        let mut rounds: usize = 0;
        while differences.iter().any(|difference| !difference.is_zero()) {
            differences = differences.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
            rounds += 1;
        }
        rounds.saturating_sub(1)
    };
    (0..values[0].len()).map(degree).max().unwrap_or(0)
}

/// Σ_k binomials\[k\] · Δ^k values\[0\], unless something overflows.
fn newton<T>(values: &mut [T], binomials: &[T]) -> Option<T>
where
    T: Zero + num_traits::CheckedAdd + num_traits::CheckedSub + num_traits::CheckedMul,
{
    let mut sum = T::zero();
    for (k, binomial) in binomials.iter().enumerate() {
        if values[k..].iter().all(T::is_zero) {
            break;
        }
        sum = sum.checked_add(&binomial.checked_mul(&values[k])?)?;
        for place in (k + 1..values.len()).rev() {
            values[place] = values[place].checked_sub(&values[place - 1])?;
        }
    }
    Some(sum)
}
