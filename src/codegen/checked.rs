//! A program with a check after each step. For a short one, that is quicker than a safe box.

use super::{exponents, input, list, parameters};
use crate::integer::Int;
use crate::program::{Node, Program, Value};

/// The jumps beat a test of the operands at 16 operations (free-2-3), and lose in unitriangular-6.
const MAX_COST: usize = 24;

pub fn suits(program: &Program) -> bool {
    program.cost() <= MAX_COST && program.constants.iter().all(|c| matches!(c, Int::Small(_)))
}

/// The function `name`, which computes `equation` from the arrays `operands`.
pub fn function(name: &str, equation: &str, operands: &[&str], program: &Program) -> String {
    let n = program.outputs.len();
    let mut source = format!(
        "/// {equation}, or `None` if a step overflows.\n#[inline(always)]\n\
         fn {name}({}) -> Option<[i64; N]> {{\n",
        parameters(operands)
    );
    for x in operands {
        source += &format!("    let {} = *{x};\n", exponents(x, n));
    }
    let mut names: Vec<String> = Vec::new();
    let mut statements: usize = 0;
    for &node in program.nodes.iter() {
        let name = |value: Value| names[value as usize].as_str();
        let mut bind = |expression: String| {
            statements += 1;
            source += &format!("    let v{statements} = {expression};\n");
            format!("v{statements}")
        };
        names.push(match node {
            Node::Input(index) => input(operands, n, index as usize),
            Node::Constant(index) => program.constants[index as usize].to_big().to_string(),
            Node::Parameter(_) => unreachable!("not in a group's own program"),
            Node::Floor(a, e) => bind(format!("i64::div_euclid({}, {})", name(a), name(e))),
            Node::Modulo(a, e) => bind(format!("i64::rem_euclid({}, {})", name(a), name(e))),
            Node::MulAdd(a, b, c) => bind(mul_add(name(a), name(b), name(c))),
            // Nothing has overflowed so far, so the dividend is a true multiple.
            Node::Divide(a, 2) => bind(format!("{} >> 1", name(a))),
            Node::Divide(a, divisor) => bind(format!("{} / {divisor}", name(a))),
        });
    }
    let results = program.outputs.iter().map(|&output| names[output as usize].clone());
    source + &format!("    Some({})\n}}\n", list(results))
}

fn mul_add(a: &str, b: &str, c: &str) -> String {
    let call = |operation: &str, x: &str, y: &str| format!("i64::checked_{operation}({x}, {y})?");
    match (a, c) {
        ("-1", _) => call("sub", c, b),
        ("1", _) => call("add", c, b),
        (_, "0") => call("mul", a, b),
        _ => call("add", c, &call("mul", a, b)),
    }
}
