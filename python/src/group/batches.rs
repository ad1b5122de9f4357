//! The methods of `Group` on arrays.

use hallpoly::{Batch, BigInt, Error};
use pyo3::prelude::*;

use super::Group;
use crate::batch::{self, Rows};
use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::Result;
use crate::work::compute;

#[pymethods]
impl Group {
    /// The products xs[i] * ys[i], as an array with one element a row.
    ///
    /// An operand is an integer array of shape (count, n), or a list of elements or of rows. One of
    /// the two may be a single `Element`. The result is `int64` if all of it fits, and otherwise
    /// an object array of `int`.
    ///
    /// With `out`, an `int64` or object array of the result's shape, that is filled and returned.
    /// It may be an operand. If a result does not fit it, this raises `OverflowError`. After any
    /// exception its entries are unspecified.
    #[pyo3(signature = (xs, ys, *, out=None))]
    fn mul_batch<'py>(
        &self,
        xs: &Object<'py>,
        ys: &Object<'py>,
        out: Option<&Object<'py>>,
    ) -> Result<Object<'py>> {
        let (py, g) = (xs.py(), self.inner());
        if xs.is_instance_of::<Element>() {
            let (x, ys) = (self.read(xs)?, Rows::new(self, ys)?);
            return batch::map(py, g, &[ys], out, &|ys, out| {
                g.mul_batch_left_into(&x, &ys[0], out)
            });
        }
        if ys.is_instance_of::<Element>() {
            let (xs, y) = (Rows::new(self, xs)?, self.read(ys)?);
            return batch::map(py, g, &[xs], out, &|xs, out| {
                g.mul_batch_right_into(&xs[0], &y, out)
            });
        }
        let (xs, ys) = (Rows::new(self, xs)?, Rows::new(self, ys)?);
        if xs.len() != ys.len() {
            return Err(Error::UnequalBatches { left: xs.len(), right: ys.len() }.into());
        }
        batch::map(py, g, &[xs, ys], out, &|pair, out| g.mul_batch_into(&pair[0], &pair[1], out))
    }

    /// The inverses of the rows, as in `mul_batch`.
    #[pyo3(signature = (xs, *, out=None))]
    fn inv_batch<'py>(&self, xs: &Object<'py>, out: Option<&Object<'py>>) -> Result<Object<'py>> {
        let g = self.inner();
        batch::map(xs.py(), g, &[Rows::new(self, xs)?], out, &|xs, out| {
            g.inv_batch_into(&xs[0], out)
        })
    }

    /// The powers xs[i] ** z, as in `mul_batch`.
    #[pyo3(signature = (xs, z, *, out=None))]
    fn pow_batch<'py>(
        &self,
        xs: &Object<'py>,
        z: &Object<'py>,
        out: Option<&Object<'py>>,
    ) -> Result<Object<'py>> {
        let (g, rows) = (self.inner(), Rows::new(self, xs)?);
        let z: BigInt = convert::integer(z)?;
        batch::map(xs.py(), g, &[rows], out, &|xs, out| g.pow_batch_into(&xs[0], &z, out))
    }

    /// The product of all rows, in order.
    fn product(slf: &Bound<'_, Self>, xs: &Object<'_>) -> Result<Element> {
        let (g, rows) = (slf.get().inner(), Rows::new(slf.get(), xs)?);
        let (view, len) = (rows.view(), rows.len());
        let size: usize = batch::piece(g.generator_count());
        let product = compute(slf.py(), || {
            let mut batch = Batch::default();
            (0..len).step_by(size).fold(g.identity(), |product, start| {
                view.load(start..len.min(start + size), &mut batch);
                g.mul(&product, &g.product(&batch))
            })
        })?;
        Ok(Element::new(slf, product))
    }
}
