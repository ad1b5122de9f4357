//! From a matrix back to the Lie algebra. The logarithms of the generators' matrices are linearly
//! independent, so some n entries decide a combination of them.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Matrix;
use crate::integer::Int;
use crate::lattice::{self, Lattice, LinearMap};
use crate::meter;
use crate::order::Order;
use crate::structure::malcev::rational::over_one_denominator;
use crate::structure::malcev::sparse::{self, Sparse, Unipotent};

/// A column and a row.
type Place = (usize, usize);

/// The Lie algebra's representation, as a linear map to the deciding entries.
#[derive(Clone, Debug)]
pub struct DecidingEntries {
    /// In rising order.
    places: Vec<Place>,
    /// The multiple of each e_i that has an integer matrix.
    scales: Vec<BigInt>,
    /// The entries of those multiples at the places.
    map: LinearMap,
    /// The index of its image, which so has this multiple of every integer vector.
    index: BigInt,
    /// A k with (M − 1)^(k + 1) = 0 for every matrix M in the image. It bounds the work on others.
    height: usize,
}

impl DecidingEntries {
    #[cfg_attr(on_demand, inline)]
    pub fn new(dimension: usize, generators: &[Unipotent<BigInt>]) -> Self {
        let log = |(i, generator): (usize, &Unipotent<BigInt>)| {
            meter::report("taking logarithms of matrices", i, generators.len());
            log_entries(generator, generator.columns.iter().map(|column| column.0), usize::MAX)
        };
        let logs: Vec<Sparse<Place>> = generators.iter().enumerate().map(log).collect();
        let mut all: Vec<Place> = logs.iter().flatten().map(|entry| entry.0).collect();
        all.order_by(Ord::cmp);
        all.dedup();
        let (rows, scales): (Vec<_>, _) = logs.iter().map(|log| integer_row(log, &all)).unzip();

        let span = Lattice::spanned(all.len(), rows.iter().rev().cloned());
        let leads: Vec<&lattice::Entry> = span.pivots().map(|pivot| &pivot[0]).collect();
        let deciding = |(column, entry): lattice::Entry| {
            Some((leads.binary_search_by_key(&column, |lead| lead.0).ok()?, entry))
        };
        let images = rows.into_iter().map(|row| row.into_iter().filter_map(deciding).collect());
        Self {
            places: leads.iter().map(|lead| all[lead.0]).collect(),
            scales,
            map: LinearMap::new(images.collect(), &Lattice::new(leads.len())),
            index: leads.iter().map(|lead| lead.1.to_big().into_owned()).product(),
            height: height(dimension, generators),
        }
    }

    /// log x, if this is the matrix of x.
    #[cfg_attr(on_demand, inline)]
    pub fn logarithm(&self, matrix: &Matrix) -> Vec<BigRational> {
        let mut unipotent: Unipotent<BigInt> = Unipotent::default();
        for k in 0..matrix.dimension() {
            let above =
                (0..k).map(|j| (j, &matrix.rows[j][k])).filter(|(_, e)| **e != BigInt::ZERO);
            unipotent.columns.push((k, above.map(|(j, entry)| (j, entry.clone())).collect()));
        }
        let columns = self.places.chunk_by(|a, b| a.0 == b.0).map(|places| places[0].0);
        let log: Sparse<Place> = log_entries(&unipotent, columns, self.height);
        let (mut value, denominator) = integer_row(&log, &self.places);
        let index = Int::from(&self.index);
        value.iter_mut().for_each(|(_, entry)| *entry = entry.times(&index));
        let v = self.map.preimage(&value).expect("it is a multiple of the index");
        let denominator: BigInt = denominator * &self.index;
        let coordinate = |(v, scale): (&Int, &BigInt)| {
            BigRational::new(&*v.to_big() * scale, denominator.clone())
        };
        lattice::row::dense(&v, self.scales.len())
            .iter()
            .zip(&self.scales)
            .map(coordinate)
            .collect()
    }
}

/// The entries at some places as numerators, and their denominator.
#[cfg_attr(on_demand, inline)]
fn integer_row(entries: &Sparse<Place>, places: &[Place]) -> (lattice::Row, BigInt) {
    let kept =
        entries.iter().filter_map(|(at, q)| Some((places.binary_search(at).ok()?, q.clone())));
    let (columns, fractions): (Vec<usize>, Vec<BigRational>) = kept.unzip();
    let (numerators, denominator) = over_one_denominator(&fractions);
    (columns.into_iter().zip(numerators.into_iter().map(Int::from)).collect(), denominator)
}

/// Some rising columns of the logarithm of a matrix, by the first `terms` terms of the series.
fn log_entries(
    matrix: &Unipotent<BigInt>,
    columns: impl Iterator<Item = usize>,
    terms: usize,
) -> Sparse<Place> {
    let entries = columns.flat_map(|column| {
        let log = sparse::logarithm(matrix.orbit(&sparse::unit(column)).take(terms));
        log.into_iter().map(move |(row, entry)| ((column, row), entry))
    });
    entries.collect()
}

/// The length of the longest path along the entries above the diagonals.
#[cfg_attr(on_demand, inline)]
fn height(dimension: usize, generators: &[Unipotent<BigInt>]) -> usize {
    let mut heights: Vec<usize> = Vec::with_capacity(dimension);
    for k in 0..dimension {
        let columns = generators.iter().filter_map(|generator| generator.column(k));
        heights.push(columns.flatten().map(|(j, _)| heights[*j] + 1).max().unwrap_or(0));
    }
    heights.into_iter().max().unwrap_or(0)
}
