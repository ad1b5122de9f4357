//! Consistent t from many components of the set of all of them.

use std::collections::BTreeMap;

use hallpoly::{
    BigInt, Element, HallPolynomials, Polynomial, PolynomialBasis, Presentation, TGroup, Term,
    Variable,
};
use num_integer::Integer;

use crate::Outcome;

/// How many basic solutions an extension combines. A generic extension leads into one large
/// component, and the small ones, with the rare monomials, need several sparse steps in a row.
const SOLUTIONS: [usize; 6] = [0, 1, 1, 1, 2, usize::MAX];

/// The coefficients of a homogeneous linear equation.
type Row = Vec<BigInt>;

pub struct Sampler {
    n: usize,
    conditions: BTreeMap<[usize; 4], Polynomial>,
}

impl Sampler {
    pub fn new(n: usize) -> Outcome<Self> {
        Ok(Self { n, conditions: HallPolynomials::generic(n)?.conditions()? })
    }

    /// A tower of central extensions, all but the last of them mostly sparse. Once the t(i, j, l)
    /// with l < k are known, the conditions for coordinate k are linear in the t(i, j, k).
    pub fn sparse(&self, seed: u64) -> Outcome<Presentation> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut t: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        for k in 3..=self.n {
            let mut unknowns: Vec<(usize, usize)> = pairs(k - 1).collect();
            rng.shuffle(&mut unknowns);
            let conditions = self.conditions.iter().filter(|(index, _)| index[3] == k);
            let known = || t.iter().map(|(i, j, l, value)| (Variable::T(*i, *j, *l), value));
            let rows = conditions.map(|(_, c)| row(&c.substitute(known()), &unknowns, k));
            let free = if k == self.n { usize::MAX } else { SOLUTIONS[rng.usize(..6)] };
            let solution = solve(&rows.collect::<Vec<Row>>(), unknowns.len(), free, &mut rng)?;
            t.extend(unknowns.iter().zip(solution).map(|(&(i, j), value)| (i, j, k, value)));
        }
        Ok(Presentation::from_triples(self.n, t)?)
    }
}

/// The equation of a linear condition, with its denominators cleared.
fn row(linear: &Polynomial, unknowns: &[(usize, usize)], k: usize) -> Row {
    let terms: Vec<Term> = linear.terms(PolynomialBasis::Monomial).collect();
    let scale = terms.iter().fold(BigInt::from(1), |scale, t| scale.lcm(t.coefficient.denom()));
    let mut row: Row = vec![BigInt::ZERO; unknowns.len()];
    for term in terms {
        let place = unknowns.iter().position(|&(i, j)| term.factors == [(Variable::T(i, j, k), 1)]);
        row[place.expect("the condition is linear")] = (term.coefficient * &scale).to_integer();
    }
    row
}

/// A random combination of at most `free` of the basic solutions.
fn solve(
    rows: &[Row],
    unknowns: usize,
    free: usize,
    rng: &mut fastrand::Rng,
) -> Outcome<Vec<BigInt>> {
    let [source, target] = [unknowns, rows.len()].map(|n| TGroup::new(Presentation::abelian(n)));
    let column = |place: usize| -> Element { rows.iter().map(|row| &row[place]).collect() };
    let columns: Vec<Element> = (0..unknowns).map(column).collect();
    let map = source.homomorphism(&target, &source.generators(), &columns)?;
    let mut basis: Vec<Element> = map.kernel().generators().to_vec();
    rng.shuffle(&mut basis);
    let solution = basis.iter().take(free).fold(source.identity(), |sum, x| {
        source.mul(&sum, &source.pow(x, rng.i64(1..=3) * if rng.bool() { 1 } else { -1 }))
    });
    Ok(solution.exponents().collect())
}

/// The same group on generators b_i = a_i · (a random word in the later ones). Sparse t have few
/// monomials, and the highest degrees need a basis that does not follow the lower central series.
pub fn in_another_basis(group: &TGroup, seed: u64) -> Outcome<TGroup> {
    let (n, mut rng) = (group.hirsch_length(), fastrand::Rng::with_seed(!seed));
    let mut exponent = |i: usize, k: usize| if k > i { rng.i64(-3..=3) } else { (k == i).into() };
    let b: Vec<Element> = (0..n).map(|i| (0..n).map(|k| exponent(i, k)).collect()).collect();
    let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
    for (i, j) in pairs(n) {
        let mut rest = group.comm(&b[j - 1], &b[i - 1]);
        for k in j + 1..=n {
            let t = rest.exponent(k).expect("a generator");
            rest = group.left_div(&group.pow(&b[k - 1], &t), &rest);
            triples.push((i, j, k, t));
        }
    }
    Ok(TGroup::try_new(Presentation::from_triples(n, triples)?)?)
}

/// All (i, j) with 1 ≤ i < j ≤ n.
fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=n).flat_map(move |i| (i + 1..=n).map(move |j| (i, j)))
}
