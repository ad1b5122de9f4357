//! Nilpotent presentations: the integers t that define a group.

mod powers;

use std::borrow::Cow;
use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::Zero;
pub use powers::PowerRelation;

use crate::element::Exponent;
use crate::error::Error;
use crate::order::Order;

/// The presentation
/// G(t) = ⟨a_1, …, a_n | a_j a_i = a_i a_j a_{j+1}^t(i,j,j+1) ⋯ a_n^t(i,j,n), i < j⟩,
/// with a name for each generator, and with [power relations](Self::with_powers) for any of them.
///
/// So t(i, j, ·) are the exponents of the commutator \[a_j, a_i\]. Only the nonzero ones are stored.
/// A presentation may be inconsistent; [`TGroup::try_new`](crate::TGroup::try_new) decides that.
///
/// ```
/// use hallpoly::Presentation;
///
/// let flat = Presentation::from_flat([1, 0, 2, 0])?;
/// assert_eq!(flat, Presentation::from_triples(4, [(1, 2, 3, 1), (1, 3, 4, 2)])?);
/// # Ok::<(), hallpoly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Presentation {
    generator_count: usize,
    /// The nonzero t(i, j, k), in lexicographic order of (i, j, k), counted from 1.
    entries: Vec<([usize; 3], BigInt)>,
    powers: Vec<PowerRelation>,
    /// `None` stands for a1, a2, …, so that equal presentations are stored alike.
    names: Option<Vec<String>>,
}

impl Presentation {
    /// The presentation on `n` generators with the given entries (i, j, k, t(i, j, k)), in any
    /// order. All other entries are 0.
    ///
    /// # Errors
    /// If a triple does not satisfy 1 ≤ i < j < k ≤ n, or is repeated.
    pub fn from_triples<T: Exponent>(
        n: usize,
        triples: impl IntoIterator<Item = (usize, usize, usize, T)>,
    ) -> Result<Self, Error> {
        Self::from_entries(n, &mut triples.into_iter().map(|(i, j, k, t)| ([i, j, k], t.to_big())))
    }

