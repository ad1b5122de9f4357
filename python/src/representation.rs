//! The class `Representation`.

use hallpoly::{Limit, Matrix, MatrixGroup, RationalMatrix};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::convert::{self, Count, Object};
use crate::element::Element;
use crate::error::{Result, invalid};
use crate::group::Group;
use crate::work::attempt;

/// A faithful representation by unitriangular matrices, from `Group.representation`.
#[pyclass(frozen, module = "hallpoly")]
pub struct Representation {
    /// The group that it represents.
    #[pyo3(get)]
    group: Py<Group>,
    matrices: Matrices,
}

enum Matrices {
    Given(MatrixGroup),
    Derived(hallpoly::Representation),
}

impl Representation {
    pub fn new(group: &Bound<'_, Group>, natural: bool, most: Option<Count>) -> Result<Self> {
        let (Group { given, limits, .. }, g) = (group.get(), group.get().without_powers()?);
        let matrices = attempt(group.py(), || match given.matrices() {
            _ if natural => MatrixGroup::natural(&g).map(Matrices::Given).ok_or_else(|| {
                invalid("only unitriangular and Heisenberg groups have natural matrices")
            }),
            Some(matrices) => Ok(Matrices::Given(matrices.clone())),
            None => {
                let on_the_meter = usize::try_from(Limit::Dimension.allowed());
                let most: usize = most.map_or(on_the_meter.unwrap_or(usize::MAX), |most| most.0);
                Ok(Matrices::Derived(g.representation_within(most, &crate::limits::over(limits))?))
            }
        })?;
        Ok(Self { group: group.clone().unbind(), matrices })
    }
}

#[pymethods]
impl Representation {
    /// The number of rows and of columns.
    #[getter]
    fn dimension(&self) -> usize {
        match &self.matrices {
            Matrices::Given(matrices) => matrices.dimension(),
            Matrices::Derived(matrices) => matrices.dimension(),
        }
    }

    /// The matrix of x as a list of rows, in `int` and, where it must be, `Fraction`.
    fn matrix<'py>(&self, x: &Object<'py>) -> Result<Bound<'py, PyList>> {
        let (py, x) = (x.py(), self.group.get().read(x)?);
        let matrix: RationalMatrix = attempt(py, || match &self.matrices {
            Matrices::Given(matrices) => Ok(matrices.matrix(&x)?),
            Matrices::Derived(matrices) => Ok((&matrices.matrix(&x)?).into()),
        })?;
        Ok(convert::matrix_rows(py, &matrix)?)
    }

    /// The element that a matrix represents. If there is none, this raises `ValueError`.
    fn element(&self, matrix: &Object<'_>) -> Result<Element> {
        let (group, matrix) = (self.group.bind(matrix.py()), convert::matrix(matrix)?);
        Element::find(group, || match &self.matrices {
            Matrices::Given(matrices) => Ok(matrices.element(&matrix)?),
            Matrices::Derived(matrices) => Ok(matrices.element(&Matrix::try_from(&matrix)?)?),
        })
    }

    fn __repr__(&self) -> String {
        let group: String = self.group.get().__repr__();
        format!("<Representation of dimension {} of {group}>", self.dimension())
    }
}
