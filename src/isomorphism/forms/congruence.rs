//! The action of Γ_N on Z/m_1 × Z/m_2, where m_1 | m_2 | N·m_1.
//!
//! Γ_N has the matrices of determinant ±1 with the rows (p, Nq) and (r, s). They act from the right.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::integer::Int;
use crate::isomorphism::matrix::{self, Matrix};
use crate::lattice::row::sparse;
use crate::lattice::{self, Lattice};
use crate::meter::{self, Limit, LimitError};
use crate::structure::subgroups::row::Exponents;

/// About what a point of an orbit takes, with the automorphism that it may give.
const POINT_BYTES: u64 = 1000;

pub struct Point {
    pub level: Int,
    pub moduli: [Int; 2],
    pub vector: Exponents,
}

/// The point (I·u, J·v) as it is moved, where I = gcd(Iu, Jv, m_1) and J = gcd(N·Iu, Jv, m_2) are
/// invariants. With e = J/I and f = N/e, a matrix takes (u, v) to (pu + r·ev, q·fu + sv).
struct Scaled {
    u: BigInt,
    v: BigInt,
    e: BigInt,
    f: BigInt,
    /// m_1/I and m_2/J, the moduli of u and v.
    k: [BigInt; 2],
    /// Whether the two coordinates, with all that belongs to them, have changed places.
    is_swapped: bool,
    /// The product of the matrices so far.
    path: Matrix,
}

impl Point {
    /// A matrix that takes it to the least point of its orbit.
    pub fn to_least(&self) -> Matrix {
        let big = |x: &Int| x.to_big().into_owned();
        let ([m1, m2], level) = (self.moduli.each_ref().map(big), big(&self.level));
        let (u, v) = (big(&self.vector[0]), big(&self.vector[1]));
        let (i, j) = (u.gcd(&v).gcd(&m1), (&level * &u).gcd(&v).gcd(&m2));
        let (e, path) = (&j / &i, matrix::identity(2));
        let (u, v, f, k) = (u / &i, v / &j, level / &e, [m1 / i, m2 / j]);
        // Just then can u become 0, and it does if the two coordinates change their roles.
        let is_swapped: bool = e.gcd(&k[0]).is_one();
        let mut point = match (is_swapped, k) {
            (false, k) => Scaled { u, v, e, f, k, is_swapped, path },
            (true, [k1, k2]) => Scaled { u: v, v: u, e: f, f: e, k: [k2, k1], is_swapped, path },
        };
        point.make_first_one();
        point.make_second_least();
        point.path
    }

    /// Schreier's generators of its stabilizer.
    ///
    /// Γ_N is the stabilizer of the lattice Z × NZ, so this lists the orbit of that lattice and the
    /// point together under SL_2(Z). One more matrix has the determinant −1, if any has.
    pub fn stabilizer(&self) -> Result<Vec<Matrix>, LimitError> {
        const JOB: &str = "listing the cosets of a congruence subgroup";
        let check =
            |points: u64| meter::check(JOB, Limit::Memory, points.saturating_mul(POINT_BYTES));
        let least_count = u64::try_from(&*self.level.to_big()).unwrap_or(u64::MAX);
        check(least_count)?;
        let [identity, minus_one, reflection, order_4, order_3] =
            [[1, 0, 0, 1], [-1, 0, 0, -1], [1, 0, 0, -1], [0, -1, 1, 0], [0, -1, 1, -1]]
                .map(|entries| square(entries.map(BigInt::from)));
        let mut places: FxHashMap<_, usize> = [(self.key(&identity), 0)].into_iter().collect();
        let (mut transversal, mut found) = (vec![identity.clone()], Vec::new());
        let mut known: FxHashSet<Matrix> = [identity].into_iter().collect();
        let has_sign: bool = places.contains_key(&self.key(&minus_one));
        let mut keep = |x: Matrix| {
            if known.insert(x.clone()) {
                let inverse: Matrix = matrix::inverse(&x);
                let negatives = [&x, &inverse].map(|y| matrix::product(y, &minus_one));
                known.extend(negatives.into_iter().filter(|_| has_sign).chain([inverse]));
                found.push(x);
            }
        };
        if has_sign {
            keep(minus_one.clone());
        }
        let mut done = 0;
        while done < transversal.len() {
            meter::report(JOB, done, transversal.len());
            check(transversal.len() as u64)?;
            for generator in [&order_3, &order_4] {
                let x: Matrix = matrix::product(&transversal[done], generator);
                match *places.entry(self.key(&x)).or_insert(transversal.len()) {
                    place if place == transversal.len() => transversal.push(x),
                    place => keep(matrix::product(&x, &matrix::inverse(&transversal[place]))),
                }
            }
            done += 1;
        }
        if let Some(&place) = places.get(&self.key(&reflection)) {
            keep(matrix::product(&reflection, &matrix::inverse(&transversal[place])));
        }
        Ok(found)
    }

