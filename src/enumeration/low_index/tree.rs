//! The subgroups of finite index as a tree, in which each has prime index in its parent.
//!
//! Let d be the last depth at which U lacks the leading entry 1, let e be its leading entry there,
//! and p the largest prime in e. The parent of U is V = U·⟨a_d^(e/p)⟩, and U is the kernel of a
//! linear form on V/\[V, V\]·V^p. Conjugation respects the tree. So the classes of V's children are
//! the orbits of its normalizer on those forms.

use std::sync::Arc;

use num_bigint::BigInt;

use super::Selection;
use super::elementary::Elementary;
use super::field::{Field, Square, integer};
use crate::integer::Int;
use crate::meter;
use crate::structure::subgroups::actor::Actor;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// The part of the tree that a [`Selection`] asks for.
#[derive(Clone)]
pub struct Tree {
    pub frame: Frame,
    pub selection: Selection,
    generators: Vec<Actor>,
}

/// A subgroup V.
#[derive(Clone)]
pub struct Node {
    /// Its canonical table.
    pub table: Echelon,
    /// Its index in its parent.
    prime: u64,
    /// If classes are selected, the number of its conjugates. Otherwise 1.
    pub conjugates: u64,
    /// If classes are selected, a polycyclic sequence of N(V)/V with prime relative orders.
    normalizer: Vec<Exponents>,
}

/// The children of one prime index.
#[derive(Clone)]
pub struct Children {
    parent: Node,
    space: Arc<Elementary>,
    /// They hold the forms that are still to come.
    pending: Vec<Forms>,
}

/// The linear forms with given last coordinates, of which the last nonzero one is 1.
#[derive(Clone)]
struct Forms {
    /// The first `open` coordinates are still to be chosen. Of these, the last runs from its value
    /// here on, and the others are zero here.
    coordinates: Vec<u64>,
    open: usize,
    /// The part of the normalizer that fixes the given coordinates, and its index in G.
    stabilizer: Arc<[Mover]>,
    conjugates: u64,
}

/// An element of the normalizer. It takes a form φ to φ + `shift`·φ.
#[derive(Clone)]
struct Mover {
    element: Exponents,
    /// It is zero on and below the diagonal.
    shift: Square,
}

impl Tree {
    pub fn new(frame: Frame, selection: Selection) -> Self {
        Self { generators: Actor::all(&frame, frame.generators()), frame, selection }
    }

    pub fn root(&self) -> Node {
        let table = Echelon::full(&self.frame);
        Node { table, prime: 1, conjugates: 1, normalizer: Vec::new() }
    }

    pub fn children(&self, parent: Node, p: u64) -> Children {
        let (frame, table) = (&self.frame, &parent.table);
        let whole = (self.selection == Selection::Normal).then_some(&*self.generators);
        let space = Elementary::new(frame, table, Field(p), whole);
        let k: usize = space.basis.len();
        // V is the parent of a kernel just if the form's last depth is no earlier than V's own.
        let least: usize = table.full_from().saturating_sub(usize::from(p >= parent.prime));
        let first: usize = space.basis.partition_point(|&d| d < least);

        let mover = |c: &Exponents| {
            let mut element: Exponents = c.clone();
            table.reduce(frame, &mut element);
            let (c, mut shift) = (Actor::new(frame, element), vec![0; k * k]);
            for (row, &d) in shift.chunks_mut(k).zip(&space.basis[..k - 1]) {
                let u: &Exponents = table.pivot(d).expect("the basis consists of pivots");
                if let Some(commutator) = c.commutator(frame, u, frame.len()) {
                    space.add(row, frame, table, commutator);
                }
            }
            Mover { element: c.row, shift }
        };
        let movers = parent.normalizer.iter().filter(|_| first < k).map(mover);
        let (stabilizer, conjugates): (Arc<[Mover]>, u64) = (movers.collect(), parent.conjugates);
        let ending_at = |open: usize| {
            let coordinates: Vec<u64> = (0..k).map(|i| u64::from(i == open)).collect();
            Forms { coordinates, open, stabilizer: Arc::clone(&stabilizer), conjugates }
        };
        let pending: Vec<Forms> = (first..k).rev().map(ending_at).collect();
        Children { parent, space: Arc::new(space), pending }
    }
}

impl Children {
    /// The next child. One that is to have no children of its own is not told its normalizer.
    pub fn next(&mut self, tree: &Tree, is_leaf: bool) -> Option<Node> {
        loop {
            let forms: Forms = self.settled(&tree.frame)?;
            if forms.open == 0 {
                return Some(self.kernel(tree, &forms, is_leaf));
            }
            self.branch(forms);
        }
    }

