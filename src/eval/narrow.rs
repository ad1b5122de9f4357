//! The tape in `i64`, one element at a time: the common case, so it allocates and checks nothing
//! that it can avoid.

use std::cell::RefCell;

use super::kernel::Slots;
use super::tape::Tape;
use crate::group::INLINE;
use crate::program::Ring;

/// So many registers, of which so many are constants, are quickly set up on the stack.
const STACK_REGISTERS: usize = 32;
const STACK_CONSTANTS: usize = 8;
/// Every 16-bit index is within these.
const THREAD_REGISTERS: usize = 1 << 16;

thread_local! {
    static REGISTERS: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
}

pub struct NarrowTape {
    constants: Vec<i64>,
    /// The constants again, if the tape is small enough for the stack.
    on_stack: Option<[i64; STACK_CONSTANTS]>,
    /// The steps of the tape, unless it has too many registers for this type.
    steps: Option<Vec<[u16; 4]>>,
}

impl NarrowTape {
    pub fn new(tape: &Tape) -> Self {
        let constants: Vec<i64> = tape.constants.iter().map(i64::from_int).collect();
        let is_small = tape.registers <= STACK_REGISTERS && constants.len() <= STACK_CONSTANTS;
        let steps = tape.steps.iter().map(|step| step.map(|index| index as u16));
        Self {
            on_stack: is_small
                .then(|| std::array::from_fn(|i| constants.get(i).copied().unwrap_or(0))),
            steps: (tape.registers <= THREAD_REGISTERS).then(|| steps.collect()),
            constants,
        }
    }

    /// For a group of at most [`INLINE`] generators.
    pub fn run_slots(&self, tape: &Tape, x: &Slots<i64>, y: &Slots<i64>) -> Slots<i64> {
        let n = tape.outputs.len();
        let mut out = [0; INLINE];
        let (Some(constants), Some(steps)) = (&self.on_stack, &self.steps) else {
            self.run(tape, &x[..n], &y[..tape.inputs - n], &mut out[..n]);
            return out;
        };
        // Copies of a fixed size need no call. Each overwrites the padding of the one before.
        let mut registers = [0; STACK_REGISTERS];
        registers[..INLINE].copy_from_slice(x);
        registers[n..][..INLINE].copy_from_slice(y);
        registers[tape.inputs..][..STACK_CONSTANTS].copy_from_slice(constants);
        tape.run_encoded(
            steps,
            |index| usize::from(index) % STACK_REGISTERS,
            &mut registers,
            |_| (),
        );
        std::array::from_fn(|k| {
            tape.outputs.get(k).map_or(0, |&r| registers[r as usize % STACK_REGISTERS])
        })
    }

    pub fn run(&self, tape: &Tape, x: &[i64], y: &[i64], out: &mut [i64]) {
        let run = |registers: &mut Vec<i64>, out: &mut [i64]| {
            if registers.len() < tape.registers.max(THREAD_REGISTERS) {
                *registers = vec![0; tape.registers.max(THREAD_REGISTERS)];
            }
            registers[..x.len()].copy_from_slice(x);
            registers[x.len()..tape.inputs].copy_from_slice(y);
            registers[tape.inputs..][..self.constants.len()].copy_from_slice(&self.constants);
            match &self.steps {
                Some(steps) => {
                    tape.run_encoded(steps, usize::from, &mut registers[..THREAD_REGISTERS], |_| ())
                }
                None => tape.run(registers, |_| ()),
            }
            out.iter_mut().zip(tape.results(registers)).for_each(|(slot, value)| *slot = *value);
        };
        // The thread's registers are gone if this is a destructor of another thread-local value.
        if REGISTERS.try_with(|registers| run(&mut registers.borrow_mut(), out)).is_err() {
            run(&mut Vec::new(), out);
        }
    }
}
