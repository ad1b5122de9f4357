//! The finitely many values at which an equation must be tried, as `docs/mathematics.md` proves.
//!
//! With weights for the generators, of which c is the largest, these are the points in natural
//! numbers where the coordinates of the variables have at most the weight c together, and the
//! symbols add up to at most c times the degree of the words.

use std::ops::ControlFlow;

use super::element::occurring;
use super::group::Names;
use crate::poly::{Poly, degree};
use crate::presentation::Presentation;
use crate::weighted::least_weights;
use crate::word::{Node, Step, Word};

/// A symbol, or a coordinate of a variable.
struct Unknown {
    /// Its place in a point.
    index: usize,
    weight: u64,
    /// It stays below this, which is a relative order.
    end: i64,
    is_symbol: bool,
}

pub struct Points {
    /// Those that the words have, by rising weight.
    unknowns: Vec<Unknown>,
    /// The length of a point.
    len: usize,
    /// The most weight for all coordinates, and for all symbols.
    room: [u64; 2],
    /// Whether they suffice. They do not if an exponent has a coordinate of a variable.
    pub suffice: bool,
}

impl Points {
    pub fn new(presentation: &Presentation, names: &Names, words: [&Word<Poly>; 2]) -> Self {
        let (n, weights) = (presentation.generator_count(), least_weights(presentation));
        let steps = || words.into_iter().flatten();
        let exponents =
            steps().filter_map(|step| if let Step::Power(e) = step { Some(e) } else { None });
        let mut in_exponents = occurring(exponents);
        let symbols = names.symbols.iter().map(|&symbol| names.index(symbol));
        let symbols = symbols.filter(|index| in_exponents.remove(index));
        let mut unknowns: Vec<Unknown> = symbols
            .map(|index| Unknown { index, weight: 1, end: i64::MAX, is_symbol: true })
            .collect();
        for (number, (_, coordinates)) in (n + 1..).zip(&names.variables) {
            if steps().any(|step| matches!(step, Step::Generator(letter) if *letter == number)) {
                unknowns.extend(coordinates.iter().enumerate().map(|(k, &symbol)| {
                    let end = presentation.relative_order(k + 1).and_then(|e| e.try_into().ok());
                    let (index, weight) = (names.index(symbol), weights[k] as u64);
                    Unknown { index, weight, end: end.unwrap_or(i64::MAX), is_symbol: false }
                }));
            }
        }
        unknowns.retain(|unknown| unknown.end > 1);
        unknowns.sort_by_key(|unknown| unknown.weight);
        let class = weights.iter().max().map_or(0, |&class| class as u64);
        let degree = words.into_iter().map(word_degree).max().unwrap_or(0);
        let has_coordinates = unknowns.iter().any(|unknown| !unknown.is_symbol);
        let room = [if has_coordinates { class } else { 0 }, class.saturating_mul(degree)];
        Self { unknowns, len: names.all.len(), room, suffice: in_exponents.is_empty() }
    }

    /// Shows each point to `visit`, the light ones first, until that breaks.
    pub fn walk<B>(&self, visit: &mut dyn FnMut(&[i64]) -> ControlFlow<B>) -> ControlFlow<B> {
        let mut walk = Walk { point: vec![0; self.len], least: 0, most: 0, visit };
        // Each round passes through the points of the earlier ones, so the rounds grow.
        while walk.least <= self.room[0].saturating_add(self.room[1]).min(u64::MAX / 4) {
            walk.extend(&self.unknowns, self.room, 0)?;
            (walk.least, walk.most) = (walk.most + 1, walk.most + 1 + walk.most / 8);
        }
        ControlFlow::Continue(())
    }

    /// The number of points, if it is at most `most`.
    pub fn count(&self, most: u64) -> Option<u64> {
        let mut count: u64 = 0;
        let walk = self.walk(&mut |_| {
            count += 1;
            if count > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        walk.is_continue().then_some(count)
    }
}

/// One round, which visits the points whose weight is from `least` to `most`.
struct Walk<'v, B> {
    point: Vec<i64>,
    least: u64,
    most: u64,
    visit: &'v mut dyn FnMut(&[i64]) -> ControlFlow<B>,
}

impl<B> Walk<'_, B> {
    /// Visits the point, which has this weight, and those that give values to more `unknowns`. It
    /// calls itself k deep only after 2^k points or so.
    fn extend(&mut self, unknowns: &[Unknown], room: [u64; 2], weight: u64) -> ControlFlow<B> {
        crate::meter::pass(1);
        if weight >= self.least {
            (self.visit)(&self.point)?;
        }
        let spare = self.most - weight;
        for (place, unknown) in unknowns.iter().enumerate().take_while(|(_, u)| u.weight <= spare) {
            let (kind, mut room) = (usize::from(unknown.is_symbol), room);
            let largest = room[kind].min(spare) / unknown.weight;
            for value in (1..unknown.end).take(usize::try_from(largest).unwrap_or(usize::MAX)) {
                self.point[unknown.index] = value;
                room[kind] -= unknown.weight;
                self.extend(&unknowns[place + 1..], room, weight + value as u64 * unknown.weight)?;
            }
            self.point[unknown.index] = 0;
        }
        ControlFlow::Continue(())
    }
}

/// The largest sum of the degrees of exponents that stand one above the other.
fn word_degree(word: &Word<Poly>) -> u64 {
    word.fold(|node: Node<u64, Poly>| match node {
        Node::Identity | Node::Generator(_) | Node::Variable(_) => 0,
        Node::Product(x, y) | Node::Conjugate(x, y) | Node::Engel(x, _, y) => x.max(y),
        Node::Power(x, e) => {
            x + u64::from(e.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0))
        }
    })
}
