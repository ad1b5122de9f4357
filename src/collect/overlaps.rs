//! The words a_k a_j a_i, which can be collected in two ways. Indices start at 0.

use super::{Integer, Letter, Product, Rules, Word};
use crate::meter;

/// A word a_k a_j a_i, for i < j < k, whose two normal forms differ.
pub(crate) struct Conflict {
    pub(crate) triple: [usize; 3],
    /// The exponents of (a_k a_j) a_i less those of a_k (a_j a_i). Not empty.
    pub(crate) difference: Word,
}

impl Rules {
    /// All conflicts, from the last i to the first. Without power relations, a presentation
    /// without one is consistent: by induction the generators after a_i form a T-group, and
    /// (a_k a_j) a_i = a_k (a_j a_i) says that conjugation by a_i respects its relations.
    pub(crate) fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        let n = self.length();
        let acting = (0..n).rev().filter(|&i| self.forward(i).is_some());
        // A generator that is central from a_i on is in no conflict with a_i.
        let triples = acting.flat_map(|i| {
            let end = self.central_from(i);
            (i + 1..end).flat_map(move |j| (j + 1..end).map(move |k| [i, j, k]))
        });
        let mut product = Product::new(self);
        triples.filter(|&triple| self.may_conflict(triple)).filter_map(move |triple| {
            let [a_i, a_j, a_k] = triple.map(|index| [Letter::new(index, Integer::ONE)]);
            let left: Word = product.times(&a_k).times(&a_j).times(&a_i).take();
            let inner: Word = product.times(&a_j).times(&a_i).take();
            let right: Word = product.times(&a_k).times(&inner).take();
            (left != right).then(|| Conflict { triple, difference: difference(n, &left, &right) })
        })
    }

    /// Whether a_i moves any generator in the relation of a_j and a_k.
    fn may_conflict(&self, [i, j, k]: [usize; 3]) -> bool {
        meter::pass(4);
        let moves = |index: usize| self.forward(i).is_some_and(|action| action.moves(index));
        let relation = self.forward(j).and_then(|action| action.image(k));
        moves(j)
            || moves(k)
            || relation.is_some_and(|image| image.word.iter().any(|x| moves(x.generator)))
    }
}

pub(super) fn difference(length: usize, left: &[Letter], right: &[Letter]) -> Word {
    Product::new(&Rules::abelian(length)).times(left).over(right).take()
}
