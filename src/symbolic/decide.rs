//! Deciding an equation: by its values at the points that suffice, or else by its polynomials.
//!
//! Values need neither memory nor the group's polynomials, and most false equations fail at once.
//! Polynomials win where there are many symbols, and few of their products occur.

use std::ops::ControlFlow;

use super::element::symbol_index;
use super::points::Points;
use super::{Counterexample, SymbolicError, SymbolicGroup, Verdict};
use crate::element::Element;
use crate::group::NilpotentGroup;
use crate::meter::{self, Limit, LimitError};
use crate::poly::Poly;
use crate::word::{Node, Word};

const JOB: &str = "deciding the equation";
/// Up to so many points are tried without a look at the polynomials.
const FEW_POINTS: u64 = 50_000;
/// Of more, the lightest are.
const FIRST_POINTS: u64 = 1_000;

type Sides<'w> = [&'w Word<Poly>; 2];

impl SymbolicGroup {
    /// Whether an equation `u = v` holds for all values of the symbols and variables. A word w
    /// stands for `w = 1`, so with variables this tells whether the group satisfies a law.
    ///
    /// For one group, with power relations or without, the answer is a proof or a counterexample.
    /// For the generic group see [`SymbolicElement::compare`](super::SymbolicElement::compare).
    ///
    /// ```
    /// use hallpoly::NilpotentGroup;
    /// use hallpoly::symbolic::SymbolicGroup;
    ///
    /// let q8: NilpotentGroup = "< i, j, c | i^2 = c, j^2 = c, c^2, [j, i] = c >".parse()?;
    /// let g = SymbolicGroup::new(&q8).with_variables(["x", "y"])?;
    /// assert_eq!(g.decide("x^4")?.holds(), Some(true));
    /// assert_eq!(g.decide("(x*y)^2 = x^2*y^2")?.holds(), Some(false));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the text is refused as by [`expand`](Self::expand), or if the polynomials are past the
    /// limits on terms and steps, and the points past that on instances.
    pub fn decide(&self, equation: &str) -> Result<Verdict, SymbolicError> {
        let (left, right) = self.parse(equation)?;
        let sides: Sides = [&left, right.as_ref().unwrap_or(const { &Word::IDENTITY })];
        let by_polynomials = || self.value(sides[0])?.compare(&self.value(sides[1])?);
        let Some(group) = self.group() else { return by_polynomials() };

        let points = Points::new(group.presentation(), &self.names, sides);
        let count = |most: u64| points.count(most).filter(|_| points.suffice);
        let by_values = |count: u64| {
            let found = self.search(group, sides, &points, count);
            found.map_or(Verdict::Holds, |found| Verdict::Fails(Box::new(found)))
        };
        let allowed = Limit::Instances.allowed();
        if let Some(count) = count(FEW_POINTS.min(allowed)) {
            return Ok(by_values(count));
        }
        if let refuted @ Verdict::Fails(_) = by_values(FIRST_POINTS.min(allowed)) {
            return Ok(refuted);
        }
        match by_polynomials() {
            Err(error) if points.suffice && LimitError::behind(&error).is_some() => {
                let refusal = || LimitError::new(JOB, Limit::Instances, allowed).into();
                count(allowed).map(by_values).ok_or_else(refusal)
            }
            verdict => verdict,
        }
    }

    /// The first point at which the sides differ, among the first `count`.
    fn search(
        &self,
        group: &NilpotentGroup,
        sides: Sides,
        points: &Points,
        count: u64,
    ) -> Option<Counterexample> {
        let names = &self.names;
        let places = |(_, coordinates): &(_, Vec<_>)| {
            Vec::from_iter(coordinates.iter().map(|&x| names.index(x)))
        };
        let variables: Vec<Vec<usize>> = names.variables.iter().map(places).collect();
        let mut done: u64 = 0;
        let found = points.walk(&mut |point| {
            if done == count {
                return ControlFlow::Break(None);
            }
            if done.is_multiple_of(64) {
                meter::report(JOB, done as usize, count as usize);
            }
            done += 1;
            let element = |places: &Vec<usize>| {
                Element::from(Vec::from_iter(places.iter().map(|&k| point[k])))
            };
            let variables: Vec<Element> = variables.iter().map(element).collect();
            match sides.map(|side| value(group, side, &variables, point)) {
                [left, right] if left == right => ControlFlow::Continue(()),
                values => {
                    ControlFlow::Break(Some(Counterexample::new(self, &names.all, point, values)))
                }
            }
        });
        found.break_value().flatten()
    }
}

/// The value of a word, where the variables and the symbols have these.
fn value(
    group: &NilpotentGroup,
    word: &Word<Poly>,
    variables: &[Element],
    point: &[i64],
) -> Element {
    let n = group.generator_count();
    let pay = || meter::spend(16 + n as u64);
    word.fold(|node: Node<Element, Poly>| {
        pay();
        match node {
            Node::Identity => group.identity(),
            Node::Generator(number) | Node::Variable(number) => match number.checked_sub(n + 1) {
                Some(variable) => variables[variable].clone(),
                None => group.generator(number),
            },
            Node::Product(x, y) => group.mul(&x, &y),
            Node::Power(x, e) => {
                let e = e.value(|var| symbol_index(var).map_or(0, |k| point[k]));
                group.pow(&x, &*e.to_big())
            }
            Node::Conjugate(x, y) => group.conj(&x, &y),
            Node::Engel(x, count, y) => (0..count).fold(x, |x, _| {
                pay();
                group.comm(&x, &y)
            }),
        }
    })
}
