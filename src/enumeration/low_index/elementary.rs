//! The largest elementary abelian p-quotient of a subgroup V, as a vector space.

use super::field::Field;
use crate::integer::Int;
use crate::meter;
use crate::structure::subgroups::actor::Actor;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// V/\[V, V\]·V^p, or V/\[V, G\]·V^p. The pivots that the later ones do not span are its basis.
pub struct Elementary {
    pub field: Field,
    /// The depths of the basis.
    pub basis: Vec<usize>,
    /// The coordinates of the pivot of each depth, one after another.
    images: Vec<u64>,
}

/// Linear relations between the pivots, in echelon form. A vector has an entry for each depth.
struct Relations {
    field: Field,
    /// For each depth, its pivot as a combination of the later ones, if it is one.
    rules: Vec<Option<Vec<u64>>>,
}

impl Elementary {
    /// With `whole`, the generators of G, the quotient is also central. V must then be normal.
    pub fn new(frame: &Frame, table: &Echelon, field: Field, whole: Option<&[Actor]>) -> Self {
        let n: usize = frame.len();
        let mut relations = Relations { field, rules: vec![None; n] };
        for (d, u) in table.pivots().rev() {
            if let Some(order) = frame.order(d).map(|order| order.over(&u[d])) {
                let mut power: Exponents = u.clone();
                frame.raise(&mut power, &order);
                let mut relation: Vec<u64> = abelianized(frame, table, field, power);
                relation[d] = field.negated(field.of(&order));
                relations.insert(relation);
            }
        }
        let conjugate = |relations: &mut Relations, g: &Actor, from: usize| {
            for (_, u) in table.pivots().rev().take_while(|(d, _)| *d >= from) {
                if let Some(commutator) = g.commutator(frame, u, n) {
                    relations.insert(abelianized(frame, table, field, commutator));
                }
            }
        };
        match whole {
            Some(generators) => generators.iter().for_each(|g| conjugate(&mut relations, g, 0)),
            // Conjugators need only generate V modulo \[V, V\]·V^p, so a pivot with a rule is none.
            None => {
                for (d, u) in table.pivots().take_while(|(d, _)| *d < frame.abelian_from()) {
                    if relations.rules[d].is_none() {
                        conjugate(&mut relations, &Actor::new(frame, u.clone()), d + 1);
                    }
                }
            }
        }
        relations.solve(table)
    }

    /// The coordinates of the pivot of depth d.
    pub fn image(&self, d: usize) -> &[u64] {
        &self.images[d * self.basis.len()..][..self.basis.len()]
    }

    /// Adds the coordinates of an element of V to a vector.
    pub fn add(&self, sum: &mut [u64], frame: &Frame, table: &Echelon, x: Exponents) {
        for (d, q) in abelianized(frame, table, self.field, x).into_iter().enumerate() {
            self.field.add_multiple(sum, self.image(d), q);
        }
    }
}

impl Relations {
    fn insert(&mut self, mut relation: Vec<u64>) {
        for d in 0..relation.len() {
            let lead: u64 = std::mem::take(&mut relation[d]);
            match &self.rules[d] {
                _ if lead == 0 => {}
                Some(rule) => self.field.add_multiple(&mut relation[d..], &rule[d..], lead),
                None => {
                    let scale: u64 = self.field.cancelling(1, lead);
                    relation[d..].iter_mut().for_each(|x| *x = self.field.mul_add(*x, scale, 0));
                    return self.rules[d] = Some(relation);
                }
            }
        }
    }

    fn solve(self, table: &Echelon) -> Elementary {
        let Self { field, rules } = self;
        let depths = table.pivots().map(|(d, _)| d);
        let basis: Vec<usize> = depths.filter(|&d| rules[d].is_none()).collect();
        let k: usize = basis.len();
        let mut images: Vec<u64> = vec![0; rules.len() * k];
        basis.iter().enumerate().for_each(|(i, d)| images[d * k + i] = 1);
        for (d, rule) in rules.iter().enumerate().rev() {
            let (own, later) = images[d * k..].split_at_mut(k);
            for (j, &q) in rule.iter().flat_map(|rule| rule[d + 1..].iter().enumerate()) {
                field.add_multiple(own, &later[j * k..][..k], q);
            }
        }
        Elementary { field, basis, images }
    }
}

/// The exponent sums modulo p of a word for x in the pivots of V. It has no pivot before x's depth.
fn abelianized(frame: &Frame, table: &Echelon, field: Field, mut x: Exponents) -> Vec<u64> {
    meter::spend(x.len() as u64);
    let mut sums: Vec<u64> = vec![0; x.len()];
    for (d, u) in table.pivots() {
        if x[d].is_zero() {
            continue;
        }
        let q: Int = x[d].over(&u[d]);
        sums[d] = field.of(&q);
        // A power of one generator comes off the left of a normal form without arithmetic.
        if d >= table.full_from() || row::is_zero(&u[d + 1..]) {
            x[d] = Int::ZERO;
        } else {
            frame.append(&mut x, u, &q.negated());
        }
    }
    sums
}
