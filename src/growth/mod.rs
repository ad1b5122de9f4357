//! Sphere sizes of Cayley graphs.

mod key;
mod packed;
mod search;

use std::collections::HashSet;
use std::fmt;
use std::iter::FusedIterator;

use num_bigint::BigInt;
use num_traits::One;
use packed::{Packed, Writer};

use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::TGroup;
use crate::structure::subgroups::Subgroup;

impl TGroup {
    /// The spheres of the Cayley graph, from radius 0 on. The generators are the basis elements
    /// that earlier ones do not generate, with their inverses.
    ///
    /// ```
    /// use hallpoly::TGroup;
    ///
    /// let heisenberg = TGroup::new([1]);
    /// let spheres = heisenberg.growth().take(6).collect::<Result<Vec<_>, _>>()?;
    /// assert!(spheres.iter().map(|sphere| sphere.size).eq([1, 4, 12, 36, 82, 164]));
    /// assert_eq!(spheres[5].ball, 299);
    /// # Ok::<(), hallpoly::GrowthError>(())
    /// ```
    pub fn growth(&self) -> Growth {
        Growth::new(self, self.needed_generators())
    }

    /// The spheres of the Cayley graph of the subgroup that some elements generate. Their inverses
    /// are added; repeats and the identity are dropped.
    ///
    /// # Errors
    /// If an element has the wrong length.
    pub fn growth_with(
        &self,
        generators: impl IntoIterator<Item = impl AsElement>,
    ) -> Result<Growth, Error> {
        let generators = generators.into_iter().map(|x| self.element(&x));
        Ok(Growth::new(self, generators.collect::<Result<Vec<Element>, Error>>()?))
    }

    /// The basis elements that earlier ones do not generate.
    fn needed_generators(&self) -> Vec<Element> {
        // The relations settle most cases without a subgroup. If a_k is in no commutator, its
        // exponent is a homomorphism that is 0 on the earlier generators. If a commutator ends in
        // a_k or its inverse, that relation gives a_k in terms of them.
        let triples: Vec<(usize, usize, usize, &BigInt)> = self.presentation().triples().collect();
        let in_commutators: HashSet<usize> = triples.iter().map(|triple| triple.2).collect();
        let ends = triples.chunk_by(|x, y| (x.0, x.1) == (y.0, y.1)).filter_map(<[_]>::last);
        let defined: HashSet<usize> =
            ends.filter(|end| end.3.magnitude().is_one()).map(|end| end.2).collect();

        let mut needed: Vec<Element> = Vec::new();
        let mut span: Option<Subgroup> = None;
        for k in (1..=self.generator_count()).filter(|k| !defined.contains(k)) {
            let a_k = self.generator(k);
            if !in_commutators.contains(&k)
                || !span.get_or_insert_with(|| self.subgroup(&needed)).contains(&a_k)
            {
                needed.push(a_k);
                span = None;
            }
        }
        needed
    }
}

/// The elements at one distance from the identity in a Cayley graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sphere {
    /// The distance: the length of a shortest word in the generators.
    pub radius: usize,
    /// The number of elements at this distance.
    pub size: u64,
    /// The number of elements at this distance or less.
    pub ball: u64,
}

/// A breadth-first search of a Cayley graph, made by [`TGroup::growth`] or [`TGroup::growth_with`].
///
/// It yields a [`Sphere`] for each radius 0, 1, 2, …, and ends only after a [`GrowthError`]. It
/// holds three spheres at a time, at a few bytes for an element.
#[must_use = "the search runs only as it is iterated"]
pub struct Growth {
    group: TGroup,
    generators: Vec<Element>,
    memory_limit: usize,
    /// The last sphere that was yielded.
    last: Option<Sphere>,
    /// The elements of the last two spheres, or `None` after an error.
    frontier: Option<[Packed; 2]>,
}

impl Growth {
    /// The memory limit unless another is set: 1 GB.
    pub const DEFAULT_MEMORY_LIMIT: usize = 1_000_000_000;

    fn new(group: &TGroup, mut generators: Vec<Element>) -> Self {
        let inverses: Vec<Element> = generators.iter().map(|x| group.inv(x)).collect();
        generators.extend(inverses);
        generators.retain(|x| !x.is_identity());
        generators.sort();
        generators.dedup();
        let mut origin = Writer::default();
        origin.push(&vec![0; group.generator_count()]);
        Self {
            group: group.clone(),
            generators,
            memory_limit: Self::DEFAULT_MEMORY_LIMIT,
            last: None,
            frontier: Some([Packed::default(), origin.packed]),
        }
    }

    /// Sets the most bytes that the search may hold, in spheres and buffers together.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.memory_limit = bytes;
        self
    }

    /// The generators with their inverses, in lexicographic order.
    pub fn generators(&self) -> &[Element] {
        &self.generators
    }
}

impl Iterator for Growth {
    type Item = Result<Sphere, GrowthError>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(last) = self.last else {
            return Some(Ok(*self.last.insert(Sphere { radius: 0, size: 1, ball: 1 })));
        };
        let [previous, current] = self.frontier.take()?;
        let (radius, allowed) = (last.radius + 1, self.memory_limit);
        let found =
            search::next_sphere(&self.group, &self.generators, [&previous, &current], allowed);
        let Some(next) = found else {
            return Some(Err(GrowthError::MemoryLimit { radius, allowed }));
        };
        let size = next.len();
        self.frontier = Some([current, next]);
        Some(Ok(*self.last.insert(Sphere { radius, size, ball: last.ball + size })))
    }
}

impl FusedIterator for Growth {}

impl fmt::Debug for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Growth")
            .field("generators", &self.generators)
            .field("memory_limit", &self.memory_limit)
            .field("last", &self.last)
            .finish_non_exhaustive()
    }
}

/// Why a [`Growth`] search stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GrowthError {
    /// A sphere does not fit within [`Growth::memory_limit`].
    MemoryLimit {
        /// The radius of that sphere.
        radius: usize,
        /// The limit, in bytes.
        allowed: usize,
    },
}

impl fmt::Display for GrowthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::MemoryLimit { radius, allowed } = self;
        write!(f, "the sphere of radius {radius} exceeds the memory limit of {allowed} bytes")
    }
}

impl std::error::Error for GrowthError {}
