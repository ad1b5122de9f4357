//! The value of a word in a weighted presentation.
//!
//! Modulo G_(m+1), a commutator with an element of G_w depends on its other entry only modulo
//! G_(m+1−w). So each part of a word is computed with the least precision that the whole needs.

use super::FreeWord;
use super::ring::{Collect, Presented};
use crate::meter;
use crate::word::Step;

/// For each step, the least weights of its operands, and at the end that of the word as a first
/// operand. A letter has the weight that `weight_of` gives it.
pub fn operand_weights(word: &FreeWord, weight_of: impl Fn(&Step) -> usize) -> Vec<[usize; 2]> {
    let mut operands: Vec<[usize; 2]> = Vec::with_capacity(word.steps.len() + 1);
    let mut stack: Vec<usize> = Vec::new();
    for step in &word.steps {
        let [x, y] = step.operands(&mut stack);
        operands.push([x, y]);
        stack.push(match step {
            Step::Identity => usize::MAX,
            Step::Generator(_) | Step::Variable(_) => weight_of(step),
            Step::Product => x.min(y),
            Step::Power(_) | Step::Conjugate => x,
            Step::Engel(n) => x.saturating_add(y.saturating_mul(*n)),
        });
    }
    operands.push([stack[0], 0]);
    operands
}

/// The normal form of a word at these values of its generators and variables.
pub fn evaluate<'a, G: Presented>(
    group: &'a G,
    collector: &mut G::Collector<'a>,
    word: &FreeWord,
    generators: &[G::Word],
    variables: &[G::Word],
) -> G::Word {
    let identity = G::Word::default();
    let letter = |step: &Step| match step {
        Step::Generator(number) => &generators[number - 1],
        Step::Variable(number) => &variables[number - 1],
        _ => &identity,
    };
    let weights = operand_weights(word, |step| group.weight(letter(step)));
    let precisions = precisions(word, &weights, group.class());
    let mut stack: Vec<G::Word> = Vec::new();
    for ((step, [_, y_weight]), precision) in word.steps.iter().zip(weights).zip(precisions) {
        meter::pass(16);
        let [x, y] = step.operands(&mut stack);
        stack.push(collector.at(precision, |collector| match step {
            Step::Identity | Step::Generator(_) | Step::Variable(_) => collector.copy(letter(step)),
            Step::Product => collector.mul(&x, &y),
            Step::Power(e) => collector.pow(&x, e),
            Step::Conjugate => collector.conj(&x, &y),
            Step::Engel(n) => {
                let mut x = x;
                for left in (0..*n).rev() {
                    if group.weight(&x) > precision {
                        return G::Word::default();
                    }
                    let needed = precision.saturating_sub(y_weight.saturating_mul(left));
                    x = collector.at(needed, |collector| collector.comm(&x, &y));
                }
                x
            }
        }));
    }
    collector.difference(&stack[0], &identity)
}

/// The precision that each step needs.
fn precisions(word: &FreeWord, weights: &[[usize; 2]], class: usize) -> Vec<usize> {
    let mut precisions = vec![0; word.steps.len()];
    let mut stack: Vec<usize> = vec![class];
    for (index, step) in word.steps.iter().enumerate().rev() {
        let (m, [x, y]) = (stack.pop().expect("each step has a use"), weights[index]);
        precisions[index] = m;
        match *step {
            Step::Identity | Step::Generator(_) | Step::Variable(_) => (),
            Step::Power(_) => stack.push(m),
            Step::Product => stack.extend([m, m]),
            Step::Conjugate => stack.extend([m, m.saturating_sub(x)]),
            Step::Engel(0) => stack.extend([m, 0]),
            Step::Engel(n) => {
                let rest = m.saturating_sub(y.saturating_mul(n - 1));
                stack.extend([rest.saturating_sub(y), rest.saturating_sub(x)]);
            }
        }
    }
    precisions
}
