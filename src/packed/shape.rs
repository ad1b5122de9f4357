//! Where the tail begins, and how the head is cut into digits. Generators are counted from 0, and
//! G_k is the group that a_k and the later ones generate.
//!
//! No weights are used. The relations often vanish sooner than those promise, and the generators
//! can stay in their order.

use std::ops::Range;

use num_integer::Integer;

use super::lanes::{Block, Residues, STRIP};
use super::relations::Relations;

/// A digit has a lane for each of its generators, and the last one for its value.
pub const DIGIT_LANES: usize = 8;
/// The most values that a digit of several generators may have. The first that suits is taken.
const RADICES: [usize; 6] = [128, 64, 32, 16, 8, 1];
/// In bytes. Larger tables take too long to fill, and leave the caches.
const COMFORTABLE: usize = 16 << 20;
/// What a word takes besides its letters.
const WORD_OVERHEAD: usize = 128;
/// A digit may have a matrix for each value, if these can have at most so many blocks in all.
const COMPOSED_BLOCKS: usize = 1 << 16;
/// Past the first few pairs of a digit and a light one, the relations must have so many letters for
/// each. With fewer, as in a long unitriangular group, the sparse collector is faster.
const LETTERS_PER_PAIR: usize = 16;
const FREE_PAIRS: usize = 64;

pub struct Shape {
    /// The first generator of the tail.
    pub tail: usize,
    /// The strips of the tail, which follow those of the digits.
    pub strips: Range<usize>,
    /// The number of generators. The last one has the last lane.
    pub n: usize,
    /// Modulo a multiple of the tail's exponent.
    pub residues: Residues,
    pub digits: Vec<Digit>,
}

/// Consecutive generators of the head. Their exponents are read as one number, in which the first
/// generator is the least significant.
pub struct Digit {
    pub generators: Range<usize>,
    pub places: [Place; DIGIT_LANES - 1],
    pub values: usize,
    /// The sum of `values` over the digits before this one.
    pub offset: usize,
    /// The digits between this one and that are *light*. On all that follows them it acts linearly:
    /// its commutators with those generators lie in the tail, and commute with them.
    pub light_end: usize,
    /// The generators after the light digits, as far as this digit moves them.
    pub moved: Range<usize>,
    /// From here on, the tail commutes with this digit and all later ones.
    pub central: usize,
    /// Whether each value has a matrix. Otherwise it acts one generator at a time.
    pub is_composed: bool,
}

/// A generator in its digit.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub order: u16,
    /// The generator's own value.
    pub unit: u16,
}

impl Shape {
    /// `None` if the relations are too sparse, or the tables could come to take more than `memory`
    /// bytes, besides one block for each letter of the relations.
    pub fn new(relations: &Relations, memory: usize) -> Option<Self> {
        let n = relations.len();
        // For each k, the generators from here on are central in G_k.
        let mut central: Vec<usize> = vec![0; n + 1];
        for i in (0..n).rev() {
            central[i] = central[i + 1].max(relations.reach(i));
        }
        let (tail, residues) = tail(relations, &central);
        let mut shape = Self { tail, strips: 0..0, n, residues, digits: Vec::new() };
        for radix in RADICES {
            shape.cut(&relations.orders, radix, &central);
            let allowed = if radix == 1 { memory } else { COMFORTABLE.min(memory) };
            if let Some(words) = shape.separate(relations, &central, allowed) {
                let start = (shape.digits.len() * DIGIT_LANES).div_ceil(STRIP);
                shape.strips = start..start + (n - tail).div_ceil(STRIP);
                shape.compose(memory - words);
                return Some(shape);
            }
        }
        None
    }

    /// The number of strips that hold the head, and the tail before this generator.
    #[inline]
    pub fn strips_before(&self, generator: usize) -> usize {
        if generator == self.tail {
            return self.strips.start;
        }
        self.strips.end - (self.n - generator) / STRIP
    }

    pub fn lane(&self, generator: usize) -> usize {
        if generator >= self.tail {
            return self.strips.end * STRIP + generator - self.n;
        }
        let d = self.digit_of(generator);
        d * DIGIT_LANES + generator - self.digits[d].generators.start
    }

    pub fn digit_of(&self, generator: usize) -> usize {
        self.digits.partition_point(|digit| digit.generators.end <= generator)
    }

