//! The methods of `Group` that lead to subgroups, maps and the other classes.

use hallpoly::Growth;
use pyo3::prelude::*;

use super::Group;
use crate::completion::Completion;
use crate::convert::{Count, Object};
use crate::element::Element;
use crate::error::Result;
use crate::homomorphism::Homomorphism;
use crate::polynomials::HallPolynomials;
use crate::representation::Representation;
use crate::subgroup::{Subgroup, invariants};
use crate::word::Word;
use crate::work::{attempt, compute};

#[pymethods]
impl Group {
    /// The subgroup that some elements generate.
    fn subgroup(slf: &Bound<'_, Self>, generators: &Object<'_>) -> Result<Subgroup> {
        let (g, generators) = (slf.get().inner(), slf.get().read_all(generators)?);
        Subgroup::find(slf, || Ok(g.try_subgroup(&generators)?))
    }

    /// The subgroup of the elements that commute with all others.
    fn center(slf: &Bound<'_, Self>) -> Result<Subgroup> {
        let g = slf.get().inner();
        Subgroup::find(slf, || Ok(g.center()))
    }

    /// The subgroup of the elements of finite order.
    fn torsion_subgroup(slf: &Bound<'_, Self>) -> Result<Subgroup> {
        let g = slf.get().inner();
        Subgroup::find(slf, || Ok(g.torsion_subgroup()))
    }

    /// The subgroup of the elements that commute with x.
    fn centralizer(slf: &Bound<'_, Self>, x: &Object<'_>) -> Result<Subgroup> {
        let (g, x) = (slf.get().inner(), slf.get().read(x)?);
        Subgroup::find(slf, || Ok(g.try_centralizer(&x)?))
    }

    /// An h with x ** h == y, or None if x and y are not conjugate.
    fn conjugator(
        slf: &Bound<'_, Self>,
        x: &Object<'_>,
        y: &Object<'_>,
    ) -> Result<Option<Element>> {
        let (g, x, y) = (slf.get().inner(), slf.get().read(x)?, slf.get().read(y)?);
        Element::search(slf, || Ok(g.try_conjugator(&x, &y)?))
    }

    /// The subgroups G, [G, G], [[G, G], G], ..., down to the trivial one.
    fn lower_central_series(slf: &Bound<'_, Self>) -> Result<Vec<Subgroup>> {
        Subgroup::whole(slf)?.lower_central_series(slf.py())
    }

    /// The trivial subgroup, the center, ..., up to the whole group.
    fn upper_central_series(slf: &Bound<'_, Self>) -> Result<Vec<Subgroup>> {
        Subgroup::whole(slf)?.upper_central_series(slf.py())
    }

    /// The rank and the invariant factors of G/[G, G].
    fn abelian_invariants<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        invariants(py, &compute(py, || self.inner().abelian_invariants())?)
    }

    /// One h with x ** h == y for each x in `xs` and the y at its place in `ys`, or None.
    fn simultaneous_conjugator(
        slf: &Bound<'_, Self>,
        xs: &Object<'_>,
        ys: &Object<'_>,
    ) -> Result<Option<Element>> {
        Subgroup::whole(slf)?.simultaneous_conjugator(xs, ys)
    }

    /// A word in `generators` whose value is x, or None if x is not in their subgroup.
    fn express(&self, x: &Object<'_>, generators: &Object<'_>) -> Result<Option<Word>> {
        let (py, x, generators) = (x.py(), self.read(x)?, self.read_list(generators)?);
        attempt(py, || Ok(self.inner().generating_set(&generators)?.express(&x)?.map(Word)))
    }

    /// The homomorphism to `target` with the given images.
    ///
    /// `images` maps the members of any generating set to their images, or lists the images of the
    /// first generators. If there is no such map, the `ValueError` names a relation that fails.
    fn homomorphism(
        slf: &Bound<'_, Self>,
        target: &Bound<'_, Self>,
        images: &Object<'_>,
    ) -> Result<Homomorphism> {
        Homomorphism::define(slf, target, images)
    }

    /// The projection onto the quotient by a normal subgroup, which is `self / normal`.
    fn quotient(slf: &Bound<'_, Self>, normal: &Subgroup) -> Result<Homomorphism> {
        let g = slf.get().inner();
        slf.get().check_same(normal.group.get())?;
        Homomorphism::onto(slf, attempt(slf.py(), || Ok(g.quotient(&normal.value)?))?)
    }

    fn __truediv__(slf: &Bound<'_, Self>, normal: &Subgroup) -> Result<Py<Self>> {
        Ok(Self::quotient(slf, normal)?.target)
    }

    /// The projection onto the group modulo its torsion. Its `target` has no power relations.
    fn torsion_free(slf: &Bound<'_, Self>) -> Result<Homomorphism> {
        let g = slf.get().inner();
        Homomorphism::onto(slf, compute(slf.py(), || g.torsion_free().into_general())?)
    }

    /// The sizes of the Cayley graph's spheres, from 0 to `radius` or the last sphere.
    ///
    /// The default generators are those that earlier ones do not generate. Without `inverses`, only
    /// positive words count. `max_memory` is in bytes, and 1 GB by default.
    #[pyo3(signature = (radius, generators = None, *, inverses = true, max_memory = None))]
    fn growth(
        &self,
        py: Python<'_>,
        radius: Count,
        generators: Option<&Object<'_>>,
        inverses: bool,
        max_memory: Option<Count>,
    ) -> Result<Vec<u64>> {
        let generators = generators.map(|generators| self.read_all(generators)).transpose()?;
        attempt(py, || {
            let search: Growth = match generators {
                Some(generators) => self.inner().growth_with(generators)?,
                None => self.inner().growth(),
            };
            let search: Growth = if inverses { search } else { search.without_inverses() };
            let search: Growth = match max_memory {
                Some(bytes) => search.memory_limit(bytes.0),
                None => search,
            };
            let spheres = search.take(radius.0.saturating_add(1));
            let sizes = spheres.map(|sphere| Ok(sphere?.size));
            sizes.take_while(|size| !matches!(size, Ok(0))).collect()
        })
    }

    /// The rational completion and its Lie algebra. The group must have no power relations.
    fn completion(slf: &Bound<'_, Self>) -> Result<Completion> {
        Completion::new(slf)
    }

    /// A faithful representation by unitriangular matrices, for a group without power relations.
    ///
    /// A group that was made from matrices keeps those. `natural` asks for the usual matrices of a
    /// unitriangular or Heisenberg group. `max_dimension` is 1,000 by default.
    #[pyo3(signature = (*, natural = false, max_dimension = None))]
    fn representation(
        slf: &Bound<'_, Self>,
        natural: bool,
        max_dimension: Option<Count>,
    ) -> Result<Representation> {
        Representation::new(slf, natural, max_dimension)
    }

    /// The polynomials of the group's operations. For power relations see `HallPolynomials.modulus`.
    fn hall_polynomials(&self) -> Result<HallPolynomials> {
        let polynomials = hallpoly::HallPolynomials::of_nilpotent(self.inner());
        Ok(HallPolynomials(polynomials.with_limits(&self.limits)))
    }
}
