//! Which values of a long program wait in memory.
//!
//! Cranelift reloads each value that it has spilled with an instruction of its own. A load that it
//! is asked for becomes part of the product or the sum that reads it. That takes a quarter off the
//! code, and pays once the code outgrows the processor's cache of decoded instructions.

use std::collections::BTreeSet;

use crate::program::Program;

/// Up to this many operations, registers are faster.
const MAX_IN_REGISTERS: usize = 1000;
/// A value stays in a register if it is last read within this many nodes.
const NEAR: usize = 24;

pub struct Frame {
    /// For each node, the word that holds its value, if one does.
    pub slots: Vec<Option<u32>>,
    pub words: u32,
}

impl Frame {
    pub fn new(program: &Program) -> Self {
        let mut frame = Self { slots: vec![None; program.nodes.len()], words: 0 };
        if program.cost() <= MAX_IN_REGISTERS {
            return frame;
        }
        let mut last_read: Vec<usize> = vec![0; program.nodes.len()];
        for (index, node) in program.nodes.iter().enumerate() {
            node.operands().for_each(|operand| last_read[operand as usize] = index);
        }
        // The first words have the shortest addresses, so they are used again first.
        let mut free: BTreeSet<u32> = BTreeSet::new();
        for (index, node) in program.nodes.iter().enumerate() {
            let spent = node.operands().filter(|&operand| last_read[operand as usize] == index);
            free.extend(spent.filter_map(|operand| frame.slots[operand as usize]));
            if node.operands().next().is_some() && last_read[index] > index + NEAR {
                let slot = free.pop_first().unwrap_or(frame.words);
                frame.words = frame.words.max(slot + 1);
                frame.slots[index] = Some(slot);
            }
        }
        frame
    }
}
