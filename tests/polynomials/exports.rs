//! The text of the exports. `check_exports.py` runs them in the real programs.

use hallpoly::PolynomialBasis::{Binomial, Monomial};
use hallpoly::PolynomialFormat::{Gap, Json, Latex, Python, Singular, Text};
use hallpoly::PolynomialKind::{Conjugation, Power, Product};
use hallpoly::{BigInt, HallPolynomials, TGroup};
use serde_json::{Value, json};

use crate::{MAPS, common, export};

#[test]
fn each_format_has_its_notation() {
    let k3 = &HallPolynomials::of(&TGroup::new([-3])).power().unwrap()[2];
    for (format, basis, expected) in [
        (Text, Monomial, "x3*z + 3/2*x1*x2*z - 3/2*x1*x2*z^2"),
        (Gap, Binomial, "x3*z - 3*x1*x2*HallBinomial(z, 2)"),
        (Singular, Monomial, "x3*z + 3/2*x1*x2*z - 3/2*x1*x2*z^2"),
        (Python, Monomial, "divide(2*x3*z + 3*x1*x2*z - 3*x1*x2*z**2, 2)"),
        (Python, Binomial, "x3*z - 3*x1*x2*binomial(z, 2)"),
        (Latex, Monomial, r"x_{3} z + \frac{3}{2} x_{1} x_{2} z - \frac{3}{2} x_{1} x_{2} z^{2}"),
        (Latex, Binomial, r"x_{3} z - 3 x_{1} x_{2} \binom{z}{2}"),
        (Json, Binomial, r#"[["1", {"x3": 1, "z": 1}], ["-3", {"x1": 1, "x2": 1, "z": 2}]]"#),
    ] {
        assert_eq!(k3.format(format, basis), expected);
    }
}

#[test]
fn functions_take_t_unless_they_are_for_one_group() {
    let generic = HallPolynomials::generic(3).unwrap();
    let one_group = HallPolynomials::of(&TGroup::new([1]));
    for (hall, format, lines) in [
        (&generic, Python, ["def K(t, x, z):", "[T123] = t", "(1, 2, 3): T123*u*v,"]),
        (&one_group, Python, ["def K(x, z):", "[x1, x2, x3] = x", "(1, 2, 3): u*v,"]),
        (&generic, Gap, ["HallK := function(t, x, z)", "T123 := t[1];", "[1, 2, 3, T123*u*v],"]),
        (&one_group, Gap, ["HallR := function(u, v)", "local x1, x2, x3;", "[1, 2, 3, u*v],"]),
    ] {
        let file = export(hall, &[Power, Conjugation], format, Monomial);
        for line in lines {
            assert!(file.lines().any(|found| found.trim() == line), "{line} in {file}");
        }
    }
}

/// The integers of NumPy overflow, and those of gmpy2 divide into floats.
#[test]
fn python_converts_every_argument() {
    let file = export(&HallPolynomials::generic(3).unwrap(), &[Power], Python, Monomial);
    for line in ["def exact(a):", "t = map(exact, t)", "x = map(exact, x)", "z = exact(z)"] {
        assert!(file.lines().any(|found| found.trim() == line), "{line} in {file}");
    }
}

#[test]
fn long_sums_and_long_integers_stay_within_pythons_limits() {
    let file = export(&HallPolynomials::generic(7).unwrap(), &[Product], Python, Monomial);
    for chain in file.split([',', '(', ')']) {
        assert!(chain.matches(['+', '-']).count() <= 50, "{chain}");
    }
    let huge = HallPolynomials::of(&TGroup::new([BigInt::from(1) << 16_000_u32]));
    assert!(export(&huge, &[Product], Python, Monomial).contains("+ 0x1000"));
}

#[test]
fn json_holds_every_term() {
    let hall = HallPolynomials::of(&TGroup::new(common::named("dense-7")));
    let file: Value = serde_json::from_str(&export(&hall, &MAPS, Json, Binomial)).unwrap();
    assert_eq!([&file["n"], &file["scope"]], [&json!(7), &json!("group")]);
    let term = |term: hallpoly::Term| {
        let factors = term.factors.iter().map(|(x, k)| (x.to_string(), json!(k)));
        json!([term.coefficient.to_string(), Value::Object(factors.collect())])
    };
    let terms: Vec<_> = hall.power().unwrap()[6].terms(Binomial).map(term).collect();
    assert_eq!(file["power"][6], json!({"index": [7], "terms": terms}));

    let empty = export(&HallPolynomials::generic(0).unwrap(), &MAPS, Json, Monomial);
    assert_eq!(serde_json::from_str::<Value>(&empty).unwrap()["product"], json!([]));
}
