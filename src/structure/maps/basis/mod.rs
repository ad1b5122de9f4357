//! A T-basis of G modulo its torsion, adapted to the isolated lower central series.
//!
//! That series is I_0 = G, I_1, …, where I_k/I_(k+1) is the largest free abelian quotient of I_k on
//! which G acts trivially. It ends at the torsion subgroup. A basis of each factor, or *level*, gives
//! a T-basis. There are two choices, and both are made so as to shorten the columns of t: the basis
//! of each level, and the element that stands for each of its cosets.

mod reduction;

use std::ops::Range;

use num_bigint::BigInt;

use self::reduction::{Move, dot};
use super::Homomorphism;
use super::free_quotient::Section;
use super::map::{self, Map};
use crate::element::Element;
use crate::group::kind::{Kind, NoPowers};
use crate::group::{Group, TGroup, Tier};
use crate::integer::Int;
use crate::lattice;
use crate::meter;
use crate::presentation::Presentation;
use crate::structure::subgroups::actor::Actor;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};
use crate::weighted::least_weights;

impl<K: Kind> Group<K> {
    /// The projection onto G modulo its torsion, a [`TGroup`], which is its
    /// [`target`](Homomorphism::target). For a torsion-free group it is an isomorphism.
    ///
    /// The basis is adapted to the isolated lower central series, and chosen to make t small.
    ///
    /// ```
    /// use hallpoly::{NilpotentGroup, Presentation};
    ///
    /// // [a2, a1] = a3 and a3^2 = a4: the Heisenberg group, with one generator too many.
    /// let p = Presentation::from_triples(4, [(1, 2, 3, 1)])?.with_powers([(3, 2, [(4, 1)])])?;
    /// let f = NilpotentGroup::new(p).torsion_free();
    /// assert_eq!(*f.target().presentation(), Presentation::heisenberg(3)?);
    /// assert_eq!(f.image(&[0, 0, 1, 3])?, [0, 0, 7]);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    #[must_use]
    pub fn torsion_free(&self) -> Homomorphism<K, NoPowers> {
        Homomorphism::new(projection(Frame::new(self)))
    }
}

/// Nearly all products here are of deep elements. A collector pays only for their letters, where
/// polynomials cost the same for any operands. But it needs weights that are not too steep.
#[cfg_attr(on_demand, inline)]
fn working_frame(given: &Frame) -> Frame {
    let weights: Vec<usize> = least_weights(given.group.presentation());
    let is_suited = weights.iter().all(|&weight| weight <= 2 * weights.len());
    let collecting = is_suited.then(|| given.group.with_tier(Tier::Collection).ok()).flatten();
    collecting.map_or_else(|| given.clone(), |group| Frame::new(&group))
}

#[cfg_attr(on_demand, inline)]
fn projection(source: Frame) -> Map {
    let frame: Frame = working_frame(&source);
    let mut basis = Basis::new(&frame);
    let class = basis.levels.len();
    // A choice at some distance below its level changes nothing at a shorter distance.
    for distance in 0..class {
        meter::report("choosing a basis", distance, class);
        (1..class - distance).for_each(|k| basis.shorten(k, k + distance));
    }
    let image = |d: usize| {
        let mut inverse: Exponents = map::generator(&frame, d);
        frame.raise(&mut inverse, &Int::MINUS_ONE);
        row::to_element(&basis.cancel(inverse, 0..class))
    };
    let images: Vec<Element> = (0..frame.len()).map(image).collect();
    let target = Frame::new(&TGroup::trusted(basis.presentation()));
    Map::new(source, target, images)
}

struct Basis<'a> {
    frame: &'a Frame,
    levels: Vec<Level<'a>>,
    /// The elements b_i of G, level by level.
    elements: Vec<Exponents>,
    /// The exponent of each b_i, as a linear form in the exponent sums of its level.
    forms: Vec<Exponents>,
}

struct Level<'a> {
    /// I_k.
    section: Section<'a>,
    /// The places of its part of the basis.
    places: Range<usize>,
}

impl<'a> Basis<'a> {
    /// Any basis that is adapted to the series.
    #[cfg_attr(on_demand, inline)]
    fn new(frame: &'a Frame) -> Self {
        let mut basis = Self { frame, levels: Vec::new(), elements: Vec::new(), forms: Vec::new() };
        let (generators, n) = (Actor::all(frame, frame.generators()), frame.len());
        let (mut table, hirsch_length) = (Echelon::full(frame), frame.group.hirsch_length());
        while basis.elements.len() < hirsch_length {
            let start = basis.elements.len();
            meter::report("isolating the lower central series", start, hirsch_length);
            let section = Section::new(frame, table, n);
            // From the last pivot up, a form that kills these is a homomorphism that G leaves fixed.
            let commutators = section
                .pivots()
                .rev()
                .flat_map(|u| generators.iter().filter_map(move |a| a.commutator(frame, u, n)));
            let quotient = section.free_quotient(commutators);
            basis.elements.extend(section.basis(&quotient));
            basis
                .forms
                .extend(quotient.forms.iter().map(|f| lattice::row::dense(f, section.len())));
            table = section.kernel(&quotient);
            basis.levels.push(Level { section, places: start..basis.elements.len() });
        }
        basis
    }

