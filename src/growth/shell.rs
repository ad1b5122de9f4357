//! Spheres that are kept, for the lengths of words.

use super::packed::Packed;
use super::{Growth, key};
use crate::element::Element;

/// The elements of one sphere.
#[derive(Debug, Default)]
pub(crate) struct Shell(Packed);

impl Shell {
    /// In rising order.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Element> + '_ {
        let mut reader = self.0.reader();
        std::iter::from_fn(move || reader.key().map(key::element).inspect(|_| reader.advance()))
    }

    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + self.0.bytes()
    }
}

impl Growth {
    /// A copy of the sphere that was yielded last. It is empty once the search has ended.
    pub(crate) fn shell(&self) -> Shell {
        // The pages of a clone have no room to spare.
        self.frontier.as_ref().map(|frontier| Shell(frontier.current.clone())).unwrap_or_default()
    }

    /// The generators as they were given.
    pub(crate) fn given(&self) -> &[Element] {
        &self.given
    }
}
