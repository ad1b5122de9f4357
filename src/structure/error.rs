//! Why a question about a group was refused.

use std::fmt;

use crate::element::Element;
use crate::error::Error;

/// Why a call on subgroups, maps, roots, the rational completion or matrices was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StructureError {
    /// An operand has the wrong length, or the work passed one of the [`Limits`](crate::Limits).
    Group(Error),
    /// Two subgroups lie in groups with different relations.
    DifferentGroups {
        /// The Hirsch lengths of the two groups.
        hirsch_lengths: [usize; 2],
    },
    /// A zeroth root was asked for.
    ZerothRoot,
    /// Text that should be a vector of rational numbers is not one.
    InvalidVector {
        /// What is wrong with it.
        cause: String,
    },
    /// Text or rows that should be a square integer matrix are not one.
    InvalidMatrix {
        /// What is wrong with them.
        cause: String,
    },
    /// A matrix does not have the dimension of the representation.
    WrongDimension {
        /// The dimension of the representation.
        expected: usize,
        /// The dimension of the matrix.
        found: usize,
    },
    /// A matrix represents no element of the group.
    OutsideImage,
    /// The representation needs larger matrices than were allowed.
    DimensionExceeded {
        /// The largest dimension allowed.
        allowed: usize,
    },
    /// Text or rows that should be a square rational matrix are not one.
    InvalidRationalMatrix {
        /// What is wrong with them.
        cause: String,
    },
    /// What should be a list of square matrices of one dimension is not one.
    InvalidMatrixList {
        /// What is wrong with it.
        cause: String,
    },
    /// The matrices of a list are not all upper unitriangular, nor all lower. Numbers start at 1.
    NotUnitriangular {
        /// The place of a matrix in the list.
        matrix: usize,
        /// The row of an entry that is to blame.
        row: usize,
        /// Its column.
        column: usize,
        /// What it is, and should be.
        cause: String,
    },
    /// A homomorphism was not given one image for each element.
    UnequalLists {
        /// The number of elements.
        elements: usize,
        /// The number of images.
        images: usize,
    },
    /// The elements that a homomorphism is given on do not generate its source.
    NotGenerating {
        /// A generator, numbered from 1, that lies outside their subgroup.
        missing: usize,
    },
    /// No homomorphism has the given images.
    NotHomomorphism {
        /// A relation that holds in the source, and fails for the images.
        relation: String,
        /// What its two sides would be mapped to.
        images: Box<[Element; 2]>,
    },
    /// A homomorphism has no inverse, as its kernel is not trivial.
    NotInjective {
        /// An element of the kernel, other than the identity.
        element: Element,
    },
    /// A homomorphism has no inverse, as its image is not the whole target.
    NotSurjective {
        /// A generator of the target, numbered from 1, that lies outside the image.
        missing: usize,
    },
    /// The target of one homomorphism is not the source of the next.
    NotComposable,
    /// A quotient was asked for by a subgroup that is not normal.
    NotNormal {
        /// An element of the subgroup, a conjugator, and the conjugate, which is outside it.
        witness: Box<[Element; 3]>,
    },
    /// A subgroup does not lie in the one that it was to be taken within.
    NotContained {
        /// An element of the first that is outside the second.
        element: Element,
    },
    /// A map on a subgroup was applied to an element outside it.
    OutsideDomain {
        /// That element.
        element: Element,
    },
}

impl From<Error> for StructureError {
    fn from(error: Error) -> Self {
        Self::Group(error)
    }
}

impl fmt::Display for StructureError {
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Group(error) => error.fmt(f),
            Self::DifferentGroups { hirsch_lengths: [a, b] } if a == b => {
                f.write_str("the subgroups lie in different groups: their relations differ")
            }
            Self::DifferentGroups { hirsch_lengths: [a, b] } => {
                write!(f, "the subgroups lie in different groups, of Hirsch length {a} and {b}")
            }
            Self::ZerothRoot => f.write_str("there is no zeroth root: k must not be zero"),
            Self::InvalidVector { cause } => write!(f, "not a rational vector: {cause}"),
            Self::InvalidMatrix { cause } => write!(f, "not a square integer matrix: {cause}"),
            Self::WrongDimension { expected, found } => write!(
                f,
                "the matrix has dimension {found}, but the representation has dimension {expected}"
            ),
            Self::OutsideImage => {
                f.write_str("the matrix is outside the image: it represents no group element")
            }
            Self::DimensionExceeded { allowed } => {
                write!(f, "the dimension of the representation exceeds the limit of {allowed}")
            }
            Self::InvalidRationalMatrix { cause } => write!(f, "not a square matrix: {cause}"),
            Self::InvalidMatrixList { cause } => write!(f, "not a list of matrices: {cause}"),
            Self::NotUnitriangular { matrix, row, column, cause } => write!(
                f,
                "the matrices are not unitriangular: \
                 in matrix {matrix}, the entry in row {row}, column {column} {cause}"
            ),
            Self::UnequalLists { elements, images } => {
                write!(f, "each element needs one image, but {elements} elements have {images}")
            }
            Self::NotGenerating { missing } => write!(
                f,
                "the elements do not generate the group: \
                 generator {missing} is not in their subgroup, so give its image too"
            ),
            Self::NotHomomorphism { relation, images } => write!(
                f,
                "the map is no homomorphism: the relation {relation} fails, \
                 as its sides would map to {} and {}",
                images[0], images[1]
            ),
            Self::NotInjective { element } => {
                write!(f, "the map has no inverse: it is not injective, as it kills {element}")
            }
            Self::NotSurjective { missing } => write!(
                f,
                "the map has no inverse: it is not surjective, \
                 as generator {missing} of the target is not in its image"
            ),
            Self::NotComposable => f.write_str(
                "the maps cannot be composed: the first one's target is not the second one's source",
            ),
            Self::NotNormal { witness } => write!(
                f,
                "the subgroup is not normal: it contains {}, but not its conjugate by {}, \
                 which is {}; take its normal closure first",
                witness[0], witness[1], witness[2]
            ),
            Self::NotContained { element } => write!(
                f,
                "the subgroup does not lie in the ambient one: \
                 it contains {element}, which is outside"
            ),
            Self::OutsideDomain { element } => {
                write!(f, "the map is defined on a subgroup that does not contain {element}")
            }
        }
    }
}

impl std::error::Error for StructureError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Group(error) => Some(error),
            _ => None,
        }
    }
}
