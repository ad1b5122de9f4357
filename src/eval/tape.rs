//! A program with registers assigned, and the loops that run it on any type of number.

use super::schedule::{Division, Instruction, TERMS, schedule};
use crate::integer::{Int, Modulus, Ring};
use crate::program::{Node, Program, Value};

/// The registers are the inputs, then the constants, then room for intermediate values.
pub struct Tape {
    pub inputs: usize,
    pub constants: Vec<Int>,
    pub registers: usize,
    pub outputs: Vec<u32>,
    pub code: Code<u32>,
}

/// Instructions whose register numbers have the type `I`.
///
/// They run in phases: some steps, then pairs, then sums, then divisions. So there are four tight
/// loops, and no dispatch for each instruction.
#[derive(Default)]
pub struct Code<I> {
    /// The number of instructions of each kind.
    phases: Vec<[u32; 4]>,
    /// \[d, a, b, c\] for r\[d\] = r\[a\]·r\[b\] + r\[c\].
    steps: Vec<[I; 4]>,
    /// The target, then the operands of an [`Instruction::Pair`].
    pairs: Vec<[I; 6]>,
    sums: Vec<Sum<I>>,
    /// The target, the dividend and the divisor.
    divisions: Vec<(I, I, Division)>,
    moduli: Vec<Modulus>,
}

/// r\[target\] = r\[base\] + Σ scales\[i\]·r\[terms\[i\]\].
struct Sum<I> {
    target: I,
    base: I,
    terms: [I; TERMS],
    scales: [i32; TERMS],
}

impl Tape {
    pub fn new(program: &Program) -> Self {
        let instructions = schedule(program);
        let mut uses: Vec<u32> = vec![0; program.nodes.len()];
        let reads = instructions.iter().flat_map(|(_, instruction)| instruction.operands());
        reads.chain(program.outputs.iter().copied()).for_each(|value| uses[value as usize] += 1);

        let mut register: Vec<u32> = vec![0; program.nodes.len()];
        let mut constants: Vec<Int> = Vec::new();
        for (value, &node) in program.nodes.iter().enumerate() {
            match node {
                Node::Input(input) => register[value] = input,
                Node::Constant(index) if uses[value] > 0 => {
                    register[value] = (program.inputs + constants.len()) as u32;
                    constants.push(program.constants[index as usize].clone());
                    // Its register is never freed, so a batch loads it only once.
                    uses[value] += 1;
                }
                _ => {}
            }
        }

        let mut registers = (program.inputs + constants.len()) as u32;
        let mut free: Vec<u32> = Vec::new();
        let mut code = Code::default();
        for (value, instruction) in instructions {
            for operand in instruction.operands().map(|operand| operand as usize) {
                uses[operand] -= 1;
                if uses[operand] == 0 {
                    free.push(register[operand]);
                }
            }
            let target = free.pop().unwrap_or(registers);
            registers = registers.max(target + 1);
            register[value as usize] = target;
            code.push(program, target, instruction, |value| register[value as usize]);
        }
        let outputs = program.outputs.iter().map(|&output| register[output as usize]).collect();
        Self { inputs: program.inputs, constants, registers: registers as usize, outputs, code }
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
        self.code.run(|index| index as usize, registers, watch);
    }

    #[inline(always)]
    pub fn results<'r, R>(
        &self,
        registers: &'r [R],
    ) -> impl ExactSizeIterator<Item = &'r R> + Clone {
        self.outputs.iter().map(|&output| &registers[output as usize])
    }
}

impl Code<u32> {
    fn push(
        &mut self,
        program: &Program,
        target: u32,
        instruction: Instruction,
        at: impl Fn(Value) -> u32,
    ) {
        let kind = instruction.kind();
        match self.phases.last_mut() {
            Some(phase) if phase[kind + 1..].iter().all(|&later| later == 0) => phase[kind] += 1,
            _ => self.phases.push(std::array::from_fn(|other| u32::from(other == kind))),
        }
        match instruction {
            Instruction::Step([a, b, c]) => self.steps.push([target, at(a), at(b), at(c)]),
            Instruction::Pair([a, b, c, d, e]) => {
                self.pairs.push([target, at(a), at(b), at(c), at(d), at(e)])
            }
            Instruction::Sum(base, terms) => {
                let (scales, terms) = (terms.map(|term| term.0), terms.map(|term| at(term.1)));
                self.sums.push(Sum { target, base: at(base), terms, scales });
            }
            Instruction::Divide(a, mut division) => {
                if let Division::Floor(e) | Division::Modulo(e) = &mut division {
                    *e = self.index_of(program.modulus(*e));
                }
                self.divisions.push((target, at(a), division))
            }
        }
    }

    fn index_of(&mut self, modulus: Modulus) -> u32 {
        let known = self.moduli.iter().rposition(|known| known.value == modulus.value);
        known.unwrap_or_else(|| {
            self.moduli.push(modulus);
            self.moduli.len() - 1
        }) as u32
    }

    /// The same code with another type of register number.
    pub fn map<I>(&self, convert: impl Fn(u32) -> I + Copy) -> Code<I> {
        let sum = |sum: &Sum<u32>| Sum {
            target: convert(sum.target),
            base: convert(sum.base),
            terms: sum.terms.map(convert),
            scales: sum.scales,
        };
        Code {
            phases: self.phases.clone(),
            steps: self.steps.iter().map(|step| step.map(convert)).collect(),
            pairs: self.pairs.iter().map(|pair| pair.map(convert)).collect(),
            sums: self.sums.iter().map(sum).collect(),
            divisions: self
                .divisions
                .iter()
                .map(|&(d, a, by)| (convert(d), convert(a), by))
                .collect(),
            moduli: self.moduli.clone(),
        }
    }
}

impl<I: Copy> Code<I> {
    /// If `at` provably stays within the registers, the loops have no bounds checks.
    #[inline(always)]
    pub fn run<R: Ring>(&self, at: impl Fn(I) -> usize, r: &mut [R], mut watch: impl FnMut(&R)) {
        let (mut steps, mut pairs, mut sums, mut divisions) =
            (&self.steps[..], &self.pairs[..], &self.sums[..], &self.divisions[..]);
        for counts in &self.phases {
            for &[target, a, b, c] in take(&mut steps, counts[0]) {
                r[at(target)] = R::mul_add(&r[at(a)], &r[at(b)], &r[at(c)]);
            }
            for &[target, a, b, c, d, e] in take(&mut pairs, counts[1]) {
                let inner = R::mul_add(&r[at(c)], &r[at(d)], &r[at(e)]);
                r[at(target)] = R::mul_add(&r[at(a)], &r[at(b)], &inner);
            }
            for &Sum { target, base, terms: [a, b, c, d], scales } in take(&mut sums, counts[2]) {
                let terms = [&r[at(a)], &r[at(b)], &r[at(c)], &r[at(d)]];
                r[at(target)] = r[at(base)].plus_multiples(scales, terms);
            }
            for &(target, dividend, division) in take(&mut divisions, counts[3]) {
                let dividend = &r[at(dividend)];
                watch(dividend);
                r[at(target)] = match division {
                    Division::Exact(divisor) => dividend.divide(divisor),
                    Division::Floor(e) => dividend.floor(&self.moduli[e as usize]),
                    Division::Modulo(e) => dividend.modulo(&self.moduli[e as usize]),
                };
            }
        }
    }
}

#[inline(always)]
fn take<'a, T>(list: &mut &'a [T], count: u32) -> &'a [T] {
    let front;
    (front, *list) = list.split_at(count as usize);
    front
}
