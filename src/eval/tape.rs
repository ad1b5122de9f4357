//! A program with registers assigned, and the loop that runs it on any type of number.

use crate::poly::Int;
use crate::program::{Divisor, Node, Program, Ring, Value};

/// The registers are the inputs, then the constants, then room for intermediate values.
///
/// There is one kind of instruction, so the loop has no dispatch to mispredict. The few divisions
/// stand between runs of it.
#[derive(Debug)]
pub struct Tape {
    pub inputs: usize,
    pub constants: Vec<Int>,
    pub registers: usize,
    pub outputs: Vec<u32>,
    /// \[d, a, b, c\] for r\[d\] = r\[a\]·r\[b\] + r\[c\].
    pub steps: Vec<[u32; 4]>,
    divisions: Vec<Division>,
}

#[derive(Debug)]
struct Division {
    /// The number of steps before it.
    after: usize,
    target: u32,
    dividend: u32,
    divisor: Divisor,
}

impl Tape {
    pub fn new(program: &Program) -> Self {
        let nodes: &[Node] = &program.nodes;
        let mut uses = program.uses();
        let mut registers = (program.inputs + program.constants.len()) as u32;
        let mut register: Vec<u32> = vec![0; nodes.len()];
        let mut free: Vec<u32> = Vec::new();
        let (mut steps, mut divisions) = (Vec::new(), Vec::new());
        for index in schedule(nodes) {
            let node = nodes[index];
            for operand in node.operands().map(|operand| operand as usize) {
                uses[operand] -= 1;
                // Constants stay, so that a batch loads them once.
                if uses[operand] == 0 && !matches!(nodes[operand], Node::Constant(_)) {
                    free.push(register[operand]);
                }
            }
            let target = match node {
                Node::Input(input) => input,
                Node::Constant(constant) => program.inputs as u32 + constant,
                Node::Parameter(_) => unreachable!("the program was not specialised"),
                Node::MulAdd(..) | Node::Divide(..) => free.pop().unwrap_or_else(|| {
                    registers += 1;
                    registers - 1
                }),
            };
            register[index] = target;
            let at = |value: Value| register[value as usize];
            match node {
                Node::MulAdd(a, b, c) => steps.push([target, at(a), at(b), at(c)]),
                Node::Divide(a, divisor) => divisions.push(Division {
                    after: steps.len(),
                    target,
                    dividend: at(a),
                    divisor: Divisor::new(divisor),
                }),
                _ => {}
            }
        }
        Self {
            inputs: program.inputs,
            constants: program.constants.to_vec(),
            registers: registers as usize,
            outputs: program.outputs.iter().map(|&output| register[output as usize]).collect(),
            steps,
            divisions,
        }
    }

    /// The number of arithmetic operations.
    pub fn cost(&self) -> usize {
        self.steps.len() + self.divisions.len()
    }

    /// The registers for a run on `inputs`.
    #[inline(always)]
    pub fn load<R: Ring>(&self, inputs: impl FnOnce(&mut Vec<R>)) -> Vec<R> {
        let mut registers: Vec<R> = Vec::with_capacity(self.registers);
        inputs(&mut registers);
        debug_assert_eq!(registers.len(), self.inputs);
        registers.extend(self.constants.iter().map(R::from_int));
        registers.resize(self.registers, R::from_int(&Int::ZERO));
        registers
    }

    /// Runs on loaded registers, and shows `watch` each value that it divides.
    #[inline(always)]
    pub fn run<R: Ring>(&self, registers: &mut [R], watch: impl FnMut(&R)) {
        self.run_encoded(&self.steps, |index| index as usize, registers, watch);
    }

    /// The same with a copy of the steps in a narrower type. If `index` provably stays within the
    /// registers, the loop has no bounds checks.
    #[inline(always)]
    pub fn run_encoded<I: Copy, R: Ring>(
        &self,
        steps: &[[I; 4]],
        index: impl Fn(I) -> usize + Copy,
        r: &mut [R],
        mut watch: impl FnMut(&R),
    ) {
        let mut done = 0;
        for division in &self.divisions {
            run_steps(&steps[done..division.after], index, r);
            done = division.after;
            let dividend = &r[division.dividend as usize];
            watch(dividend);
            r[division.target as usize] = dividend.divide(division.divisor);
        }
        run_steps(&steps[done..], index, r);
    }

    #[inline(always)]
    pub fn results<'r, R>(
        &self,
        registers: &'r [R],
    ) -> impl ExactSizeIterator<Item = &'r R> + Clone {
        self.outputs.iter().map(|&output| &registers[output as usize])
    }
}

/// An order of the nodes in which neighbours are independent, so that a processor overlaps them.
/// Nodes move only within a window, which keeps the number of registers small.
fn schedule(nodes: &[Node]) -> Vec<usize> {
    const WINDOW: usize = 192;
    let mut depths: Vec<u32> = Vec::with_capacity(nodes.len());
    for (index, node) in nodes.iter().enumerate() {
        let near = node.operands().filter(|&operand| operand as usize / WINDOW == index / WINDOW);
        depths.push(near.map(|operand| depths[operand as usize] + 1).max().unwrap_or(0));
    }
    let mut order: Vec<usize> = (0..nodes.len()).collect();
    // The divisions of one depth stay together, so the runs of steps between them are long.
    order.sort_by_key(|&i| (i / WINDOW, depths[i], matches!(nodes[i], Node::Divide(..))));
    order
}

#[inline(always)]
fn run_steps<I: Copy, R: Ring>(steps: &[[I; 4]], index: impl Fn(I) -> usize, r: &mut [R]) {
    for &[target, a, b, c] in steps {
        r[index(target)] = R::mul_add(&r[index(a)], &r[index(b)], &r[index(c)]);
    }
}
