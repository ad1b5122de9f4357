//! Faithful representations by unitriangular integer matrices.

use std::collections::BTreeSet;
use std::io;
use std::sync::OnceLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::lattice::Lattice;
use super::rational::{self, RationalMatrix};
use super::{Matrix, module};
use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::TGroup;
use crate::limits::Limits;
use crate::poly::Budget;
use crate::structure::error::StructureError;
use crate::structure::malcev::sparse::{self, Sparse, Unipotent};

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
    /// The graph of the Lie algebra's representation, found on first use.
    graph: OnceLock<Lattice<Place>>,
}

/// A coordinate of a pair (v, matrix of v). Entries come last, so they are eliminated first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Coordinate(usize),
    Entry { column: usize, row: usize },
}

impl TGroup {
    /// A faithful representation by unitriangular integer matrices. It is small, though not always
    /// the smallest.
    ///
    /// # Errors
    /// If its dimension is above [`Representation::DEFAULT_MAX_DIMENSION`], or the work passes the
    /// default [`Limits`].
    pub fn representation(&self) -> Result<Representation, StructureError> {
        self.representation_within(Representation::DEFAULT_MAX_DIMENSION, &Limits::default())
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
    pub fn representation_within(
        &self,
        max_dimension: usize,
        limits: &Limits,
    ) -> Result<Representation, StructureError> {
        let (dimension, generators) = module::action(self, max_dimension, limits)?;
        Ok(Representation { group: self.clone(), dimension, generators, graph: OnceLock::new() })
    }
}

impl Representation {
    /// The largest dimension that [`TGroup::representation`] allows.
    pub const DEFAULT_MAX_DIMENSION: usize = 1_000;

    /// The number of rows and columns of the matrices.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The matrix of x. The matrix of xy is that of x times that of y.
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn matrix(&self, x: &(impl AsElement + ?Sized)) -> Result<Matrix, Error> {
        let x: Vec<BigInt> = self.group.element(x)?.exponents().collect();
        let indices = 0..self.dimension;
        let mut columns: Vec<Sparse<usize, BigInt>> =
            indices.clone().map(|k| self.column(&x, k)).collect();
        let row = |j: usize| columns.iter_mut().map(|c| c.remove(&j).unwrap_or_default()).collect();
        Ok(Matrix { rows: indices.map(row).collect() })
    }

    fn column(&self, x: &[BigInt], k: usize) -> Sparse<usize, BigInt> {
        let mut column = sparse::unit(k);
        for (generator, z) in self.generators.iter().zip(x).rev().filter(|(_, z)| !z.is_zero()) {
            generator.apply_power(z, &mut column);
        }
        column
    }

    /// The element that a matrix represents.
    ///
    /// # Errors
    /// If the matrix has the wrong dimension, or represents no element.
    pub fn element(&self, matrix: &Matrix) -> Result<Element, StructureError> {
        let (expected, found) = (self.dimension, matrix.dimension());
        if found != expected {
            return Err(StructureError::WrongDimension { expected, found });
        }
        match self.group.completion().exp(&self.logarithm(matrix))?.to_element() {
            Some(x) if self.matrix(&x)? == *matrix => Ok(x),
            _ => Err(StructureError::OutsideImage),
        }
    }

    /// log x, if this is the matrix of x. It reads only the columns that decide this.
    fn logarithm(&self, matrix: &Matrix) -> Vec<BigRational> {
        let mut unipotent: Unipotent<BigInt> = Unipotent::default();
        for k in 0..self.dimension {
            let above = (0..k).map(|j| (j, matrix.rows[j][k].clone()));
            unipotent.columns.insert(k, above.filter(|(_, entry)| !entry.is_zero()).collect());
        }
        let graph = self.graph();
        let columns = graph.basis.keys().filter_map(|place| match *place {
            Place::Entry { column, .. } => Some(column),
            Place::Coordinate(_) => None,
        });
        let columns: BTreeSet<usize> = columns.collect();
        let mut pair = log_entries(&unipotent, columns.into_iter(), self.height());
        // Subtracting (v, log of the matrix) from (0, log of the matrix) leaves −v.
        graph.eliminate(&mut pair, |exact| exact, &Budget::unlimited()).expect("there is no limit");
        let coordinate = |i: usize| -pair.remove(&Place::Coordinate(i)).unwrap_or_default();
        (0..self.generators.len()).map(coordinate).collect()
    }

    fn graph(&self) -> &Lattice<Place> {
        self.graph.get_or_init(|| {
            let mut graph: Lattice<Place> = Lattice::new();
            for (i, generator) in self.generators.iter().enumerate().rev() {
                let mut pair =
                    log_entries(generator, generator.columns.keys().copied(), usize::MAX);
                pair.insert(Place::Coordinate(i), BigRational::one());
                graph.insert(pair, &Budget::unlimited()).expect("there is no limit");
            }
            graph
        })
    }

    /// A k with (M − 1)^(k + 1) = 0 for every matrix M in the image. It bounds the work on others.
    fn height(&self) -> usize {
        let mut heights: Vec<usize> = Vec::with_capacity(self.dimension);
        for k in 0..self.dimension {
            let columns = self.generators.iter().filter_map(|generator| generator.columns.get(&k));
            heights
                .push(columns.flat_map(Sparse::keys).map(|&j| heights[j] + 1).max().unwrap_or(0));
        }
        heights.into_iter().max().unwrap_or(0)
    }

    /// GAP code that binds `matrices` to the list of the matrices of a_1, …, a_n.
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
            let entries = generator.columns.iter().flat_map(|(&c, column)| {
                column.iter().map(move |(&r, entry)| ((r, c), entry.clone().into()))
            });
            RationalMatrix::unipotent(self.dimension, entries)
        });
        rational::write_gap(&mut out, matrices)
    }
}

/// Some columns of the logarithm of a matrix, by the first `terms` terms of the series.
fn log_entries(
    matrix: &Unipotent<BigInt>,
    columns: impl Iterator<Item = usize>,
    terms: usize,
) -> Sparse<Place> {
    let entries = columns.flat_map(|column| {
        let log = sparse::logarithm(matrix.orbit(&sparse::unit(column)).take(terms));
        log.into_iter().map(move |(row, entry)| (Place::Entry { column, row }, entry))
    });
    entries.collect()
}
