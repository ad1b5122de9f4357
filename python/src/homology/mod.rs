//! The methods of `Group` on homology and Schur covers.

use hallpoly::homology::{Homology, HomologyError};
use hallpoly::{AbelianInvariants, BigInt};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::{self, Count, Object};
use crate::error::{Failure, Result, invalid};
use crate::group::Group;
use crate::homomorphism::Homomorphism;
use crate::work::attempt;

pub fn register(_module: &Bound<'_, PyModule>) -> PyResult<()> {
    Ok(())
}

#[pymethods]
impl Group {
    /// The homology group in one degree, or the list of those from 0 to the Hirsch length.
    ///
    /// The coefficients are the integers, or those modulo a prime or any other `modulus`. Above
    /// the degree 2 the group must be torsion-free.
    #[pyo3(signature = (degree = None, *, modulus = None))]
    fn homology<'py>(
        &self,
        py: Python<'py>,
        degree: Option<Count>,
        modulus: Option<&Object<'_>>,
    ) -> Result<Object<'py>> {
        groups(py, self.inner().homology(), degree, modulus)
    }

    /// The cohomology groups, as `homology` gives those of homology.
    #[pyo3(signature = (degree = None, *, modulus = None))]
    fn cohomology<'py>(
        &self,
        py: Python<'py>,
        degree: Option<Count>,
        modulus: Option<&Object<'_>>,
    ) -> Result<Object<'py>> {
        groups(py, self.inner().cohomology(), degree, modulus)
    }

    /// The ranks of the homology groups, from the rational Lie algebra, which reaches longer groups.
    fn betti_numbers(&self, py: Python<'_>) -> Result<Vec<usize>> {
        attempt(py, || Ok(self.inner().betti_numbers()?))
    }

    /// The rank of the homology group in one degree.
    fn betti_number(&self, py: Python<'_>, degree: Count) -> Result<usize> {
        attempt(py, || Ok(self.inner().betti_number(degree.0)?))
    }

    /// The rank and the invariant factors of the Schur multiplier, which is `homology(2)`.
    fn schur_multiplier<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        invariants(py, &attempt(py, || Ok(self.inner().schur_multiplier()?))?)
    }

    /// The projection from a Schur cover, which is its `source`. Its kernel is the multiplier.
    fn schur_cover(slf: &Bound<'_, Self>) -> Result<Homomorphism> {
        let (py, group) = (slf.py(), slf.get());
        let map = attempt(py, || Ok(group.inner().schur_cover()?))?;
        let cover = Self::wrap(py, map.source().clone(), &group.limits)?;
        Ok(Homomorphism::new(py, &cover, slf.as_unbound(), map))
    }
}

fn groups<'py>(
    py: Python<'py>,
    mut homology: Homology,
    degree: Option<Count>,
    modulus: Option<&Object<'_>>,
) -> Result<Object<'py>> {
    if let Some(modulus) = modulus {
        let modulus: BigInt = convert::integer(modulus)?;
        homology = homology.modulo(modulus)?;
    }
    if let Some(Count(k)) = degree {
        return invariants(py, &attempt(py, || Ok(homology.group(k)?))?);
    }
    let all: Vec<AbelianInvariants> = attempt(py, || Ok(homology.groups()?))?;
    let all: Vec<Object<'py>> = all.iter().map(|a| invariants(py, a)).collect::<Result<_>>()?;
    Ok(all.into_bound_py_any(py)?)
}

fn invariants<'py>(py: Python<'py>, group: &AbelianInvariants) -> Result<Object<'py>> {
    let fields = (group.rank, PyTuple::new(py, &group.torsion)?);
    Ok(convert::helper(py, "_types", "AbelianInvariants")?.call1(fields)?)
}

impl From<HomologyError> for Failure {
    fn from(error: HomologyError) -> Self {
        match error {
            HomologyError::Torsion { .. } => invalid(format!(
                "{error}; give a degree of at most 2, or call betti_numbers() for the ranks"
            )),
            _ => Self::of(error),
        }
    }
}
