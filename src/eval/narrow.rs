//! The tape in `i64`, one element at a time: the common case, so it allocates and checks nothing
//! that it can avoid.

use std::cell::RefCell;

use super::kernel::Slots;
use super::tape::{Code, Tape};
use crate::element::{Element, INLINE};
use crate::integer::Ring;

/// So many registers are quickly set up on the stack. The operands take a fixed part of them.
const STACK_REGISTERS: usize = 32;
/// So many constants are copied there without a call.
const STACK_CONSTANTS: usize = 8;
/// Every 16-bit index is within these.
const THREAD_REGISTERS: usize = 1 << 16;

thread_local! {
    static REGISTERS: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
}

pub struct NarrowTape {
    constants: Vec<i64>,
    /// The code of the tape, unless it has too many registers for this type.
    code: Option<Code<u16>>,
    on_stack: Option<StackTape>,
}

/// A short tape, renumbered so that all copies in and out have a fixed size and need no call.
struct StackTape {
    code: Code<u8>,
    constants: [i64; STACK_CONSTANTS],
    /// Past the length of the group they name the last register, which stays zero.
    outputs: [u8; INLINE],
}

impl StackTape {
    fn new(tape: &Tape, constants: &[i64]) -> Option<Self> {
        let n = tape.outputs.len();
        let renumber = |register: u32| match register as usize {
            x if x < n => x as u8,
            y if y < tape.inputs => (y - n + INLINE) as u8,
            other => (other - tape.inputs + 2 * INLINE) as u8,
        };
        let output =
            |k: usize| tape.outputs.get(k).map_or(STACK_REGISTERS as u8 - 1, |&r| renumber(r));
        let has_room = 2 * INLINE + tape.registers - tape.inputs < STACK_REGISTERS;
        (n <= INLINE && has_room && constants.len() <= STACK_CONSTANTS).then(|| Self {
            code: tape.code.map(renumber),
            constants: std::array::from_fn(|index| constants.get(index).copied().unwrap_or(0)),
            outputs: std::array::from_fn(output),
        })
    }

    #[inline(always)]
    fn run(&self, x: &Slots<i64>, y: &Slots<i64>) -> Slots<i64> {
        let mut registers = [0; STACK_REGISTERS];
        registers[..INLINE].copy_from_slice(x);
        registers[INLINE..2 * INLINE].copy_from_slice(y);
        registers[2 * INLINE..][..STACK_CONSTANTS].copy_from_slice(&self.constants);
        let at = |index: u8| usize::from(index) % STACK_REGISTERS;
        self.code.run(at, &mut registers, |_| ());
        self.outputs.map(|output| registers[at(output)])
    }
}

impl NarrowTape {
    pub fn new(tape: &Tape) -> Self {
        let constants: Vec<i64> = tape.constants.iter().map(i64::from_int).collect();
        Self {
            code: (tape.registers <= THREAD_REGISTERS).then(|| tape.code.map(|index| index as u16)),
            on_stack: StackTape::new(tape, &constants),
            constants,
        }
    }

    /// For a group of at most [`INLINE`] generators.
    pub fn run_slots(&self, tape: &Tape, x: &Slots<i64>, y: &Slots<i64>) -> Element {
        let n = tape.outputs.len();
        match &self.on_stack {
            Some(short) => Element::from_slots(n, short.run(x, y)),
            None => Element::filled(n, |out| self.run(tape, &x[..n], &y[..tape.inputs - n], out)),
        }
    }

    #[inline(never)]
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
