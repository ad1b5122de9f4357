//! Sorting that is compiled once.
//!
//! The standard library compiles a whole sort anew for each closure, and for each iterator that is
//! collected into a B-tree. Those copies took a fifth of a user's build. So only hot loops use them.

use std::cmp::Ordering;

/// Stable sorts.
pub trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        permute(ranking(self.len(), &|a, b| compare(&self[a], &self[b])), &mut |a, b| {
            self.swap(a, b)
        });
    }
}

/// The indices below `len`, from that of the least item on.
fn ranking(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..len).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings the item at `sources[i]` to each place i, one cycle after another.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

/// `collect` for B-trees, by inserting each item.
pub trait Gather: Iterator + Sized {
    fn gather<Tree: Default + Extend<Self::Item>>(self) -> Tree {
        let mut tree = Tree::default();
        tree.extend(self);
        tree
    }
}

impl<I: Iterator> Gather for I {}

#[test]
fn agrees_with_the_standard_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..200 {
        let mut ours = Vec::from_iter((0..len).map(|index| (rng.u8(..9), index)));
        let mut expected = ours.clone();
        ours.order_by_key(|item| item.0);
        expected.sort_by_key(|item| item.0);
        assert_eq!(ours, expected);
    }
}
