//! Solves r^k = x for r, and x^z = y for z.

use num_bigint::BigInt;

use crate::element::{AsElement, Element, Exponent};
use crate::error::Error;
use crate::group::TGroup;
use crate::integer::Int;
use crate::structure::error::StructureError;
use crate::structure::subgroups::echelon::Law;
use crate::structure::subgroups::frame::{Frame, difference};
use crate::structure::subgroups::row::{self, MINUS_ONE};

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
            frame.raise(&mut x, &MINUS_ONE);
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

    /// The integer z with x^z = y, or `None` if there is none. It is unique unless x and y are both
    /// the identity, and then it is given as 0.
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
        let (x, y) = (self.element(x)?, self.element(y)?);
        // The leading exponent of x^z is z times that of x, which leaves one candidate.
        let z = x.depth().map_or(BigInt::ZERO, |d| &*y.at(d - 1) / &*x.at(d - 1));
        Ok((self.pow(&x, &z) == y).then_some(z))
    }
}