    /// The images of the lattice and of the point. They tell the cosets of the stabilizer apart.
    fn key(&self, x: &Matrix) -> (Vec<lattice::Row>, lattice::Row) {
        let image = |factors: [&Int; 2]| {
            let scaled = |(row, factor): (&Exponents, &Int)| {
                sparse(&[row[0].times(factor), row[1].times(factor)])
            };
            Lattice::spanned(2, x.iter().zip(factors).map(scaled))
        };
        let point =
            image(self.moduli.each_ref()).reduce(&sparse(&matrix::combination(&self.vector, x)));
        (image([&Int::ONE, &self.level]).pivots().cloned().collect(), point)
    }
}

impl Scaled {
    /// u, e·v and k_1 are coprime, so a shear makes u a unit. Then p is its inverse.
    fn make_first_one(&mut self) {
        let k: BigInt = self.k[0].clone();
        self.apply([BigInt::one(), BigInt::zero(), coprime_part(&k, &self.u), BigInt::one()]);
        self.complete(inverse_modulo(&self.u, &k), &k, k.clone());
    }

    /// Modulo g = gcd(f, k_2), v is a unit, and a matrix that keeps u = 1 divides it by p. That p is
    /// any unit that is 1 modulo h = gcd(e, k_1, g). A shear then adds any multiple of g.
    fn make_second_least(&mut self) {
        let [k1, k2] = self.k.clone();
        let g: BigInt = self.f.gcd(&k2);
        let h: BigInt = g.gcd(&k1).gcd(&self.e);
        let least_unit = |v: BigInt| {
            let mut class = std::iter::successors(Some(v.mod_floor(&h)), |w| Some(w + &h));
            class.find(|w| w.gcd(&g).is_one()).expect("a unit modulo h lifts")
        };
        let [w, reflected] = [self.v.clone(), -&self.v].map(least_unit);
        if reflected < w {
            self.apply([1, 0, 0, -1].map(BigInt::from));
        }
        let w: BigInt = w.min(reflected);
        // Write 1 − v/w as r·ev + y·k_1 modulo g.
        let (ev, inner) = (&self.e * &self.v, k1.extended_gcd(&g));
        let outer = ev.extended_gcd(&inner.gcd);
        let multiple: BigInt = (1 - &self.v * inverse_modulo(&w, &g)) / &h;
        let (r, y) = (&multiple * outer.x, multiple * outer.y * inner.x);
        let (p, period) = (1 - &r * ev - y * &k1, k1.lcm(&g));
        self.complete(BigInt::mod_floor(&p, &period), &period, r.mod_floor(&k1) + &k1);
        let q: BigInt = (w - &self.v) / &g * self.f.extended_gcd(&k2).x;
        self.apply([BigInt::one(), q.mod_floor(&k2), BigInt::zero(), BigInt::one()]);
    }

    /// Applies a matrix of determinant 1 with this positive r, and with this p modulo a period.
    /// No prime may divide p, the period and N·r.
    fn complete(&mut self, p: BigInt, period: &BigInt, r: BigInt) {
        let nr: BigInt = &self.e * &self.f * &r;
        let p: BigInt = period * coprime_part(&nr, &p) + p;
        let bezout = p.extended_gcd(&nr);
        assert!(bezout.gcd.is_one(), "p was made coprime to N·r");
        self.apply([p, -bezout.y, r, bezout.x]);
    }

    fn apply(&mut self, [p, q, r, s]: [BigInt; 4]) {
        (self.u, self.v) = (
            (&p * &self.u + &r * &self.e * &self.v).mod_floor(&self.k[0]),
            (&q * &self.f * &self.u + &s * &self.v).mod_floor(&self.k[1]),
        );
        let [p, q, r, s] = if self.is_swapped { [s, r, q, p] } else { [p, q, r, s] };
        self.path = matrix::product(&self.path, &square([p, q * &self.e * &self.f, r, s]));
    }
}

fn square(entries: [BigInt; 4]) -> Matrix {
    entries.map(Int::from).chunks(2).map(<[Int]>::to_vec).collect()
}

/// The largest divisor c of a positive k that is coprime to b. If a, b and k are coprime, then
/// b + c·a is coprime to k.
fn coprime_part(k: &BigInt, b: &BigInt) -> BigInt {
    let (mut part, mut common) = (k.clone(), k.gcd(b));
    while !common.is_one() {
        part /= &common;
        common = part.gcd(&(&common * &common));
    }
    part
}

fn inverse_modulo(unit: &BigInt, modulus: &BigInt) -> BigInt {
    unit.extended_gcd(modulus).x.mod_floor(modulus)
}
