//! A program as a table, which the emitted module runs in wide integers.

use num_bigint::{BigInt, BigUint};

use super::list;
use crate::program::{Node, Program, Value};

/// The number of limbs that hold each value of the program, whatever the `i64` inputs.
pub fn limbs(program: &Program) -> usize {
    let mut bounds: Vec<BigUint> = Vec::with_capacity(program.nodes.len());
    for &node in program.nodes.iter() {
        let at = |value: Value| &bounds[value as usize];
        bounds.push(match node {
            Node::Input(_) => i64::MIN.unsigned_abs().into(),
            Node::Constant(index) => program.constants[index as usize].to_big().magnitude().clone(),
            Node::Parameter(_) => unreachable!("not in a group's own program"),
            Node::Floor(a, e) => at(a) / at(e) + 1_u8,
            Node::Modulo(_, e) => at(e).clone(),
            Node::MulAdd(a, b, c) => at(a) * at(b) + at(c),
            Node::Divide(a, divisor) => at(a) / divisor,
        });
    }
    bounds.iter().map(|bound| bound.bits() as usize / 64 + 1).max().unwrap_or(1)
}

/// The constant `{name}_TABLE`.
pub fn constant(name: &str, program: &Program) -> String {
    let mut numbers: Vec<usize> = Vec::new();
    let mut steps: Vec<String> = Vec::new();
    for &node in program.nodes.iter() {
        let at = |value: Value| numbers[value as usize];
        let next = program.inputs + program.constants.len() + steps.len();
        match node {
            Node::MulAdd(a, b, c) => steps.push(format!("[{}, {}, {}]", at(a), at(b), at(c))),
            Node::Divide(a, divisor) => steps.push(format!("[{}, OVER, {divisor}]", at(a))),
            Node::Floor(a, e) => steps.push(format!("[{}, FLOOR, {}]", at(a), at(e))),
            Node::Modulo(a, e) => steps.push(format!("[{}, MODULO, {}]", at(a), at(e))),
            _ => {}
        }
        numbers.push(match node {
            Node::Input(index) => index as usize,
            Node::Constant(index) => program.inputs + index as usize,
            _ => next,
        });
    }
    let constants =
        program.constants.iter().map(|value| format!("&{:?}", to_limbs(&value.to_big())));
    let outputs = program.outputs.iter().map(|&output| numbers[output as usize].to_string());
    format!(
        "static {name}_TABLE: Table = Table {{\n    constants: &{},\n    steps: &{},\n    outputs: {},\n}};\n",
        list(constants),
        list(steps.into_iter()),
        list(outputs)
    )
}

/// Two's complement, low limb first.
fn to_limbs(value: &BigInt) -> Vec<i64> {
    let mut bytes = value.to_signed_bytes_le();
    let sign = if *value < BigInt::ZERO { 0xff } else { 0 };
    bytes.resize(bytes.len().next_multiple_of(8), sign);
    bytes.as_chunks().0.iter().map(|&limb| i64::from_le_bytes(limb)).collect()
}
