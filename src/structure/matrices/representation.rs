//! Faithful representations by unitriangular integer matrices.

use std::io;

use num_bigint::BigInt;
use num_traits::Zero;

use super::deciding::DecidingEntries;
use super::rational::{self, RationalMatrix};
use super::{Matrix, module};
use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::TGroup;
use crate::meter::{self, Lazy, Limit, Limits};
use crate::structure::error::StructureError;
use crate::structure::malcev::sparse::{self, Unipotent};

/// A faithful representation of a group by upper unitriangular integer matrices.
///
/// ```
/// let rho = hallpoly::TGroup::new([1]).representation()?;
/// let m = rho.matrix(&[2, 3, 5])?;
/// assert_eq!(m.to_string(), "[[1, 3, 5], [0, 1, 2], [0, 0, 1]]");
/// assert_eq!(rho.element(&m)?, [2, 3, 5]);
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Representation {
    group: TGroup,
    dimension: usize,
    generators: Vec<Unipotent<BigInt>>,
    /// Found on first use.
    deciding: Lazy<Box<DecidingEntries>>,
}

impl TGroup {
    /// A faithful representation by unitriangular integer matrices. It is small, though not always
    /// the smallest.
    ///
    /// # Errors
    /// If its dimension is above [`Limit::Dimension`], or the work passes the
    /// [current](Limits::current) limits. It needs the group's polynomials.
    #[cfg_attr(on_demand, inline)]
    pub fn representation(&self) -> Result<Representation, StructureError> {
        let most = Limit::Dimension.allowed().try_into().unwrap_or(usize::MAX);
        self.representation_within(most, &Limits::current())
    }

    /// As [`representation`](Self::representation), with other bounds.
    ///
    /// ```
    /// use hallpoly::{Limits, StructureError, TGroup};
    ///
    /// let refusal = TGroup::new([1]).representation_within(2, &Limits::default()).unwrap_err();
    /// assert_eq!(refusal, StructureError::DimensionExceeded { allowed: 2 });
    /// ```
    ///
    /// # Errors
    /// If its dimension is above `max_dimension`, or the work passes the terms or steps of `limits`.
    #[cfg_attr(on_demand, inline)]
    pub fn representation_within(
        &self,
        max_dimension: usize,
        limits: &Limits,
    ) -> Result<Representation, StructureError> {
        let (dimension, generators) = module::action(self, max_dimension, limits)?;
        Ok(Representation { group: self.clone(), dimension, generators, deciding: Lazy::new() })
    }
}

impl Representation {
    /// The default of [`Limit::Dimension`]: 1,000.
    pub const DEFAULT_MAX_DIMENSION: usize = Limit::Dimension.default_value() as usize;

    /// The number of rows and columns of the matrices.
    #[must_use]
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The matrix of x. The matrix of xy is that of x times that of y.
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn matrix(&self, x: &(impl AsElement + ?Sized)) -> Result<Matrix, Error> {
        let x: Vec<BigInt> = self.group.element(x)?.exponents().collect();
        let powers = self.generators.iter().zip(&x).rev().filter(|(_, z)| !z.is_zero());
        let powers: Vec<(&Unipotent<BigInt>, &BigInt)> = powers.collect();
        let mut rows: Vec<Vec<BigInt>> = vec![vec![BigInt::ZERO; self.dimension]; self.dimension];
        let identity = (0..self.dimension).map(sparse::unit::<BigInt>);
        for (k, mut column) in identity.enumerate() {
            meter::pass((self.dimension + powers.len()) as u64);
            powers.iter().for_each(|(generator, z)| generator.apply_power(z, &mut column));
            column.into_iter().for_each(|(j, entry)| rows[j][k] = entry);
        }
        Ok(Matrix { rows })
    }

    /// The element that a matrix represents.
    ///
    /// # Errors
    /// If the matrix has the wrong dimension, or represents no element.
    #[cfg_attr(on_demand, inline)]
    pub fn element(&self, matrix: &Matrix) -> Result<Element, StructureError> {
        let (expected, found) = (self.dimension, matrix.dimension());
        if found != expected {
            return Err(StructureError::WrongDimension { expected, found });
        }
        let deciding = self
            .deciding
            .get_or_init(|| Box::new(DecidingEntries::new(self.dimension, &self.generators)));
        match self.group.completion().exp(&deciding.logarithm(matrix))?.to_element() {
            Some(x) if self.matrix(&x)? == *matrix => Ok(x),
            _ => Err(StructureError::OutsideImage),
        }
    }

    /// GAP code that binds `matrices` to the list of the matrices of a_1, …, a_n.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn to_gap(&self) -> String {
        let mut code: Vec<u8> = Vec::new();
        self.write_gap(&mut code).expect("a vector takes all that is written");
        String::from_utf8(code).expect("the code is ASCII")
    }

    /// Writes [`to_gap`](Self::to_gap) piece by piece, with no whole matrix in memory.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write_gap(&self, mut out: impl io::Write) -> io::Result<()> {
        let matrices = self.generators.iter().map(|generator| {
            let entries = generator.columns.iter().flat_map(|(c, column)| {
                column.iter().map(move |(r, entry)| ((*r, *c), entry.clone().into()))
            });
            RationalMatrix::unipotent(self.dimension, entries)
        });
        rational::write_gap(&mut out, matrices)
    }
}
