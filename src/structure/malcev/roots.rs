//! Solves r^k = x for r, and x^z = y for z.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::element::{AsElement, Element, Exponent};
use crate::error::Error;
use crate::group::kind::Kind;
use crate::group::{Group, TGroup};
use crate::integer::Int;
use crate::structure::error::StructureError;
use crate::structure::subgroups::frame::{Frame, difference};
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row;

impl TGroup {
    /// The element r with r^k = x, or `None` if there is none. A T-group never has two.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// assert_eq!(g.root(&[2, 2, 1], 2)?.unwrap(), [1, 1, 0]);
    /// assert_eq!(g.root(&[2, 2, 2], 2)?, None);
    /// # Ok::<(), hallpoly::StructureError>(())
    /// ```
    ///
    /// # Errors
    /// If k is zero, or x has the wrong length.
    pub fn root(
        &self,
        x: &(impl AsElement + ?Sized),
        k: impl Exponent,
    ) -> Result<Option<Element>, StructureError> {
        let frame = Frame::new(self);
        let (mut x, mut k) = (frame.row(x)?, Int::from(k.to_big()));
        if k.is_zero() {
            return Err(StructureError::ZerothRoot);
        }
        if k.is_negative() {
            frame.raise(&mut x, &Int::MINUS_ONE);
            k = k.negated();
        }
        let mut root = row::zero(frame.len());
        loop {
            let mut power = root.clone();
            frame.raise(&mut power, &k);
            let missing = difference(x.clone(), &power);
            if row::is_zero(&missing) {
                return Ok(Some(row::to_element(&root)));
            }
            // A layer is central, so adding v to the root there adds k·v to its power.
            for d in frame.layer(row::depth(&missing)) {
                let Some(v) = row::exact_quotient(&missing[d], &k) else { return Ok(None) };
                root[d] = v;
            }
        }
    }
}

impl<K: Kind> Group<K> {
    /// The integer z with x^z = y, or `None` if there is none. It is unique unless x has a finite
    /// order, and then it is the least one that is not negative.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let y = g.pow(&[1, 2, 3], -1000);
    /// assert_eq!(g.discrete_log(&[1, 2, 3], &y)?, Some((-1000).into()));
    /// assert_eq!(g.discrete_log(&[1, 2, 4], &y)?, None);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If x or y has the wrong length.
    pub fn discrete_log(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Result<Option<BigInt>, Error> {
        let (mut x, mut y) = (self.element(x)?, self.element(y)?);
        // The solutions are the z + step·k with x^k = y, for what x and y have become.
        let (mut z, mut step) = (BigInt::ZERO, BigInt::one());
        while let Some(d) = x.depth() {
            // The exponent of x^k at this depth is k times that of x, modulo the relative order.
            let (lead, goal) = (x.at(d - 1).into_owned(), y.at(d - 1).into_owned());
            let Some(order) = self.presentation().relative_order(d) else {
                let k = goal / lead;
                return Ok((self.pow(&x, &k) == y).then(|| z + step * k));
            };
            let euclid = lead.extended_gcd(order);
            let period = order / &euclid.gcd;
            let k = (goal / &euclid.gcd * euclid.x).mod_floor(&period);
            (y, x) = (self.left_div(&self.pow(&x, &k), &y), self.pow(&x, &period));
            (z, step) = (z + &step * k, step * period);
        }
        Ok(y.is_identity().then_some(z))
    }
}
