//! The tape in `i64`, one element at a time: the common case, so it allocates and checks nothing
//! that it can avoid.

use std::cell::RefCell;

use super::kernel::Slots;
use super::tape::{Code, Tape};
use crate::group::{Element, INLINE};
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
    /// The code of the tape, unless it has too many registers for this type.
    code: Option<Code<u16>>,
}

impl NarrowTape {
    pub fn new(tape: &Tape) -> Self {
        let constants: Vec<i64> = tape.constants.iter().map(i64::from_int).collect();
        let is_small = tape.registers <= STACK_REGISTERS && constants.len() <= STACK_CONSTANTS;
        Self {
            on_stack: is_small
                .then(|| std::array::from_fn(|i| constants.get(i).copied().unwrap_or(0))),
            code: (tape.registers <= THREAD_REGISTERS).then(|| tape.code.map(|index| index as u16)),
            constants,
        }
    }

    /// For a group of at most [`INLINE`] generators.
    pub fn run_slots(&self, tape: &Tape, x: &Slots<i64>, y: &Slots<i64>) -> Element {
        let n = tape.outputs.len();
        let (Some(constants), Some(code)) = (&self.on_stack, &self.code) else {
            return Element::filled(n, |out| self.run(tape, &x[..n], &y[..tape.inputs - n], out));
        };
        // Copies of a fixed size need no call. Each overwrites the padding of the one before.
        let mut registers = [0; STACK_REGISTERS];
        registers[..INLINE].copy_from_slice(x);
        registers[n..][..INLINE].copy_from_slice(y);
        registers[tape.inputs..][..STACK_CONSTANTS].copy_from_slice(constants);
        code.run(|index| usize::from(index) % STACK_REGISTERS, &mut registers, |_| ());
        let result = |&output: &u32| registers[output as usize % STACK_REGISTERS];
        Element::from_slots(n, std::array::from_fn(|k| tape.outputs.get(k).map_or(0, result)))
    }

    pub fn run(&self, tape: &Tape, x: &[i64], y: &[i64], out: &mut [i64]) {
        let run = |registers: &mut Vec<i64>, out: &mut [i64]| {
            if registers.len() < tape.registers.max(THREAD_REGISTERS) {
                *registers = vec![0; tape.registers.max(THREAD_REGISTERS)];
            }
            registers[..x.len()].copy_from_slice(x);
            registers[x.len()..tape.inputs].copy_from_slice(y);
            registers[tape.inputs..][..self.constants.len()].copy_from_slice(&self.constants);
            match &self.code {
                Some(code) => code.run(usize::from, &mut registers[..THREAD_REGISTERS], |_| ()),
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
