//! NumPy arrays in and out of the library's batches.
//!
//! An array holds rows and a `Batch` holds lanes. Rows go through in pieces that stay in the cache
//! from the way in to the way out, so memory is read and written once.

use std::ops::Range;
use std::sync::Mutex;

use hallpoly::{Batch, NilpotentGroup, meter};
use numpy::prelude::*;
use numpy::{PyArray2, PyReadonlyArray2};
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::convert::{self, Object};
use crate::error::{Failure, Result, invalid};
use crate::group::Group;
use crate::work::compute;

/// The exponents that pay for starting other threads.
const SHARED: usize = 1 << 17;

/// An operand of a batch call, whose rows have the group's length.
pub enum Rows<'py> {
    Machine(PyReadonlyArray2<'py, i64>),
    Exact(Vec<hallpoly::Element>),
}

/// [`Rows`] for threads without the GIL.
#[derive(Clone, Copy)]
pub enum View<'a> {
    Machine { n: usize, exponents: &'a [i64] },
    Exact(&'a [hallpoly::Element]),
}

/// Writes the results for one batch of each operand.
pub type Operation<'a> = dyn Fn(&[Batch], &mut Batch) + Sync + 'a;

/// The results that do not fit `i64`, with the numbers of their rows.
type Wide = Vec<(usize, hallpoly::Element)>;

impl<'py> Rows<'py> {
    pub fn new(group: &Group, value: &Object<'py>) -> Result<Self> {
        static PREPARE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let n: usize = group.inner().generator_count();
        let value = PREPARE.import(value.py(), "hallpoly._arrays", "prepare")?.call1((value, n))?;
        if let Ok(array) = value.cast::<PyArray2<i64>>() {
            return Ok(Self::Machine(array.try_readonly().map_err(invalid)?));
        }
        let rows = convert::sequence(&value, "an array with one element a row, or a list")?;
        let rows = rows.iter().map(|row| {
            row.py().check_signals()?;
            group.read(row)
        });
        Ok(Self::Exact(rows.collect::<Result<_>>()?))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Machine(array) => array.shape()[0],
            Self::Exact(elements) => elements.len(),
        }
    }

    pub fn view(&self) -> View<'_> {
        match self {
            Self::Machine(array) => View::Machine {
                n: array.shape()[1],
                exponents: array.as_slice().expect("`prepare` gives contiguous, aligned rows"),
            },
            Self::Exact(elements) => View::Exact(elements),
        }
    }
}

impl View<'_> {
    pub fn load(self, rows: Range<usize>, batch: &mut Batch) {
        match self {
            Self::Machine { n, exponents } => {
                batch.set_rows(n, &exponents[rows.start * n..rows.end * n]);
            }
            Self::Exact(elements) => {
                batch.clear();
                elements[rows].iter().for_each(|x| batch.push(x));
            }
        }
    }
}

/// The rows that go through at once: whole blocks of 32 lanes, and too few for the library to share
/// them among threads, which is done here.
pub fn piece(n: usize) -> usize {
    32 * (512 / n.max(1)).clamp(1, 16)
}

/// The array of the results of an operation on operands of one length. It is `out`, if that is given.
pub fn map<'py>(
    py: Python<'py>,
    group: &NilpotentGroup,
    operands: &[Rows<'py>],
    out: Option<&Object<'py>>,
    operation: &Operation<'_>,
) -> Result<Object<'py>> {
    static TARGET: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let (len, n) = (operands[0].len(), group.generator_count());
    let arrays = operands.iter().filter_map(|rows| match rows {
        Rows::Machine(array) => Some(array.as_any()),
        Rows::Exact(_) => None,
    });
    // NumPy allocates, so that a lack of memory is a `MemoryError`.
    let target = TARGET.import(py, "hallpoly._arrays", "target")?;
    let mut array = target.call1(((len, n), out, arrays.collect::<Vec<&Object<'py>>>()))?;
    let mut wide = Wide::new();
    if len > 0 && n > 0 {
        let views: Vec<View<'_>> = operands.iter().map(Rows::view).collect();
        let array = array.cast::<PyArray2<i64>>().map_err(PyErr::from)?;
        let mut writable = array.try_readwrite().map_err(invalid)?;
        let exponents: &mut [i64] = writable.as_slice_mut().map_err(invalid)?;
        wide = compute(py, || fill(&views, operation, n, exponents))?;
    }
    if let Some(row) = wide.iter().map(|(row, _)| row).min() {
        if let Some(out) = out
            && !out.getattr("dtype")?.eq("object")?
        {
            return Err(Failure(PyOverflowError::new_err(format!(
                "the result in row {row} does not fit int64: leave out `out`, or give an object array"
            ))));
        }
        array = array.call_method1("astype", ("object",))?;
    }
    for (row, x) in wide {
        py.check_signals()?;
        array.set_item(row, convert::exponent_tuple(py, &x)?)?;
    }
    if let Some(out) = out.filter(|out| !out.is(&array)) {
        out.set_item(py.Ellipsis(), &array)?;
    }
    Ok(out.cloned().unwrap_or(array))
}

/// Threads take pieces in turn.
fn fill(views: &[View<'_>], operation: &Operation<'_>, n: usize, out: &mut [i64]) -> Wide {
    // The first use prepares the operation, which each thread would otherwise do for itself.
    operation(&vec![Batch::default(); views.len()], &mut Batch::default());

    let (size, is_shared) = (piece(n), out.len() >= SHARED);
    let pieces = Mutex::new(out.chunks_mut(size * n).enumerate());
    let wide: Mutex<Wide> = Mutex::default();
    let take = || pieces.lock().expect("taking a piece does not panic").next();
    let work = || {
        let (mut operands, mut results) = (vec![Batch::default(); views.len()], Batch::default());
        while let Some((piece, out)) = take() {
            let rows: Range<usize> = piece * size..piece * size + out.len() / n;
            for (view, batch) in views.iter().zip(&mut operands) {
                view.load(rows.clone(), batch);
            }
            operation(&operands, &mut results);
            for (index, x) in results.copy_rows(out) {
                wide.lock().expect("a push does not panic").push((rows.start + index, x.clone()));
            }
        }
    };
    if is_shared {
        meter::on_all_threads(work)
    } else {
        work()
    }
    wide.into_inner().expect("a push does not panic")
}
