//! Pairs of groups: those of the reference, and changes of basis. The benchmark uses them too.

use fastrand::Rng;
use hallpoly::{BigInt, Element, Homomorphism, Presentation, TGroup};
use serde_json::Value;

use crate::common::{integer, list};

pub struct Pair {
    pub name: String,
    pub groups: [Presentation; 2],
    pub is_isomorphic: bool,
}

pub fn reference() -> Vec<Pair> {
    let pair = |line: &str| {
        let json: Value = serde_json::from_str(line).unwrap();
        let index = |value: &Value| value.as_u64().unwrap() as usize;
        let groups = ["first", "second"].map(|side| {
            let triples = list(&json[side]).iter();
            let triples =
                triples.map(|t| (index(&t[0]), index(&t[1]), index(&t[2]), integer(&t[3])));
            Presentation::from_triples(index(&json["n"]), triples).unwrap()
        });
        Pair {
            name: json["name"].as_str().unwrap().into(),
            groups,
            is_isomorphic: json["isomorphic"] == true,
        }
    };
    include_str!("../data/isomorphism.jsonl").lines().map(pair).collect()
}

/// An isomorphism from the same group on a random basis. Each layer gets so many shears for each of
/// its generators, and each generator a tail with exponents in ±`tail`.
pub fn scramble(g: &TGroup, rng: &mut Rng, shears: usize, tail: i64) -> Homomorphism {
    let projection = g.torsion_free();
    let (h, n) = (projection.target(), g.hirsch_length());
    let ends: Vec<_> =
        h.lower_central_series().iter().map(|term| n - term.hirsch_length()).collect();
    let identity: Vec<Vec<BigInt>> =
        h.generators().iter().map(|a| a.exponents().collect()).collect();
    // The rows of a matrix on the layers, and the columns of its inverse.
    let (mut rows, mut duals) = (identity.clone(), identity);
    for layer in ends.windows(2).map(|pair| pair[0]..pair[1]) {
        for _ in 0..shears * layer.len() {
            let [i, j] = [(); 2].map(|()| rng.usize(layer.clone()));
            for k in layer.clone() {
                if i == j {
                    (rows[i][k], duals[i][k]) = (-&rows[i][k], -&duals[i][k]);
                } else {
                    (rows[i][k], duals[j][k]) =
                        (&rows[i][k] + &rows[j][k], &duals[j][k] - &duals[i][k]);
                }
            }
        }
        for row in &mut rows[layer.clone()] {
            row[layer.end..].fill_with(|| rng.i64(-tail..=tail).into());
        }
    }
    let basis: Vec<Element> = rows.into_iter().map(Element::from).collect();
    let mut triples = Vec::new();
    for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let mut x = h.comm(&basis[j], &basis[i]);
        for k in j + 1..n {
            let t: BigInt = x.exponents().zip(&duals[k]).map(|(x, dual)| x * dual).sum();
            x = h.left_div(&h.pow(&basis[k], &t), &x);
            triples.push((i + 1, j + 1, k + 1, t));
        }
        assert!(x.is_identity());
    }
    let scrambled = TGroup::new(Presentation::from_triples(n, triples).unwrap());
    let images: Vec<_> = basis.iter().map(|b| projection.preimage(b).unwrap().unwrap()).collect();
    scrambled.homomorphism(g, &scrambled.generators(), &images).unwrap()
}

/// The places of t that may be nonzero, for each type of Hirsch length 4 and 5 that is not abelian.
/// Any values there are consistent.
pub const TYPES: [(usize, &[[usize; 3]]); 8] = [
    (4, &[[1, 2, 4], [1, 3, 4], [2, 3, 4]]),
    (4, &[[1, 2, 3], [1, 2, 4], [1, 3, 4], [2, 3, 4]]),
    (5, &[[1, 2, 5], [1, 3, 5], [1, 4, 5], [2, 3, 5], [2, 4, 5], [3, 4, 5]]),
    (5, &[[1, 2, 4], [1, 2, 5], [1, 3, 4], [1, 3, 5], [2, 3, 4], [2, 3, 5]]),
    (5, &[[1, 2, 4], [1, 2, 5], [1, 3, 5], [1, 4, 5], [2, 4, 5]]),
    (5, &[[1, 2, 4], [1, 2, 5], [1, 3, 5], [1, 4, 5], [2, 3, 5]]),
    (5, &[[1, 2, 3], [1, 2, 4], [1, 2, 5], [1, 3, 4], [2, 3, 5]]),
    (5, &[[1, 2, 3], [1, 2, 4], [1, 2, 5], [1, 3, 4], [1, 3, 5], [1, 4, 5], [2, 3, 5]]),
];

/// A group of such a type, with entries in ±`bound`. Most are products of small primes, so that
/// their common divisors leave room for many isomorphism types.
pub fn of_type((n, places): (usize, &[[usize; 3]]), rng: &mut Rng, bound: i64) -> TGroup {
    let common = rng.i64(1..=bound.isqrt());
    let mut entry = |[i, j, k]: [usize; 3]| {
        let is_tail = (i, j) == (1, 2) && k > places[0][2];
        let mut t = if is_tail || rng.u8(..4) == 0 { rng.i64(1..=bound) } else { common };
        for _ in 0..rng.u8(..12) {
            t = Some(t * [2, 2, 3, 5, common][rng.usize(..5)]).filter(|t| *t <= bound).unwrap_or(t);
        }
        (i, j, k, if rng.bool() { t } else { -t })
    };
    TGroup::new(Presentation::from_triples(n, places.iter().map(|&place| entry(place))).unwrap())
}
