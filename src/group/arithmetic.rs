//! Arithmetic on single elements.

use super::Group;
use super::kind::Kind;
use crate::element::{AsElement, Element, Exponent};
use crate::error::{Error, or_panic};
use crate::presentation::check_generator;
use crate::program::Operation;

impl<K: Kind> Group<K> {
    /// The product x·y.
    ///
    /// ```
    /// # let g = hallpoly::TGroup::new([1]);
    /// let big = i64::MAX;
    /// let square = g.mul(&[big, big, 0], &[big, big, 0]);
    /// assert_eq!(square, [2 * big as i128, 2 * big as i128, (big as i128).pow(2)]);
    /// ```
    ///
    /// # Panics
    /// If an element has the wrong length. [`Group::element`] checks that.
    #[inline]
    #[track_caller]
    pub fn mul(&self, x: &(impl AsElement + ?Sized), y: &(impl AsElement + ?Sized)) -> Element {
        self.binary(Operation::Product, &x.as_element(), &y.as_element())
    }

    /// The inverse x⁻¹.
    ///
    /// # Panics
    /// If the element has the wrong length. [`Group::element`] checks that.
    #[inline]
    #[track_caller]
    pub fn inv(&self, x: &(impl AsElement + ?Sized)) -> Element {
        let x = x.as_element();
        or_panic(self.check_length(x.len()));
        self.model.run(Operation::Inverse, &x, &Element::EMPTY)
    }

    /// The left quotient x⁻¹·y, which costs one product.
    ///
    /// # Panics
    /// If an element has the wrong length. [`Group::element`] checks that.
    #[inline]
    #[track_caller]
    pub fn left_div(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Element {
        self.binary(Operation::Quotient, &x.as_element(), &y.as_element())
    }

    /// The right quotient x·y⁻¹.
    ///
    /// # Panics
    /// If an element has the wrong length. [`Group::element`] checks that.
    #[track_caller]
    pub fn right_div(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Element {
        self.mul(x, &self.inv(y))
    }

    /// The conjugate x^y = y⁻¹·x·y.
    ///
    /// # Panics
    /// If an element has the wrong length. [`Group::element`] checks that.
    #[track_caller]
    pub fn conj(&self, x: &(impl AsElement + ?Sized), y: &(impl AsElement + ?Sized)) -> Element {
        self.left_div(y, &self.mul(x, y))
    }

    /// The commutator \[x, y\] = x⁻¹·y⁻¹·x·y.
    ///
    /// ```
    /// # let g = hallpoly::TGroup::new([1]);
    /// assert_eq!(g.comm(&g.generator(2), &g.generator(1)), g.generator(3));
    /// ```
    ///
    /// # Panics
    /// If an element has the wrong length. [`Group::element`] checks that.
    #[track_caller]
    pub fn comm(&self, x: &(impl AsElement + ?Sized), y: &(impl AsElement + ?Sized)) -> Element {
        self.left_div(&self.mul(y, x), &self.mul(x, y))
    }

    /// The normal form of a word, given as pairs of a generator's number and an exponent.
    ///
    /// ```
    /// # let g = hallpoly::TGroup::new([1]);
    /// assert_eq!(g.normal_form([(2, 3), (1, 2)])?, [2, 3, 6]); // a2^3 a1^2
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a generator's number is not in 1..=n.
    pub fn normal_form<E: Exponent>(
        &self,
        word: impl IntoIterator<Item = (usize, E)>,
    ) -> Result<Element, Error> {
        let n = self.generator_count();
        word.into_iter().try_fold(self.identity(), |product, (generator, exponent)| {
            check_generator(generator, n)?;
            Ok(self.mul(&product, &Element::single(n, generator - 1, &exponent)))
        })
    }

    /// Writes x·y to `out`.
    ///
    /// ```
    /// # use hallpoly::Error;
    /// # let g = hallpoly::TGroup::new([1]);
    /// let mut out = [0; 3];
    /// g.mul_into(&[0, 1 << 32, i64::MIN], &[1 << 31, 0, 0], &mut out)?;
    /// assert_eq!(out, [1 << 31, 1 << 32, 0]);
    /// let refusal = g.mul_into(&[0, 1 << 32, 0], &[1 << 31, 0, 0], &mut out);
    /// assert_eq!(refusal, Err(Error::Overflow { coordinate: 3 }));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// If a slice has the wrong length, or the true result does not fit. Then `out` is unchanged.
    #[inline]
    pub fn mul_into(&self, x: &[i64], y: &[i64], out: &mut [i64]) -> Result<(), Error> {
        self.check_length(y.len())?;
        self.checked(Operation::Product, x, y, out)
    }

    /// Writes x⁻¹ to `out`.
    ///
    /// # Errors
    /// If a slice has the wrong length, or the true result does not fit. Then `out` is unchanged.
    #[inline]
    pub fn inv_into(&self, x: &[i64], out: &mut [i64]) -> Result<(), Error> {
        self.checked(Operation::Inverse, x, &[], out)
    }

    #[inline(always)]
    #[track_caller]
    fn binary(&self, operation: Operation, x: &Element, y: &Element) -> Element {
        or_panic(self.check_length(x.len()));
        or_panic(self.check_length(y.len()));
        self.model.run(operation, x, y)
    }

    #[inline(always)]
    fn checked(
        &self,
        operation: Operation,
        x: &[i64],
        y: &[i64],
        out: &mut [i64],
    ) -> Result<(), Error> {
        self.check_length(x.len())?;
        self.check_length(out.len())?;
        if self.model.run_into(operation, x, y, out) {
            return Ok(());
        }
        write_i64s(&self.model.run(operation, &x.into(), &y.into()), out)
    }
}

pub(super) fn write_i64s(result: &Element, out: &mut [i64]) -> Result<(), Error> {
    let exponents = result.as_i64s().ok_or_else(|| {
        let fitting = result.exponents().take_while(|exponent| exponent.to_small().is_some());
        Error::Overflow { coordinate: fitting.count() + 1 }
    })?;
    out.copy_from_slice(exponents);
    Ok(())
}
