//! Many elements, stored by coordinate.

use std::fmt;

use super::{AsElement, Element};
use crate::error::{Error, or_panic};
use crate::integer::{LANES, Lanes};

/// So many exponents stay in a near cache between being fetched and being transposed.
const CACHED: usize = 8192;

/// Marks the place of an element that does not fit. It lies outside every safe box, so the
/// ordinary test sends that element to the exact path.
pub(crate) const PLACEHOLDER: i64 = i64::MIN;

/// A sequence of elements of one length, stored by coordinate for vector instructions.
///
/// The exponents have any size. Elements that do not fit `i64` are kept apart, and slow only
/// themselves.
///
/// ```
/// use hallpoly::{Element, TGroup};
///
/// let g = TGroup::new([1]);
/// let xs = g.batch(&[Element::from([1, 2, 3]), Element::from([0, 1, 0])]);
/// let squares: Vec<Element> = g.mul_batch(&xs, &xs).iter().collect();
/// assert_eq!(squares, [[2, 4, 8], [0, 2, 0]]);
/// ```
#[derive(Clone, Default)]
pub struct Batch {
    /// The length of each element. It means nothing while the batch is empty.
    pub(crate) n: usize,
    pub(crate) len: usize,
    /// `n` rows for each block of [`LANES`] elements. The lanes past `len` hold anything.
    pub(crate) rows: Vec<Lanes>,
    /// The elements that do not fit, with their indices, in order.
    pub(crate) wide: Vec<(usize, Element)>,
}

impl Batch {
    /// The number of elements.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The element at an index counted from 0.
    pub fn get(&self, index: usize) -> Option<Element> {
        (index < self.len).then(|| self.at(index))
    }

