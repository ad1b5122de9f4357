//! The class `SubgroupMap`, and the methods that make maps on a subgroup.

use hallpoly::kind::AnyPowers;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyTuple};

use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::Result;
use crate::group::Group;
use crate::homomorphism::Homomorphism;
use crate::subgroup::{Subgroup, Value};
use crate::work::{attempt, compute};

type Map = hallpoly::enumeration::SubgroupMap<AnyPowers, AnyPowers>;

/// A homomorphism on a subgroup, from `Homomorphism.restrict`, `Subgroup.quotient` or
/// `Subgroup.homomorphism`. Its arguments, preimages and kernel lie in that subgroup's `group`.
///
/// Calling it gives the image of an element or of a subgroup.
#[pyclass(frozen, module = "hallpoly")]
pub struct SubgroupMap {
    /// The subgroup that it is defined on.
    #[pyo3(get)]
    source: Py<Subgroup>,
    /// The group that its values lie in.
    #[pyo3(get)]
    target: Py<Group>,
    map: Map,
}

impl SubgroupMap {
    fn parent(&self) -> &Py<Group> {
        &self.source.get().group
    }
}

#[pymethods]
impl Subgroup {
    /// The inclusion into its `group`. The `source` of that map is `to_group()`.
    fn embedding(&self, py: Python<'_>) -> Result<Homomorphism> {
        let map = compute(py, || self.value.embedding())?;
        let own: Py<Group> = Group::wrap(py, map.source().clone(), &self.group.get().limits)?;
        Ok(Homomorphism::new(py, &own, &self.group, map))
    }

    /// As `Group.homomorphism`. A list has the images of the first canonical generators.
    fn homomorphism(slf: Py<Self>, target: Py<Group>, images: &Object<'_>) -> Result<SubgroupMap> {
        let (py, h, to): (_, &Value, &Group) = (images.py(), &slf.get().value, target.get());
        let (elements, images) = match images.cast::<PyMapping>() {
            Ok(pairs) => (
                slf.get().group.get().read_list(&*pairs.keys()?)?,
                to.read_list(&*pairs.values()?)?,
            ),
            Err(_) => {
                let images = to.read_list(images)?;
                (h.generators().iter().take(images.len()).cloned().collect(), images)
            }
        };
        let map: Map = attempt(py, || Ok(h.homomorphism(to.inner(), &elements, &images)?))?;
        Ok(SubgroupMap { source: slf, target, map })
    }

    /// The projection onto the quotient by a normal subgroup of its own, which is `self / normal`.
    fn quotient(slf: &Bound<'_, Self>, normal: &Self) -> Result<SubgroupMap> {
        let (py, h, normal): (_, &Self, &Value) = (slf.py(), slf.get(), slf.get().sibling(normal)?);
        let map: Map = attempt(py, || Ok(h.value.quotient(normal)?))?;
        let target: Py<Group> = Group::wrap(py, map.target().clone(), &h.group.get().limits)?;
        Ok(SubgroupMap { source: slf.clone().unbind(), target, map })
    }

    fn __truediv__(slf: &Bound<'_, Self>, normal: &Self) -> Result<Py<Group>> {
        Ok(Self::quotient(slf, normal)?.target)
    }
}

#[pymethods]
impl Homomorphism {
    /// The same map, on a subgroup of its source.
    fn restrict(&self, py: Python<'_>, subgroup: Py<Subgroup>) -> Result<SubgroupMap> {
        self.source.get().check_same(subgroup.get().group.get())?;
        let map: Map = attempt(py, || Ok(self.map.restrict(&subgroup.get().value)?))?;
        Ok(SubgroupMap { source: subgroup, target: self.target.clone_ref(py), map })
    }
}

#[pymethods]
impl SubgroupMap {
    /// The images of the canonical generators of the source.
    #[getter]
    fn images<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Element::tuple(self.target.bind(py), self.map.homomorphism().images())
    }

    #[pyo3(signature = (x, /))]
    fn __call__<'py>(&self, x: &Object<'py>) -> Result<Object<'py>> {
        let (py, target) = (x.py(), self.target.bind(x.py()));
        if let Ok(h) = x.cast::<Subgroup>() {
            let h: &Value = self.source.get().sibling(h.get())?;
            return Ok(Subgroup::find(target, || Ok(self.map.image_of(h)?))?.into_bound_py_any(py)?);
        }
        let x = self.parent().get().read(x)?;
        Ok(Element::find(target, || Ok(self.map.image(&x)?))?.into_bound_py_any(py)?)
    }

    /// An element of the source with the image y, or None. For a subgroup, its whole preimage.
    #[pyo3(signature = (y, /))]
    fn preimage<'py>(&self, y: &Object<'py>) -> Result<Object<'py>> {
        let (py, parent) = (y.py(), self.parent().bind(y.py()));
        if let Ok(h) = y.cast::<Subgroup>().map(Bound::get) {
            self.target.get().check_same(h.group.get())?;
            let preimage = Subgroup::find(parent, || Ok(self.map.preimage_of(&h.value)?))?;
            return Ok(preimage.into_bound_py_any(py)?);
        }
        let y = self.target.get().read(y)?;
        Ok(Element::search(parent, || Ok(self.map.preimage(&y)?))?.into_bound_py_any(py)?)
    }

    /// The elements of the source that are mapped to the identity.
    fn kernel(&self, py: Python<'_>) -> Result<Subgroup> {
        Subgroup::find(self.parent().bind(py), || Ok(self.map.kernel()))
    }

    /// The image of the whole source.
    fn range(&self, py: Python<'_>) -> Result<Subgroup> {
        Subgroup::find(self.target.bind(py), || Ok(self.map.homomorphism().range()))
    }

    /// Whether the kernel is trivial.
    fn is_injective(&self, py: Python<'_>) -> Result<bool> {
        compute(py, || self.map.homomorphism().is_injective())
    }

    /// Whether the range is the whole target.
    fn is_surjective(&self, py: Python<'_>) -> Result<bool> {
        compute(py, || self.map.homomorphism().is_surjective())
    }

    /// The map from the target into the source's `group` that undoes a bijective one.
    fn inverse(&self, py: Python<'_>) -> Result<Homomorphism> {
        let map = attempt(py, || Ok(self.map.inverse()?))?;
        Ok(Homomorphism::new(py, &self.target, self.parent(), map))
    }

    /// This map followed by `next`.
    fn then(&self, py: Python<'_>, next: &Homomorphism) -> Result<Self> {
        if self.target.get() != next.source.get() {
            return Err(hallpoly::StructureError::NotComposable.into());
        }
        let map: Map = attempt(py, || Ok(self.map.then(&next.map)?))?;
        Ok(Self { source: self.source.clone_ref(py), target: next.target.clone_ref(py), map })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.parent().get() == other.parent().get()
            && self.map.domain() == other.map.domain()
            && self.target.get() == other.target.get()
            && self.map.homomorphism().images() == other.map.homomorphism().images()
    }

    fn __hash__(&self) -> u64 {
        convert::hash(&self.map.homomorphism().images())
    }

    fn __repr__(&self) -> String {
        let (parent, target) = (self.parent().get().inner(), self.target.get().inner());
        let pairs = self.map.domain().generators().iter().zip(self.map.homomorphism().images());
        let arrows =
            pairs.map(|(x, y)| format!("{} -> {}", parent.format_word(x), target.format_word(y)));
        format!("<SubgroupMap {}>", arrows.collect::<Vec<String>>().join(", "))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        let define = self.source.bind(py).getattr("homomorphism")?;
        Ok((define, (&self.target, self.images(py)?)).into_bound_py_any(py)?)
    }
}
