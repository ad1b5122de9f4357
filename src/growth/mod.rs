//! Sphere sizes of Cayley graphs.
//!
//! [`Group::growth`] starts a [`Growth`]: an exact breadth-first search, which yields one [`Sphere`]
//! for each radius. [`Limit::Memory`] bounds what it holds.
//!
//! ```
//! let heisenberg = hallpoly::TGroup::new([1]);
//! let sphere = heisenberg.growth().nth(10).unwrap()?;
//! assert_eq!((sphere.size, sphere.ball), (1464, 4309));
//! # Ok::<(), hallpoly::growth::GrowthError>(())
//! ```

mod key;
mod packed;
mod runs;
mod search;
#[cfg(feature = "enumeration")]
mod shell;

use std::fmt;
use std::iter::FusedIterator;

use num_bigint::BigInt;
use num_traits::One;
use packed::{Packed, Writer};
#[cfg(feature = "enumeration")]
pub(crate) use shell::Shell;

use crate::element::{AsElement, Batch, Element};
use crate::error::Error;
use crate::group::kind::{AnyPowers, Kind};
use crate::group::{Group, NilpotentGroup};
use crate::meter::{self, Limit};
use crate::order::Order;
use crate::structure::subgroups::Subgroup;

impl<K: Kind> Group<K> {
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
        Growth::new(self.search_space(), needed_generators(&self.general()), true)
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
        let generators: Vec<Element> = generators.collect::<Result<_, Error>>()?;
        Ok(Growth::new(self.search_space(), generators, true))
    }

    fn search_space(&self) -> Space {
        let multiply = |g: &NilpotentGroup, xs: &Batch, y: &Element, out: &mut Batch| {
            g.mul_batch_right_into(xs, y, out);
        };
        Space { group: self.general(), multiply }
    }
}

/// A group with its batch product. That is named only in generic code, so that a program without a
/// search does not compile the vector kernels.
struct Space {
    group: NilpotentGroup,
    multiply: fn(&NilpotentGroup, &Batch, &Element, &mut Batch),
}

