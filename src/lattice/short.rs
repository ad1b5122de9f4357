//! Short integer solutions of homogeneous linear equations. `None` means that `i64` overflowed.
//!
//! The random presentations are drawn from this very basis, so its steps are fixed by their seeds.

/// A basis of the integer vectors that satisfy the equations imposed so far.
pub struct Solutions {
    basis: Vec<Vec<i64>>,
}

impl Solutions {
    /// All of Z^dimension.
    pub fn new(dimension: usize) -> Self {
        let unit = |i: usize| (0..dimension).map(|j| i64::from(i == j)).collect();
        Self { basis: (0..dimension).map(unit).collect() }
    }

    /// Imposes the equation Σ c · x\[i\] = 0, given as pairs (i, c). Euclid's algorithm on its
    /// values leaves one basis vector that fails it, and that one is dropped.
    #[cfg_attr(on_demand, inline)]
    pub fn impose(&mut self, equation: &[(usize, i64)]) -> Option<()> {
        let value = |x: &Vec<i64>| sum_of_products(equation.iter().map(|&(i, c)| (c, x[i])));
        let mut values: Vec<i64> = self.basis.iter().map(value).collect::<Option<_>>()?;
        loop {
            let failing: Vec<usize> = (0..values.len()).filter(|&b| values[b] != 0).collect();
            let Some(&pivot) = failing.iter().min_by_key(|&&b| values[b].unsigned_abs()) else {
                return Some(());
            };
            if failing.len() == 1 {
                self.basis.remove(pivot);
                return Some(());
            }
            for b in failing.into_iter().filter(|&b| b != pivot) {
                let quotient = values[b].checked_div(values[pivot])?;
                values[b] %= values[pivot];
                self.basis[b] =
                    add_multiple(&self.basis[b], quotient.checked_neg()?, &self.basis[pivot])?;
            }
        }
    }

    /// A basis in which no vector is shortened by adding a multiple of another.
    pub fn into_short_basis(self) -> Option<Vec<Vec<i64>>> {
        let mut basis = self.basis;
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for pivot in 0..basis.len() {
                let norm = dot(&basis[pivot], &basis[pivot])?;
                for b in (0..basis.len()).filter(|&b| b != pivot) {
                    // The nearest integer to the projection. Ties go toward 0, so that every step
                    // shortens a vector and the loop ends.
                    let along = dot(&basis[b], &basis[pivot])?;
                    let steps = along.checked_abs()?.checked_add((norm - 1) / 2)? / norm;
                    if steps != 0 {
                        basis[b] = add_multiple(&basis[b], -along.signum() * steps, &basis[pivot])?;
                        has_changed = true;
                    }
                }
            }
        }
        Some(basis)
    }
}

/// x + factor · y.
pub fn add_multiple(x: &[i64], factor: i64, y: &[i64]) -> Option<Vec<i64>> {
    x.iter().zip(y).map(|(x, y)| x.checked_add(y.checked_mul(factor)?)).collect()
}

fn dot(x: &[i64], y: &[i64]) -> Option<i64> {
    sum_of_products(x.iter().copied().zip(y.iter().copied()))
}

fn sum_of_products(mut pairs: impl Iterator<Item = (i64, i64)>) -> Option<i64> {
    pairs.try_fold(0, |sum: i64, (x, y)| sum.checked_add(x.checked_mul(y)?))
}
