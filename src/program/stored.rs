//! A program in the crate's binary. As an expression, the kernels' programs would take the compiler
//! seconds to check, so they are a string of bytes, which is read on first use.

use std::ops::Deref;
use std::sync::OnceLock;

use super::{Node, Program};
use crate::integer::Int;

/// A kind of node and three fields, each of two bytes.
type Record = [[u8; 2]; 4];

pub struct Stored {
    inputs: usize,
    nodes: &'static [u8],
    constants: &'static [i64],
    outputs: &'static [u32],
    program: OnceLock<Program>,
}

impl Stored {
    pub const fn new(
        inputs: usize,
        nodes: &'static [u8],
        constants: &'static [i64],
        outputs: &'static [u32],
    ) -> Self {
        Self { inputs, nodes, constants, outputs, program: OnceLock::new() }
    }

    /// The bytes of the nodes of a kernel's program.
    #[allow(dead_code, reason = "the build script uses it")]
    pub fn encode(nodes: &[Node]) -> Vec<u8> {
        let fields = nodes.iter().flat_map(|node| match *node {
            Node::Input(index) => [0, index, 0, 0],
            Node::Constant(index) => [1, index, 0, 0],
            Node::Parameter(index) => [2, index, 0, 0],
            Node::Divide(a, divisor) => [3, a, divisor, 0],
            Node::MulAdd(a, b, c) => [4, a, b, c],
            Node::Floor(..) | Node::Modulo(..) => unreachable!("a kernel has no power relations"),
        });
        fields
            .flat_map(|field| u16::try_from(field).expect("a short program").to_le_bytes())
            .collect()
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
