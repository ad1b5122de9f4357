//! Arithmetic on batches.

use super::Group;
use super::job::{Job, Operand};
use super::kind::Kind;
use crate::element::{AsElement, Batch, Element, Exponent};
use crate::error::{Error, or_panic};
use crate::eval::Evaluator;
use crate::integer::LANES;
use crate::meter;
use crate::program::Operation;

/// About the steps of a power without K, for each generator.
const POWER_STEPS: u64 = 1024;

/// Each call here panics if an element or a batch belongs to a group of another length.
/// [`Group::element`] and [`Group::check_batch`] check that beforehand.
///
/// With the feature `parallel`, large batches are shared among as many threads as rayon's current
/// pool has. They never wait for that pool. A [`Watch`](crate::Watch) can cancel them.
impl<K: Kind> Group<K> {
    /// The elements as a batch.
    ///
    /// # Panics
    /// If an element has the wrong length.
    #[track_caller]
    pub fn batch(&self, elements: &[Element]) -> Batch {
        let mut batch = Batch::default();
        batch.rows.reserve(elements.len().div_ceil(LANES) * self.generator_count());
        for x in elements {
            or_panic(self.check_length(x.len()));
            batch.push(x);
        }
        batch
    }

    /// Checks that the elements of a batch belong to this group.
    ///
    /// # Errors
    /// If their length is not the number of generators.
    pub fn check_batch(&self, xs: &Batch) -> Result<(), Error> {
        if xs.is_empty() { Ok(()) } else { self.check_length(xs.n) }
    }

    /// The products xs\[i\] · ys\[i\].
    ///
    /// # Panics
    /// If the batches differ in [`Batch::len`], or their elements have the wrong length.
    #[track_caller]
    pub fn mul_batch(&self, xs: &Batch, ys: &Batch) -> Batch {
        let mut out = Batch::default();
        self.mul_batch_into(xs, ys, &mut out);
        out
    }

    /// The products x · ys\[i\].
    ///
    /// # Panics
    /// If an element has the wrong length.
    #[track_caller]
    pub fn mul_batch_left(&self, x: &(impl AsElement + ?Sized), ys: &Batch) -> Batch {
        let mut out = Batch::default();
        self.mul_batch_left_into(x, ys, &mut out);
        out
    }

    /// The products xs\[i\] · y.
    ///
    /// # Panics
    /// If an element has the wrong length.
    #[track_caller]
    pub fn mul_batch_right(&self, xs: &Batch, y: &(impl AsElement + ?Sized)) -> Batch {
        let mut out = Batch::default();
        self.mul_batch_right_into(xs, y, &mut out);
        out
    }

    /// The inverses of the elements.
    ///
    /// # Panics
    /// If the elements have the wrong length.
    #[track_caller]
    pub fn inv_batch(&self, xs: &Batch) -> Batch {
        let mut out = Batch::default();
        self.inv_batch_into(xs, &mut out);
        out
    }

    /// The powers xs\[i\]^z.
    ///
    /// # Panics
    /// If the elements have the wrong length.
    #[track_caller]
    pub fn pow_batch(&self, xs: &Batch, z: impl Exponent) -> Batch {
        let mut out = Batch::default();
        self.pow_batch_into(xs, z, &mut out);
        out
    }

    /// [`Group::mul_batch`], reusing the memory of `out` and replacing its elements.
    ///
    /// # Panics
    /// If the batches differ in [`Batch::len`], or their elements have the wrong length.
    #[track_caller]
    pub fn mul_batch_into(&self, xs: &Batch, ys: &Batch, out: &mut Batch) {
        assert!(
            xs.len() == ys.len(),
            "{}",
            Error::UnequalBatches { left: xs.len(), right: ys.len() }
        );
        let operands = [self.many(xs), self.many(ys)];
        self.run_batch(Operation::Product, operands, xs.len(), out);
    }

    /// [`Group::mul_batch_left`], reusing the memory of `out` and replacing its elements.
    ///
    /// # Panics
    /// If an element has the wrong length.
    #[track_caller]
    pub fn mul_batch_left_into(&self, x: &(impl AsElement + ?Sized), ys: &Batch, out: &mut Batch) {
        let operands = [Operand::one(or_panic(self.element(x))), self.many(ys)];
        self.run_batch(Operation::Product, operands, ys.len(), out);
    }

    /// [`Group::mul_batch_right`], reusing the memory of `out` and replacing its elements.
    ///
    /// # Panics
    /// If an element has the wrong length.
    #[track_caller]
    pub fn mul_batch_right_into(&self, xs: &Batch, y: &(impl AsElement + ?Sized), out: &mut Batch) {
        let operands = [self.many(xs), Operand::one(or_panic(self.element(y)))];
        self.run_batch(Operation::Product, operands, xs.len(), out);
    }

