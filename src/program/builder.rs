//! Assembles a program, folding constants and sharing equal nodes.

use rustc_hash::FxHashMap;

use super::{Node, Program, Value};
use crate::integer::{Divisor, Int, Ring};

pub struct Builder {
    inputs: usize,
    nodes: Vec<Node>,
    constants: Vec<Int>,
    known_nodes: FxHashMap<Node, Value>,
    known_constants: FxHashMap<Int, Value>,
}

impl Builder {
    pub const ZERO: Value = 0;
    pub const ONE: Value = 1;

    pub fn new(inputs: usize) -> Self {
        let mut builder = Self {
            inputs,
            nodes: Vec::new(),
            constants: Vec::new(),
            known_nodes: FxHashMap::default(),
            known_constants: FxHashMap::default(),
        };
        builder.constant(&Int::ZERO);
        builder.constant(&Int::ONE);
        builder.nodes.extend((0..inputs as u32).map(Node::Input));
        builder
    }

    pub fn input(&self, index: usize) -> Value {
        assert!(index < self.inputs, "no input {index}");
        Self::ONE + 1 + index as Value
    }

    pub fn parameter(&mut self, index: usize) -> Value {
        self.node(Node::Parameter(index as u32))
    }

    pub fn constant(&mut self, constant: &Int) -> Value {
        if let Some(&value) = self.known_constants.get(constant) {
            return value;
        }
        let value = self.push(Node::Constant(self.constants.len() as u32));
        self.constants.push(constant.clone());
        self.known_constants.insert(constant.clone(), value);
        value
    }

    /// a·b + c. If a factor is constant, the node has it first.
    pub fn mul_add(&mut self, a: Value, b: Value, c: Value) -> Value {
        if a == Self::ZERO || b == Self::ZERO {
            return c;
        }
        let rank = |value: Value| (self.as_constant(value).is_none(), value);
        let (a, b) = if rank(a) <= rank(b) { (a, b) } else { (b, a) };
        if a == Self::ONE && c == Self::ZERO {
            return b;
        }
        if let [Some(a), Some(b), Some(c)] = [a, b, c].map(|value| self.as_constant(value)) {
            return self.constant(&Int::mul_add(a, b, c));
        }
        // 1·(p·q) + c is one operation where the product is needed nowhere else, and no worse
        // where it is.
        if let (Self::ONE, Node::MulAdd(p, q, Self::ZERO)) = (a, self.nodes[b as usize]) {
            return self.node(Node::MulAdd(p, q, c));
        }
        self.node(Node::MulAdd(a, b, c))
    }

    pub fn mul(&mut self, a: Value, b: Value) -> Value {
        self.mul_add(a, b, Self::ZERO)
    }

    pub fn add(&mut self, a: Value, b: Value) -> Value {
        self.mul_add(Self::ONE, a, b)
    }

    pub fn subtract(&mut self, a: Value, b: Value) -> Value {
        let minus_one = self.constant(&Int::Small(-1));
        self.mul_add(minus_one, b, a)
    }

    pub fn divide(&mut self, dividend: Value, divisor: u32) -> Value {
        match self.as_constant(dividend) {
            Some(constant) => self.constant(&constant.divide(Divisor::new(divisor))),
            None if divisor == 1 => dividend,
            None => self.node(Node::Divide(dividend, divisor)),
        }
    }

    /// The quotient by a positive integer, rounded down, and the remainder.
    pub fn div_mod_floor(&mut self, dividend: Value, divisor: &Int) -> (Value, Value) {
        if let Some(constant) = self.as_constant(dividend) {
            let (q, r) = constant.div_mod_floor(divisor);
            return (self.constant(&q), self.constant(&r));
        }
        let e = self.constant(divisor);
        match self.nodes[dividend as usize] {
            _ if divisor.is_one() => (dividend, Self::ZERO),
            Node::Modulo(_, earlier) if earlier == e => (Self::ZERO, dividend),
            _ => (self.node(Node::Floor(dividend, e)), self.node(Node::Modulo(dividend, e))),
        }
    }

    /// C(x, k) = C(x, k − 1)·(x − k + 1)/k.
    pub fn binomial(&mut self, x: Value, k: u32) -> Value {
        (2..=k).fold(x, |previous, k| {
            let offset = self.constant(&Int::Small(1 - i64::from(k)));
            let shifted = self.add(offset, x);
            let dividend = self.mul(previous, shifted);
            self.divide(dividend, k)
        })
    }

    /// The program that computes `outputs`, without the nodes and constants they do not need.
    pub fn finish(self, outputs: Vec<Value>) -> Program {
        let mut is_needed: Vec<bool> = vec![false; self.nodes.len()];
        outputs.iter().for_each(|&output| is_needed[output as usize] = true);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if is_needed[index] {
                node.operands().for_each(|operand| is_needed[operand as usize] = true);
            }
        }
        let (mut nodes, mut constants): (Vec<Node>, Vec<Int>) = (Vec::new(), Vec::new());
        let mut renumbered: Vec<Value> = vec![0; self.nodes.len()];
        for (index, &node) in self.nodes.iter().enumerate().filter(|(index, _)| is_needed[*index]) {
            renumbered[index] = nodes.len() as Value;
            let new = |old: Value| renumbered[old as usize];
            nodes.push(match node {
                Node::Constant(old) => {
                    constants.push(self.constants[old as usize].clone());
                    Node::Constant(constants.len() as u32 - 1)
                }
                Node::MulAdd(a, b, c) => Node::MulAdd(new(a), new(b), new(c)),
                Node::Divide(a, divisor) => Node::Divide(new(a), divisor),
                Node::Floor(a, e) => Node::Floor(new(a), new(e)),
                Node::Modulo(a, e) => Node::Modulo(new(a), new(e)),
                Node::Input(_) | Node::Parameter(_) => node,
            });
        }
        let outputs = outputs.iter().map(|&old| renumbered[old as usize]).collect();
        Program { inputs: self.inputs, nodes, constants, outputs }
    }

    pub fn node_at(&self, value: Value) -> Node {
        self.nodes[value as usize]
    }

    pub fn as_constant(&self, value: Value) -> Option<&Int> {
        match self.nodes[value as usize] {
            Node::Constant(index) => Some(&self.constants[index as usize]),
            _ => None,
        }
    }

    fn node(&mut self, node: Node) -> Value {
        if let Some(&value) = self.known_nodes.get(&node) {
            return value;
        }
        let value = self.push(node);
        self.known_nodes.insert(node, value);
        value
    }

    fn push(&mut self, node: Node) -> Value {
        self.nodes.push(node);
        Value::try_from(self.nodes.len() - 1).expect("fewer than 2^32 nodes")
    }
}
