//! Machine code for a program in `i64`, compiled once it has run often enough to pay for that.

mod code;
mod frame;
mod guard;
mod translate;

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub use code::Code;

use super::SafeBox;
use crate::meter::Lazy;
use crate::program::Program;

/// Compiling an operation of a program takes as long as it saves in this many runs.
const RUNS: usize = 30_000;
/// Starting the compiler takes as long as compiling this many operations.
const START_UP: usize = 20;
/// A longer program would stall its caller for seconds, and its code would not stay in the caches.
pub const MAX_COST: usize = 40_000;
/// Machine code is about so many times as fast as the tape.
pub const SPEED_UP: usize = 4;

pub struct Jit {
    /// The runs that are left before the program is compiled, or 0 if that is settled. Threads may
    /// overwrite each other's counts, which only delays it.
    countdown: AtomicU32,
    /// Empty for good where the system or the processor refuses.
    code: Lazy<Code>,
}

impl Jit {
    pub fn new(cost: usize) -> Self {
        let runs = if cost > MAX_COST { 0 } else { RUNS + RUNS * START_UP / cost.max(START_UP) };
        Self { countdown: AtomicU32::new(runs as u32), code: Lazy::new() }
    }

    /// Counts a run, and gives the code if there is any by now.
    #[inline(always)]
    pub fn code(&self, program: &Program, safe: &SafeBox) -> Option<&Code> {
        let code = self.code.get();
        if code.is_none() {
            match self.countdown.load(Relaxed) {
                0 => {}
                1 => self.compile(program, safe),
                left => self.countdown.store(left - 1, Relaxed),
            }
        }
        code
    }

    /// One thread compiles, and the others go on with the tape meanwhile.
    #[cold]
    pub fn compile(&self, program: &Program, safe: &SafeBox) {
        if self.countdown.swap(0, Relaxed) > 0
            && let Some(code) = Code::new(program, safe.limits())
        {
            self.code.keep(code);
        }
    }
}
