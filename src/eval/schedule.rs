//! Groups the nodes of a program into instructions, and orders these for the processor.

use crate::integer::{Divisor, Int};
use crate::order::Order;
use crate::program::{Node, Program, Value};

/// The number of terms in an [`Instruction::Sum`].
pub const TERMS: usize = 4;
/// Shorter chains of multiples are better left as steps.
const MIN_TERMS: usize = 3;
/// Instructions move only among this many, which keeps the number of registers small.
const WINDOW: usize = 384;

#[derive(Clone, Copy)]
pub enum Instruction {
    /// a·b + c, as \[a, b, c\].
    Step([Value; 3]),
    /// a·b + c·d + e, as \[a, b, c, d, e\]. It saves storing a value and loading it again.
    Pair([Value; 5]),
    /// A value plus small multiples of others.
    Sum(Value, [(i32, Value); TERMS]),
    Divide(Value, Division),
}

/// The last two have the node of their divisor, or on a tape the index of its [`Modulus`].
///
/// [`Modulus`]: crate::integer::Modulus
#[derive(Clone, Copy)]
pub enum Division {
    Exact(Divisor),
    Floor(u32),
    Modulo(u32),
}

impl Instruction {
    pub fn operands(self) -> impl Iterator<Item = Value> {
        let (operands, count) = match self {
            Self::Step([a, b, c]) => ([a, b, c, 0, 0], 3),
            Self::Pair(operands) => (operands, 5),
            Self::Sum(base, [a, b, c, d]) => ([base, a.1, b.1, c.1, d.1], 1 + TERMS),
            Self::Divide(dividend, _) => ([dividend, 0, 0, 0, 0], 1),
        };
        operands.into_iter().take(count)
    }

    /// The place of its kind within a phase of the tape.
    pub fn kind(self) -> usize {
        match self {
            Self::Step(_) => 0,
            Self::Pair(_) => 1,
            Self::Sum(..) => 2,
            Self::Divide(..) => 3,
        }
    }
}

/// Where an instruction runs. The order of the fields is that of the tape.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    window: usize,
    phase: u32,
    kind: usize,
    /// The length of the longest chain of instructions in its window that ends with it.
    depth: u32,
}

/// The instructions, each with the value that it computes. There are as few phases as can be, so
/// that loops are long. Within a loop neighbours are independent, so that a processor overlaps them.
pub fn schedule(program: &Program) -> Vec<(Value, Instruction)> {
    let mut places: Vec<Place> = vec![Place::default(); program.nodes.len()];
    let mut instructions = select(program);
    for (index, &(value, instruction)) in instructions.iter().enumerate() {
        let (window, kind) = (index / WINDOW, instruction.kind());
        let mut place = Place { window, kind, ..Place::default() };
        for near in
            instruction.operands().map(|o| places[o as usize]).filter(|p| p.window == window)
        {
            place.phase = place.phase.max(near.phase + u32::from(near.kind > kind));
            place.depth = place.depth.max(near.depth + 1);
        }
        places[value as usize] = place;
    }
    instructions.order_by_key(|&(value, _)| places[value as usize]);
    instructions
}

/// One instruction for each node, except that a node takes in addends that nothing else reads.
fn select(program: &Program) -> Vec<(Value, Instruction)> {
    let chains = Chains { program, uses: program.uses() };
    let mut is_absorbed: Vec<bool> = vec![false; program.nodes.len()];
    let mut instructions: Vec<(Value, Instruction)> = Vec::with_capacity(program.nodes.len());
    for value in (0..program.nodes.len() as Value).rev() {
        let (instruction, nodes) = match program.nodes[value as usize] {
            _ if is_absorbed[value as usize] => continue,
            Node::MulAdd(a, b, c) => (chains.sum(value).or_else(|| chains.pair(value)))
                .unwrap_or((Instruction::Step([a, b, c]), 1)),
            Node::Divide(a, by) => (Instruction::Divide(a, Division::Exact(Divisor::new(by))), 1),
            Node::Floor(a, e) => (Instruction::Divide(a, Division::Floor(e)), 1),
            Node::Modulo(a, e) => (Instruction::Divide(a, Division::Modulo(e)), 1),
            Node::Input(_) | Node::Constant(_) => continue,
            Node::Parameter(_) => unreachable!("the program was not specialised"),
        };
        chains.from(value).take(nodes).for_each(|link| is_absorbed[link.value as usize] = true);
        instructions.push((value, instruction));
    }
    instructions.reverse();
    instructions
}

/// A chain is a node a·b + c, then c if it is such a node too and nothing else reads it, and so on.
struct Chains<'p> {
    program: &'p Program,
    uses: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Link {
    value: Value,
    factors: [Value; 2],
    addend: Value,
}

impl Chains<'_> {
    fn from(&self, first: Value) -> impl Iterator<Item = Link> {
        let link = |value: Value| match self.program.nodes[value as usize] {
            Node::MulAdd(a, b, addend) => Some(Link { value, factors: [a, b], addend }),
            _ => None,
        };
        let next =
            move |last: &Link| link(last.addend).filter(|l| self.uses[l.value as usize] == 1);
        std::iter::successors(link(first), next)
    }

    /// The sum that starts here, if there is one, and the number of nodes in it.
    fn sum(&self, first: Value) -> Option<(Instruction, usize)> {
        let (mut terms, mut count, mut base) = ([(0, 0); TERMS], 0, first);
        for link in self.from(first).take(TERMS) {
            let Some(scale) = self.scale(link.factors[0]) else { break };
            (terms[count], base) = ((scale, link.factors[1]), link.addend);
            count += 1;
        }
        terms[count..].fill((0, base));
        (count >= MIN_TERMS).then_some((Instruction::Sum(base, terms), count))
    }

    /// The pair that starts here, unless it would break up a sum, and the number of nodes in it.
    fn pair(&self, first: Value) -> Option<(Instruction, usize)> {
        let mut links = self.from(first);
        let ([a, b], second) = (links.next()?.factors, links.next()?);
        let pair = Instruction::Pair([a, b, second.factors[0], second.factors[1], second.addend]);
        self.sum(second.value).is_none().then_some((pair, 2))
    }

    fn scale(&self, factor: Value) -> Option<i32> {
        let Some(&Int::Small(scale)) = self.program.as_constant(factor) else { return None };
        i32::try_from(scale).ok()
    }
}