    /// The exponents e on some levels with x·Π b_i^e_i below them. x lies in the first one's group.
    fn cancel(&self, mut x: Exponents, levels: Range<usize>) -> Exponents {
        let mut exponents = Exponents::new();
        for k in levels.clone() {
            let Level { section, places } = &self.levels[k];
            let sums: lattice::Row = section.exponent_sums(x.clone());
            meter::spend((places.len() * sums.len()) as u64);
            for i in places.clone() {
                let e: Int = dot(sums.iter().map(|(j, sum)| (sum, &self.forms[i][*j]))).negated();
                if k + 1 < levels.end {
                    self.frame.append(&mut x, &self.elements[i], &e);
                }
                exponents.push(e);
            }
        }
        exponents
    }

    /// The (i, j, exponents of \[b_j, b_i\] on some levels), for i < j in two ranges of places.
    fn commutators(
        &self,
        [first, second]: [Range<usize>; 2],
        levels: Range<usize>,
    ) -> Vec<(usize, usize, Exponents)> {
        let mut commutators: Vec<(usize, usize, Exponents)> = Vec::new();
        for j in second {
            let actor = Actor::new(self.frame, self.elements[j].clone());
            for i in first.start..first.end.min(j) {
                if let Some(x) = actor.commutator(self.frame, &self.elements[i], self.frame.len()) {
                    commutators.push((i, j, self.cancel(x, levels.clone())));
                }
            }
        }
        commutators
    }

    /// Takes the commutators of level k − 1 with level 0, which span level k over Q, and shortens
    /// their columns on level l by those on level k. To replace b_j by b_j·b_i^q subtracts q times
    /// column j from column i.
    #[cfg_attr(on_demand, inline)]
    fn shorten(&mut self, k: usize, l: usize) {
        let places = |level: usize| self.levels[level].places.clone();
        let (upper, lower) = (places(k), places(l));
        let rows = self.commutators([places(0), places(k - 1)], k..l + 1);
        let column =
            |i: usize| rows.iter().map(|(_, _, row)| row[i - upper.start].clone()).collect();
        let columns: Vec<Exponents> = (upper.start..lower.end).map(column).collect();
        let targets = lower.start - upper.start..lower.end - upper.start;
        let moves: Vec<Move> = reduction::shorten(columns, upper.len(), targets);
        for Move { target, source, multiple } in moves.iter().filter(|_| k == l) {
            let pair = self.forms[upper.clone()].get_disjoint_mut([*target, *source]);
            let [f_i, f_j] = pair.expect("a move has two places");
            row::add_multiple(f_i, f_j, &multiple.negated());
        }
        change(self.frame, &mut self.elements[upper.start..lower.end], &moves);
    }

    #[cfg_attr(on_demand, inline)]
    fn presentation(&self) -> Presentation {
        let (class, length) = (self.levels.len(), self.elements.len());
        let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        for (l, second) in self.levels.iter().enumerate() {
            meter::report("finding relations", second.places.start, length);
            for (k, first) in self.levels.iter().enumerate().take((l + 1).min(class - l - 1)) {
                let start = self.levels[k + l + 1].places.start;
                let places = [first.places.clone(), second.places.clone()];
                for (i, j, t) in self.commutators(places, k + l + 1..class) {
                    let nonzero = (start + 1..).zip(t).filter(|(_, t)| !t.is_zero());
                    triples
                        .extend(nonzero.map(|(m, t)| (i + 1, j + 1, m, t.to_big().into_owned())));
                }
            }
        }
        Presentation::from_triples(length, triples).expect("a commutator lies on later levels")
    }
}

/// Makes the changes of elements that some moves of their columns stand for.
///
/// Only the sum of the exponents of each old element matters. So a long list of moves, each of
/// which would cost a power and a product, is added up first.
#[cfg_attr(on_demand, inline)]
fn change(frame: &Frame, elements: &mut [Exponents], moves: &[Move]) {
    let unit = |place: usize| row::unit(elements.len(), place);
    let mut sums: Vec<Option<Exponents>> = vec![None; elements.len()];
    for &Move { target, source, ref multiple } in moves {
        let added: Exponents = sums[target].clone().unwrap_or_else(|| unit(target));
        row::add_multiple(sums[source].get_or_insert_with(|| unit(source)), &added, multiple);
    }
    if moves.len() <= 2 * sums.iter().flatten().flatten().filter(|sum| !sum.is_zero()).count() {
        for Move { target, source, multiple } in moves {
            let pair = elements.get_disjoint_mut([*target, *source]);
            let [b_i, b_j] = pair.expect("a move has two places");
            frame.append(b_j, b_i, multiple);
        }
        return;
    }
    let old: Vec<Exponents> = elements.to_vec();
    for (element, exponents) in elements.iter_mut().zip(sums) {
        let Some(exponents) = exponents else { continue };
        *element = row::zero(frame.len());
        old.iter().zip(&exponents).for_each(|(b, e)| frame.append(element, b, e));
    }
}
