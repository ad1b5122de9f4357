//! The progress of a listing.

use crate::meter;

/// A report costs more than an item, so only one item in so many makes one.
const INTERVAL: usize = 256;

/// The number of items so far.
#[derive(Clone, Default)]
pub struct Tally(usize);

impl Tally {
    /// Pays for one more item, in a group with n generators.
    pub fn count(&mut self, phase: &'static str, n: usize) {
        if self.0.is_multiple_of(INTERVAL) {
            meter::report(phase, self.0, 0);
        }
        meter::spend(1 + n as u64);
        self.0 = self.0.wrapping_add(1);
    }
}