/// The basis elements that earlier ones do not generate.
#[cfg_attr(on_demand, inline)]
fn needed_generators(group: &NilpotentGroup) -> Vec<Element> {
    // The relations settle most cases without a subgroup. If a_k is on no right side, its exponent
    // is a homomorphism that is 0 on the earlier generators. If a right side ends in a_k or its
    // inverse, that relation gives a_k in terms of them.
    let presentation = group.presentation();
    let triples: Vec<(usize, usize, usize, &BigInt)> = presentation.triples().collect();
    let commutators = triples.chunk_by(|x, y| (x.0, x.1) == (y.0, y.1));
    let commutators = commutators.map(|word| word.iter().map(|&(.., k, t)| (k, t)).collect());
    let powers = presentation.powers().iter();
    let powers = powers.map(|power| power.word.iter().map(|(k, w)| (*k, w)).collect());
    let sides: Vec<Vec<(usize, &BigInt)>> = commutators.chain(powers).collect();
    let [mut is_on_the_right, mut is_defined] =
        [(); 2].map(|()| vec![false; group.generator_count() + 1]);
    sides.iter().flatten().for_each(|letter| is_on_the_right[letter.0] = true);
    let ends = sides.iter().filter_map(|side| side.last());
    ends.filter(|end| end.1.magnitude().is_one()).for_each(|end| is_defined[end.0] = true);

    let mut needed: Vec<Element> = Vec::new();
    let mut span: Option<Subgroup<AnyPowers>> = None;
    for k in (1..=group.generator_count()).filter(|k| !is_defined[*k]) {
        let a_k = group.generator(k);
        let is_free = !is_on_the_right[k] && a_k.depth() == Some(k);
        if is_free || !span.get_or_insert_with(|| group.subgroup(&needed)).contains(&a_k) {
            needed.push(a_k);
            span = None;
        }
    }
    needed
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

/// A breadth-first search of a Cayley graph, made by [`Group::growth`] or [`Group::growth_with`].
///
/// It yields a [`Sphere`] for each radius 0, 1, 2, …, and ends after a [`GrowthError`] or the last
/// sphere of a finite group. Only in a group without power relations does the trivial subgroup go
/// on with empty spheres. It holds three spheres at a time, at a few bytes for an element.
#[must_use = "the search runs only as it is iterated"]
pub struct Growth {
    space: Space,
    /// The generators as they were given, and as they are used.
    given: Vec<Element>,
    generators: Vec<Element>,
    /// Whether these are closed under inverses. A neighbour of a sphere is then new unless it is in
    /// that sphere or the one before.
    is_symmetric: bool,
    /// In place of the meter's.
    memory_limit: Option<usize>,
    /// The last sphere that was yielded.
    last: Option<Sphere>,
    /// It is `None` at the end.
    frontier: Option<Frontier>,
}

struct Frontier {
    /// The elements before the last sphere that can be met again, in disjoint parts.
    earlier: Vec<Packed>,
    current: Packed,
}

impl Frontier {
    /// Unites parts until each is more than twice as large as the next. So they are few, and an
    /// element is copied only a logarithmic number of times, however small the spheres are.
    #[cfg_attr(on_demand, inline)]
    fn compact(&mut self, limit: usize) -> Option<()> {
        while let [.., larger, smaller] = &self.earlier[..]
            && larger.len() <= 2 * smaller.len()
        {
            let held = self.earlier.iter().chain([&self.current, larger, smaller]);
            limit.checked_sub(held.map(Packed::bytes).sum())?;
            // A watch may unwind from here, and must leave both parts.
            let union: Packed = larger.union(smaller);
            self.earlier.truncate(self.earlier.len() - 2);
            self.earlier.push(union);
        }
        Some(())
    }
}

impl Growth {
    /// The default of [`Limit::Memory`]: 1 GB.
    pub const DEFAULT_MEMORY_LIMIT: usize = Limit::Memory.default_value() as usize;

    #[cfg_attr(on_demand, inline)]
    fn new(space: Space, given: Vec<Element>, is_symmetric: bool) -> Self {
        let group: &NilpotentGroup = &space.group;
        let inverses = given.iter().filter(|_| is_symmetric).map(|x| group.inv(x));
        let mut generators: Vec<Element> = given.iter().cloned().chain(inverses).collect();
        generators.retain(|x| !x.is_identity());
        generators.order_by(Ord::cmp);
        generators.dedup();
        let mut origin = Writer::default();
        origin.push(&vec![0; group.generator_count()]);
        Self {
            space,
            given,
            generators,
            is_symmetric,
            memory_limit: None,
            last: None,
            frontier: Some(Frontier { earlier: Vec::new(), current: origin.packed }),
        }
    }

    /// Sets the most bytes that the search may hold, in spheres and buffers together. Without this,
    /// each sphere obeys the [`Limit::Memory`] of the thread that asks for it.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.memory_limit = Some(bytes);
        self
    }

    /// Starts again, and counts positive words only: the growth of the monoid. The search then
    /// holds the whole ball.
    ///
    /// ```
    /// let spheres = hallpoly::TGroup::new([1]).growth().without_inverses().take(5);
    /// assert!(spheres.map(|sphere| sphere.unwrap().size).eq([1, 2, 4, 8, 15]));
    /// ```
    #[cfg_attr(on_demand, inline)]
    pub fn without_inverses(self) -> Self {
        Self { memory_limit: self.memory_limit, ..Self::new(self.space, self.given, false) }
    }

    /// The generators with any inverses that were added, in lexicographic order.
    #[must_use]
    pub fn generators(&self) -> &[Element] {
        &self.generators
    }
}

impl Iterator for Growth {
    type Item = Result<Sphere, GrowthError>;

    #[cfg_attr(on_demand, inline)]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(last) = self.last else {
            return Some(Ok(*self.last.insert(Sphere { radius: 0, size: 1, ball: 1 })));
        };
        let frontier: &mut Frontier = self.frontier.as_mut()?;
        let on_the_meter = || Limit::Memory.allowed().try_into().unwrap_or(usize::MAX);
        let (radius, allowed) = (last.radius + 1, self.memory_limit.unwrap_or_else(on_the_meter));
        meter::report("counting spheres", last.radius, 0);
        let found: Option<Packed> = frontier.compact(allowed).and_then(|()| {
            let Frontier { earlier, current } = &*frontier;
            search::next_sphere(&self.space, &self.generators, earlier, current, allowed)
        });
        let Frontier { mut earlier, current } = self.frontier.take()?;
        let Some(next) = found else {
            return Some(Err(GrowthError::MemoryLimit { radius, allowed }));
        };
        let size = next.len();
        if size == 0 && !self.space.group.presentation().powers().is_empty() {
            return None;
        }
        if self.is_symmetric {
            earlier.clear();
        }
        earlier.extend((current.len() > 0).then_some(current));
        self.frontier = Some(Frontier { earlier, current: next });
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
    /// A sphere does not fit within [`Growth::memory_limit`], or else [`Limit::Memory`].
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
