//! The programs of the group operations.

use super::{Builder, Form, Program, StageForms, Value};
use crate::poly::Var;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// x · y.
    Product,
    /// x⁻¹ · y.
    Quotient,
    /// x⁻¹.
    Inverse,
    /// x^z.
    Power,
}

impl Operation {
    /// The order of a kernel's operations.
    #[allow(dead_code, reason = "the build script uses it")]
    pub const ALL: [Self; 4] = [Self::Product, Self::Quotient, Self::Inverse, Self::Power];

    /// The number of inputs after the n exponents of x.
    pub const fn second_inputs(self, n: usize) -> usize {
        match self {
            Self::Product | Self::Quotient => n,
            Self::Inverse => 0,
            Self::Power => 1,
        }
    }
}

impl StageForms {
    /// The program of an operation other than the power.
    ///
    /// All multiply x by a_1^v, then by a_2^v, and so on. A product is given each v and returns
    /// where it ends. A quotient is given where to end, and returns the v that lead there.
    pub fn lower(&self, operation: Operation) -> Program {
        let n = self.0.len();
        let mut builder = Builder::new(n + operation.second_inputs(n));
        let mut x: Vec<Value> = (0..n).map(|k| builder.input(k)).collect();
        let mut outputs: Vec<Value> = Vec::new();
        for (i, stage) in self.0.iter().enumerate() {
            let v = match operation {
                Operation::Product => builder.input(n + i),
                Operation::Quotient => builder.subtract(builder.input(n + i), x[i]),
                Operation::Inverse => builder.subtract(Builder::ZERO, x[i]),
                Operation::Power => unreachable!("a power has no stages"),
            };
            outputs.push(if operation == Operation::Product { builder.add(v, x[i]) } else { v });
            // A form reads earlier coordinates only, so from the end it finds them unchanged.
            for (k, form) in stage.iter().rev() {
                x[*k] = form.emit(&mut builder, |var| var.x_index().map_or(v, |j| x[j]), x[*k]);
            }
        }
        builder.finish(outputs)
    }
}

/// The program of the powering polynomials K(x, z).
pub fn lower_power(forms: &[Form]) -> Program {
    let n = forms.len();
    let mut builder = Builder::new(n + 1);
    let inputs: Vec<Value> = (0..=n).map(|index| builder.input(index)).collect();
    let value = |var: Var| inputs[var.x_index().unwrap_or(n)];
    let outputs = forms.iter().map(|form| form.emit(&mut builder, value, Builder::ZERO)).collect();
    builder.finish(outputs)
}