    /// The elements, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Element> + DoubleEndedIterator {
        (0..self.len).map(|index| self.at(index))
    }

    /// Copies the exponents of one element to `out`, without allocating. Returns `false`, and
    /// leaves `out` alone, if they do not fit.
    ///
    /// # Panics
    /// Unless `index` is below [`Batch::len`], and `out` has the length of an element.
    #[inline]
    #[track_caller]
    pub fn copy_i64s(&self, index: usize, out: &mut [i64]) -> bool {
        assert!(index < self.len, "no element {index} in a batch of {}", self.len);
        or_panic(self.check_length(out.len()));
        let fits = self.wide_at(index).is_none();
        if fits {
            self.gather(index, out);
        }
        fits
    }

    /// Appends an element.
    ///
    /// # Panics
    /// If its length is not that of the others. [`TGroup::element`](crate::TGroup::element)
    /// checks that.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, x: &(impl AsElement + ?Sized)) {
        let x = x.as_element();
        if self.is_empty() {
            self.n = x.len();
        }
        or_panic(self.check_length(x.len()));
        if self.len.is_multiple_of(LANES) {
            self.rows.resize(self.rows.len() + self.n, Lanes::ZERO);
        }
        let block = self.rows.len() - self.n;
        if !scatter(&x, &mut self.rows[block..], self.len % LANES) {
            self.wide.push((self.len, x.into_owned()));
        }
        self.len += 1;
    }

    /// Replaces the elements by the rows of a matrix with `n` columns, which is stored row by row.
    /// It keeps the memory. With no columns there are no rows.
    ///
    /// ```
    /// let mut xs = hallpoly::Batch::default();
    /// xs.set_rows(3, &[1, 2, 3, 0, 1 << 62, 0]);
    /// let squares = hallpoly::TGroup::new([1]).mul_batch(&xs, &xs);
    ///
    /// let mut out = [0; 6];
    /// let too_large: Vec<_> = squares.copy_rows(&mut out).collect();
    /// assert_eq!(out[..3], [2, 4, 8]);
    /// assert_eq!(too_large, [(1, &[0, 1u64 << 63, 0].into())]);
    /// ```
    ///
    /// # Panics
    /// Unless the exponents make whole rows.
    #[track_caller]
    #[cfg_attr(on_demand, inline)]
    pub fn set_rows(&mut self, n: usize, exponents: &[i64]) {
        let count = exponents.len();
        assert!(count.is_multiple_of(n), "{count} exponents make no rows of length {n}");
        self.reshape(n, count.checked_div(n).unwrap_or(0));
        if self.is_empty() {
            return;
        }
        let blocks: usize = (CACHED / (LANES * n)).max(1);
        for (part, rows) in
            self.rows.chunks_mut(blocks * n).zip(exponents.chunks(blocks * LANES * n))
        {
            // Memory is quickest for a plain pass with one read in each cache line.
            std::hint::black_box(rows.iter().step_by(8).fold(0, |all, exponent| all ^ exponent));
            for (block, rows) in part.chunks_exact_mut(n).zip(rows.chunks(LANES * n)) {
                transpose(rows, block);
            }
        }
    }

    /// Copies all elements to `out`, row by row: the inverse of [`Batch::set_rows`]. Returns those
    /// that do not fit, with their indices. Their rows hold nothing of use.
    ///
    /// # Panics
    /// Unless `out` has one place for each exponent.
    #[track_caller]
    #[must_use = "the rows of these elements are not written"]
    #[cfg_attr(on_demand, inline)]
    pub fn copy_rows<'a>(
        &'a self,
        out: &mut [i64],
    ) -> impl ExactSizeIterator<Item = (usize, &'a Element)> + use<'a> {
        let (n, count) = (self.n.max(1), self.n * self.len);
        assert!(out.len() == count, "{} places for {count} exponents", out.len());
        for (block, rows) in self.rows.chunks_exact(n).zip(out.chunks_mut(LANES * n)) {
            for (lane, row) in (0..LANES).zip(rows.chunks_exact_mut(n)) {
                row.iter_mut().zip(block).for_each(|(slot, lanes)| *slot = lanes.0[lane]);
            }
        }
        self.wide.iter().map(|(index, x)| (*index, x))
    }

    /// Removes all elements, and keeps the memory.
    pub fn clear(&mut self) {
        self.reshape(self.n, 0);
    }

    /// Makes room for `len` elements of length `n`, which the caller then writes.
    pub(crate) fn reshape(&mut self, n: usize, len: usize) {
        (self.n, self.len) = (n, len);
        self.rows.resize(len.div_ceil(LANES) * n, Lanes::ZERO);
        self.wide.clear();
    }

    #[inline]
    pub(crate) fn block(&self, block: usize) -> &[Lanes] {
        &self.rows[block * self.n..][..self.n]
    }

    #[inline]
    pub(crate) fn at(&self, index: usize) -> Element {
        match self.wide_at(index) {
            Some(x) => x.clone(),
            None => Element::filled(self.n, |out| self.gather(index, out)),
        }
    }

    /// Writes the elements at the even indices to one batch and those at the odd ones to another.
    /// A last element without a partner goes to neither.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn unzip(&self, halves: &mut [Self; 2]) {
        for (parity, half) in halves.iter_mut().enumerate() {
            half.reshape(self.n, self.len / 2);
            let blocks = self.rows.chunks_exact(self.n).take(2 * half.len.div_ceil(LANES));
            for (block, rows) in blocks.enumerate() {
                for (source, target) in rows.iter().zip(&mut half.rows[block / 2 * self.n..]) {
                    let target = &mut target.0[block % 2 * LANES / 2..][..LANES / 2];
                    let pairs = source.0.as_chunks::<2>().0;
                    target.iter_mut().zip(pairs).for_each(|(slot, pair)| *slot = pair[parity]);
                }
            }
            let wide = self
                .wide
                .iter()
                .filter(|(index, _)| index % 2 == parity && index / 2 < self.len / 2);
            half.wide.extend(wide.map(|(index, x)| (index / 2, x.clone())));
        }
    }

    #[inline]
    fn check_length(&self, found: usize) -> Result<(), Error> {
        if found == self.n { Ok(()) } else { Err(Error::WrongLength { expected: self.n, found }) }
    }

    #[inline]
    fn wide_at(&self, index: usize) -> Option<&Element> {
        let place = self.wide.binary_search_by_key(&index, |entry| entry.0).ok()?;
        Some(&self.wide[place].1)
    }

    #[inline]
    fn gather(&self, index: usize, out: &mut [i64]) {
        for (slot, row) in out.iter_mut().zip(self.block(index / LANES)) {
            *slot = row.0[index % LANES];
        }
    }
}

/// Writes an element to one lane of a block, or a placeholder if it does not fit.
#[inline]
pub(crate) fn scatter(x: &Element, block: &mut [Lanes], lane: usize) -> bool {
    match x.as_i64s() {
        Some(x) => block.iter_mut().zip(x).for_each(|(row, &exponent)| row.0[lane] = exponent),
        None => block.iter_mut().for_each(|row| row.0[lane] = PLACEHOLDER),
    }
    x.as_i64s().is_some()
}

impl PartialEq for Batch {
    #[cfg_attr(on_demand, inline)]
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Batch {}

impl fmt::Debug for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// Writes up to [`LANES`] rows to a block. Four at a time need fewer stores.
fn transpose(rows: &[i64], block: &mut [Lanes]) {
    let n: usize = block.len();
    let mut tiles = rows.chunks_exact(4 * n);
    for (tile, rows) in (0..LANES / 4).zip(&mut tiles) {
        let rows: [&[i64]; 4] = std::array::from_fn(|row| &rows[row * n..][..n]);
        for (k, lanes) in block.iter_mut().enumerate() {
            lanes.0.as_chunks_mut().0[tile] = std::array::from_fn::<_, 4, _>(|row| rows[row][k]);
        }
    }
    for (lane, row) in (rows.len() / (4 * n) * 4..).zip(tiles.remainder().chunks_exact(n)) {
        block.iter_mut().zip(row).for_each(|(lanes, &exponent)| lanes.0[lane] = exponent);
    }
}
