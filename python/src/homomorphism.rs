//! The class `Homomorphism`.

use hallpoly::kind::AnyPowers;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyTuple};

use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::Result;
use crate::group::Group;
use crate::subgroup::Subgroup;
use crate::work::{attempt, compute};

pub type Map = hallpoly::Homomorphism<AnyPowers, AnyPowers>;

/// A homomorphism between two groups, from `Group.homomorphism` or `Group.quotient`.
///
/// Calling it gives the image of an element or of a subgroup.
#[pyclass(frozen, module = "hallpoly")]
pub struct Homomorphism {
    /// The group that it is defined on.
    #[pyo3(get)]
    pub source: Py<Group>,
    /// The group that its values lie in.
    #[pyo3(get)]
    pub target: Py<Group>,
    pub map: Map,
}

impl Homomorphism {
    pub fn new(py: Python<'_>, source: &Py<Group>, target: &Py<Group>, map: Map) -> Self {
        Self { source: source.clone_ref(py), target: target.clone_ref(py), map }
    }

    /// A map whose target the library has made.
    pub fn onto(source: &Bound<'_, Group>, map: Map) -> Result<Self> {
        let target = Group::wrap(source.py(), map.target().clone(), &source.get().limits)?;
        Ok(Self::new(source.py(), source.as_unbound(), &target, map))
    }

    pub fn define(
        source: &Bound<'_, Group>,
        target: &Bound<'_, Group>,
        images: &Object<'_>,
    ) -> Result<Self> {
        let (py, g, h) = (source.py(), source.get(), target.get());
        let (elements, images) = match images.cast::<PyMapping>() {
            Ok(pairs) => (Some(g.read_list(&*pairs.keys()?)?), h.read_list(&*pairs.values()?)?),
            Err(_) => (None, h.read_list(images)?),
        };
        let map = attempt(py, || {
            let first = || g.inner().generators().into_iter().take(images.len()).collect();
            Ok(g.inner().homomorphism(h.inner(), &elements.unwrap_or_else(first), &images)?)
        })?;
        Ok(Self::new(py, source.as_unbound(), target.as_unbound(), map))
    }
}

#[pymethods]
impl Homomorphism {
    /// The images of the generators of the source.
    #[getter]
    fn images<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Element::tuple(self.target.bind(py), self.map.images())
    }

    #[pyo3(signature = (x, /))]
    fn __call__<'py>(&self, x: &Object<'py>) -> Result<Object<'py>> {
        let (py, target) = (x.py(), self.target.bind(x.py()));
        if let Ok(h) = x.cast::<Subgroup>().map(Bound::get) {
            self.source.get().check_same(h.group.get())?;
            let image = Subgroup::find(target, || Ok(self.map.image_of(&h.value)?))?;
            return Ok(image.into_bound_py_any(py)?);
        }
        let x = self.source.get().read(x)?;
        Ok(Element::find(target, || Ok(self.map.image(&x)?))?.into_bound_py_any(py)?)
    }

    /// An element with the image y, or None. For a subgroup, its whole preimage.
    #[pyo3(signature = (y, /))]
    fn preimage<'py>(&self, y: &Object<'py>) -> Result<Object<'py>> {
        let (py, source) = (y.py(), self.source.bind(y.py()));
        if let Ok(h) = y.cast::<Subgroup>().map(Bound::get) {
            self.target.get().check_same(h.group.get())?;
            let preimage = Subgroup::find(source, || Ok(self.map.preimage_of(&h.value)?))?;
            return Ok(preimage.into_bound_py_any(py)?);
        }
        let y = self.target.get().read(y)?;
        Ok(Element::search(source, || Ok(self.map.preimage(&y)?))?.into_bound_py_any(py)?)
    }

    /// The subgroup of the source that is mapped to the identity.
    fn kernel(&self, py: Python<'_>) -> Result<Subgroup> {
        Subgroup::find(self.source.bind(py), || Ok(self.map.kernel()))
    }

    /// The image of the whole source.
    fn range(&self, py: Python<'_>) -> Result<Subgroup> {
        Subgroup::find(self.target.bind(py), || Ok(self.map.range()))
    }

    /// Whether the kernel is trivial.
    fn is_injective(&self, py: Python<'_>) -> Result<bool> {
        compute(py, || self.map.is_injective())
    }

    /// Whether the range is the whole target.
    fn is_surjective(&self, py: Python<'_>) -> Result<bool> {
        compute(py, || self.map.is_surjective())
    }

    /// The inverse of an isomorphism. Any other map raises `ValueError`.
    fn inverse(&self, py: Python<'_>) -> Result<Self> {
        Ok(Self::new(py, &self.target, &self.source, attempt(py, || Ok(self.map.inverse()?))?))
    }

    /// This map followed by `next`.
    fn then(&self, py: Python<'_>, next: &Self) -> Result<Self> {
        if self.target.get() != next.source.get() {
            return Err(hallpoly::StructureError::NotComposable.into());
        }
        let map: Map = attempt(py, || Ok(self.map.then(&next.map)?))?;
        Ok(Self::new(py, &self.source, &next.target, map))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.source.get() == other.source.get()
            && self.target.get() == other.target.get()
            && self.map.images() == other.map.images()
    }

    fn __hash__(&self) -> u64 {
        convert::hash(&self.map.images())
    }

    fn __repr__(&self) -> String {
        let target = self.target.get().inner();
        let pairs = self.source.get().presentation().names().zip(self.map.images());
        let arrows = pairs.map(|(name, image)| format!("{name} -> {}", target.format_word(image)));
        format!("<Homomorphism {}>", arrows.collect::<Vec<String>>().join(", "))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        let define = self.source.bind(py).getattr("homomorphism")?;
        Ok((define, (&self.target, self.images(py)?)).into_bound_py_any(py)?)
    }
}
