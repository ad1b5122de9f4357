//! Groups, which do the arithmetic.
//!
//! A [`Group`] is made from a [`Presentation`], and its elements are plain exponent vectors. It is a
//! [`TGroup`], or a [`NilpotentGroup`] if it may have power relations. Every consistent presentation
//! computes at once, on one [`Tier`] or another.
//!
//! ```
//! use hallpoly::{Presentation, TGroup};
//!
//! let g = TGroup::new(Presentation::unitriangular(30)?);
//! let (x, y) = (g.generator(1), g.generator(2));
//! assert_eq!(g.comm(&g.pow(&x, 6), &g.pow(&y, 7)), g.pow(&g.comm(&x, &y), 42));
//! # Ok::<(), hallpoly::Error>(())
//! ```

mod arithmetic;
mod batch_arithmetic;
mod check;
mod collection;
mod finite;
mod job;
pub mod kind;
mod model;
mod order;
mod power;
mod rational;
mod source;
mod tier;

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use kind::{AnyPowers, Kind, NoPowers};
use model::Model;
#[cfg(test)]
pub(crate) use source::flat;
pub use tier::Tier;

use crate::derive::Stages;
use crate::element::{AsElement, Element};
use crate::error::{Error, or_panic};
pub use crate::eval::InstructionSet;
use crate::eval::Processor;
use crate::meter::Limits;
use crate::meter::Progress;
pub use crate::presentation::{IntoPresentation, PowerRelation};
use crate::presentation::{Presentation, check_generator};

/// A finitely generated nilpotent group, given by a consistent [`Presentation`]. Its two aliases
/// are [`TGroup`] and [`NilpotentGroup`].
///
/// The group does the arithmetic, and its [`Element`]s are plain exponent vectors. Every result is
/// exact, whatever its size. Clones share the group's polynomials, and are cheap.
#[derive(Clone)]
pub struct Group<K: Kind> {
    model: Arc<Model>,
    processor: Processor,
    kind: PhantomData<K>,
}

/// A finitely generated torsion-free nilpotent group, on a basis without power relations.
///
/// ```
/// use hallpoly::TGroup;
///
/// let heisenberg = TGroup::new([1]);
/// assert_eq!(heisenberg.mul(&[1, 2, 3], &[4, 5, 6]), [5, 7, 17]);
/// ```
pub type TGroup = Group<NoPowers>;

/// Any finitely generated nilpotent group: its presentation may have power relations.
///
/// Every integer vector is an operand, and stands for its word. Results are normal forms, in which
/// the exponent of a generator of relative order e lies in 0..e.
///
/// ```
/// use hallpoly::{NilpotentGroup, Presentation};
///
/// let g = NilpotentGroup::new(Presentation::heisenberg(3)?.with_orders([(3, 4)])?);
/// assert_eq!(g.mul(&[0, 3, 0], &[2, 0, 0]), [2, 3, 2]);
/// # Ok::<(), hallpoly::Error>(())
/// ```
pub type NilpotentGroup = Group<AnyPowers>;

impl<K: Kind> Group<K> {
    /// The group of a [`Presentation`] or a flat t.
    ///
    /// # Panics
    /// With the text of the error, where [`Group::try_new`] returns one.
    #[track_caller]
    pub fn new(t: impl IntoPresentation) -> Self {
        or_panic(Self::try_new(t))
    }

