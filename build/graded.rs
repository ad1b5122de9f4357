//! The graded variant of a kernel: only the terms that a group of maximal class can have.
//!
//! Dense presentations nearly always have no others, and the others are half of the generic code.
//! Each group checks that their coefficients are zero before it uses this variant, so nothing rests
//! on that being so.

use crate::poly::Var;
use crate::program::form::Coefficient;
use crate::program::{Form, StageForms};

/// The weights 1, 1, 2, 3, ….
fn weight(generator: usize) -> u32 {
    generator.max(1) as u32
}

/// Drops the heavy terms of the stages, and returns their parameters.
pub fn truncate_stages(stages: &mut StageForms) -> Vec<usize> {
    let mut dropped: Vec<usize> = Vec::new();
    for (i, stage) in stages.stages.iter_mut().enumerate() {
        for (k, form) in &mut stage.0 {
            truncate(form, |var| weight(var.x_index().unwrap_or(i)), weight(*k), &mut dropped);
        }
    }
    dropped
}

/// Drops the heavy terms of K, and returns their parameters.
pub fn truncate_power(power: &mut [Form]) -> Vec<usize> {
    let mut dropped: Vec<usize> = Vec::new();
    for (k, form) in power.iter_mut().enumerate() {
        truncate(form, |var| var.x_index().map_or(0, weight), weight(k), &mut dropped);
    }
    dropped
}

fn truncate(form: &mut Form, weigh: impl Fn(Var) -> u32, limit: u32, dropped: &mut Vec<usize>) {
    form.0.retain(|(monomial, coefficient)| {
        let weight: u32 = monomial.iter().map(|f| weigh(f.var()) * f.exponent()).sum();
        match coefficient {
            Coefficient::Parameter(index) if weight > limit => {
                dropped.push(*index);
                false
            }
            _ => true,
        }
    });
}
