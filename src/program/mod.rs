//! Polynomials lowered to straight-line programs over the integers.
//!
//! The build script includes this module, so it depends on `integer`, `poly` and `derive` alone.

mod builder;
pub mod form;
pub mod horner;
mod lower;
mod residues;
mod share;
mod sizes;

pub use builder::Builder;
pub use form::{Form, StageForms};
pub use lower::Operation;

use crate::integer::{Divisor, Int, Modulus, Ring};

/// The index of a node, which stands for the value that the node computes.
pub type Value = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// An exponent of an operand: first those of x, then those of y, or z.
    Input(u32),
    /// An entry of [`Program::constants`].
    Constant(u32),
    /// A coefficient that depends on t. [`Program::specialise`] replaces these by constants.
    Parameter(u32),
    /// a·b + c.
    MulAdd(Value, Value, Value),
    /// A division by a positive integer that leaves no remainder.
    Divide(Value, u32),
    /// The quotient by a positive constant, rounded down.
    Floor(Value, Value),
    /// The remainder of that.
    Modulo(Value, Value),
}

/// Each node reads earlier nodes only, and each is needed for some output.
#[derive(Clone, Debug)]
pub struct Program {
    pub inputs: usize,
    pub nodes: Vec<Node>,
    pub constants: Vec<Int>,
    pub outputs: Vec<Value>,
}

impl Program {
    /// The number of arithmetic operations.
    pub fn cost(&self) -> usize {
        self.nodes.iter().filter(|node| node.operands().next().is_some()).count()
    }

    /// The value of a node, if it is a constant.
    pub fn as_constant(&self, value: Value) -> Option<&Int> {
        match self.nodes[value as usize] {
            Node::Constant(index) => Some(&self.constants[index as usize]),
            _ => None,
        }
    }

    /// The divisor of a [`Node::Floor`] or a [`Node::Modulo`].
    pub fn modulus(&self, divisor: Value) -> Modulus {
        Modulus::new(self.as_constant(divisor).expect("a relative order is a constant"))
    }

    /// How often each value is read, by a node or as an output.
    pub fn uses(&self) -> Vec<u32> {
        let mut uses: Vec<u32> = vec![0; self.nodes.len()];
        let reads = self.nodes.iter().flat_map(|node| node.operands());
        reads.chain(self.outputs.iter().copied()).for_each(|value| uses[value as usize] += 1);
        uses
    }

    /// Evaluates a program without parameters node by node. Hot paths use a `Tape`.
    pub fn evaluate<R: Ring>(&self, inputs: &[R]) -> Vec<R> {
        let values = self.trace(inputs, &[]);
        self.outputs.iter().map(|&output| values[output as usize].clone()).collect()
    }

    /// The value of every node.
    pub fn trace<R: Ring>(&self, inputs: &[R], parameters: &[Int]) -> Vec<R> {
        let mut values: Vec<R> = Vec::with_capacity(self.nodes.len());
        for &node in self.nodes.iter() {
            let value = |index: Value| &values[index as usize];
            values.push(match node {
                Node::Input(index) => inputs[index as usize].clone(),
                Node::Constant(index) => R::from_int(&self.constants[index as usize]),
                Node::Parameter(index) => R::from_int(&parameters[index as usize]),
                Node::MulAdd(a, b, c) => R::mul_add(value(a), value(b), value(c)),
                Node::Divide(a, divisor) => value(a).divide(Divisor::new(divisor)),
                Node::Floor(a, e) => value(a).floor(&self.modulus(e)),
                Node::Modulo(a, e) => value(a).modulo(&self.modulus(e)),
            });
        }
        values
    }

    /// The program of one group: its coefficients are folded in, and what zeros make idle is gone.
    pub fn specialise(&self, parameters: &[Int]) -> Self {
        self.rebuild(parameters, |_, _, _| None)
    }

    /// The program for operands in which some inputs are zero.
    pub fn with_zeros(&self, is_zero: impl Fn(usize) -> bool) -> Self {
        self.rebuild(&[], |_, index, _| match self.nodes[index] {
            Node::Input(input) if is_zero(input as usize) => Some(Builder::ZERO),
            _ => None,
        })
    }

    /// A copy, but for the nodes that `replace` gives a value, from their index and the new values
    /// of the nodes before them.
    fn rebuild(
        &self,
        parameters: &[Int],
        mut replace: impl FnMut(&mut Builder, usize, &[Value]) -> Option<Value>,
    ) -> Self {
        let mut builder = Builder::new(self.inputs);
        let mut values: Vec<Value> = Vec::with_capacity(self.nodes.len());
        for (place, &node) in self.nodes.iter().enumerate() {
            let value = |index: Value| values[index as usize];
            values.push(replace(&mut builder, place, &values).unwrap_or_else(|| match node {
                Node::Input(index) => builder.input(index as usize),
                Node::Constant(index) => builder.constant(&self.constants[index as usize]),
                Node::Parameter(index) => builder.constant(&parameters[index as usize]),
                Node::MulAdd(a, b, c) => builder.mul_add(value(a), value(b), value(c)),
                Node::Divide(a, divisor) => builder.divide(value(a), divisor),
                Node::Floor(a, e) => builder.div_mod_floor(value(a), &self.modulus(e).value).0,
                Node::Modulo(a, e) => builder.div_mod_floor(value(a), &self.modulus(e).value).1,
            }));
        }
        builder.finish(self.outputs.iter().map(|&output| values[output as usize]).collect())
    }
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = Value> {
        let (operands, count) = match self {
            Self::MulAdd(a, b, c) => ([a, b, c], 3),
            Self::Divide(a, _) => ([a; 3], 1),
            Self::Floor(a, e) | Self::Modulo(a, e) => ([a, e, e], 2),
            _ => ([0; 3], 0),
        };
        operands.into_iter().take(count)
    }
}
