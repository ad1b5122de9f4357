//! Between exponent vectors and lanes.
//!
//! The tail ends where a strip does. So each of its strips is converted from or to 32 consecutive
//! exponents, of which the first few may belong to the head, or lie before the vector.

use super::Packed;
use super::lanes::{STRIP, Strip, opaque};
use super::shape::DIGIT_LANES;

impl Packed {
    /// Packs a vector of the right length, and tells whether it is a normal form.
    #[inline(always)]
    pub(super) fn pack(&self, x: &[i64], lanes: &mut [Strip]) -> bool {
        let (head, tail) = lanes.split_at_mut(self.shape.strips.start);
        let slots: &mut [[u16; DIGIT_LANES]] = head.as_flattened_mut().as_chunks_mut().0;
        for (digit, slot) in self.shape.digits.iter().zip(slots) {
            let mut value: u64 = 0;
            for (&exponent, place) in x[digit.generators.clone()].iter().zip(&digit.places) {
                if exponent as u64 >= place.order.into() {
                    return false;
                }
                value += exponent as u64 * u64::from(place.unit);
            }
            *slot = self.values[digit.offset + value as usize].lanes;
        }

        let (front, windows): (&[i64], &[[i64; STRIP]]) = x.as_rchunks();
        let (mut bits, mut excess): (i64, Strip) = (0, [0; STRIP]);
        let mut padded: [i64; STRIP];
        for (k, strip) in tail.iter_mut().zip(&self.carries.strips).rev().enumerate() {
            let (strip, orders) = (opaque(strip.0), strip.1);
            let window: &[i64; STRIP] = match windows.len().checked_sub(k + 1) {
                Some(place) => &windows[place],
                None => {
                    padded = [0; STRIP];
                    padded[STRIP - front.len()..].copy_from_slice(front);
                    &padded
                }
            };
            let mut narrow: Strip = [0; STRIP];
            for lane in 0..STRIP {
                bits |= window[lane];
                narrow[lane] = window[lane] as u16 & orders.mask[lane];
            }
            let mut excesses: Strip = *opaque(&mut excess);
            for lane in 0..STRIP {
                excesses[lane] |= narrow[lane].saturating_sub(orders.values[lane].wrapping_sub(1));
            }
            (*strip, *opaque(&mut excess)) = (narrow, excesses);
        }
        bits >> 16 == 0 && excess == [0; STRIP]
    }

    /// Writes the exponents of a normal form.
    #[inline(always)]
    pub(super) fn unpack(&self, lanes: &[Strip], out: &mut [i64]) {
        let (front, windows): (&mut [i64], &mut [[i64; STRIP]]) = out.as_rchunks_mut();
        let mut windows = windows.iter_mut().rev();
        for strip in lanes[self.shape.strips.clone()].iter().rev() {
            match windows.next() {
                Some(window) => {
                    let (strip, window) = (*strip, std::hint::black_box(window));
                    (0..STRIP).for_each(|lane| window[lane] = strip[lane].into());
                }
                None => {
                    let lanes: &[u16] = &strip[STRIP - front.len()..];
                    front.iter_mut().zip(lanes).for_each(|(slot, &lane)| *slot = lane.into());
                }
            }
        }
        let slots: &[[u16; DIGIT_LANES]] = lanes.as_flattened().as_chunks().0;
        for (digit, lanes) in self.shape.digits.iter().zip(slots) {
            let exponents = out[digit.generators.clone()].iter_mut();
            exponents.zip(lanes).for_each(|(exponent, &lane)| *exponent = lane.into());
        }
    }
}
