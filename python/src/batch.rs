//! NumPy arrays in and out of the library's batches.
//!
//! An array holds rows and a `Batch` holds lanes. Rows go through in pieces that stay in the cache
//! from the way in to the way out, so memory is read and written once.

use std::ops::Range;
use std::sync::Mutex;

use hallpoly::{Batch, NilpotentGroup};
use numpy::prelude::*;
use numpy::{PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::convert::{self, Object};
use crate::error::{Result, invalid};
use crate::group::Group;
use crate::work::{Signals, attempt};

/// The rows of a piece where some integers are long, and one row may take a while.
const HEAVY_PIECE: usize = 2;
/// The exponents that pay for waking one more thread.
const PER_THREAD: usize = 1 << 15;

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

    /// Whether all exponents fit `i64`.
    pub fn is_small(&self) -> bool {
        match self {
            Self::Machine(_) => true,
            Self::Exact(elements) => elements.iter().all(|x| x.as_i64s().is_some()),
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

/// The rows that go through at once, between two looks for a signal: whole blocks of 32 lanes, and
/// too few for the library to share them among threads, which is done here.
pub fn piece(n: usize, is_small: bool) -> usize {
    if is_small { 32 * (512 / n.max(1)).clamp(1, 16) } else { HEAVY_PIECE }
}

/// The array of the results of an operation on operands of one length. `is_small` says whether any
/// further operand, which the operation holds itself, fits `i64`.
pub fn map<'py>(
    py: Python<'py>,
    group: &NilpotentGroup,
    operands: &[Rows<'py>],
    is_small: bool,
    operation: &Operation<'_>,
) -> Result<Object<'py>> {
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let (len, n) = (operands[0].len(), group.generator_count());
    // NumPy allocates, so that a lack of memory is a `MemoryError`.
    let array = EMPTY.import(py, "numpy", "empty")?.call1(((len, n), "int64"))?;
    if len == 0 || n == 0 {
        return Ok(array);
    }
    let views: Vec<View<'_>> = operands.iter().map(Rows::view).collect();
    let size: usize = piece(n, is_small && operands.iter().all(Rows::is_small));
    let wide: Wide = {
        let array = array.cast::<PyArray2<i64>>().map_err(PyErr::from)?;
        let mut writable = array.try_readwrite().map_err(invalid)?;
        let out: &mut [i64] = writable.as_slice_mut().map_err(invalid)?;
        attempt(py, || fill(&views, operation, [size, n], out))?
    };
    if wide.is_empty() {
        return Ok(array);
    }
    let array = array.call_method1("astype", ("object",))?;
    for (row, x) in wide {
        py.check_signals()?;
        array.set_item(row, convert::exponent_tuple(py, &x)?)?;
    }
    Ok(array)
}

/// Threads take pieces of `size` rows in turn. The calling one also looks for signals in between.
fn fill(
    views: &[View<'_>],
    operation: &Operation<'_>,
    [size, n]: [usize; 2],
    out: &mut [i64],
) -> Result<Wide> {
    // The first use prepares the operation, which only this thread can cancel.
    operation(&vec![Batch::default(); views.len()], &mut Batch::default());

    let threads: usize = match out.len() / PER_THREAD {
        ..2 => 1,
        most => most.min(rayon::current_num_threads()),
    };
    let pieces = Mutex::new(out.chunks_mut(size * n).enumerate());
    let wide: Mutex<Wide> = Mutex::default();
    let take = || pieces.lock().expect("taking a piece does not panic").next();
    let work = |poll: &mut dyn FnMut() -> PyResult<()>| {
        let _stop = OnExit(|| while take().is_some() {});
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
            poll()?;
        }
        Ok::<(), PyErr>(())
    };
    let mut signals = Signals::new();
    if threads == 1 {
        work(&mut || signals.poll())?;
    } else {
        rayon::in_place_scope(|scope| {
            for _ in 1..threads {
                scope.spawn(|_| work(&mut || Ok(())).expect("only a poll fails"));
            }
            work(&mut || signals.poll())
        })?;
    }
    Ok(wide.into_inner().expect("a push does not panic"))
}

/// However one thread ends, it must leave the others nothing to start.
struct OnExit<F: Fn()>(F);

impl<F: Fn()> Drop for OnExit<F> {
    fn drop(&mut self) {
        self.0();
    }
}
