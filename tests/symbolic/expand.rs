//! Expansions agree with the numeric arithmetic.

use hallpoly::symbolic::{SymbolicElement, SymbolicGroup};
use hallpoly::{
    BigInt, Element, ElementParser, NilpotentGroup, PolynomialBasis, Presentation, Variable,
};

use crate::common;

const EXPONENTS: [&str; 10] =
    ["m", "n", "-n", "(m*n + 1)", "binomial(n, 2)", "(m*(m + 1)/2 - n)", "-1", "2", "-3", "0"];

/// A word in the generators and `x`, with so many operations, of which `powers` may be powers.
pub fn random_word(rng: &mut fastrand::Rng, n: usize, operations: usize, powers: usize) -> String {
    if operations == 0 {
        return if rng.u8(..8) == 0 { "x".into() } else { format!("a{}", rng.usize(1..=n.min(4))) };
    }
    if powers > 0 && rng.bool() {
        let base = random_word(rng, n, operations - 1, powers - 1);
        return format!("({base})^{}", rng.choice(EXPONENTS).unwrap());
    }
    let left = rng.usize(..operations);
    let [x, y] = [left, operations - 1 - left].map(|size| random_word(rng, n, size, powers));
    match rng.u8(..5) {
        0 => format!("[{x}, {y}]"),
        1 => format!("({x})^({y})"),
        2 => format!("({x})/({y})"),
        _ => format!("{x}*{y}"),
    }
}

pub fn declared(group: SymbolicGroup) -> SymbolicGroup {
    group.with_symbols(["m", "n"]).unwrap().with_variables(["x"]).unwrap()
}

/// The value of a word by the numeric arithmetic, with the numbers written into its text.
pub fn numeric(g: &NilpotentGroup, word: &str, [m, n]: [&BigInt; 2], x: &Element) -> Element {
    let word = word.replace("binomial", "#").replace('m', &format!("({m})"));
    let mut parser = ElementParser::new(g);
    parser.define("x", x);
    parser.parse(&word.replace('n', &format!("({n})")).replace('#', "binomial")).unwrap()
}

fn values([m, n]: [&BigInt; 2], x: &Element) -> Vec<(String, BigInt)> {
    let coordinates = (1..).zip(x.exponents()).map(|(k, e)| (format!("x{k}"), e));
    coordinates.chain([("m".into(), m.clone()), ("n".into(), n.clone())]).collect()
}

/// The normal form of the word that the polynomials spell at these values, in the group `g`.
fn evaluated(g: &NilpotentGroup, word: &SymbolicElement, values: &[(String, BigInt)]) -> Element {
    let values = || values.iter().map(|(name, value)| (Variable::symbol(name), value.clone()));
    let exponents = word.exponents().into_iter().map(|polynomial| {
        let value = polynomial.substitute(values()).specialize(g.presentation());
        let value = value.as_constant().unwrap();
        assert!(value.is_integer());
        value.to_integer()
    });
    g.element(&Element::from(Vec::from_iter(exponents))).unwrap()
}

#[test]
fn random_words_agree_with_the_numeric_arithmetic() {
    let mut rng = fastrand::Rng::with_seed(21);
    for record in ["small", "large", "powers"].into_iter().flat_map(common::records) {
        let g = NilpotentGroup::new(&record.presentation);
        let (group, n) = (declared(SymbolicGroup::new(&g)), g.generator_count());
        for _ in 0..2 {
            // In a long group, an element with symbolic coordinates makes large polynomials.
            let text = match n {
                ..=7 => random_word(&mut rng, n, 5, 2),
                _ => random_word(&mut rng, n, 4, 1).replace('x', "a2"),
            };
            let word = group.expand(&text).unwrap();
            for bits in [3, 70] {
                let [m, z] = [(); 2].map(|()| common::random_integer(&mut rng, bits));
                let x = common::random_wide_element(&mut rng, n, bits);
                let (truth, values) = (numeric(&g, &text, [&m, &z], &x), values([&m, &z], &x));
                assert_eq!(evaluated(&g, &word, &values), truth, "{}: {text}", record.name);
                assert_eq!(word.substitute(values).unwrap().as_element(), Some(truth));
            }
            for basis in [PolynomialBasis::Monomial, PolynomialBasis::Binomial] {
                if n <= 12 {
                    assert_eq!(group.expand(&word.to_word(basis).unwrap()).as_ref(), Ok(&word));
                }
            }
        }
    }
}

#[test]
fn generic_words_hold_in_each_group() {
    let mut rng = fastrand::Rng::with_seed(22);
    let records = common::records("small");
    for n in 1..=6 {
        let generic = declared(SymbolicGroup::generic(n).unwrap());
        for _ in 0..3 {
            let text = random_word(&mut rng, n, 4, 1);
            let word = generic.expand(&text).unwrap();
            for record in records.iter().filter(|r| r.presentation.generator_count() == n) {
                let g = NilpotentGroup::new(&record.presentation);
                let [m, z] = [(); 2].map(|()| common::random_integer(&mut rng, 40));
                let x = common::random_element(&mut rng, n, 1000);
                let value = evaluated(&g, &word, &values([&m, &z], &x));
                assert_eq!(value, numeric(&g, &text, [&m, &z], &x), "{}: {text}", record.name);
            }
        }
    }
}

#[test]
fn operations_agree_with_words_across_declarations() {
    let g = NilpotentGroup::new(Presentation::free_nilpotent(2, 4).unwrap());
    let with = |symbols: &[&str]| SymbolicGroup::new(&g).with_symbols(symbols).unwrap();
    let (x, y) = (with(&["n"]).expand("(a1*a2)^n").unwrap(), with(&["m"]).expand("a2^m").unwrap());
    let all = with(&["n", "k", "m"]);
    let exponent = with(&["k"]).exponent("binomial(k, 2) - 1").unwrap();
    for (result, word) in [
        (x.mul(&y), "(a1*a2)^n*a2^m"),
        (x.inv(), "(a1*a2)^-n"),
        (y.conj(&x), "(a2^m)^((a1*a2)^n)"),
        (x.comm(&y), "[(a1*a2)^n, a2^m]"),
        (x.pow(&exponent), "(a1*a2)^(n*(k*(k - 1)/2 - 1))"),
        (x.substitute_polynomials([("n", all.exponent("m + n").unwrap())]), "(a1*a2)^(m + n)"),
    ] {
        assert_eq!(result.unwrap(), all.expand(word).unwrap(), "{word}");
    }
    assert_ne!(x, y);
    assert_eq!(x.exponents()[0], all.exponent("n").unwrap());
    assert_ne!(x.exponents()[0], y.exponents()[1]);
}

#[test]
fn power_relations_are_applied_as_far_as_they_hold() {
    let g: NilpotentGroup = "< a, b, c | a^4 = b, b^2, c^1000 >".parse().unwrap();
    let group = declared(SymbolicGroup::new(&g));
    for (word, reduced) in [
        ("a^(4*n + 5)", "a*b^(1 + n)"),
        ("a^(8*n)", "1"),
        ("b^(n^2 + n)", "1"),
        ("a^(2*n^2 - 2*n)", "b^binomial(n, 2)"),
        ("c^(-n - 1)", "c^(999 - n)"),
    ] {
        let word = group.expand(word).unwrap();
        assert_eq!(word.to_word(PolynomialBasis::Binomial).unwrap(), reduced);
    }
}
