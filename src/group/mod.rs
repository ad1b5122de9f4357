//! Groups, which do the arithmetic.

mod arithmetic;
mod batch_arithmetic;
mod job;
mod model;
mod power;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use model::Model;
#[cfg(test)]
pub(crate) use model::flat;

use crate::derive::Stages;
use crate::element::{AsElement, Element};
use crate::error::{Error, or_panic};
use crate::eval::{InstructionSet, Processor};
use crate::limits::{Limits, Progress};
use crate::presentation::{IntoPresentation, Presentation, check_generator};

/// A finitely generated torsion-free nilpotent group, given by a consistent [`Presentation`].
///
/// The group does the arithmetic, and its [`Element`]s are plain exponent vectors. Every result is
/// exact, whatever its size. Clones share the group's polynomials, and are cheap.
///
/// ```
/// use hallpoly::TGroup;
///
/// let heisenberg = TGroup::new([1]);
/// assert_eq!(heisenberg.mul(&[1, 2, 3], &[4, 5, 6]), [5, 7, 17]);
/// ```
#[derive(Clone)]
pub struct TGroup {
    model: Arc<Model>,
    processor: Processor,
}

impl TGroup {
    /// The group of a [`Presentation`] or a flat t.
    ///
    /// # Panics
    /// With the text of the error, where [`TGroup::try_new`] returns one.
    #[track_caller]
    pub fn new(t: impl IntoPresentation) -> Self {
        or_panic(Self::try_new(t))
    }

    /// The group of a [`Presentation`] or a flat t.
    ///
    /// Up to Hirsch length 7 this checks t with polynomials that were derived at build time. Above,
    /// it derives the polynomials of this one group. Each operation is prepared on its first use.
    ///
    /// # Errors
    /// If a flat t has an impossible length, the presentation is inconsistent, or it is past the
    /// default [`Limits`].
    ///
    /// ```
    /// use hallpoly::{Error, Presentation, TGroup};
    ///
    /// let p = Presentation::from_triples(5, [(1, 2, 3, 1), (3, 4, 5, 1)])?;
    /// let error = TGroup::try_new(p).unwrap_err();
    /// assert_eq!(error, Error::Inconsistent { triple: [1, 2, 4], coordinate: 5 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_new(t: impl IntoPresentation) -> Result<Self, Error> {
        Self::with_limits(t, &Limits::default())
    }

    /// Like [`TGroup::try_new`], with other limits.
    ///
    /// # Errors
    /// Those of [`TGroup::try_new`].
    pub fn with_limits(t: impl IntoPresentation, limits: &Limits) -> Result<Self, Error> {
        Self::with_progress(t, limits, &mut |_| ())
    }

    /// Like [`TGroup::with_limits`], with a report after each generator of a derivation.
    ///
    /// # Errors
    /// Those of [`TGroup::try_new`].
    pub fn with_progress(
        t: impl IntoPresentation,
        limits: &Limits,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let model = Model::new(t.into_presentation()?, limits, report)?;
        Ok(Self { model: Arc::new(model), processor: Processor::best() })
    }

    /// The same group, whose batches use the given instructions, if the processor has them.
    pub fn with_instruction_set(&self, set: InstructionSet) -> Option<Self> {
        Some(Self { model: Arc::clone(&self.model), processor: Processor::with(set)? })
    }

    /// The presentation that the group was made from.
    pub fn presentation(&self) -> &Presentation {
        &self.model.presentation
    }

    /// The number of generators, and of exponents in an element.
    #[inline]
    pub fn hirsch_length(&self) -> usize {
        self.model.presentation.hirsch_length()
    }

    /// The element whose exponents are all zero.
    pub fn identity(&self) -> Element {
        Element::filled(self.hirsch_length(), |_| ())
    }

    /// The generator a_i, where i counts from 1.
    ///
    /// # Panics
    /// Unless 1 ≤ i ≤ [`TGroup::hirsch_length`].
    #[track_caller]
    pub fn generator(&self, i: usize) -> Element {
        or_panic(check_generator(i, self.hirsch_length()));
        Element::filled(self.hirsch_length(), |exponents| exponents[i - 1] = 1)
    }

    /// The generators a_1, …, a_n.
    pub fn generators(&self) -> Vec<Element> {
        (1..=self.hirsch_length()).map(|i| self.generator(i)).collect()
    }

    /// Checks that `x` is an element of this group. No arithmetic panics on one that passes.
    ///
    /// # Errors
    /// If the length of `x` is not the Hirsch length.
    pub fn element(&self, x: &(impl AsElement + ?Sized)) -> Result<Element, Error> {
        let x = x.as_element();
        self.check_length(x.len())?;
        Ok(x.into_owned())
    }

    #[inline(always)]
    fn check_length(&self, found: usize) -> Result<(), Error> {
        let expected = self.hirsch_length();
        if found == expected { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
    }

    /// The stages of this one group, also where a kernel does its arithmetic.
    pub(crate) fn stages(&self, limits: &Limits) -> Result<Cow<'_, Stages>, Error> {
        self.model.stages(limits)
    }

    /// The evaluator of an operation. A power has none where K is very large.
    #[cfg(any(test, feature = "codegen"))]
    pub(crate) fn evaluator(
        &self,
        operation: crate::program::Operation,
    ) -> Option<&crate::eval::Evaluator> {
        use crate::program::Operation;
        match operation {
            Operation::Product => Some(self.model.product()),
            Operation::Quotient => Some(self.model.quotient()),
            Operation::Inverse => Some(self.model.inverse()),
            Operation::Power => self.model.power(),
        }
    }

    /// A bound on the degree in z of the exponents of x^z.
    pub(crate) fn power_degree(&self) -> usize {
        self.model.power_degree()
    }
}

impl fmt::Debug for TGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TGroup").field(self.presentation()).finish()
    }
}
