//! A program as readable wrapping arithmetic, in the paper's names.

use super::{exponents, input, list, parameters};
use crate::integer::{Int, Ring};
use crate::program::{Node, Program, Value};

/// The longest factor and the longest sum that are written inside another expression.
const MAX_FACTOR: usize = 32;
const MAX_SUM: usize = 80;

#[derive(Clone)]
struct Expression {
    text: String,
    is_sum: bool,
}

struct Writer<'p> {
    program: &'p Program,
    /// For each value so far, its name, or the expression that its only use will take in.
    expressions: Vec<Expression>,
    statements: Vec<String>,
}

/// The function `name`, which computes `equation` from the arrays `operands`.
pub fn function(name: &str, equation: &str, operands: &[&str], program: &Program) -> String {
    let n = program.outputs.len();
    let uses = program.uses();
    let mut writer = Writer { program, expressions: Vec::new(), statements: Vec::new() };
    for (value, &node) in (0..).zip(program.nodes.iter()) {
        let atom = |text: String| Expression { text, is_sum: false };
        let expression = match node {
            Node::Input(index) => atom(input(operands, n, index as usize)),
            Node::Constant(_) => atom(format!("w({})", writer.constant(value).unwrap_or_default())),
            Node::Parameter(_) => unreachable!("not in a group's own program"),
            Node::Floor(a, e) => writer.carry("floor", a, e),
            Node::Modulo(a, e) => writer.carry("modulo", a, e),
            Node::MulAdd(a, b, c) => writer.mul_add(a, b, c),
            Node::Divide(a, divisor) => {
                atom(format!("over::<{divisor}>({})", writer.text(a, MAX_SUM - 12)))
            }
        };
        writer.expressions.push(expression);
        if node.operands().count() > 0 && uses[value as usize] > 1 {
            writer.bind(value);
        }
    }
    let results: Vec<String> =
        program.outputs.iter().map(|&output| writer.text(output, 0)).collect();

    let mut source = format!(
        "/// {equation} modulo 2^64, for operands in `{}_BOX`.\n#[inline(always)]\n\
         fn {name}({}) -> [i64; N] {{\n",
        name.to_uppercase(),
        parameters(operands)
    );
    for x in operands {
        source += &format!("    let {} = {x}.map(w);\n", exponents(x, n));
    }
    source.extend(writer.statements);
    source + &format!("    {}\n}}\n", list(results.into_iter().map(|name| name + ".0")))
}

impl Writer<'_> {
    /// A constant, modulo 2^64.
    fn constant(&self, value: Value) -> Option<i64> {
        match self.program.nodes[value as usize] {
            Node::Constant(index) => Some(i64::from_int(&self.program.constants[index as usize])),
            _ => None,
        }
    }

    fn mul_add(&mut self, a: Value, b: Value, c: Value) -> Expression {
        let scale = self.constant(a).filter(|&scale| scale != i64::MIN);
        let product = match scale.map(i64::abs) {
            Some(1) => self.factor(b),
            Some(scale) => format!("w({scale}) * {}", self.factor(b)),
            None => format!("{} * {}", self.factor(a), self.factor(b)),
        };
        let sign = if scale.is_some_and(i64::is_negative) { "-" } else { "+" };
        if self.constant(c) == Some(0) {
            return Expression {
                text: format!("{}{product}", sign.trim_matches('+')),
                is_sum: sign == "-",
            };
        }
        let addend = self.text(c, MAX_SUM.saturating_sub(product.len()));
        Expression { text: format!("{addend} {sign} {product}"), is_sum: true }
    }

    /// The quotient or the remainder by a relative order. One that does not fit is above every
    /// dividend, and is given modulo 2^64.
    fn carry(&mut self, function: &str, dividend: Value, order: Value) -> Expression {
        let fits = matches!(self.program.as_constant(order), Some(Int::Small(_)));
        let (e, dividend) =
            (self.constant(order).unwrap_or_default(), self.text(dividend, MAX_SUM - 20));
        Expression { text: format!("{function}::<{e}, {fits}>({dividend})"), is_sum: false }
    }

    fn factor(&mut self, value: Value) -> String {
        let text = self.text(value, MAX_FACTOR);
        if self.expressions[value as usize].is_sum { format!("({text})") } else { text }
    }

    /// The expression of a value, or a name for it if that is longer than `room`.
    fn text(&mut self, value: Value, room: usize) -> String {
        if self.expressions[value as usize].text.len() > room {
            self.bind(value);
        }
        self.expressions[value as usize].text.clone()
    }

    fn bind(&mut self, value: Value) {
        let expression = &mut self.expressions[value as usize];
        if !expression.text.chars().all(char::is_alphanumeric) {
            let name = format!("v{}", self.statements.len() + 1);
            self.statements.push(format!("    let {name} = {};\n", expression.text));
            *expression = Expression { text: name, is_sum: false };
        }
    }
}
