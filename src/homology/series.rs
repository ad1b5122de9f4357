//! The group ring, as power series in the u_i = a_i − 1 that are cut off at some weight.
//!
//! The element a_1^x_1 ⋯ a_n^x_n is Σ C(x, α) u^α. So a large exponent makes the coefficients
//! longer, but not the series.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::weights::{self, Weight};
use crate::integer::{Int, binomials};
use crate::meter;
use crate::presentation::Presentation;

/// A product u^α = u_1^α_1 ⋯ u_n^α_n, by its number in a [`Ring`].
pub type Monomial = u32;
pub const ONE: Monomial = 0;

/// Terms in rising order of weight.
pub type Series = Rc<[(Monomial, Int)]>;

struct Node {
    /// The monomial without its last letter, and that letter.
    prefix: Monomial,
    last: usize,
    weight: Weight,
    /// Its weight under each of the ring's `partial_weights`.
    partial: Box<[Weight]>,
}

/// The group ring of the quotient on the first so many generators.
pub struct Ring {
    length: usize,
    pub weights: Vec<Weight>,
    /// For each generator, the least weights that give it 1, and may give others 0.
    partial_weights: Vec<Vec<Weight>>,
    /// Under each of these, the weight beyond which monomials are dropped.
    bounds: Vec<Weight>,
    /// The right side of \[a_j, a_i\], at (i, j).
    commutators: FxHashMap<(usize, usize), Vec<(usize, Int)>>,
    nodes: Vec<Node>,
    longer: FxHashMap<(Monomial, usize), Monomial>,
    /// The products so far, each with the weight up to which it is complete.
    products: FxHashMap<(Monomial, Monomial), (Weight, Series)>,
    /// The number of terms in them.
    pub size: u64,
}

impl Ring {
    /// The ring of the trivial quotient.
    pub fn new(group: &Presentation) -> Self {
        let n: usize = group.generator_count();
        let mut commutators: FxHashMap<(usize, usize), Vec<(usize, Int)>> = FxHashMap::default();
        for (i, j, k, t) in group.triples() {
            commutators.entry((i - 1, j - 1)).or_default().push((k - 1, t.into()));
        }
        let unit = |g: usize| (0..n).map(|k| Weight::from(k == g)).collect();
        Self {
            length: 0,
            weights: weights::positive(group),
            partial_weights: (0..n).map(|g| weights::raised(group, unit(g))).collect(),
            bounds: Vec::new(),
            commutators,
            nodes: vec![Node { prefix: ONE, last: 0, weight: 0, partial: vec![0; n].into() }],
            longer: FxHashMap::default(),
            products: FxHashMap::default(),
            size: 0,
        }
    }

    /// Goes on to the next quotient. A monomial that outweighs its new generator and all later ones
    /// together is dropped from now on, as the divisions that remain cannot make it 1.
    pub fn extend(&mut self) {
        self.bounds = self.partial_weights.iter().map(|w| w[self.length..].iter().sum()).collect();
        self.length += 1;
        self.products.clear();
        self.size = 0;
    }

    pub fn weight(&self, x: Monomial) -> Weight {
        self.node(x).weight
    }

    /// Whether the product xy is not dropped as a whole.
    pub fn keeps(&self, x: Monomial, y: Monomial) -> bool {
        let sums = self.node(x).partial.iter().zip(&self.node(y).partial).map(|(x, y)| x + y);
        sums.zip(&self.bounds).all(|(sum, bound)| sum <= *bound)
    }

    /// x/u for the letter u of the newest generator, if that divides x.
    pub fn divided(&self, x: Monomial) -> Option<Monomial> {
        (x != ONE && self.node(x).last + 1 == self.length).then_some(self.node(x).prefix)
    }

    /// x·u_k, where x has no later letter.
    pub fn append(&mut self, x: Monomial, k: usize) -> Monomial {
        *self.longer.entry((x, k)).or_insert_with(|| {
            let node: &Node = &self.nodes[x as usize];
            let partial = node.partial.iter().zip(&self.partial_weights).map(|(x, w)| x + w[k]);
            let (weight, partial) = (node.weight + self.weights[k], partial.collect());
            self.nodes.push(Node { prefix: x, last: k, weight, partial });
            Monomial::try_from(self.nodes.len() - 1).expect("fewer than 2^32 monomials")
        })
    }

