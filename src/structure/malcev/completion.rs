//! The Mal'cev correspondence: the group on Q^n that the Hall polynomials define, and its Lie
//! algebra.

use std::iter::successors;
use std::ops::{Add, Mul};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::rational::{RationalVector, over_one_denominator, to_element};
use super::sparse::{self, FRACTION_STEPS, Sparse, Unipotent};
use crate::element::Element;
use crate::error::Error;
use crate::group::TGroup;
use crate::integer::{Int, binomials};
use crate::meter::{self, Lazy};
use crate::structure::subgroups::frame::Frame;

/// The rational completion of a group, with its Lie algebra.
///
/// Its elements are the a_1^x_1 ⋯ a_n^x_n with rational exponents. The Lie algebra has the basis
/// e_i = log a_i, and log(xy) = log x + log y + ½ \[log x, log y\] + ⋯. Both kinds of value are
/// [`RationalVector`]s, and each method returns [`Error::WrongLength`] for one that does not have
/// n coordinates.
///
/// ```
/// use hallpoly::{BigRational, RationalVector, TGroup};
///
/// let q = TGroup::new([1]).completion();
/// let x: RationalVector = "[1, 1, 0]".parse()?;
/// let half = BigRational::new(1.into(), 2.into());
/// assert_eq!(q.pow(&x, &half)?.to_string(), "[1/2, 1/2, -1/8]");
///
/// let log = q.log(&x)?;
/// assert_eq!(log.to_string(), "[1, 1, -1/2]");
/// assert_eq!(q.exp(&log)?, x);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Completion {
    group: TGroup,
    /// The nonzero [e_i, e_j] for i < j, found on first use.
    brackets: Lazy<Brackets>,
}

type Brackets = Sparse<(usize, usize), Sparse<usize>>;

impl TGroup {
    /// The rational completion, in which every element has every root.
    #[must_use]
    pub fn completion(&self) -> Completion {
        Completion { group: self.clone(), brackets: Lazy::new() }
    }
}

impl Completion {
    /// The product xy.
    #[cfg_attr(on_demand, inline)]
    pub fn mul(&self, x: &[BigRational], y: &[BigRational]) -> Result<RationalVector, Error> {
        self.group.check_length(x.len())?;
        self.group.check_length(y.len())?;
        Ok(self.product(x, y).into())
    }

    /// The inverse x⁻¹.
    #[cfg_attr(on_demand, inline)]
    pub fn inv(&self, x: &[BigRational]) -> Result<RationalVector, Error> {
        self.pow(x, &-BigRational::one())
    }

    /// The power x^z. For z = p/q it is the one element whose q-th power is x^p.
    #[cfg_attr(on_demand, inline)]
    pub fn pow(&self, x: &[BigRational], z: &BigRational) -> Result<RationalVector, Error> {
        self.group.check_length(x.len())?;
        Ok(self.newton_series(x, binomials(z).skip(1)))
    }

    /// The logarithm of x, as its coordinates in the basis e_i.
    #[cfg_attr(on_demand, inline)]
    pub fn log(&self, x: &[BigRational]) -> Result<RationalVector, Error> {
        self.group.check_length(x.len())?;
        Ok(self.derivative(x))
    }

    /// The element whose logarithm is v.
    #[cfg_attr(on_demand, inline)]
    pub fn exp(&self, v: &[BigRational]) -> Result<RationalVector, Error> {
        self.group.check_length(v.len())?;
        // Integer products are far cheaper than rational ones. So this finds, layer by layer, an
        // integral x whose logarithm is a multiple of v, and takes one root at the end.
        let frame = Frame::new(&self.group);
        let (mut x, mut multiple): (Element, BigInt) = (self.group.identity(), BigInt::one());
        loop {
            let log = self.derivative(&RationalVector::from(&x));
            let missing: Vec<BigRational> =
                v.iter().zip(log.iter()).map(|(v, log)| v * &multiple - log).collect();
            let Some(depth) = missing.iter().position(|entry| !entry.is_zero()) else {
                return self.pow(&RationalVector::from(x), &BigRational::new(1.into(), multiple));
            };
            meter::report("taking an exponential", depth, v.len());
            // A layer is central, so what is added to x there is added to its logarithm.
            let layer = frame.layer(depth);
            let (numerators, denominator) = over_one_denominator(&missing[layer.clone()]);
            let mut next: Vec<BigInt> = self.group.pow(&x, &denominator).exponents().collect();
            next[layer].iter_mut().zip(numerators).for_each(|(x, numerator)| *x += numerator);
            (x, multiple) = (next.into(), multiple * denominator);
        }
    }

    /// The Lie bracket \[u, v\].
    #[cfg_attr(on_demand, inline)]
    pub fn bracket(&self, u: &[BigRational], v: &[BigRational]) -> Result<RationalVector, Error> {
        self.group.check_length(u.len())?;
        self.group.check_length(v.len())?;
        let mut sum: Vec<BigRational> = vec![BigRational::zero(); u.len()];
        for &((i, j), ref bracket) in self.brackets() {
            meter::spend(FRACTION_STEPS * bracket.len() as u64);
            let minor = &u[i] * &v[j] - &u[j] * &v[i];
            if !minor.is_zero() {
                bracket.iter().for_each(|(k, c)| sum[*k] += c * &minor);
            }
        }
        Ok(sum.into())
    }

