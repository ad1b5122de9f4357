//! The classes `HallPolynomials` and `Polynomial`.

use std::collections::BTreeMap;

use hallpoly::{
    BigInt, BigRational, Error, PolynomialBasis, PolynomialFormat, PolynomialKind, Variable,
};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::{self, Count, Object};
use crate::error::{Result, invalid};
use crate::work::{attempt, compute};

type Derived<T> = std::result::Result<T, Error>;
type Table<const N: usize> = BTreeMap<[usize; N], hallpoly::Polynomial>;

pub const FORMATS: [(&str, PolynomialFormat); 6] = [
    ("text", PolynomialFormat::Text),
    ("latex", PolynomialFormat::Latex),
    ("gap", PolynomialFormat::Gap),
    ("singular", PolynomialFormat::Singular),
    ("python", PolynomialFormat::Python),
    ("json", PolynomialFormat::Json),
];

const KINDS: [(&str, PolynomialKind); 6] = [
    ("product", PolynomialKind::Product),
    ("power", PolynomialKind::Power),
    ("inverse", PolynomialKind::Inverse),
    ("conjugation", PolynomialKind::Conjugation),
    ("conditions", PolynomialKind::Conditions),
    ("groebner", PolynomialKind::Groebner),
];

pub fn basis(binomial: bool) -> PolynomialBasis {
    if binomial { PolynomialBasis::Binomial } else { PolynomialBasis::Monomial }
}

/// The polynomials of one group, from `Group.hall_polynomials`, or the `generic` ones.
///
/// Each method derives its result when it is called.
#[pyclass(frozen, module = "hallpoly")]
pub struct HallPolynomials(pub hallpoly::HallPolynomials);

impl HallPolynomials {
    fn list(
        &self,
        py: Python<'_>,
        derive: fn(&hallpoly::HallPolynomials) -> Derived<Vec<hallpoly::Polynomial>>,
    ) -> Result<Vec<Polynomial>> {
        attempt(py, || Ok(derive(&self.0)?.into_iter().map(Polynomial).collect()))
    }

    fn table<'py, const N: usize>(
        &self,
        py: Python<'py>,
        derive: fn(&hallpoly::HallPolynomials) -> Derived<Table<N>>,
    ) -> Result<Bound<'py, PyDict>> {
        let table = PyDict::new(py);
        for (index, polynomial) in attempt(py, || Ok(derive(&self.0)?))? {
            table.set_item(PyTuple::new(py, index)?, Polynomial(polynomial))?;
        }
        Ok(table)
    }
}

#[pymethods]
impl HallPolynomials {
    /// The polynomials in the parameters T123, ..., which hold for every consistent t.
    ///
    /// The length is at most 8, or 7 if they are not `reduced` modulo the consistency ideal.
    #[staticmethod]
    #[pyo3(signature = (hirsch_length, *, reduced = true))]
    fn generic(hirsch_length: Count, reduced: bool) -> Result<Self> {
        use hallpoly::HallPolynomials as Hall;
        Ok(Self(if reduced { Hall::generic } else { Hall::unreduced }(hirsch_length.0)?))
    }

    /// The number of generators.
    #[getter]
    fn hirsch_length(&self) -> usize {
        self.0.hirsch_length()
    }

    /// The prime p if each generator has the relation a ** p == 1, and else None.
    ///
    /// The polynomials then give normal forms from normal forms, modulo p. Those of a power may also
    /// have z1, z2, ... for the digits z // p**i % p. With other power relations their values are
    /// the exponents of a word for the right element, which need not be its normal form.
    #[getter]
    fn modulus(&self) -> Option<BigInt> {
        self.0.modulus().cloned()
    }

    /// The exponents of x * y, in x1, x2, ... and y1, y2, ....
    fn product(&self, py: Python<'_>) -> Result<Vec<Polynomial>> {
        self.list(py, |hall| hall.product())
    }

    /// The exponents of x ** z, in x1, x2, ... and z.
    fn power(&self, py: Python<'_>) -> Result<Vec<Polynomial>> {
        self.list(py, |hall| hall.power())
    }

    /// The exponents of ~x, in x1, x2, ....
    fn inverse(&self, py: Python<'_>) -> Result<Vec<Polynomial>> {
        self.list(py, |hall| hall.inverse())
    }

    /// The nonzero exponents of a_k in the commutator of a_j ** u and a_i ** v, by (i, j, k).
    fn conjugation<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyDict>> {
        self.table(py, |hall| hall.conjugation())
    }

    /// The generators of the consistency ideal, by (i, j, k, coordinate).
    fn conditions<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyDict>> {
        self.table(py, |hall| hall.conditions())
    }

    /// The basis of the consistency ideal that reduces them: a Groebner basis up to length 6.
    fn groebner_basis(&self, py: Python<'_>) -> Result<Vec<Polynomial>> {
        self.list(py, |hall| hall.groebner_basis())
    }