    /// The group of a [`Presentation`] or a flat t.
    ///
    /// Up to Hirsch length 7 this checks t with polynomials that were derived at build time. Another
    /// short group derives its own, and a long one is checked by collection: see [`Tier`]. Each
    /// operation is prepared on its first use.
    ///
    /// # Errors
    /// If a flat t has an impossible length, the presentation is inconsistent, or it is past the
    /// [current](Limits::current) limits. A [`TGroup`] also refuses power relations.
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
        Self::with_limits(t, &Limits::current())
    }

    /// Like [`Group::try_new`], with other limits.
    ///
    /// # Errors
    /// Those of [`Group::try_new`].
    pub fn with_limits(t: impl IntoPresentation, limits: &Limits) -> Result<Self, Error> {
        Self::with_progress(t, limits, &mut |_| ())
    }

    /// Like [`Group::with_limits`], with a report after each generator of a derivation or a check.
    ///
    /// # Errors
    /// Those of [`Group::try_new`].
    pub fn with_progress(
        t: impl IntoPresentation,
        limits: &Limits,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let presentation = t.into_presentation()?;
        check_kind::<K>(&presentation)?;
        Model::new(presentation, limits, report).map(Self::of)
    }

    /// The group of a presentation that is known to be consistent, if it is within the length of
    /// `limits`. The others bound its derivations.
    pub(crate) fn consistent(presentation: Presentation, limits: &Limits) -> Result<Self, Error> {
        check_kind::<K>(&presentation)?;
        limits.check_length(presentation.generator_count())?;
        Ok(Self::of(Model::consistent(presentation, limits)))
    }

    /// The same for a presentation of this kind and of any length, with the current limits.
    pub(crate) fn trusted(presentation: Presentation) -> Self {
        or_panic(check_kind::<K>(&presentation));
        Self::of(Model::consistent(presentation, &Limits::current()))
    }

    fn of(model: Model) -> Self {
        Self { model: Arc::new(model), processor: Processor::best(), kind: PhantomData }
    }

    /// The same group, whose batches use the given instructions, if the processor has them.
    pub fn with_instruction_set(&self, set: InstructionSet) -> Option<Self> {
        Some(Self { processor: Processor::with(set)?, ..self.clone() })
    }

    /// The presentation that the group was made from.
    pub fn presentation(&self) -> &Presentation {
        &self.model.presentation
    }

    /// The number of generators, and of exponents in an element.
    #[inline]
    pub fn generator_count(&self) -> usize {
        self.model.presentation.generator_count()
    }

    /// The number of generators of infinite relative order. In a [`TGroup`] these are all.
    #[inline]
    pub fn hirsch_length(&self) -> usize {
        self.model.presentation.hirsch_length()
    }

    /// The same group as another kind, if its presentation is one of that kind.
    pub(crate) fn cast<L: Kind>(&self) -> Result<Group<L>, Error> {
        check_kind::<L>(self.presentation())?;
        Ok(Group { model: Arc::clone(&self.model), processor: self.processor, kind: PhantomData })
    }

    /// The same group without a promise, for algorithms that are then compiled only once.
    pub(crate) fn general(&self) -> NilpotentGroup {
        Group { model: Arc::clone(&self.model), processor: self.processor, kind: PhantomData }
    }

    /// The element whose exponents are all zero.
    pub fn identity(&self) -> Element {
        Element::filled(self.generator_count(), |_| ())
    }

    /// The generator a_i, where i counts from 1.
    ///
    /// # Panics
    /// Unless 1 ≤ i ≤ [`Group::generator_count`].
    #[track_caller]
    pub fn generator(&self, i: usize) -> Element {
        or_panic(check_generator(i, self.generator_count()));
        self.model.reduce(Element::filled(self.generator_count(), |exponents| exponents[i - 1] = 1))
    }

    /// The generators a_1, …, a_n.
    pub fn generators(&self) -> Vec<Element> {
        (1..=self.generator_count()).map(|i| self.generator(i)).collect()
    }

    /// The normal form of `x`, after a check of its length. No arithmetic panics on one that passes.
    ///
    /// # Errors
    /// If the length of `x` is not the number of generators.
    pub fn element(&self, x: &(impl AsElement + ?Sized)) -> Result<Element, Error> {
        let x = x.as_element();
        self.check_length(x.len())?;
        Ok(self.model.reduce(x.into_owned()))
    }

    #[inline(always)]
    pub(crate) fn check_length(&self, found: usize) -> Result<(), Error> {
        self.presentation().check_length(found)
    }

    /// The stages of this one group, also where a kernel or the collector does its arithmetic.
    pub(crate) fn stages(&self, limits: &Limits) -> Result<Cow<'_, Stages>, Error> {
        self.model.stages(limits)
    }

    /// The evaluator of an operation. A group that collects has none, nor a power with a very large K.
    #[cfg(any(test, feature = "codegen"))]
    pub(crate) fn evaluator(
        &self,
        operation: crate::program::Operation,
    ) -> Option<&crate::eval::Evaluator> {
        self.model.evaluator(operation)
    }

    /// A bound on the degree in z of the exponents of x^z.
    pub(crate) fn power_degree(&self) -> usize {
        self.model.power_degree()
    }
}

impl Presentation {
    /// Decides what [`Group::with_limits`] does, with the same errors, and keeps no group.
    pub(crate) fn check_consistency(&self, limits: &Limits) -> Result<(), Error> {
        check::check(self, limits, &mut |_| ()).map(drop)
    }
}

fn check_kind<K: Kind>(presentation: &Presentation) -> Result<(), Error> {
    match presentation.powers().first().filter(|_| !K::ALLOWS_POWERS) {
        Some(power) => Err(Error::HasPowerRelation { generator: power.generator }),
        None => Ok(()),
    }
}

impl From<TGroup> for NilpotentGroup {
    fn from(group: TGroup) -> Self {
        group.general()
    }
}

/// Fails with [`Error::HasPowerRelation`] if there is one, even in a torsion-free group.
impl TryFrom<NilpotentGroup> for TGroup {
    type Error = Error;

    fn try_from(group: NilpotentGroup) -> Result<Self, Error> {
        group.cast()
    }
}

impl<K: Kind> fmt::Debug for Group<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(K::NAME).field(self.presentation()).finish()
    }
}
