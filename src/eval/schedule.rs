//! Groups the nodes of a program into instructions, and orders these for the processor.

use crate::poly::Int;
use crate::program::{Node, Program, Value};

/// The number of terms in an [`Instruction::Sum`].
pub const TERMS: usize = 4;
/// Shorter chains of multiples are better left as steps.
const MIN_TERMS: usize = 3;
/// Instructions move only among this many, which keeps the number of registers small.
const WINDOW: usize = 192;

#[derive(Clone, Copy)]
pub enum Instruction {
    /// a·b + c, as \[a, b, c\].
    Step([Value; 3]),
    /// A value plus small multiples of others.
    Sum(Value, [(i32, Value); TERMS]),
    Divide(Value, u32),
}

impl Instruction {
    pub fn operands(self) -> impl Iterator<Item = Value> {
        let (operands, count) = match self {
            Self::Step([a, b, c]) => ([a, b, c, 0, 0], 3),
            Self::Sum(base, [a, b, c, d]) => ([base, a.1, b.1, c.1, d.1], 1 + TERMS),
            Self::Divide(dividend, _) => ([dividend, 0, 0, 0, 0], 1),
        };
        operands.into_iter().take(count)
    }

    /// The place of its kind within a phase of the tape.
    pub fn kind(self) -> usize {
        match self {
            Self::Step(_) => 0,
            Self::Sum(..) => 1,
            Self::Divide(..) => 2,
        }
    }
}

/// The instructions, each with the value that it computes. Neighbours are independent where they
/// can be, so that a processor overlaps them, and of one kind, so that loops are long.
pub fn schedule(program: &Program) -> Vec<(Value, Instruction)> {
    // For each value, its window and its depth within that.
    let mut places: Vec<(usize, u32)> = vec![(0, 0); program.nodes.len()];
    let mut instructions = select(program);
    for (index, &(value, instruction)) in instructions.iter().enumerate() {
        let window = index / WINDOW;
        let near = instruction.operands().map(|o| places[o as usize]).filter(|p| p.0 == window);
        places[value as usize] = (window, 1 + near.map(|place| place.1).max().unwrap_or(0));
    }
    instructions.sort_by_key(|&(value, instruction)| (places[value as usize], instruction.kind()));
    instructions
}

/// One instruction for each node, except that chains of small multiples become sums.
fn select(program: &Program) -> Vec<(Value, Instruction)> {
    let uses = program.uses();
    let multiple = |value: Value| {
        let Node::MulAdd(a, b, addend) = program.nodes[value as usize] else { return None };
        let Node::Constant(index) = program.nodes[a as usize] else { return None };
        let Int::Small(scale) = program.constants[index as usize] else { return None };
        Some(((i32::try_from(scale).ok()?, b), addend))
    };
    let mut is_absorbed: Vec<bool> = vec![false; program.nodes.len()];
    let mut instructions: Vec<(Value, Instruction)> = Vec::with_capacity(program.nodes.len());
    for value in (0..program.nodes.len() as Value).rev() {
        if is_absorbed[value as usize] {
            continue;
        }
        let (mut terms, mut links, mut count, mut base) = ([(0, 0); TERMS], [0; TERMS], 0, value);
        while count < TERMS
            && (count == 0 || uses[base as usize] == 1)
            && let Some((term, addend)) = multiple(base)
        {
            (terms[count], links[count], base) = (term, base, addend);
            count += 1;
        }
        let instruction = match program.nodes[value as usize] {
            _ if count >= MIN_TERMS => {
                links[..count].iter().for_each(|&link| is_absorbed[link as usize] = true);
                terms[count..].fill((0, base));
                Instruction::Sum(base, terms)
            }
            Node::MulAdd(a, b, c) => Instruction::Step([a, b, c]),
            Node::Divide(dividend, divisor) => Instruction::Divide(dividend, divisor),
            Node::Input(_) | Node::Constant(_) => continue,
            Node::Parameter(_) => unreachable!("the program was not specialised"),
        };
        instructions.push((value, instruction));
    }
    instructions.reverse();
    instructions
}
