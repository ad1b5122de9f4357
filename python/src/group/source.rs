//! What a group is made from, and how it is stored.

use std::ffi::CString;
use std::fs::File;
use std::path::PathBuf;

use hallpoly::format::QuotientRequest;
use hallpoly::group::Tier;
use hallpoly::{
    BigInt, Element, Format, GivenGroup, Input, InputError, Limits, MatrixGroup, NilpotentGroup,
    ParseWarning, Presentation, RationalMatrix,
};
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use serde_json::json;

use super::Group;
use crate::convert::{self, Count, Object};
use crate::error::{Result, invalid};
use crate::work::{attempt, compute};

const WANTED: &str = "a presentation, a path, a family, a flat t or a list of matrices";

enum Source {
    Text(Input),
    Relations(Presentation),
    Matrices(Vec<RationalMatrix>),
}

/// The text or file that a `str`, `bytes` or path stands for, and `None` for any other type.
pub fn input(source: &Object<'_>) -> Result<Option<Input>> {
    if let Ok(text) = source.cast::<PyString>() {
        let text: &str = text.to_str()?;
        attempt(source.py(), || Ok(Some(Input::new(text)?)))
    } else if let Ok(bytes) = source.cast::<PyBytes>() {
        Ok(Some(Input::read(bytes.as_bytes(), "bytes")?))
    } else if source.hasattr("__fspath__")? {
        let path: PathBuf = source.extract()?;
        let origin: String = path.display().to_string();
        attempt(source.py(), || match File::open(&path) {
            Ok(file) => Ok(Some(Input::read(file, origin)?)),
            Err(error) => Err(InputError::Unreadable { origin, error }.into()),
        })
    } else {
        Ok(None)
    }
}

/// The group of a text and the quotient that it asks for, unless the caller gives a class or a prime.
pub fn request(
    input: &Input,
    limits: &Limits,
    py: Python<'_>,
    class: Option<usize>,
    prime: Option<BigInt>,
) -> Result<QuotientRequest> {
    let request = attempt(py, || Ok(input.quotient_request(limits)?.overridden(class, prime)))?;
    warn(py, &request.warnings).map(|()| request)
}

fn warn(py: Python<'_>, warnings: &[ParseWarning]) -> Result<()> {
    for warning in warnings {
        let message = CString::new(in_python_terms(&warning.to_string())).map_err(invalid)?;
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &message, 1)?;
    }
    Ok(())
}

/// A reader's message, with Python's calls in place of the subcommands that it recommends.
pub fn in_python_terms(message: &str) -> String {
    message.replace("`hallpoly nq`", "hallpoly.nilpotent_quotient()")
}

impl Source {
    fn new(source: &Object<'_>) -> Result<Self> {
        if let Some(input) = input(source)? {
            return Ok(Self::Text(input));
        }
        if let Ok(group) = source.cast::<Group>() {
            return Ok(Self::Relations(group.get().presentation().clone()));
        }
        let items = convert::sequence(source, WANTED)?;
        if items.first().is_some_and(convert::is_collection) {
            return Ok(Self::Matrices(items.iter().map(convert::matrix).collect::<Result<_>>()?));
        }
        Ok(Self::Relations(Presentation::from_flat(convert::exponents(&items)?.exponents())?))
    }

    fn group(self, limits: &Limits) -> Result<GivenGroup> {
        Ok(match self {
            Self::Text(input) => input.group(limits)?,
            Self::Relations(relations) => NilpotentGroup::with_limits(relations, limits)?.into(),
            Self::Matrices(matrices) => MatrixGroup::with_limits(&matrices, limits)?.into(),
        })
    }
}

/// A list of names, or one text with commas or spaces between them.
fn names(value: &Object<'_>) -> Result<Vec<String>> {
    match value.extract::<&str>() {
        Ok(text) => Ok(text.replace(',', " ").split_whitespace().map(String::from).collect()),
        Err(_) => Ok(value.extract()?),
    }
}

fn tier(name: &str) -> Result<Tier> {
    match name {
        "collection" => Ok(Tier::Collection),
        "polynomials" => Ok(Tier::Polynomials),
        _ => Err(invalid(format!("tier is 'collection', 'polynomials' or None, and not {name:?}"))),
    }
}

