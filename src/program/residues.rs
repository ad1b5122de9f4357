//! Keeps a program over Z/e in the fewest words that hold a product of two residues.
//!
//! Where a·b + c reaches the results only through sums, products and a remainder modulo e, each of
//! a, b and c may be replaced by its own remainder. That is done just where a word would overflow.

use super::sizes::Sizes;
use super::{Builder, Node, Program, Value};
use crate::integer::Int;

/// How much of a value its readers need.
#[derive(Clone, Copy, PartialEq)]
enum Need<'p> {
    Nothing,
    Residue(&'p Int),
    All,
}

impl Program {
    pub(super) fn with_early_remainders(&self, mut sizes: Sizes) -> Self {
        let needs: Vec<Need<'_>> = self.needs();
        self.rebuild(&[], |builder, index, values| match (self.nodes[index], needs[index]) {
            (Node::MulAdd(a, b, c), Need::Residue(e)) => {
                Some(mul_add(builder, &mut sizes, [a, b, c].map(|old| values[old as usize]), e))
            }
            _ => None,
        })
    }

    fn needs(&self) -> Vec<Need<'_>> {
        let mut needs: Vec<Need<'_>> = vec![Need::Nothing; self.nodes.len()];
        self.outputs.iter().for_each(|&output| needs[output as usize] = Need::All);
        for (index, &node) in self.nodes.iter().enumerate().rev() {
            let need = match node {
                Node::MulAdd(..) => needs[index],
                Node::Modulo(_, e) => self.as_constant(e).map_or(Need::All, Need::Residue),
                _ => Need::All,
            };
            for operand in node.operands() {
                let known = &mut needs[operand as usize];
                *known = if [Need::Nothing, need].contains(known) { need } else { Need::All };
            }
        }
        needs
    }
}

/// A value that is congruent to a·b + c modulo e.
fn mul_add(builder: &mut Builder, sizes: &mut Sizes, mut operands: [Value; 3], e: &Int) -> Value {
    let modulus = e.to_f64();
    // A word has room for a few products of residues, and for a sign.
    let words = ((2.0 * modulus.log2() + 3.0) / 64.0).ceil();
    let capacity = 0.99 * (64.0 * words - 1.0).exp2();
    for _ in 0..operands.len() {
        let [a, b, c] = operands.map(|operand| sizes.of(builder, operand));
        let largest = if c > a * b { 2 } else { usize::from(b > a) };
        if a * b + c > capacity {
            operands[largest] = builder.div_mod_floor(operands[largest], e).1;
        }
    }
    builder.mul_add(operands[0], operands[1], operands[2])
}