    /// [`Group::inv_batch`], reusing the memory of `out` and replacing its elements.
    ///
    /// # Panics
    /// If the elements have the wrong length.
    #[track_caller]
    pub fn inv_batch_into(&self, xs: &Batch, out: &mut Batch) {
        let operands = [self.many(xs), Operand::one(Element::EMPTY)];
        self.run_batch(Operation::Inverse, operands, xs.len(), out);
    }

    /// [`Group::pow_batch`], reusing the memory of `out` and replacing its elements.
    ///
    /// # Panics
    /// If the elements have the wrong length.
    #[track_caller]
    pub fn pow_batch_into(&self, xs: &Batch, z: impl Exponent, out: &mut Batch) {
        let (many, z) = (self.many(xs), Element::single(1, 0, &z));
        match (self.model.evaluator(Operation::Power), z.as_i64s()) {
            (Some(evaluator), small) => {
                // A box that is made for this z leaves more room for x.
                let safe = small.and_then(|z| evaluator.safe_box_with(z));
                let job = self.job(evaluator, [many, Operand::one(z)], xs.len());
                Job { safe: safe.as_ref().unwrap_or(job.safe), ..job }.run(out);
            }
            (None, Some(&[z @ -64..=64])) if z != 0 && z != 1 => {
                self.pow_batch_by_squaring(xs, z, out)
            }
            (None, _) => {
                out.clear();
                for x in xs.iter() {
                    out.push(&self.power(&x, &z));
                    meter::pass(POWER_STEPS * x.len() as u64);
                }
            }
        }
    }

    /// The product of all elements, in order.
    ///
    /// ```
    /// # let g = hallpoly::TGroup::new([1]);
    /// let word: Vec<_> = [2, 1, 2, 1].map(|i| g.generator(i)).into();
    /// assert_eq!(g.product(&g.batch(&word)), [2, 2, 3]);
    /// ```
    ///
    /// # Panics
    /// If the elements have the wrong length.
    #[track_caller]
    pub fn product(&self, xs: &Batch) -> Element {
        or_panic(self.check_batch(xs));
        // Neighbours are multiplied in rounds. Each round fills the lanes, and only the few
        // products of the last rounds are large.
        let (mut halves, mut products) = (<[Batch; 2]>::default(), Batch::default());
        let mut level = xs;
        let mut tail = self.identity();
        while level.len() > LANES && self.generator_count() > 0 {
            if level.len() % 2 == 1 {
                tail = self.mul(&level.at(level.len() - 1), &tail);
            }
            level.unzip(&mut halves);
            self.mul_batch_into(&halves[0], &halves[1], &mut products);
            level = &products;
        }
        level.iter().rfold(tail, |tail, x| self.mul(&x, &tail))
    }

    fn pow_batch_by_squaring(&self, xs: &Batch, z: i64, out: &mut Batch) {
        let base = if z < 0 { &self.inv_batch(xs) } else { xs };
        let mut spare = Batch::default();
        out.clone_from(base);
        for bit in (0..z.unsigned_abs().ilog2()).rev() {
            self.mul_batch_into(out, out, &mut spare);
            if z.unsigned_abs() >> bit & 1 == 1 {
                self.mul_batch_into(&spare, base, out);
            } else {
                std::mem::swap(out, &mut spare);
            }
        }
    }

    #[track_caller]
    fn many<'a>(&self, xs: &'a Batch) -> Operand<'a> {
        or_panic(self.check_batch(xs));
        Operand::Many(xs)
    }

    /// A group that collects goes element by element. If that earns it its polynomials, it starts
    /// again on those.
    fn run_batch(
        &self,
        operation: Operation,
        operands: [Operand<'_>; 2],
        len: usize,
        out: &mut Batch,
    ) {
        for index in 0..len.max(1) {
            if let Some(evaluator) = self.model.evaluator(operation) {
                return self.job(evaluator, operands, len).run(out);
            }
            if index == 0 {
                out.clear();
            }
            if let [x, y] = &operands
                && index < len
            {
                out.push(&self.model.collect(operation, &x.element(index), &y.element(index)));
            }
        }
    }

    fn job<'a>(&self, evaluator: &'a Evaluator, operands: [Operand<'a>; 2], len: usize) -> Job<'a> {
        let (n, processor) = (self.generator_count(), self.processor);
        Job { evaluator, safe: evaluator.safe_box(), processor, operands, n, len }
    }
}
