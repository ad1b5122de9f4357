//! The numbers of subgroups of each index. They are multiplicative, so prime powers suffice.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::tree::{Node, Tree};
use super::{Selection, abelian};
use crate::enumeration::error::{EnumerationError, room_for};
use crate::meter;
use crate::structure::subgroups::AbelianInvariants;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;

/// About what one count takes.
const COUNT_BYTES: u64 = 64;

pub struct Counter {
    tree: Tree,
    selection: Selection,
    invariants: AbelianInvariants,
}

impl Counter {
    pub fn new(frame: &Frame, selection: Selection) -> Self {
        // Conjugate subgroups have equally many descendants, so one of each class stands for all.
        let walked = if selection == Selection::All { Selection::Classes } else { selection };
        let invariants: AbelianInvariants = frame.group.abelian_invariants();
        Self { tree: Tree::new(frame.clone(), walked), selection, invariants }
    }

    /// The counts for the indices 1 to `most`.
    pub fn up_to(&self, most: u64) -> Result<Vec<BigInt>, EnumerationError> {
        let most: usize = room_for("counts", most.into(), COUNT_BYTES)?;
        let mut counts: Vec<BigInt> = vec![BigInt::one(); most];
        let mut is_composite: Vec<bool> = vec![false; most + 1];
        for p in 2..=most {
            if is_composite[p] {
                continue;
            }
            meter::report("counting subgroups", p, most);
            let local: Vec<BigInt> = self.local(p as u64, most.ilog(p));
            for m in (p..=most).step_by(p) {
                meter::spend(8);
                let parts = std::iter::successors(Some(m), |m| (m % p == 0).then_some(m / p));
                counts[m - 1] *= &local[parts.count() - 1];
                is_composite[m] = true;
            }
        }
        Ok(counts)
    }

    /// The counts for the indices 1, p, …, p^k, where k > 0.
    pub fn local(&self, p: u64, k: u32) -> Vec<BigInt> {
        let frame: &Frame = &self.tree.frame;
        // In these cases each of the subgroups contains \[G, G\].
        if k == 1 || abelian::rank(&self.invariants, p) < 2 || frame.is_abelian_modulo(frame.len())
        {
            return abelian::counts(&self.invariants, p, k);
        }
        let mut counts: Vec<BigInt> = vec![BigInt::zero(); k as usize + 1];
        self.add(&mut counts, self.tree.root(), p);
        counts
    }

    /// Adds a node to the first count, its children to the second, and so on. The last generation,
    /// which is by far the largest, is not listed.
    fn add(&self, counts: &mut [BigInt], node: Node, p: u64) {
        let weight: u64 = if self.selection == Selection::All { node.conjugates } else { 1 };
        counts[0] += weight;
        let mut children = self.tree.children(node, p);
        match (&mut counts[1..], self.selection) {
            ([last], Selection::Classes) => *last += children.count(&self.tree.frame),
            ([last], _) => *last += children.count_all() * weight,
            (later, _) => {
                while let Some(child) = children.next(&self.tree, false) {
                    self.add(later, child, p);
                }
            }
        }
    }
}
