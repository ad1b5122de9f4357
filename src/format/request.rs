//! What a text asks of a quotient algorithm.

use num_bigint::BigInt;

use super::ParseWarning;
use crate::nq::FinitePresentation;

/// A finitely presented group, and the quotient of it that its text asks for, as in GAP's
/// `NilpotentQuotient(G, 3)` or Magma's `pQuotient(G, 5, 6 : Exponent := 5)`.
///
/// ```
/// use hallpoly::{Input, Limits};
///
/// let script = "F := FreeGroup(2);; P := Pq(F : Prime := 3, ClassBound := 4, Exponent := 9);;";
/// let request = Input::new(script)?.quotient_request(&Limits::default())?;
/// assert_eq!((request.class, request.prime), (Some(4), Some(3.into())));
/// assert_eq!(request.group, "< f1, f2; x | x^9 >".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QuotientRequest {
    /// The group, with the laws that the call imposes.
    pub group: FinitePresentation,
    /// The class, if one is asked for.
    pub class: Option<usize>,
    /// The p of a p-quotient, as it is written. It need not be prime.
    pub prime: Option<BigInt>,
    /// What was passed over or chosen, and should be told.
    pub warnings: Vec<ParseWarning>,
}

impl QuotientRequest {
    /// The request with the caller's own class and prime, where those are given. Each that differs
    /// from the text's adds a warning.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn overridden(mut self, class: Option<usize>, prime: Option<BigInt>) -> Self {
        let [classes, primes] = [
            [class, self.class].map(|class| class.map(BigInt::from)),
            [prime.clone(), self.prime.clone()],
        ];
        for (what, values) in [("class", classes), ("prime", primes)] {
            if let [Some(given), Some(written)] = values
                && given != written
            {
                self.warnings.push(ParseWarning(format!(
                    "the script asks for the {what} {written}, but the given {what} {given} is used"
                )));
            }
        }
        Self { class: class.or(self.class), prime: prime.or(self.prime), ..self }
    }
}

/// Asks for no more than the group.
impl From<FinitePresentation> for QuotientRequest {
    fn from(group: FinitePresentation) -> Self {
        Self { group, class: None, prime: None, warnings: Vec::new() }
    }
}