    fn from_entries(
        n: usize,
        given: &mut dyn Iterator<Item = ([usize; 3], BigInt)>,
    ) -> Result<Self, Error> {
        let mut entries: Vec<([usize; 3], BigInt)> = Vec::new();
        for (triple @ [i, j, k], t) in given {
            for generator in triple {
                check_generator(generator, n)?;
            }
            if i >= j || j >= k {
                return Err(Error::TripleOutOfOrder { triple });
            }
            entries.push((triple, t));
        }
        entries.order_by_key(|entry| entry.0);
        if let Some(pair) = entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::RepeatedTriple { triple: pair[0].0 });
        }
        entries.retain(|(_, t)| !t.is_zero());
        Ok(Self { generator_count: n, entries, powers: Vec::new(), names: None })
    }

    /// The presentation whose t(i, j, k) are listed in lexicographic order of (i, j, k).
    /// The length of the list gives n: 1 → 3, 4 → 4, 10 → 5, 20 → 6, 35 → 7, and so on.
    ///
    /// # Errors
    /// If the list is empty, or its length fits no n.
    pub fn from_flat<T: Exponent>(t: impl IntoIterator<Item = T>) -> Result<Self, Error> {
        let t: Vec<T> = t.into_iter().collect();
        if t.is_empty() {
            return Err(Error::EmptyFlatList);
        }
        let flat_length = |n: usize| n * (n - 1) * (n - 2) / 6;
        let mut n = 3;
        while flat_length(n) < t.len() {
            n += 1;
        }
        if flat_length(n) != t.len() {
            return Err(Error::ImpossibleFlatLength { found: t.len() });
        }
        let triples = (1..=n)
            .flat_map(|i| (i + 1..=n).flat_map(move |j| (j + 1..=n).map(move |k| (i, j, k))));
        Self::from_triples(n, triples.zip(t).map(|((i, j, k), t)| (i, j, k, t)))
    }

    /// Names the generators, for words in and out. The default names are a1, a2, ….
    ///
    /// # Errors
    /// Unless there is one name for each generator, all different, each a letter or `_` followed
    /// by letters, digits, `_` and `.`.
    pub fn with_names(
        mut self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let refuse = |cause: String| Err(Error::InvalidNames { cause });
        if names.len() != self.generator_count {
            return refuse(format!(
                "{} names for {} generators",
                names.len(),
                self.generator_count
            ));
        }
        let mut seen: HashSet<&str> = HashSet::new();
        for name in &names {
            if !is_name(name) {
                return refuse(format!("{name:?} is not a letter followed by letters and digits"));
            }
            if !seen.insert(name) {
                return refuse(format!("{name:?} names two generators"));
            }
        }
        let are_default = (1..).zip(&names).all(|(i, name)| *name == default_name(i));
        self.names = (!are_default).then_some(names);
        Ok(self)
    }

    /// The number n of generators.
    #[inline]
    pub fn generator_count(&self) -> usize {
        self.generator_count
    }

    /// The number of generators without a power relation, which is the Hirsch length if the
    /// presentation is consistent.
    #[inline]
    pub fn hirsch_length(&self) -> usize {
        self.generator_count - self.powers.len()
    }

    /// Refuses an element that does not have one exponent for each generator.
    #[inline(always)]
    pub(crate) fn check_length(&self, found: usize) -> Result<(), Error> {
        match self.generator_count {
            expected if found == expected => Ok(()),
            expected => Err(Error::wrong_length(expected, found, !self.powers.is_empty())),
        }
    }

    /// The nonzero entries (i, j, k, t(i, j, k)), in lexicographic order.
    pub fn triples(&self) -> impl ExactSizeIterator<Item = (usize, usize, usize, &BigInt)> {
        self.entries.iter().map(|([i, j, k], t)| (*i, *j, *k, t))
    }

    /// The pairs (k, t(i, j, k)) of \[a_j, a_i\], for i < j.
    pub(crate) fn commutator(&self, j: usize, i: usize) -> impl Iterator<Item = (usize, &BigInt)> {
        let start = self.entries.partition_point(|(triple, _)| *triple < [i, j, 0]);
        let entries = self.entries[start..].iter().take_while(move |entry| entry.0[..2] == [i, j]);
        entries.map(|([.., k], t)| (*k, t))
    }

    /// The relations among the generators after the first `skipped`. The first of these has its
    /// power relation only if `keeps_power`.
    pub(crate) fn without_first(&self, skipped: usize, keeps_power: bool) -> Self {
        let entries = self.entries.iter().filter(|(triple, _)| triple[0] > skipped);
        let entries = entries.map(|(triple, t)| (triple.map(|k| k - skipped), t.clone())).collect();
        let mut powers: Vec<PowerRelation> = self.powers.clone();
        powers.retain(|power| power.generator > skipped + usize::from(!keeps_power));
        for power in &mut powers {
            power.generator -= skipped;
            power.word.iter_mut().for_each(|(k, _)| *k -= skipped);
        }
        Self { generator_count: self.generator_count - skipped, entries, powers, names: None }
    }

    pub(crate) fn has_default_names(&self) -> bool {
        self.names.is_none()
    }

    /// The names of the generators, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.generator_count).map(|index| match &self.names {
            Some(names) => Cow::Borrowed(names[index].as_str()),
            None => Cow::Owned(default_name(index + 1)),
        })
    }
}

fn default_name(generator: usize) -> String {
    format!("a{generator}")
}

fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '.')
}

/// Refuses a generator number outside 1..=n.
pub(crate) fn check_generator(generator: usize, hirsch_length: usize) -> Result<(), Error> {
    if (1..=hirsch_length).contains(&generator) {
        Ok(())
    } else {
        Err(Error::NoSuchGenerator { generator, hirsch_length })
    }
}

/// What a group can be made from: a [`Presentation`], or a flat t as an array, slice or `Vec` of
/// integers.
pub trait IntoPresentation {
    /// The presentation.
    ///
    /// # Errors
    /// Those of [`Presentation::from_flat`].
    fn into_presentation(self) -> Result<Presentation, Error>;
}

impl IntoPresentation for Presentation {
    fn into_presentation(self) -> Result<Presentation, Error> {
        Ok(self)
    }
}

impl IntoPresentation for &Presentation {
    fn into_presentation(self) -> Result<Presentation, Error> {
        Ok(self.clone())
    }
}

macro_rules! flat_lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        impl<T: Exponent, $($generics)*> IntoPresentation for $list {
            fn into_presentation(self) -> Result<Presentation, Error> {
                Presentation::from_flat(self)
            }
        }
    )*};
}

flat_lists!([const N: usize] [T; N], [const N: usize] &[T; N], [] &[T], [] Vec<T>, [] &Vec<T>);
