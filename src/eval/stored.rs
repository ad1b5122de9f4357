//! A program in the crate's binary. As an expression, the kernels' programs would take the compiler
//! seconds to check, so they are a string of bytes, which is read on first use.

use std::ops::Deref;

use crate::integer::Int;
use crate::meter::Lazy;
use crate::program::{Node, Program};

/// A kind of node and three fields, each of two bytes, as `encode` in `build/emit.rs` writes them.
type Record = [[u8; 2]; 4];

pub struct Stored {
    inputs: usize,
    nodes: &'static [u8],
    constants: &'static [i64],
    outputs: &'static [u32],
    program: Lazy<Program>,
}

impl Stored {
    pub const fn new(
        inputs: usize,
        nodes: &'static [u8],
        constants: &'static [i64],
        outputs: &'static [u32],
    ) -> Self {
        Self { inputs, nodes, constants, outputs, program: Lazy::new() }
    }
}

fn decode(record: &Record) -> Node {
    match record.map(|field| u32::from(u16::from_le_bytes(field))) {
        [0, index, ..] => Node::Input(index),
        [1, index, ..] => Node::Constant(index),
        [2, index, ..] => Node::Parameter(index),
        [3, a, divisor, _] => Node::Divide(a, divisor),
        [_, a, b, c] => Node::MulAdd(a, b, c),
    }
}

impl Deref for Stored {
    type Target = Program;

    fn deref(&self) -> &Program {
        self.program.get_or_init(|| Program {
            inputs: self.inputs,
            nodes: self.nodes.as_chunks().0.as_chunks().0.iter().map(decode).collect(),
            constants: self.constants.iter().copied().map(Int::Small).collect(),
            outputs: self.outputs.to_vec(),
        })
    }
}