    fn node(&self, x: Monomial) -> &Node {
        &self.nodes[x as usize]
    }

    /// The product xy for y ≠ 1. It is complete up to the weight `top`, and may have heavier terms.
    pub fn product(&mut self, x: Monomial, y: Monomial, top: Weight) -> Series {
        if let Some((known, product)) = self.products.get(&(x, y))
            && *known >= top
        {
            return Rc::clone(product);
        }
        let mut terms: Vec<(Monomial, Int)> = self.expand(x, y, top);
        terms.sort_unstable_by_key(|(monomial, _)| self.weight(*monomial));
        meter::spend(16 + terms.len() as u64);
        self.size += 2 + terms.len() as u64;
        let product: Series = terms.into();
        self.products.insert((x, y), (top, Rc::clone(&product)));
        product
    }

    /// Moves one letter at a time. Each product that this needs is shorter, or nearer to `top`.
    fn expand(&mut self, x: Monomial, y: Monomial, top: Weight) -> Vec<(Monomial, Int)> {
        if self.weight(x) + self.weight(y) > top || !self.keeps(x, y) {
            return Vec::new();
        }
        let [(x_prefix, j), (y_prefix, i)] =
            [x, y].map(|z| self.node(z)).map(|z| (z.prefix, z.last));
        if y_prefix != ONE {
            let (u, room) = (self.append(ONE, i), top - self.weights[i]);
            let most: Series = self.product(x, y_prefix, room);
            self.sum(&most, |z| (z, u), top)
        } else if x == ONE || j <= i {
            vec![(self.append(x, i), Int::ONE)]
        } else if x_prefix != ONE {
            let (u, room) = (self.append(ONE, j), top - self.weight(x_prefix));
            let swapped: Series = self.product(u, y, room);
            self.sum(&swapped, |z| (x_prefix, z), top)
        } else {
            // u_j u_i = a_j a_i − 1 − u_i − u_j.
            let mut terms: Vec<(Monomial, Int)> = self.relation(j, i, top);
            terms.retain(|(z, _)| ![ONE, x, y].contains(z));
            terms
        }
    }

    /// Σ c·xy up to the weight `top`, over the terms c·z of a series, where (x, y) = `factors(z)`.
    fn sum(
        &mut self,
        series: &[(Monomial, Int)],
        factors: impl Fn(Monomial) -> (Monomial, Monomial),
        top: Weight,
    ) -> Vec<(Monomial, Int)> {
        let mut sum: FxHashMap<Monomial, Int> = FxHashMap::default();
        for (z, c) in series {
            let (x, y) = factors(*z);
            if self.weight(x) + self.weight(y) > top {
                break;
            }
            let product: Series = self.product(x, y, top);
            meter::spend(4 * product.len() as u64 * c.weight());
            for (monomial, d) in product.iter().take_while(|term| self.weight(term.0) <= top) {
                sum.entry(*monomial).or_insert(Int::ZERO).add_product(c, d);
            }
        }
        sum.into_iter().filter(|(_, c)| !c.is_zero()).collect()
    }

    /// The series of a_j a_i = a_i a_j \[a_j, a_i\], up to the weight `top`.
    fn relation(&mut self, j: usize, i: usize, top: Weight) -> Vec<(Monomial, Int)> {
        let mut word: Vec<(usize, Int)> = vec![(i, Int::ONE), (j, Int::ONE)];
        let commutator = self.commutators.get(&(i, j)).into_iter().flatten();
        word.extend(commutator.filter(|(k, _)| *k < self.length).cloned());
        let mut terms: Vec<(Monomial, Int)> = vec![(ONE, Int::ONE)];
        for (k, exponent) in &word {
            for (mut x, c) in std::mem::take(&mut terms) {
                for binomial in binomials(exponent) {
                    if self.weight(x) > top || !self.keeps(x, ONE) {
                        break;
                    }
                    meter::spend(16 * binomial.weight() * c.weight());
                    terms.push((x, c.times(&binomial)));
                    x = self.append(x, *k);
                }
            }
        }
        terms
    }
}