    /// A complete file for "text", "latex", "gap", "singular", "python" or "json".
    ///
    /// `show` chooses from "product", "power", "inverse", "conjugation", "conditions" and
    /// "groebner", and is the first two by default. `binomial` writes binomial coefficients.
    #[pyo3(signature = (format = "text", show = None, *, binomial = false))]
    fn to_text(
        &self,
        py: Python<'_>,
        format: &str,
        show: Option<Vec<String>>,
        binomial: bool,
    ) -> Result<String> {
        let format: PolynomialFormat = convert::choice("format", format, &FORMATS)?;
        let kinds: Vec<PolynomialKind> = match show {
            Some(names) => names
                .iter()
                .map(|name| convert::choice("list", name, &KINDS))
                .collect::<Result<_>>()?,
            None => vec![PolynomialKind::Product, PolynomialKind::Power],
        };
        attempt(py, || {
            let mut text: Vec<u8> = Vec::new();
            self.0.derive(&kinds, &mut |_| ())?.export(format, basis(binomial), &mut text)?;
            String::from_utf8(text).map_err(invalid)
        })
    }

    fn __repr__(&self) -> String {
        format!("<HallPolynomials of Hirsch length {}>", self.0.hirsch_length())
    }
}

/// A polynomial with rational coefficients, from `HallPolynomials` or a `SymbolicElement`.
///
/// Calling it with a rational value for each variable, as in `p(x1=2, z=3)`, gives a `Fraction`.
#[pyclass(frozen, eq, module = "hallpoly")]
#[derive(PartialEq)]
pub struct Polynomial(pub hallpoly::Polynomial);

impl Polynomial {
    fn occurring(&self) -> Vec<Variable> {
        let factors = self.0.terms(PolynomialBasis::Monomial).flat_map(|term| term.factors);
        let variables: std::collections::BTreeSet<Variable> = factors.map(|f| f.0).collect();
        variables.into_iter().collect()
    }
}

#[pymethods]
impl Polynomial {
    /// The degree in x, y, z, u, v and the symbols. The parameters T do not count.
    #[getter]
    fn degree(&self) -> u32 {
        self.0.degree()
    }

    /// The names of the variables that occur.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Ok(PyTuple::new(py, compute(py, || self.occurring())?.iter().map(Variable::to_string))?)
    }

    /// Each coefficient, with the exponent of each variable.
    ///
    /// With `binomial`, an exponent k of a variable other than a T stands for its k-th binomial.
    #[pyo3(signature = (*, binomial = false))]
    pub fn terms<'py>(
        &self,
        py: Python<'py>,
        binomial: bool,
    ) -> Result<Vec<(BigRational, Bound<'py, PyDict>)>> {
        let terms: Vec<hallpoly::Term> = compute(py, || self.0.terms(basis(binomial)).collect())?;
        let convert = |term: hallpoly::Term| {
            py.check_signals()?;
            let factors = PyDict::new(py);
            term.factors.iter().try_for_each(|(x, k)| factors.set_item(x.to_string(), k))?;
            Ok((term.coefficient, factors))
        };
        terms.into_iter().map(convert).collect()
    }

    /// The same polynomial as a SymPy expression, in symbols with the names of its variables.
    fn to_sympy<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        Ok(convert::helper(py, "_sympy", "expression")?.call1((self.terms(py, false)?,))?)
    }

    /// `to_sympy`, for `sympy.sympify`.
    fn _sympy_<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        self.to_sympy(py)
    }

    #[pyo3(signature = (**values))]
    fn __call__(&self, py: Python<'_>, values: Option<&Bound<'_, PyDict>>) -> Result<BigRational> {
        let read = |variable: Variable| {
            let value = values.map(|values| values.get_item(variable.to_string())).transpose()?;
            let value =
                value.flatten().ok_or_else(|| invalid(format!("{variable} has no value")))?;
            Ok((variable, convert::rational(&value)?))
        };
        let point = compute(py, || self.occurring())?.into_iter().map(read);
        let point: Vec<(Variable, BigRational)> = point.collect::<Result<_>>()?;
        compute(py, || {
            self.0.substitute_rationals(point).as_constant().expect("each variable has a value")
        })
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        compute(py, || self.0.to_string())
    }

    /// The polynomial in LaTeX, for Sage.
    fn _latex_(&self, py: Python<'_>) -> Result<String> {
        compute(py, || self.0.format(PolynomialFormat::Latex, PolynomialBasis::Monomial))
    }

    /// The polynomial in LaTeX, for Jupyter.
    fn _repr_latex_(&self, py: Python<'_>) -> Result<String> {
        Ok(format!("${}$", self._latex_(py)?))
    }
}
