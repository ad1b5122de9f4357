//! Calls that may take long: they release the GIL, stop on Ctrl-C, and let no panic through.

use std::any::Any;
use std::cell::Cell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process;
use std::rc::Rc;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::error::{Failure, Result};

/// The time between two looks for a signal. Each waits for the GIL, up to 5 ms if it is in use.
const PATIENCE: Duration = Duration::from_millis(100);

/// The process that imported the module.
static IMPORTER: OnceLock<u32> = OnceLock::new();

/// Runs Python's signal handlers now and then, from a thread that does not hold the GIL.
pub struct Signals {
    last_look: Instant,
}

impl Signals {
    pub fn new() -> Self {
        Self { last_look: Instant::now() }
    }

    /// Fails with what a handler raised, such as `KeyboardInterrupt`.
    pub fn poll(&mut self) -> PyResult<()> {
        if self.last_look.elapsed() < PATIENCE {
            return Ok(());
        }
        // A daemon thread may outlive the interpreter.
        let outcome = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
        self.last_look = Instant::now();
        outcome
    }
}

/// Runs `work` without the GIL, until it ends or a signal handler raises an exception.
///
/// Every call that may take long must go through here, and so every one that may prepare something
/// of a group. The work has the limits of the open `with hallpoly.limits` blocks.
pub fn attempt<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let (mut work, mut value) = (Some(work), None);
    // The dynamic call keeps the machinery from being compiled once for each caller.
    watched(py, &mut || {
        value = work.take().map(|work| work()).transpose()?;
        Ok(())
    })?;
    Ok(value.expect("the work has run"))
}

/// [`attempt`], for work that has no errors of its own.
pub fn compute<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> Result<T> {
    attempt(py, || Ok(work()))
}

fn watched(py: Python<'_>, work: &mut (dyn FnMut() -> Result<()> + Send)) -> Result<()> {
    py.detach(|| {
        leave_inherited_pool();
        let raised: Rc<Cell<Option<PyErr>>> = Rc::default();
        let (mut signals, slot) = (Signals::new(), Rc::clone(&raised));
        let watch = crate::limits::watch().observer(move |_| match signals.poll() {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => {
                slot.set(Some(error));
                ControlFlow::Break(())
            }
        });
        let outcome = catch_unwind(AssertUnwindSafe(|| watch.run(work)));
        match raised.take() {
            Some(error) => Err(error.into()),
            None => outcome.map_err(internal_error)??,
        }
    })
}

fn internal_error(panic: Box<dyn Any + Send>) -> Failure {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let message = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
    Failure(PyRuntimeError::new_err(format!("internal error in hallpoly: {message}")))
}

pub fn remember_process() {
    IMPORTER.get_or_init(process::id);
}

/// A forked child inherits rayon's pool but not its threads, and would wait for them forever. So
/// there each calling thread becomes a pool of one.
fn leave_inherited_pool() {
    if IMPORTER.get() != Some(&process::id()) && rayon::current_thread_index().is_none() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        // The thread stays in its pool for life.
        std::mem::forget(pool);
    }
}
