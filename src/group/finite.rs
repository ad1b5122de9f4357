//! When a finite group uses the packed collector.
//!
//! A group that collects always does, if it suits. One that has polynomials goes back to it where
//! that is faster, once it has multiplied for about as long as the tables take to fill.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::element::Element;
use crate::eval::Evaluator;
use crate::meter::Lazy;
use crate::packed::Packed;
use crate::presentation::Presentation;
use crate::program::Operation;

// Times are in operations of the tape, as in `Evaluator::pace`.
/// That of one step of the packed collector.
const STEP: usize = 2;
/// That of its quickest products.
const QUICKEST: usize = 200;
/// That of filling its tables: some hundredths of a second.
const FILLING: usize = 1 << 25;

#[derive(Default)]
pub struct Finite {
    packed: Lazy<Option<Packed>>,
    /// The evaluators that it may beat. They are kept from the group's inlined path.
    pub rivals: [Lazy<Evaluator>; 4],
    /// The time that those have run. Threads may overwrite each other's, which only delays a trial.
    elapsed: AtomicUsize,
    wins: Lazy<bool>,
}

impl Finite {
    pub fn new(presentation: &Presentation) -> Option<Box<Self>> {
        Packed::may_suit(presentation).then(Box::default)
    }

    pub fn packed(&self, presentation: &Presentation) -> Option<&Packed> {
        self.packed.get_or_init(|| Packed::new(presentation)).as_ref()
    }

    pub fn is_set_up(&self) -> bool {
        matches!(self.packed.get(), Some(Some(_)))
    }

    pub fn may_beat(operation: Operation, evaluator: &Evaluator) -> bool {
        operation != Operation::Power && evaluator.pace() > QUICKEST
    }

    /// The packed collector, if it was found to be faster than the polynomials.
    #[inline]
    pub fn winner(&self) -> Option<&Packed> {
        self.packed.get().filter(|_| self.wins.get() == Some(&true))?.as_ref()
    }

    /// Records a run of a rival, and holds the trial when it is due.
    pub fn record(&self, rival: &Evaluator, presentation: &Presentation) {
        if self.wins.get().is_some() {
            return;
        }
        let elapsed: usize = self.elapsed.load(Relaxed).saturating_add(rival.pace());
        self.elapsed.store(elapsed, Relaxed);
        if elapsed >= FILLING || self.is_set_up() {
            let packed = self.packed(presentation);
            let pace = packed.map(|packed| QUICKEST / 2 + STEP * packed.typical_steps());
            self.wins.keep(pace.is_some_and(|pace| pace < rival.pace()));
        }
    }
}

/// The result of an operation and its time, unless an operand is no normal form, or z is long.
#[inline]
pub fn run(
    packed: &Packed,
    operation: Operation,
    x: &Element,
    y: &Element,
) -> Option<(Element, usize)> {
    let (x, y, mut steps) = (x.as_i64s()?, y.as_i64s()?, None);
    let result = Element::filled(x.len(), |out| steps = run_into(packed, operation, x, y, out));
    Some((result, STEP * steps?))
}

#[inline]
pub fn run_into(
    packed: &Packed,
    operation: Operation,
    x: &[i64],
    y: &[i64],
    out: &mut [i64],
) -> Option<usize> {
    match operation {
        Operation::Product => packed.mul(x, y, out),
        Operation::Quotient | Operation::Inverse => packed.left_div(x, y, out),
        Operation::Power => packed.pow(x, y[0], out),
    }
}