    /// The nonzero (i, j, k, c) for i < j, where \[e_i, e_j\] = Σ c·e_k, in lexicographic order.
    /// The indices start at 1, and k is always above j.
    #[cfg_attr(on_demand, inline)]
    pub fn structure_constants(&self) -> impl Iterator<Item = (usize, usize, usize, &BigRational)> {
        self.brackets().iter().flat_map(|((i, j), bracket)| {
            bracket.iter().map(move |(k, c)| (i + 1, j + 1, k + 1, c))
        })
    }

    #[cfg_attr(on_demand, inline)]
    fn product(&self, x: &[BigRational], y: &[BigRational]) -> Vec<BigRational> {
        meter::spend(FRACTION_STEPS * self.product_cost());
        self.group.mul_rational(x, y)
    }

    /// A lower estimate of the operations in a product.
    fn product_cost(&self) -> u64 {
        (self.group.generator_count() + self.group.presentation().triples().len()) as u64
    }

    /// The derivative of x^z at z = 0, where C(z, k) has the derivative ±1/k.
    #[cfg_attr(on_demand, inline)]
    fn derivative(&self, x: &[BigRational]) -> RationalVector {
        self.newton_series(x, (1..).map(|k| integer(if k % 2 == 0 { -1 } else { 1 }) / integer(k)))
    }

    /// The coordinates of x^z are polynomials in z, so x^z = Σ C(z, k) Δ_k, where Δ_k is the k-th
    /// difference of x^0, x^1, …. This is that sum with `weights` for C(z, 1), C(z, 2), ….
    fn newton_series(
        &self,
        x: &[BigRational],
        weights: impl Iterator<Item = BigRational>,
    ) -> RationalVector {
        let degree = self.group.power_degree().max(1);
        // Δ_k = Σ_m ±C(k, m) x^m, so gather the weight of each power first.
        let mut of_power: Vec<BigRational> = vec![BigRational::zero(); degree];
        for (k, weight) in (1..=degree as i64).zip(weights) {
            // C(k, m) = C(k, k − m), and the sign is that of k − m.
            let (top, sums) = (Int::Small(k), of_power[..k as usize].iter_mut().rev());
            for (distance, (sum, binomial)) in sums.zip(binomials(&top)).enumerate() {
                let signed: Int = if distance % 2 == 0 { binomial } else { binomial.negated() };
                *sum += &weight * &*signed.to_big();
            }
            meter::spend(FRACTION_STEPS * k as u64);
        }
        let (numerators, denominator) = over_one_denominator(&of_power);
        let sum: Vec<BigRational> = match to_element(x) {
            Some(x) => {
                let next = |power: &Element| {
                    meter::spend(self.product_cost());
                    Some(self.group.mul(power, &x))
                };
                let powers = successors(Some(x.clone()), next);
                let sum = combination(&numerators, powers.map(|power| power.exponents().collect()));
                sum.into_iter().map(BigRational::from_integer).collect()
            }
            None => {
                let mut powers: Vec<Vec<BigRational>> = vec![x.to_vec()];
                for m in 1..degree {
                    powers.push(self.product(&powers[m - 1], x));
                }
                combination(&numerators, powers.into_iter())
            }
        };
        sum.into_iter().map(|coordinate| coordinate / &denominator).collect()
    }

    /// Conjugation by a_i is the linear map e_j ↦ log(a_j^a_i) of the Lie algebra, and the logarithm
    /// of that map is v ↦ [v, e_i].
    #[cfg_attr(on_demand, inline)]
    fn brackets(&self) -> &Brackets {
        self.brackets.get_or_init(|| {
            let triples = self.group.presentation().triples();
            let mut pairs: Vec<(usize, usize)> = triples.map(|(i, j, ..)| (i - 1, j - 1)).collect();
            pairs.dedup();
            let mut brackets = Brackets::new();
            for row in pairs.chunk_by(|a, b| a.0 == b.0) {
                let columns = row.iter().map(|&(i, j)| (j, self.displacement(i, j))).collect();
                let conjugation: Unipotent<BigRational> = Unipotent { columns };
                for &(i, j) in row {
                    let minus_e_j: Sparse<usize> = vec![(j, integer(-1))];
                    brackets.push(((i, j), sparse::logarithm(conjugation.orbit(&minus_e_j))));
                }
            }
            brackets
        })
    }

    /// log(a_j^a_i) − e_j, with indices from 0.
    #[cfg_attr(on_demand, inline)]
    fn displacement(&self, i: usize, j: usize) -> Sparse<usize> {
        meter::report("finding structure constants", i, self.group.generator_count());
        let image = self.group.conj(&self.group.generator(j + 1), &self.group.generator(i + 1));
        let log: RationalVector = self.derivative(&RationalVector::from(image));
        log.iter().cloned().enumerate().skip(j + 1).filter(|(_, c)| !c.is_zero()).collect()
    }
}

fn integer(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

/// The sum of the vectors with these weights.
fn combination<T>(weights: &[BigInt], vectors: impl Iterator<Item = Vec<T>>) -> Vec<T>
where
    T: Add<Output = T> + for<'a> Mul<&'a BigInt, Output = T>,
{
    let terms = weights.iter().zip(vectors).map(|(w, v)| v.into_iter().map(|x| x * w).collect());
    let add = |a: Vec<T>, b: Vec<T>| a.into_iter().zip(b).map(|(a, b)| a + b).collect();
    terms.reduce(add).unwrap_or_default()
}
