//! Centralizers and conjugacy.

use super::Subgroup;
use super::descent::Descent;
use super::echelon::Echelon;
use super::frame::{Frame, difference};
use super::row::{self, Row};
use crate::element::{AsElement, Element};
use crate::error::{Error, or_panic};
use crate::group::TGroup;

impl TGroup {
    /// The subgroup of all elements that commute with x.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// assert_eq!(g.centralizer(&[2, 4, 7]).generators(), [[1, 2, 0], [0, 0, 1]]);
    /// ```
    ///
    /// # Panics
    /// If x has the wrong length. [`try_centralizer`](Self::try_centralizer) does not.
    #[track_caller]
    pub fn centralizer(&self, x: &(impl AsElement + ?Sized)) -> Subgroup {
        or_panic(self.try_centralizer(x))
    }

    /// As [`centralizer`](Self::centralizer).
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn try_centralizer(&self, x: &(impl AsElement + ?Sized)) -> Result<Subgroup, Error> {
        let frame = Frame::new(self);
        let table = centralizing(&frame, &frame.row(x)?).finish();
        Ok(Subgroup::new(frame, table))
    }

    /// An h with x^h = y, or `None` if x and y are not conjugate. The others are the products c·h
    /// with c in the centralizer of x.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.conjugator(&[2, 4, 0], &[2, 4, 6]).unwrap();
    /// assert_eq!(g.conj(&[2, 4, 0], &h), [2, 4, 6]);
    /// assert_eq!(g.conjugator(&[2, 4, 0], &[2, 4, 7]), None);
    /// ```
    ///
    /// # Panics
    /// If x or y has the wrong length. [`try_conjugator`](Self::try_conjugator) does not.
    #[track_caller]
    pub fn conjugator(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Option<Element> {
        or_panic(self.try_conjugator(x, y))
    }

    /// As [`conjugator`](Self::conjugator).
    ///
    /// # Errors
    /// If x or y has the wrong length.
    pub fn try_conjugator(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Result<Option<Element>, Error> {
        let frame = Frame::new(self);
        Ok(conjugator(&frame, &frame.row(x)?, &frame.row(y)?).map(|h| row::to_element(&h)))
    }
}

/// The descent from the whole group to the centralizer of y.
fn centralizing<'a>(frame: &'a Frame, y: &'a Row) -> Descent<'a, impl Fn(&Row) -> Row> {
    Descent::new(frame, Echelon::full(frame.len()), None, |c| frame.leading_commutator(c, y))
}

/// If xh = hy·r with r in G_d, then the solutions modulo G_d are the hc with [c, y] in G_d. Such an
/// hc is a solution modulo the next layer exactly if [c, y] agrees with r on that layer.
fn conjugator(frame: &Frame, x: &Row, y: &Row) -> Option<Row> {
    let n = frame.len();
    let mut descent = centralizing(frame, y);
    let mut h = row::zero(n);
    loop {
        let r = difference(frame.product(x, &h), &frame.product(&h, y));
        if row::is_zero(&r) {
            return Some(h);
        }
        let range = frame.layer(row::depth(&r).min(descent.depth()));
        let layer = descent.layer(range.clone());
        descent.append_preimage(&layer, &r[range.clone()], &mut h)?;
        if range.end == n {
            return Some(h);
        }
        descent.narrow(&layer);
        descent.table().reduce(frame, &mut h);
    }
}