    /// The value of a generator of the head, in its digit.
    pub fn unit(&self, generator: usize) -> u16 {
        let digit = &self.digits[self.digit_of(generator)];
        digit.places[generator - digit.generators.start].unit
    }

    fn cut(&mut self, orders: &[u16], radix: usize, central: &[usize]) {
        self.digits.clear();
        let (mut end, mut offset): (usize, usize) = (0, 0);
        while end < self.tail {
            let (start, mut values) = (end, 1);
            let mut places = [Place::default(); DIGIT_LANES - 1];
            for (place, &order) in places.iter_mut().zip(&orders[start..self.tail]) {
                if end > start && values * usize::from(order) > radix {
                    break;
                }
                *place = Place { order, unit: values as u16 };
                (end, values) = (end + 1, values * usize::from(order));
            }
            self.digits.push(Digit {
                generators: start..end,
                places,
                values,
                offset,
                light_end: 0,
                moved: 0..0,
                central: central[start].max(self.tail),
                is_composed: false,
            });
            offset += values;
        }
    }

    /// Finds the light digits for each digit, and the most bytes that their words can take.
    fn separate(
        &mut self,
        relations: &Relations,
        central: &[usize],
        allowed: usize,
    ) -> Option<usize> {
        let mut pairs: usize = FREE_PAIRS + relations.letter_count() / LETTERS_PER_PAIR;
        let mut bytes: usize = allowed;
        for d in 0..self.digits.len() {
            let Digit { ref generators, values, .. } = self.digits[d];
            // The commutators of this digit with some generators lie in G_k, for this k.
            let depth_with = |range: &Range<usize>| {
                let words =
                    generators.clone().flat_map(|i| relations.commutators(i, range.clone()));
                words.fold(self.n, |depth, word| depth.min(relations.depth(word)))
            };
            let reach = generators.clone().fold(0, |end, i| relations.reach(i).max(end));
            let mut depth: usize = depth_with(&(self.tail..self.n));
            let mut light_end =
                self.digits.partition_point(|k| k.generators.start < reach).max(d + 1);
            for k in (d..light_end).rev() {
                let other = &self.digits[k];
                depth = depth.min(depth_with(&other.generators));
                if k == d {
                    let powers = generators.clone().map(|i| relations.depth(relations.power(i)));
                    depth = powers.fold(depth_with(generators), usize::min);
                } else if light_end == k + 1
                    && depth >= self.tail.max(central[other.generators.start])
                {
                    light_end = k;
                    continue;
                }
                bytes =
                    bytes.checked_sub(values * other.values * (WORD_OVERHEAD + self.n - depth))?;
            }
            pairs = pairs.checked_sub(light_end - d - 1)?;
            let start = self.digits[light_end - 1].generators.end;
            (self.digits[d].light_end, self.digits[d].moved) = (light_end, start..reach.max(start));
        }
        Some(allowed - bytes)
    }

    /// Chooses the digits that have a matrix for each value.
    fn compose(&mut self, mut bytes: usize) {
        for digit in &mut self.digits {
            let strips = (self.n - digit.moved.start.max(self.tail)).div_ceil(STRIP);
            let blocks = (digit.values * digit.moved.len()).saturating_mul(strips);
            let needed = blocks.saturating_mul(size_of::<Block>() + size_of::<u32>());
            digit.is_composed = blocks <= COMPOSED_BLOCKS && needed <= bytes;
            bytes -= if digit.is_composed { needed } else { 0 };
        }
    }
}

/// The first k for which G_k is abelian and its exponent leaves room in a lane.
fn tail(relations: &Relations, central: &[usize]) -> (usize, Residues) {
    let bound = u32::from(relations.orders.iter().fold(1, |most, &order| order.max(most)));
    let mut residues = Residues::new(1, bound).expect("1 is a power of 2");
    // Multiples of the orders of the generators, and of all of them.
    let (mut periods, mut exponent): (Vec<u64>, u64) = (vec![1; relations.len()], 1);
    for k in (0..relations.len()).rev() {
        let of_letters = relations.power(k).iter().map(|letter| periods[letter.generator as usize]);
        periods[k] = u64::from(relations.orders[k]) * of_letters.fold(1, |lcm, m| m.lcm(&lcm));
        exponent = exponent.lcm(&periods[k]);
        match u32::try_from(exponent).ok().and_then(|m| Residues::new(m, bound)) {
            Some(larger) if central[k] == 0 => residues = larger,
            _ => return (k + 1, residues),
        }
    }
    (0, residues)
}
