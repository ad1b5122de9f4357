//! Sparse vectors, and the series that give powers and logarithms of unipotent maps.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{NumAssignRef, NumRef, One};

use crate::integer::{Int, binomials};
use crate::meter;

/// What an operation on a fraction, or on an entry of a sparse vector, costs in steps.
pub const FRACTION_STEPS: u64 = 16;

/// The nonzero coefficients of a vector, each after its key, in rising order of the keys.
pub type Sparse<K, T = BigRational> = Vec<(K, T)>;

/// The index of a key, or else the one that it would have.
pub fn find<K: Ord, T>(vector: &[(K, T)], key: &K) -> Result<usize, usize> {
    vector.binary_search_by(|entry| entry.0.cmp(key))
}

/// x += q·u.
pub fn add_multiple<T: NumRef + NumAssignRef + Clone>(
    x: &mut Sparse<usize, T>,
    u: &Sparse<usize, T>,
    q: &T,
) {
    if q.is_zero() {
        return;
    }
    meter::spend(FRACTION_STEPS * u.len() as u64);
    for (key, coefficient) in u {
        let term = coefficient.clone() * q;
        match find(x, key) {
            Err(index) => x.insert(index, (*key, term)),
            Ok(index) => {
                x[index].1 += term;
                if x[index].1.is_zero() {
                    x.remove(index);
                }
            }
        }
    }
}

/// The linear map 1 + N for a nilpotent N, held as the nonzero columns of N.
#[derive(Clone, Debug, Default)]
pub struct Unipotent<T> {
    pub columns: Sparse<usize, Sparse<usize, T>>,
}

impl<T: NumRef + NumAssignRef + Clone> Unipotent<T> {
    pub fn column(&self, index: usize) -> Option<&Sparse<usize, T>> {
        find(&self.columns, &index).ok().map(|place| &self.columns[place].1)
    }

    /// The vectors Nv, N²v, …, while they are nonzero.
    pub fn orbit(
        &self,
        v: &Sparse<usize, T>,
    ) -> impl Iterator<Item = Sparse<usize, T>> + use<'_, T> {
        let apply = move |v: &Sparse<usize, T>| {
            let mut image: Sparse<usize, T> = Sparse::new();
            for (index, q) in v {
                if let Some(column) = self.column(*index) {
                    add_multiple(&mut image, column, q);
                }
            }
            (!image.is_empty()).then_some(image)
        };
        std::iter::successors(apply(v), apply)
    }
}

impl Unipotent<BigInt> {
    /// Replaces v by (1 + N)^z v = Σ C(z, k) N^k v.
    #[cfg_attr(on_demand, inline)]
    pub fn apply_power(&self, z: &BigInt, v: &mut Sparse<usize, BigInt>) {
        let z = Int::from(z);
        for (term, binomial) in self.orbit(v).zip(binomials(&z).skip(1)) {
            add_multiple(v, &term, &binomial.to_big());
        }
    }
}

pub fn unit<T: One>(index: usize) -> Sparse<usize, T> {
    vec![(index, T::one())]
}

/// The vector log(1 + N) v = Nv − N²v/2 + N³v/3 − ⋯, from the vectors Nv, N²v, ….
pub fn logarithm<T: Into<BigRational>>(
    orbit: impl Iterator<Item = Sparse<usize, T>>,
) -> Sparse<usize> {
    let mut sum: Sparse<usize> = Sparse::new();
    for (k, term) in (1i64..).zip(orbit) {
        let term: Sparse<usize> = term.into_iter().map(|(index, q)| (index, q.into())).collect();
        let sign = if k % 2 == 0 { -1 } else { 1 };
        add_multiple(&mut sum, &term, &BigRational::new(sign.into(), k.into()));
    }
    sum
}