/// The presentation in JSON. With the given names of a quotient it is the field of a report, as
/// `hallpoly nq --json` has it.
fn stored_json(given: &GivenGroup) -> String {
    let presentation: &Presentation = given.group().presentation();
    let (names, images): (Vec<&String>, Vec<&Element>) =
        given.given_names().iter().map(|(name, image)| (name, image)).unzip();
    if names.is_empty() {
        return presentation.to_text(Format::Json);
    }
    json!({ "presentation": presentation, "given_generators": names, "images": images }).to_string()
}

fn renamed(given: &GivenGroup, names: Vec<String>, limits: &Limits) -> Result<GivenGroup> {
    if given.matrices().is_some() {
        return Err(invalid("the generators of a group of matrices cannot be renamed"));
    }
    Source::Relations(given.group().presentation().clone().with_names(names)?).group(limits)
}

/// Stored matrices with their entries as strings, which may have any number of digits.
fn in_quotes(matrices: &str) -> String {
    let is_entry = |c: char| c.is_ascii_digit() || c == '-' || c == '/';
    let quote = |piece: &str| match piece.split_at(piece.find(|c| !is_entry(c)).unwrap_or(0)) {
        ("", rest) => rest.to_owned(),
        (entry, rest) => format!("\"{entry}\"{rest}"),
    };
    matrices.split_inclusive(|c| !is_entry(c)).map(quote).collect()
}

#[pymethods]
impl Group {
    #[new]
    #[pyo3(signature = (source, *, names = None, tier = None, max_length = None, max_terms = None, max_steps = None))]
    fn new(
        source: &Object<'_>,
        names: Option<&Object<'_>>,
        tier: Option<&str>,
        max_length: Option<Count>,
        max_terms: Option<Count>,
        max_steps: Option<Count>,
    ) -> Result<Self> {
        let (py, limits) = (source.py(), convert::limits(max_length, max_terms, max_steps));
        let (source, names) = (Source::new(source)?, names.map(self::names).transpose()?);
        let tier: Option<Tier> = tier.map(self::tier).transpose()?;
        let given: GivenGroup = attempt(py, || source.group(&limits))?;
        warn(py, given.warnings())?;
        attempt(py, || {
            let given = match names {
                Some(names) => renamed(&given, names, &limits)?,
                None => given,
            };
            Self::of(tier.into_iter().try_fold(given, GivenGroup::with_tier)?, limits)
        })
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        let Self { given, matrices, limits, .. } = slf.get();
        let stored = compute(slf.py(), || {
            let matrices: Vec<String> = matrices.iter().map(RationalMatrix::to_string).collect();
            let matrices = (!matrices.is_empty()).then(|| format!("[{}]", matrices.join(", ")));
            let limits = (limits.length, limits.terms, limits.steps);
            (stored_json(given), matrices, limits)
        })?;
        Ok(convert::helper(slf.py(), "_stored", "reduce")?.call1((slf, stored))?)
    }

    /// The inverse of `__reduce__`.
    #[staticmethod]
    fn _restore(
        py: Python<'_>,
        json: &str,
        matrices: Option<&str>,
        limits: (Count, Count, Count),
    ) -> Result<Self> {
        let limits: Limits = convert::limits(Some(limits.0), Some(limits.1), Some(limits.2));
        // The group existed once. If the library made it, its consistency was never paid for.
        let all = Some(Count(usize::MAX));
        let unlimited: Limits = convert::limits(all, all, all);
        attempt(py, || {
            if json.contains("\"given_generators\":") {
                let input = Input::read(json.as_bytes(), "the stored group")?;
                return Self::of(input.group(&unlimited)?, limits);
            }
            let presentation: Presentation = serde_json::from_str(json).map_err(invalid)?;
            let Some(matrices) = matrices else {
                return Self::of(Source::Relations(presentation).group(&unlimited)?, limits);
            };
            let group = MatrixGroup::parse(&in_quotes(matrices), &unlimited)?;
            if *group.group().presentation() != presentation {
                return Err(invalid("the stored matrices do not have the stored presentation"));
            }
            Self::of(group.into(), limits)
        })
    }
}
