//! The group that some unitriangular matrices generate.

use std::{fmt, io};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::natural;
use super::pattern::{Pattern, in_path_order};
use super::rational::{self, Position, RationalMatrix};
use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::TGroup;
use crate::integer::Int;
use crate::meter::Limits;
use crate::order::Order;
use crate::structure::error::StructureError;
use crate::structure::subgroups::closure::Closure;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// A group of unitriangular rational matrices, with a [`TGroup`] that is isomorphic to it.
///
/// ```
/// use hallpoly::MatrixGroup;
///
/// let x = "[[1, 2, 0], [0, 1, 0], [0, 0, 1]]".parse()?;
/// let y = "[[1, 0, 0], [0, 1, 1/3], [0, 0, 1]]".parse()?;
/// let matrices = MatrixGroup::new(&[x, y])?;
/// let (g, given) = (matrices.group(), matrices.given());
/// let z = matrices.matrix(&g.comm(&given[0], &given[1]))?;
/// assert_eq!(z.to_string(), "[[1, 0, 2/3], [0, 1, 0], [0, 0, 1]]");
/// assert!(!matrices.contains(&"[[1, 0, 1], [0, 1, 0], [0, 0, 1]]".parse()?));
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone)]
pub struct MatrixGroup {
    group: TGroup,
    encoding: Encoding,
    /// The matrices of a_1, …, a_n.
    table: Echelon,
    given: Vec<Element>,
}

/// Writes matrices as rows of integers.
#[derive(Clone)]
struct Encoding {
    pattern: Pattern,
    /// Conjugation by the diagonal matrix with these entries clears all denominators.
    scales: Vec<BigInt>,
}

impl MatrixGroup {
    /// The group that some matrices generate. All are upper unitriangular, or all lower.
    ///
    /// Read the entries one diagonal after another, each from the top. Then the generators of
    /// [`group`](Self::group) are the matrices in canonical form, as those of a
    /// [`Subgroup`](crate::Subgroup) are.
    ///
    /// # Errors
    /// If the list is empty, the dimensions differ, or a matrix is not unitriangular, with the entry
    /// that is to blame. If the group is past the [current](Limits::current) limits.
    #[cfg_attr(on_demand, inline)]
    pub fn new(matrices: &[RationalMatrix]) -> Result<Self, StructureError> {
        Self::with_limits(matrices, &Limits::current())
    }

    /// As [`new`](Self::new), with other limits.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    #[cfg_attr(on_demand, inline)]
    pub fn with_limits(
        matrices: &[RationalMatrix],
        limits: &Limits,
    ) -> Result<Self, StructureError> {
        let encoding = Encoding::of(common_dimension(matrices)?, matrices);
        let law = &encoding.pattern;
        let rows = matrices.iter().map(|m| encoding.row(m).expect("it was made for these"));
        let mut table = Closure::plain(law).of(rows.clone());
        limits.check_length(table.rows().count())?;
        table.normalize(law);
        let group = TGroup::consistent(table.presentation(law), limits)?;
        let element =
            |x: Exponents| row::to_element(&table.exponents(law, x).expect("it is a generator"));
        let given: Vec<Element> = rows.map(element).collect();
        Ok(Self { group, encoding, table, given })
    }

    /// The usual matrices of a group that has the relations of
    /// [`Presentation::unitriangular`](crate::Presentation::unitriangular) or
    /// [`Presentation::heisenberg`](crate::Presentation::heisenberg), and `None` for any other.
    ///
    /// ```
    /// use hallpoly::{MatrixGroup, Presentation, TGroup};
    ///
    /// let g = TGroup::new(Presentation::unitriangular(3)?);
    /// let m = MatrixGroup::natural(&g).unwrap().matrix(&[2, 3, -1])?;
    /// assert_eq!(m.to_string(), "[[1, 2, 5], [0, 1, 3], [0, 0, 1]]");
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn natural(group: &TGroup) -> Option<Self> {
        let (dimension, positions) = natural::positions(group.presentation())?;
        let pattern = Pattern::new(dimension, positions);
        Some(Self {
            group: group.clone(),
            table: Echelon::full(&pattern),
            encoding: Encoding { pattern, scales: vec![BigInt::one(); dimension] },
            given: group.generators(),
        })
    }

    /// The group, which does the arithmetic.
    #[must_use]
    pub fn group(&self) -> &TGroup {
        &self.group
    }

    /// The elements of the matrices that the group was made from, in their order.
    #[must_use]
    pub fn given(&self) -> &[Element] {
        &self.given
    }

    /// The number of rows and columns of the matrices.
    #[must_use]
    pub fn dimension(&self) -> usize {
        self.encoding.scales.len()
    }

    /// The matrix of x. The matrix of xy is that of x times that of y.
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn matrix(&self, x: &(impl AsElement + ?Sized)) -> Result<RationalMatrix, Error> {
        let exponents: Exponents = row::from_element(&self.group.element(x)?);
        Ok(self.encoding.matrix(&self.table.word(&self.encoding.pattern, &exponents)))
    }

