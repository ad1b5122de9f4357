//! For each index in turn, a depth-first search of the tree for the subgroups of that index.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::One;

use super::Selection;
use super::count::Counter;
use super::tree::{Children, Node, Tree};
use crate::enumeration::primes::{factors, valuation};
use crate::meter;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;

#[derive(Clone)]
pub struct Walk {
    tree: Tree,
    indices: Indices,
    /// The present index, with its primes.
    index: u64,
    primes: Vec<u64>,
    /// The searches that are under way, each with the factor by which its subgroups fall short of
    /// the index.
    pending: Vec<(Children, u64)>,
    yielded: u64,
}

/// The indices that subgroups have. In a nilpotent group these are all divisors of the order.
#[derive(Clone)]
enum Indices {
    UpTo(u64),
    Divisors { divisors: Vec<u64>, primes: Vec<u64> },
}

impl Walk {
    pub fn new(frame: Frame, most: u64, selection: Selection) -> Self {
        let indices = Indices::new(&frame, most);
        let tree = Tree::new(frame, selection);
        Self { tree, indices, index: 0, primes: Vec::new(), pending: Vec::new(), yielded: 0 }
    }

    pub fn frame(&self) -> &Frame {
        &self.tree.frame
    }

    /// Rising bounds on the number of remaining subgroups. The last is that number.
    pub fn lower_bounds(&self) -> impl Iterator<Item = BigInt> {
        let counter = Counter::new(self.frame(), self.tree.selection);
        let mut local: HashMap<(u64, u32), BigInt> = HashMap::new();
        let indices = std::iter::successors(self.indices.after(0), |&m| self.indices.after(m));
        // Each index has a normal subgroup, so it counts for 1 until it is reached.
        indices.scan(BigInt::from(self.indices.count()) - self.yielded, move |sum, m| {
            let mut count = BigInt::one();
            for p in self.indices.primes(m) {
                let k: u32 = valuation(&m.into(), p);
                let find = || counter.local(p, k).swap_remove(k as usize);
                count *= &*local.entry((p, k)).or_insert_with(find);
            }
            *sum += count - 1;
            Some(sum.clone().max(BigInt::ZERO))
        })
    }

    /// The canonical table of the next subgroup.
    pub fn next(&mut self) -> Option<Echelon> {
        loop {
            let (node, short): (Node, u64) = match self.pending.last_mut() {
                Some((children, short)) => match children.next(&self.tree, *short == 1) {
                    Some(child) => (child, *short),
                    None => {
                        self.pending.pop();
                        continue;
                    }
                },
                None => {
                    self.index = self.indices.after(self.index)?;
                    self.primes = self.indices.primes(self.index);
                    meter::report("listing subgroups", self.index as usize, 0);
                    (self.tree.root(), self.index)
                }
            };
            if short == 1 {
                self.yielded += 1;
                return Some(node.table);
            }
            for &p in self.primes.iter().rev().filter(|&&p| short.is_multiple_of(p)) {
                self.pending.push((self.tree.children(node.clone(), p), short / p));
            }
        }
    }
}

impl Indices {
    fn new(frame: &Frame, most: u64) -> Self {
        let Some(order) = frame.group.order() else { return Self::UpTo(most) };
        let exponent = frame.group.abelian_invariants().torsion.pop();
        let primes: Vec<u64> = exponent.map_or(Vec::new(), |exponent| factors(&exponent, most));
        let mut divisors: Vec<u64> = (1..=most.min(1)).collect();
        for &p in &primes {
            let times_p = |m: &u64| m.checked_mul(p).filter(|&m| m <= most);
            let powers: usize = valuation(&order, p) as usize + 1;
            let multiples = |m: u64| std::iter::successors(Some(m), times_p).take(powers);
            divisors = divisors.into_iter().flat_map(multiples).collect();
        }
        divisors.sort_unstable();
        Self::Divisors { divisors, primes }
    }

    fn count(&self) -> u64 {
        match self {
            Self::UpTo(most) => *most,
            Self::Divisors { divisors, .. } => divisors.len() as u64,
        }
    }

    fn after(&self, m: u64) -> Option<u64> {
        match self {
            Self::UpTo(most) => (m < *most).then(|| m + 1),
            Self::Divisors { divisors, .. } => {
                divisors.get(divisors.partition_point(|&d| d <= m)).copied()
            }
        }
    }

    /// The primes of one of the indices.
    fn primes(&self, m: u64) -> Vec<u64> {
        match self {
            Self::UpTo(_) => factors(&m.into(), m),
            Self::Divisors { primes, .. } => {
                primes.iter().copied().filter(|&p| m.is_multiple_of(p)).collect()
            }
        }
    }
}
