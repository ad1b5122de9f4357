//! Vectors of residues in 16 bits.
//!
//! The compiler vectorises these loops if it sees a strip come from memory and go back there. So
//! a strip is reached through an [`opaque`] reference, which also keeps it from vectorising across
//! several strips.

/// The number of lanes that are worked on at once.
pub const STRIP: usize = 32;

/// A part of a vector that is being added to.
pub type Strip = [u16; STRIP];

/// A part of a stored vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub struct Block(pub [u8; STRIP]);

impl Block {
    /// Of lanes that are below 256.
    pub fn of(strip: &Strip) -> Self {
        debug_assert!(strip.iter().all(|&lane| lane < 256));
        Self(strip.map(|lane| lane as u8))
    }
}

/// A number from 1 to 2^15, prepared for divisions of any lane.
#[derive(Clone, Copy, Debug)]
pub struct Divisor {
    pub value: u16,
    pub reciprocal: u16,
}

impl Divisor {
    pub fn new(value: u16) -> Self {
        Self { value, reciprocal: u16::MAX / value }
    }

    /// The reciprocal is at most 1 below 2^16 / value, so the first guess is at most 1 too small.
    #[inline(always)]
    pub fn quotient(self, lane: u16) -> u16 {
        let (guess, rest) = self.guess(lane);
        guess.wrapping_add(u16::from(rest >= self.value))
    }

    #[inline(always)]
    pub fn remainder(self, lane: u16) -> u16 {
        let (_, rest) = self.guess(lane);
        rest.min(rest.wrapping_sub(self.value))
    }

    /// Replaces each lane by its remainder.
    #[inline(always)]
    pub fn reduce(self, strip: &mut Strip) {
        for lane in opaque(strip) {
            *lane = self.remainder(*lane);
        }
    }

    #[inline(always)]
    fn guess(self, lane: u16) -> (u16, u16) {
        let guess = (u32::from(lane).wrapping_mul(self.reciprocal.into()) >> 16) as u16;
        (guess, lane.wrapping_sub(guess.wrapping_mul(self.value)))
    }
}

/// Arithmetic modulo m. A lane is *reduced* if it is below m, or if m divides 2^16.
#[derive(Clone, Copy, Debug)]
pub struct Residues {
    /// m, unless it divides 2^16: then wrapping does no harm.
    modulus: Option<Divisor>,
    /// So many multiples of blocks can be added to a reduced strip before it must be reduced again.
    pub run: usize,
}

impl Residues {
    /// For blocks whose entries are below `bound`, and factors that are reduced or below `bound`.
    /// `None` if there is no room for even one multiple.
    pub fn new(m: u32, bound: u32) -> Option<Self> {
        if m.is_power_of_two() {
            return (m <= 1 << 16).then_some(Self { modulus: None, run: usize::MAX });
        }
        let modulus = Divisor::new(u16::try_from(m).ok().filter(|&m| m < 1 << 15)?);
        let run = ((1 << 16) - m) / ((m.max(bound) - 1) * (bound.max(2) - 1));
        (run > 0).then_some(Self { modulus: Some(modulus), run: run as usize })
    }

    #[inline(always)]
    pub fn reduce(self, strip: &mut Strip) {
        if let Some(modulus) = self.modulus {
            modulus.reduce(strip);
        }
    }

    /// The negative of a reduced lane. It is at most m.
    #[inline(always)]
    pub fn negated(self, lane: u16) -> u16 {
        self.modulus.map_or(0, |modulus| modulus.value).wrapping_sub(lane)
    }
}

/// sum += factor · block, without a reduction.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "this form is known to be vectorised")]
pub fn add_multiple(sum: &mut Strip, block: &Block, factor: u16) {
    for lane in 0..STRIP {
        sum[lane] = sum[lane].wrapping_add(factor.wrapping_mul(block.0[lane].into()));
    }
}

#[inline(always)]
pub fn opaque(strip: &mut Strip) -> &mut Strip {
    std::hint::black_box(strip)
}
