//! T-groups on a basis that is adapted to the isolated lower central series, and their other such
//! bases. An isomorphism is a pair of bases with the same t.

use std::ops::Range;

use num_bigint::BigInt;

use super::matrix::{self, Matrix};
use crate::group::TGroup;
use crate::integer::Int;
use crate::meter;
use crate::presentation::Presentation;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// A T-group whose generators come layer by layer. Clones are cheap.
#[derive(Clone)]
pub struct Layered {
    pub frame: Frame,
    /// The generators of each factor of the isolated lower central series.
    pub layers: Vec<Range<usize>>,
}

/// Elements that give a basis of each layer in turn.
#[derive(Clone)]
pub struct Basis {
    pub group: Layered,
    pub elements: Matrix,
    /// For each layer, from its exponents to those of the elements.
    inverses: Vec<Matrix>,
}

impl Layered {
    /// The group of a consistent presentation on such a basis.
    pub fn new(presentation: Presentation) -> Self {
        Self::of(Frame::new(&TGroup::trusted(presentation)))
    }

    pub fn of(frame: Frame) -> Self {
        let from = |start: usize| (start < frame.len()).then(|| frame.layer(start));
        let layers = std::iter::successors(from(0), |layer| from(layer.end)).collect();
        Self { frame, layers }
    }

    pub fn len(&self) -> usize {
        self.frame.len()
    }

    pub fn ranks(&self) -> Vec<usize> {
        self.layers.iter().map(Range::len).collect()
    }

    /// The rank of the first layer.
    pub fn rank(&self) -> usize {
        self.layers.first().map_or(0, Range::len)
    }

    /// The number of the layer of a generator, from 0.
    pub fn layer_of(&self, generator: usize) -> usize {
        self.layers.partition_point(|layer| layer.end <= generator)
    }

    pub fn presentation(&self) -> &Presentation {
        self.frame.group.presentation()
    }

    /// The nonzero t_ijk, with the indices from 0.
    pub fn entries(&self) -> impl Iterator<Item = ([usize; 3], Int)> {
        self.presentation().triples().map(|(i, j, k, t)| ([i - 1, j - 1, k - 1], t.into()))
    }

    pub fn commutator(&self, x: &[Int], y: &[Int]) -> Exponents {
        self.frame.commutator(x, y, self.len()).unwrap_or_else(|| row::zero(self.len()))
    }

    /// The element whose exponents start with these at the generator `start`.
    pub fn element(&self, start: usize, exponents: &[Int]) -> Exponents {
        let mut x: Exponents = row::zero(self.len());
        x[start..start + exponents.len()].clone_from_slice(exponents);
        x
    }

    /// The product of these powers of some elements.
    pub fn word(&self, elements: &[Exponents], exponents: &[Int]) -> Exponents {
        word_modulo(&self.frame, elements, exponents, self.len())
    }

    pub fn basis(&self, elements: Matrix) -> Basis {
        let inverse = |layer: &Range<usize>| {
            let rows = elements[layer.clone()].iter().map(|x| x[layer.clone()].to_vec());
            matrix::inverse(&rows.collect::<Matrix>())
        };
        Basis { group: self.clone(), inverses: self.layers.iter().map(inverse).collect(), elements }
    }
}

/// The product of these powers of some elements, with zeros from `floor` on.
pub fn word_modulo(
    frame: &Frame,
    elements: &[Exponents],
    exponents: &[Int],
    floor: usize,
) -> Exponents {
    let mut x: Exponents = row::zero(frame.len());
    for (u, q) in elements.iter().zip(exponents).filter(|(_, q)| !q.is_zero()) {
        frame.append_modulo(&mut x, u, q, floor);
        x[floor..].fill(Int::ZERO);
    }
    x
}

impl Basis {
    pub fn word(&self, exponents: &[Int]) -> Exponents {
        self.group.word(&self.elements, exponents)
    }

    /// The basis whose elements have these exponents on this one.
    pub fn changed(&self, words: &[Exponents]) -> Self {
        self.group.basis(words.iter().map(|exponents| self.word(exponents)).collect())
    }

    /// The exponents of the word that is x.
    pub fn exponents(&self, mut x: Exponents) -> Exponents {
        let (n, mut exponents) = (self.group.len(), Exponents::new());
        for (layer, inverse) in self.group.layers.iter().zip(&self.inverses) {
            let part: Exponents = matrix::combination(&x[layer.clone()], inverse);
            if layer.end < n && !row::is_zero(&part) {
                let head: Exponents = self.group.word(&self.elements[layer.clone()], &part);
                x = self.group.frame.left_quotient(&head, &x, n);
            }
            exponents.extend(part);
        }
        exponents
    }

    /// The relations between the elements.
    pub fn presentation(&self) -> Presentation {
        let (group, n) = (&self.group, self.group.len());
        let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        for i in 0..n {
            meter::report("finding relations", i, n);
            let may_move =
                |&j: &usize| group.layer_of(i) + group.layer_of(j) + 1 < group.layers.len();
            for j in (i + 1..n).take_while(may_move) {
                if let Some(x) = group.frame.commutator(&self.elements[j], &self.elements[i], n) {
                    let nonzero = (1..).zip(self.exponents(x)).filter(|(_, t)| !t.is_zero());
                    triples
                        .extend(nonzero.map(|(k, t)| (i + 1, j + 1, k, t.to_big().into_owned())));
                }
            }
        }
        Presentation::from_triples(n, triples).expect("a commutator lies on later layers")
    }
}
