//! The meter of one thread.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::error::Error;
use crate::limit::{LIMITS, Limit, LimitError};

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

/// The value that was set for each limit, if any.
pub type Settings = [Option<u64>; LIMITS];

type Observer = Box<dyn FnMut(Progress) -> ControlFlow<()>>;

/// Reports the progress of any calls into this crate, sets their limits, and cancels them.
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
///
/// A watch belongs to its thread, and to the threads that a call of this crate starts from there.
/// Those do no work for other callers. If you use rayon yourself, run a watch inside each task.
#[derive(Default)]
#[must_use = "a watch does nothing until it is run"]
pub struct Watch {
    observer: Option<Observer>,
    settings: Settings,
}

/// The observer of a thread, and what it saw last.
struct Active {
    observer: Option<Observer>,
    progress: Progress,
}

/// What a thread has done.
#[derive(Clone, Copy)]
struct Counts {
    /// All its steps, and their number when the watch last looked. Only differences matter.
    steps: u64,
    seen: u64,
    /// The steps under this watch that [`Limit::Work`] bounds.
    spent: u64,
}

/// What unwinds to [`Watch::run`]: a refusal, or else the observer's wish.
struct Stop(Option<LimitError>);

thread_local! {
    static ACTIVE: RefCell<Option<Active>> = const { RefCell::new(None) };
    static SETTINGS: Cell<Settings> = const { Cell::new([None; LIMITS]) };
    static COUNTS: Cell<Counts> = const { Cell::new(Counts { steps: 0, seen: 0, spent: 0 }) };
}

impl Limit {
    /// Its value on this thread: that of the [`Watch`] in force, or else the default.
    #[must_use]
    pub fn allowed(self) -> u64 {
        self.given().unwrap_or(self.default_value())
    }

    /// The value that the [`Watch`] in force has set, if it has.
    #[must_use]
    pub fn given(self) -> Option<u64> {
        settings()[self as usize]
    }
}

impl Watch {
    /// A watch that observes nothing, and changes no limit.
    pub fn new() -> Self {
        Self::default()
    }

    #[cfg(feature = "parallel")]
    pub(super) fn with_settings(settings: Settings) -> Self {
        Self { observer: None, settings }
    }

    /// Calls `observer` on this thread whenever there is progress, and else about every millisecond
    /// of work. It cancels the work by returning `Break`.
    pub fn observer(self, observer: impl FnMut(Progress) -> ControlFlow<()> + 'static) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    /// Sets a limit, for all calls that take none as an argument. [`Limit::Degree`] stays fixed.
    pub fn limit(mut self, limit: Limit, allowed: u64) -> Self {
        self.settings[limit as usize] = Some(allowed).filter(|_| limit != Limit::Degree);
        self
    }

    /// Sets [`Limit::Work`], which bounds the steps of structure computations. A step is about one
    /// operation on a small integer. Derivations, growth and quotients have other limits.
    pub fn max_work(self, steps: u64) -> Self {
        self.limit(Limit::Work, steps)
    }

    /// Runs `work` under this watch, in place of any outer one. Of that it keeps the limits that it
    /// does not set itself, except the one on work.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the observer ended it, and [`Error::LimitExceeded`] if it passed
    /// [`max_work`](Self::max_work).
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Result<T, Error> {
        let (mut work, mut value) = (Some(work), None);
        match self.catch(&mut || value = work.take().map(|work| work())) {
            Ok(_) => Ok(value.expect("the work has run")),
            Err(payload) => match payload.downcast::<Stop>() {
                Ok(stop) => Err(stop.0.map_or(Error::Cancelled, Error::from)),
                Err(panic) => resume_unwind(panic),
            },
        }
    }

    /// Runs `work`, and gives the steps that it spent, or else what unwound from it.
    pub(super) fn catch(self, work: &mut dyn FnMut()) -> std::thread::Result<u64> {
        let Self { observer, settings: mut inner } = self;
        let (outer, counts) = (settings(), COUNTS.get());
        for index in (0..LIMITS).filter(|&index| index != Limit::Work as usize) {
            inner[index] = inner[index].or(outer[index]);
        }
        let progress = Progress { phase: "computing", done: 0, total: 0 };
        let active = ACTIVE.replace(Some(Active { observer, progress }));
        SETTINGS.set(inner);
        COUNTS.set(Counts { seen: counts.steps, spent: 0, ..counts });
        let outcome = catch_unwind(AssertUnwindSafe(work));
        let Counts { steps, spent, .. } = COUNTS.get();
        ACTIVE.set(active);
        SETTINGS.set(outer);
        COUNTS.set(Counts { steps, ..counts });
        outcome.map(|()| spent)
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Watch");
        for &limit in Limit::ADJUSTABLE {
            if let Some(allowed) = &self.settings[limit as usize] {
                fields.field(limit.name(), allowed);
            }
        }
        fields.finish_non_exhaustive()
    }
}

pub fn settings() -> Settings {
    SETTINGS.get()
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

/// Marks steps of work that has another limit.
#[inline]
pub fn pass(steps: u64) {
    count(steps, 0);
}

/// All the steps of this thread so far. The difference of two readings, with wrapping, is the cost
/// of the work between them.
#[inline]
pub fn steps() -> u64 {
    COUNTS.get().steps
}

#[inline]
fn count(all: u64, bounded: u64) {
    let Counts { steps, seen, spent } = COUNTS.get();
    let steps = steps.wrapping_add(all.min(1 << 48));
    COUNTS.set(Counts { steps, seen, spent: spent.saturating_add(bounded) });
    if steps.wrapping_sub(seen) >= INTERVAL {
        look(None);
    }
}

/// Lets the watch see the work, and unwinds if it is to stop.
#[cold]
pub fn look(progress: Option<Progress>) {
    let counts = COUNTS.get();
    let counts = Counts { seen: counts.steps, ..counts };
    COUNTS.set(counts);
    // The watch is taken out while its observer runs, which may then call into the crate itself.
    let Ok(Some(mut active)) = ACTIVE.try_with(RefCell::take) else { return };
    active.progress = progress.unwrap_or(active.progress);
    let verdict = active.verdict(counts.spent);
    ACTIVE.set(Some(active));
    COUNTS.set(counts);
    if let Err(stop) = verdict
        && cfg!(panic = "unwind")
        && !std::thread::panicking()
    {
        resume_unwind(Box::new(stop));
    }
}

impl Active {
    fn verdict(&mut self, spent: u64) -> Result<(), Stop> {
        let allowed = Limit::Work.allowed();
        if spent > allowed {
            return Err(Stop(Some(LimitError::new(self.progress.phase, Limit::Work, allowed))));
        }
        match self.observer.as_mut().map(|observer| observer(self.progress)) {
            Some(ControlFlow::Break(())) => Err(Stop(None)),
            _ => Ok(()),
        }
    }
}
