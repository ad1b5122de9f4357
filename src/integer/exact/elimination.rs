//! The arithmetic of row operations and carries.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Int;

impl Int {
    /// self += a·b.
    #[inline(always)]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Self::Small(sum), Self::Small(a), Self::Small(b)) = (&mut *self, a, b)
            && let Some(exact) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = exact;
        } else {
            self.add_big_product(a, b);
        }
    }

    /// Works in place, as allocation is most of the cost of integers of a few limbs.
    #[cold]
    fn add_big_product(&mut self, a: &Self, b: &Self) {
        let product: BigInt = match (a, b) {
            (Self::Small(a), Self::Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Self::Big(big), Self::Small(small)) | (Self::Small(small), Self::Big(big)) => {
                &**big * *small
            }
            (Self::Big(a), Self::Big(b)) => &**a * &**b,
        };
        match self {
            Self::Small(small) => *self = Self::from(product + *small),
            Self::Big(big) => {
                **big = std::mem::take(&mut **big) + product;
                if let Ok(small) = i64::try_from(&**big) {
                    *self = Self::Small(small);
                }
            }
        }
    }

    /// Whether 0 ≤ self < divisor.
    #[inline(always)]
    pub fn is_remainder(&self, divisor: &Self) -> bool {
        match (self, divisor) {
            (Self::Small(a), Self::Small(b)) => (0..*b).contains(a),
            _ => !self.is_negative() && self.to_big() < divisor.to_big(),
        }
    }

    /// ⌊self / divisor⌋, for a positive divisor.
    #[inline]
    pub fn floor_quotient(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (_, Self::Small(1)) => self.clone(),
            (Self::Small(a), Self::Small(b)) if (0..*b).contains(a) => Self::ZERO,
            (Self::Small(a), Self::Small(b)) => Self::Small(a.div_euclid(*b)),
            _ => self.div_mod_floor(divisor).0,
        }
    }

    /// The s and t with s·self + t·other = gcd(self, other), after that gcd.
    pub fn extended_gcd(&self, other: &Self) -> [Self; 3] {
        match (self, other) {
            // The cofactors of Euclid's algorithm are no larger in magnitude than its operands.
            (&Self::Small(a), &Self::Small(b)) if a != i64::MIN && b != i64::MIN => {
                let result = a.extended_gcd(&b);
                [result.gcd, result.x, result.y].map(Self::Small)
            }
            _ => {
                let result = self.to_big().extended_gcd(&other.to_big());
                [result.gcd, result.x, result.y].map(Self::from)
            }
        }
    }
}
