//! The order of a group and of an element.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::Group;
use super::kind::Kind;
use crate::element::{AsElement, Element};
use crate::error::or_panic;

impl<K: Kind> Group<K> {
    /// The number of elements, or `None` if the group is infinite.
    pub fn order(&self) -> Option<BigInt> {
        let orders = self.presentation().powers().iter().map(|power| &power.order);
        (self.hirsch_length() == 0).then(|| orders.product())
    }

    /// The least m > 0 with x^m = 1, or `None` if there is none.
    ///
    /// ```
    /// use hallpoly::{NilpotentGroup, Presentation};
    ///
    /// let g = NilpotentGroup::new(Presentation::heisenberg(3)?.with_orders([(2, 6), (3, 2)])?);
    /// assert_eq!(g.element_order(&[0, 2, 1]), Some(6.into()));
    /// assert_eq!((g.element_order(&[1, 0, 0]), g.order()), (None, None));
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the element has the wrong length. [`Group::element`] checks that.
    #[track_caller]
    pub fn element_order(&self, x: &(impl AsElement + ?Sized)) -> Option<BigInt> {
        let mut x: Element = or_panic(self.element(x));
        let mut order = BigInt::one();
        // The order of x in its own factor of the central series divides that in the group.
        while let Some(depth) = x.depth() {
            let e = self.presentation().relative_order(depth)?;
            let m = e / e.gcd(&x.at(depth - 1));
            x = self.pow(&x, &m);
            order *= m;
        }
        Some(order)
    }
}
