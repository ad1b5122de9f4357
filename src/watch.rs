//! Long work can be seen and stopped.
//!
//! An algorithm says where it is with [`report`], and pays for its work with [`spend`]. Both do
//! nothing outside [`Watch::run`]. Inside, either may unwind to that call, so an algorithm needs no
//! way out of its own, and must not leave shared state half changed across them.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::error::{Error, Limit};

/// The observer is called at least once in so many steps: about a millisecond.
const INTERVAL: u64 = 1 << 17;

/// How far a computation has come. Its parts may differ much in cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, as in "deriving polynomials".
    pub phase: &'static str,
    /// The number of parts that are finished.
    pub done: usize,
    /// The number of parts, or 0 if that is not known.
    pub total: usize,
}

type Observer = Box<dyn FnMut(Progress) -> ControlFlow<()>>;

/// Reports the progress of any calls into this crate, bounds their work, and cancels them.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use hallpoly::{Error, Presentation, TGroup, Watch};
///
/// let free = Presentation::free_nilpotent(2, 8)?;
/// let watch = Watch::new().observer(|progress| match progress.done {
///     ..10 => ControlFlow::Continue(()),
///     _ => ControlFlow::Break(()),
/// });
/// assert_eq!(watch.run(|| TGroup::new(free).class()), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
///
/// Work is stopped by unwinding, without a panic message, and groups and subgroups stay usable.
/// In a program that is built with `panic = "abort"` it is observed, but never stopped.
#[derive(Default)]
#[must_use = "a watch does nothing until it is run"]
pub struct Watch {
    observer: Option<Observer>,
    max_work: Option<u64>,
}

/// The watch that a thread runs under.
struct Active {
    watch: Watch,
    progress: Progress,
    spent: u64,
}

/// What unwinds to [`Watch::run`].
struct Stop(Error);

thread_local! {
    static ACTIVE: RefCell<Option<Active>> = const { RefCell::new(None) };
    /// The steps since the watch last looked: all of them, and those that it bounds.
    static UNSEEN: Cell<[u64; 2]> = const { Cell::new([0; 2]) };
}

impl Watch {
    /// A watch that observes nothing and allows everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Calls `observer` on this thread whenever there is progress, and else about every millisecond
    /// of work. It cancels the work by returning `Break`.
    pub fn observer(self, observer: impl FnMut(Progress) -> ControlFlow<()> + 'static) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    /// Bounds the steps of structure computations, where a step is about one operation on a small
    /// integer. Derivations, growth and nilpotent quotients have limits of their own.
    pub fn max_work(self, steps: u64) -> Self {
        Self { max_work: Some(steps), ..self }
    }

    /// Runs `work` under this watch, in place of any outer one.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the observer ended it, and [`Error::LimitExceeded`] if it passed
    /// [`max_work`](Self::max_work).
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Result<T, Error> {
        let progress = Progress { phase: "computing", done: 0, total: 0 };
        let outer =
            (ACTIVE.replace(Some(Active { watch: self, progress, spent: 0 })), UNSEEN.take());
        let outcome = catch_unwind(AssertUnwindSafe(work));
        ACTIVE.set(outer.0);
        UNSEEN.set(outer.1);
        outcome.map_err(|payload| match payload.downcast::<Stop>() {
            Ok(stop) => stop.0,
            Err(panic) => resume_unwind(panic),
        })
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").field("max_work", &self.max_work).finish_non_exhaustive()
    }
}

/// Says that `done` of the `total` parts of a phase are finished.
pub fn report(phase: &'static str, done: usize, total: usize) -> Progress {
    let progress = Progress { phase, done, total };
    look(Some(progress));
    progress
}

/// Pays for steps of a structure computation.
#[inline]
pub fn spend(steps: u64) {
    count(steps, steps);
}

/// Marks steps of work that has a limit of its own.
#[inline]
pub fn pass(steps: u64) {
    count(steps, 0);
}

#[inline]
fn count(steps: u64, bounded: u64) {
    let [all, owed] = UNSEEN.get();
    UNSEEN.set([all.saturating_add(steps), owed.saturating_add(bounded)]);
    if all.saturating_add(steps) >= INTERVAL {
        look(None);
    }
}

#[cold]
fn look(progress: Option<Progress>) {
    let [_, owed] = UNSEEN.take();
    // The watch is taken out while its observer runs, which may then call into the crate itself.
    let Ok(Some(mut active)) = ACTIVE.try_with(RefCell::take) else { return };
    active.spent = active.spent.saturating_add(owed);
    active.progress = progress.unwrap_or(active.progress);
    let verdict = active.verdict();
    ACTIVE.set(Some(active));
    if let Err(error) = verdict
        && cfg!(panic = "unwind")
        && !std::thread::panicking()
    {
        resume_unwind(Box::new(Stop(error)));
    }
}

impl Active {
    fn verdict(&mut self) -> Result<(), Error> {
        if let Some(allowed) = self.watch.max_work.filter(|&allowed| self.spent > allowed) {
            return Err(Error::LimitExceeded { limit: Limit::Work, allowed });
        }
        match self.watch.observer.as_mut().map(|observer| observer(self.progress)) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}