    /// The number of children, not up to conjugacy.
    pub fn count_all(self) -> BigInt {
        self.pending.iter().map(|forms| self.size(forms)).sum()
    }

    /// The number of children that [`next`](Self::next) would give.
    pub fn count(mut self, frame: &Frame) -> BigInt {
        let mut count = BigInt::ZERO;
        while let Some(forms) = self.settled(frame) {
            let k: usize = forms.coordinates.len();
            // The last open coordinate is not moved. If no earlier one can be, all forms are fixed.
            let earlier: usize = forms.open.saturating_sub(1) * k;
            if forms.stabilizer.iter().all(|c| c.shift[..earlier].iter().all(|&a| a == 0)) {
                count += self.size(&forms);
            } else {
                self.branch(forms);
            }
        }
        count
    }

    /// The number of some forms that have not branched yet.
    fn size(&self, forms: &Forms) -> BigInt {
        BigInt::from(self.space.field.0).pow(forms.open as u32)
    }

    /// The next pending forms, with each last open coordinate that is moved set to zero.
    ///
    /// The stabilizer of the later coordinates acts on that one by translations. Unless all are
    /// trivial, each orbit has forms that are zero there, and the kernel of the action joins those.
    fn settled(&mut self, frame: &Frame) -> Option<Forms> {
        let (mut forms, field) = (self.pending.pop()?, self.space.field);
        let k: usize = forms.coordinates.len();
        meter::spend((1 + forms.stabilizer.len() as u64) * k as u64);
        while let Some(i) = forms.open.checked_sub(1) {
            let step = |c: &Mover| field.dot(&c.shift[i * k..][..k], &forms.coordinates);
            let Some(last) = forms.stabilizer.iter().rposition(|c| step(c) != 0) else { break };
            let pivot: &Mover = &forms.stabilizer[last];
            let fixing = |c: &Mover| {
                let q: u64 = field.cancelling(step(c), step(pivot));
                let mut element: Exponents = c.element.clone();
                frame.append(&mut element, &pivot.element, &integer(q));
                Mover { element, shift: field.append(k, &c.shift, &pivot.shift, q) }
            };
            let (before, after) = (&forms.stabilizer[..last], &forms.stabilizer[last + 1..]);
            forms.stabilizer = before.iter().map(fixing).chain(after.iter().cloned()).collect();
            forms.conjugates *= field.0;
            forms.open = i;
        }
        Some(forms)
    }

    /// Gives the last open coordinate its present value, and leaves the other values for later.
    fn branch(&mut self, mut forms: Forms) {
        let i: usize = forms.open - 1;
        if forms.coordinates[i] + 1 < self.space.field.0 {
            let mut later: Forms = forms.clone();
            later.coordinates[i] += 1;
            self.pending.push(later);
        }
        forms.open = i;
        self.pending.push(forms);
    }

    /// The kernel of a form φ whose last depth is d. There V has the pivot z = a_d^e, with φ(z) = 1.
    /// The kernel has z^p in its place, and u·z^−φ(u) in that of each earlier pivot u.
    fn kernel(&self, tree: &Tree, form: &Forms, is_leaf: bool) -> Node {
        let (frame, table, field) = (&tree.frame, &self.parent.table, self.space.field);
        let last = form.coordinates.iter().rposition(|&a| a != 0).expect("the form is not zero");
        let d: usize = self.space.basis[last];
        let z: &Exponents = table.pivot(d).expect("the basis consists of pivots");
        meter::spend((frame.len() * frame.len()) as u64);
        let pivot = |i: usize| {
            let mut u: Exponents = table.pivot(i)?.clone();
            if i <= d {
                let value: u64 = field.dot(self.space.image(i), &form.coordinates);
                u[d] = Int::mul_add(&integer(field.negated(value)), &z[d], &u[d]);
            }
            (Some(&u[i]) != frame.order(i)).then_some(u)
        };
        let mut normalizer: Vec<Exponents> = Vec::new();
        if tree.selection == Selection::Classes && !is_leaf {
            normalizer.extend(form.stabilizer.iter().map(|c| c.element.clone()));
            normalizer.push(z.clone());
        }
        debug_assert!(row::is_zero(&z[d + 1..]), "V contains all that is deeper");
        let table = Echelon::canonical((0..frame.len()).map(pivot).collect(), d + 1);
        Node { table, prime: field.0, conjugates: form.conjugates, normalizer }
    }
}
