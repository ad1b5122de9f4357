//! The programs of the group operations.

use super::form::{CarryForm, StageForm};
use super::share::SharedSums;
use super::sizes::Sizes;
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
        self.lower_with(operation, &self.carries)
    }

    /// The product without its carries: a polynomial map, whose values are not normal forms.
    pub fn lower_unreduced_product(&self) -> Program {
        self.lower_with(Operation::Product, &[])
    }

    /// The program from any vector to its normal form.
    pub fn lower_reduction(&self) -> Program {
        Lowering::new(self.stages.len(), 0, &self.carries).finish_reduced()
    }

    /// The program of the powering polynomials K(x, z), followed by the carries.
    pub fn lower_power(&self, forms: &[Form]) -> Program {
        let n = forms.len();
        let mut word = Lowering::new(n, 1, &self.carries);
        let inputs: Vec<Value> = (0..=n).map(|index| word.builder.input(index)).collect();
        let value = |var: Var| inputs[var.x_index().unwrap_or(n)];
        word.x =
            forms.iter().map(|form| form.emit(&mut word.builder, value, Builder::ZERO)).collect();
        word.finish_reduced()
    }

    fn lower_with(&self, operation: Operation, carries: &[Option<CarryForm>]) -> Program {
        let n = self.stages.len();
        let mut word = Lowering::new(n, operation.second_inputs(n), carries);
        let mut outputs: Vec<Value> = Vec::new();
        for (i, stage) in self.stages.iter().enumerate() {
            let y_i = match operation {
                Operation::Product | Operation::Quotient => word.builder.input(n + i),
                Operation::Inverse => Builder::ZERO,
                Operation::Power => unreachable!("a power has no stages"),
            };
            outputs.push(match operation {
                Operation::Product => word.append(i, stage, y_i),
                _ => word.reach(i, stage, y_i),
            });
        }
        word.finish(outputs)
    }
}

/// A word whose exponents are values of a program under construction.
struct Lowering<'a> {
    builder: Builder,
    x: Vec<Value>,
    carries: &'a [Option<CarryForm>],
    sizes: Sizes,
}

impl<'a> Lowering<'a> {
    /// A coordinate is reduced before it is read if it may be above both this and the next.
    const LARGE: f64 = 1e6;
    const LARGE_MULTIPLE: f64 = 16.0;

    fn new(n: usize, second_inputs: usize, carries: &'a [Option<CarryForm>]) -> Self {
        let builder = Builder::new(n + second_inputs);
        let sizes = Sizes::new((0..n).map(|i| Some(carries.get(i)?.as_ref()?.order.to_f64())));
        Self { x: (0..n).map(|k| builder.input(k)).collect(), builder, carries, sizes }
    }

    fn carry(&self, i: usize) -> Option<&'a CarryForm> {
        self.carries.get(i)?.as_ref()
    }

    /// Multiplies by a_i^v, and returns the exponent of a_i, which is then final.
    fn append(&mut self, i: usize, stage: &StageForm, v: Value) -> Value {
        // If a_i^e = 1, a remainder of v does as well, and may need fewer terms.
        let order = self.carry(i).filter(|carry| carry.map.0.is_empty()).map(|carry| &carry.order);
        match order.and_then(|e| Some((e, stage.below(e)?))) {
            Some((e, shorter)) => {
                let remainder = self.builder.div_mod_floor(v, e).1;
                self.apply(&shorter, remainder);
            }
            None => self.apply(stage, v),
        }
        self.x[i] = self.builder.add(v, self.x[i]);
        self.reduce(i);
        self.x[i]
    }

    /// Multiplies by the a_i^v that makes `goal` the exponent of a_i, and returns v.
    fn reach(&mut self, i: usize, stage: &StageForm, goal: Value) -> Value {
        let gap = self.builder.subtract(goal, self.x[i]);
        let Some(carry) = self.carry(i) else {
            self.apply(stage, gap);
            return gap;
        };
        // With gap = q·e + v, the exponent becomes goal − q·e.
        let (q, v) = self.builder.div_mod_floor(gap, &carry.order);
        self.apply(stage.below(&carry.order).as_ref().unwrap_or(stage), v);
        let minus_q = self.builder.subtract(Builder::ZERO, q);
        self.apply(&carry.map, minus_q);
        v
    }

    /// Brings one exponent below its relative order.
    fn reduce(&mut self, i: usize) {
        if let Some(carry) = self.carry(i) {
            let q;
            (q, self.x[i]) = self.builder.div_mod_floor(self.x[i], &carry.order);
            self.emit(&carry.map, q);
        }
    }

    /// Runs a stage. A carry is valid at any time, and an early one keeps the values narrow.
    fn apply(&mut self, stage: &StageForm, v: Value) {
        if self.carries.iter().any(Option::is_some) {
            for j in stage.coordinates_read() {
                let order = self.carry(j).map_or(f64::INFINITY, |carry| carry.order.to_f64());
                if self.sizes.of(&self.builder, self.x[j])
                    > Self::LARGE.max(Self::LARGE_MULTIPLE * order)
                {
                    self.reduce(j);
                }
            }
        }
        self.emit(stage, v);
    }

    fn emit(&mut self, stage: &StageForm, v: Value) {
        match SharedSums::new(stage) {
            Some(sums) => sums.emit(&mut self.builder, &mut self.x, v),
            None => stage.emit(&mut self.builder, &mut self.x, v),
        }
    }

    fn finish_reduced(mut self) -> Program {
        (0..self.x.len()).for_each(|i| self.reduce(i));
        let outputs = self.x.clone();
        self.finish(outputs)
    }

    fn finish(self, outputs: Vec<Value>) -> Program {
        let program = self.builder.finish(outputs);
        let has_carries = self.carries.iter().any(Option::is_some);
        if has_carries { program.with_early_remainders(self.sizes.restarted()) } else { program }
    }
}