    /// The element that a matrix is.
    ///
    /// # Errors
    /// If the matrix has the wrong dimension, or is not in the group.
    pub fn element(&self, matrix: &RationalMatrix) -> Result<Element, StructureError> {
        let (expected, found) = (self.dimension(), matrix.dimension());
        if found != expected {
            return Err(StructureError::WrongDimension { expected, found });
        }
        let x = self.encoding.row(matrix);
        let exponents = x.and_then(|x| self.table.exponents(&self.encoding.pattern, x));
        exponents.map(|exponents| row::to_element(&exponents)).ok_or(StructureError::OutsideImage)
    }

    /// Whether a matrix is in the group.
    #[must_use]
    pub fn contains(&self, matrix: &RationalMatrix) -> bool {
        self.element(matrix).is_ok()
    }

    /// Writes GAP code that binds `matrices` to the list of the matrices of a_1, …, a_n.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write_gap(&self, mut out: impl io::Write) -> io::Result<()> {
        let pivots: Vec<&Exponents> = self.table.rows().collect();
        rational::write_gap(&mut out, pivots.iter().map(|pivot| self.encoding.matrix(pivot)))
    }
}

impl fmt::Debug for MatrixGroup {
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators = self.table.rows().map(|pivot| self.encoding.matrix(pivot));
        f.debug_tuple("MatrixGroup").field(&Vec::from_iter(generators)).finish()
    }
}

impl Encoding {
    /// One that can write the group of some unitriangular matrices.
    #[cfg_attr(on_demand, inline)]
    fn of(dimension: usize, matrices: &[RationalMatrix]) -> Self {
        let mut entries: Vec<(Position, &BigRational)> =
            matrices.iter().flat_map(RationalMatrix::off_diagonal).collect();
        entries.order_by_key(|&(position, _)| in_path_order(position));
        let mut scales: Vec<BigInt> = vec![BigInt::one(); dimension];
        for &((r, c), entry) in &entries {
            let scaled = fraction(entry.numer().clone(), entry.denom() * &scales[r]);
            scales[c] = scales[c].lcm(scaled.denom());
        }
        Self { pattern: Pattern::spanned(dimension, entries.iter().map(|entry| entry.0)), scales }
    }

    /// The row of a matrix of this dimension, if it has one.
    fn row(&self, matrix: &RationalMatrix) -> Option<Exponents> {
        let mut x = row::zero(self.pattern.len());
        for ((r, c), entry) in matrix.off_diagonal() {
            let scaled = fraction(entry.numer() * &self.scales[c], entry.denom() * &self.scales[r]);
            x[self.pattern.depth((r, c))?] = scaled.is_integer().then(|| scaled.numer().into())?;
        }
        matrix.bad_diagonal().is_none().then_some(x)
    }

    #[cfg_attr(on_demand, inline)]
    fn matrix(&self, x: &Exponents) -> RationalMatrix {
        let nonzero = self.pattern.positions().iter().zip(x).filter(|(_, entry)| !entry.is_zero());
        let entries = nonzero.map(|(&(r, c), entry)| {
            ((r, c), fraction(&*entry.to_big() * &self.scales[r], self.scales[c].clone()))
        });
        RationalMatrix::unipotent(self.scales.len(), entries)
    }
}

/// In lowest terms, for a positive denominator. `BigRational` would take time quadratic in the digits
/// of the numerator, however short the denominator is.
fn fraction(numerator: BigInt, denominator: BigInt) -> BigRational {
    let common: Int = Int::from(&denominator).gcd(&Int::from(&numerator));
    BigRational::new_raw(numerator / &*common.to_big(), denominator / &*common.to_big())
}

/// Refuses all but unitriangular matrices of one dimension, on one side of the diagonal.
#[cfg_attr(on_demand, inline)]
fn common_dimension(matrices: &[RationalMatrix]) -> Result<usize, StructureError> {
    let refuse = |cause: String| StructureError::InvalidMatrixList { cause };
    let dimension = matrices.first().ok_or_else(|| refuse("it is empty".into()))?.dimension();
    // The first entry off the diagonal decides the side.
    let mut first: Option<(usize, Position)> = None;
    for (number, matrix) in (1..).zip(matrices) {
        let blame = |(r, c): Position, rule: String| {
            let cause = format!("is {}, not {rule}", matrix.at((r, c)));
            Err(StructureError::NotUnitriangular {
                matrix: number,
                row: r + 1,
                column: c + 1,
                cause,
            })
        };
        if matrix.dimension() != dimension {
            return Err(refuse(format!(
                "matrix {number} has dimension {}, but matrix 1 has dimension {dimension}",
                matrix.dimension()
            )));
        }
        if let Some(position) = matrix.bad_diagonal() {
            return blame(position, "1".into());
        }
        for ((r, c), _) in matrix.off_diagonal() {
            let (other, (s, d)) = *first.get_or_insert((number, (r, c)));
            if (r < c) != (s < d) {
                let place = format!("matrix {other} has one in row {}, column {}", s + 1, d + 1);
                return blame((r, c), format!("0, and on the other side of the diagonal {place}"));
            }
        }
    }
    Ok(dimension)
}
