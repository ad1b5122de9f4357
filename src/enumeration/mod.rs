//! Elements, conjugacy classes and subgroups of low index.
//!
//! The calls are methods of [`Group`](crate::Group) and of [`Subgroup`](crate::Subgroup), and this
//! module has what they return. Each listing is an iterator that holds little, however long it is.
//!
//! ```
//! use hallpoly::enumeration::Selection;
//! use hallpoly::{NilpotentGroup, Presentation};
//!
//! let g = NilpotentGroup::new(Presentation::heisenberg(3)?.with_orders([(1, 3), (2, 3), (3, 3)])?);
//! assert_eq!(g.elements()?.count(), 27);
//! assert_eq!(g.conjugacy_classes()?.count(), 11);
//! assert_eq!(g.exponent(), Some(3.into()));
//! assert_eq!(g.low_index_subgroups(27, Selection::Normal).count(), 7);
//! assert_eq!(g.word_length(&[0, 0, 1])?, 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | For | Call | It gives |
//! |---|---|---|
//! | Elements and cosets | `elements`, `transversal` | [`Elements`] |
//! | Random elements | `random_elements` | [`RandomElements`] |
//! | Conjugacy classes | `conjugacy_classes` | [`ConjugacyClasses`] |
//! | The word metric | `shortest_word` | [`ShortestWord`] |
//! | Subgroups of finite index | `low_index_subgroups`, `low_index_counts` | [`LowIndexSubgroups`], numbers |
//! | Maps on a subgroup | `Subgroup::quotient`, `Homomorphism::restrict` | [`SubgroupMap`] |
//! | Direct products | [`DirectProduct::new`] | the group and its maps |

mod classes;
mod elements;
mod error;
mod exponent;
mod low_index;
mod odometer;
mod primes;
mod product;
mod random;
mod restriction;
mod shortest;
mod tally;

pub use classes::{ConjugacyClass, ConjugacyClasses};
pub use elements::Elements;
pub use error::EnumerationError;
pub use low_index::{LowIndexSubgroups, Selection};
pub use product::DirectProduct;
pub use random::RandomElements;
pub use restriction::SubgroupMap;
pub use shortest::ShortestWord;
