//! A bound on the memory that a text can claim.

use super::ParseErrorKind::{self, LimitExceeded, TooLarge};
use super::error::{Fault, Parsed};
use crate::error::Limit;
use crate::meter::Limits;

/// The most terms in the text of one element.
const MAX_ELEMENT_TERMS: u64 = 4_000_000;

/// Counts the factors and entries of a text. A long number counts once for each limb, since
/// `10^90000` is short to write.
pub(super) struct Allowance {
    used: u64,
    allowed: u64,
    refusal: ParseErrorKind,
}

impl Allowance {
    pub fn for_presentation(limits: &Limits) -> Self {
        Self { used: 0, allowed: limits.terms, refusal: LimitExceeded(Limit::Terms) }
    }

    pub fn for_element() -> Self {
        Self { used: 0, allowed: MAX_ELEMENT_TERMS, refusal: TooLarge }
    }

    pub fn take(&mut self, count: usize, at: usize) -> Parsed<()> {
        self.used = self.used.saturating_add(count as u64);
        if self.used <= self.allowed {
            return Ok(());
        }
        if let LimitExceeded(limit) = self.refusal {
            return Err(Fault {
                cause: self.cause(),
                ..Fault::past_limit(at, limit, self.allowed)
            });
        }
        Err(self.refusal.at(at, self.cause()))
    }

    fn cause(&self) -> String {
        format!("the number of terms in the text exceeds the limit of {}", self.allowed)
    }
}
