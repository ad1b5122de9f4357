//! What users saved with an earlier release still opens, and means what it meant.

use std::collections::HashMap;

use hallpoly::{
    BigInt, BigRational, Element, ElementParser, FinitePresentation, Format, HallPolynomials,
    NilpotentGroup, PolynomialBasis, PolynomialFormat, PolynomialKind, Presentation, TGroup,
};
use serde_json::Value;

use crate::common::{list, random_element};
use crate::family;

fn stored(file: &str) -> String {
    let path = format!("{}/tests/data/stored/{file}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn presentations_and_elements() {
    let wide = BigInt::from(10).pow(30);
    let first = Presentation::from_triples(4, [(1, 2, 3, wide), (1, 3, 4, BigInt::from(-2))]);
    let powers = [(1, 4, vec![(4, 3)]), (3, 2, vec![])];
    let second = Presentation::from_triples(4, [(1, 2, 3, 1)]).unwrap().with_powers(powers);
    for (version, p, x, y) in
        [(1, first, [1, 2, 3, 4], [-5, 6, -7, 8]), (2, second, [3, 1, 1, 4], [3, -6, 0, 8])]
    {
        let p = p.unwrap().with_names(["x", "y", "z", "w"]).unwrap();
        let text = stored(&format!("presentation-{version}.json"));
        assert_eq!(serde_json::from_str::<Presentation>(&text).unwrap(), p);
        assert_eq!(p.to_text(Format::Json), text);
        let g: NilpotentGroup = text.parse().unwrap();
        assert_eq!(*g.presentation(), p);

        let text = stored(&format!("element-{version}.json"));
        assert_eq!(serde_json::from_str::<Element>(&text).unwrap(), g.mul(&x, &y));
        assert_eq!(ElementParser::new(&g).parse(&text).unwrap(), g.mul(&x, &y));
    }
}

/// The values of one list of a file of polynomials, read as the manual describes it.
fn evaluate(file: &Value, name: &str, values: &HashMap<String, i64>) -> Element {
    let factor = |(variable, k): (&String, &Value)| {
        let is_binomial = file["basis"] == "binomial" && !variable.starts_with('T');
        let part = |i: i64| match is_binomial {
            true => BigRational::new((values[variable] - i).into(), (i + 1).into()),
            false => BigRational::from_integer(values[variable].into()),
        };
        (0..k.as_i64().unwrap()).map(part).product::<BigRational>()
    };
    let term = |term: &Value| {
        let coefficient: BigRational = term[0].as_str().unwrap().parse().unwrap();
        coefficient * term[1].as_object().unwrap().iter().map(factor).product::<BigRational>()
    };
    let sums = list(&file[name]).iter().map(|p| list(&p["terms"]).iter().map(term).sum());
    sums.inspect(|sum: &BigRational| assert!(sum.is_integer()))
        .map(|sum| sum.to_integer())
        .collect()
}

#[test]
fn polynomials_give_the_arithmetic() {
    let (g, mut rng) = (family("free:2,3"), fastrand::Rng::with_seed(1));
    for form in ["json", "binomial.json", "generic.json"] {
        let file: Value = serde_json::from_str(&stored(&format!("polynomials-1.{form}"))).unwrap();
        assert_eq!((&file["version"], &file["n"]), (&1.into(), &5.into()));
        let (x, y) = (random_element(&mut rng, 5, 99), random_element(&mut rng, 5, 99));
        let mut values = HashMap::from([("z".to_owned(), -7)]);
        for (letter, vector) in [("x", &x), ("y", &y)] {
            let exponents = (1..).zip(vector.as_i64s().unwrap());
            values.extend(exponents.map(|(i, &e)| (format!("{letter}{i}"), e)));
        }
        for t in [123, 124, 125, 134, 135, 145, 234, 235, 245, 345] {
            values.insert(format!("T{t}"), [123, 134, 235].contains(&t).into());
        }
        assert_eq!(evaluate(&file, "product", &values), g.mul(&x, &y));
        assert_eq!(evaluate(&file, "power", &values), g.pow(&x, -7));
        assert_eq!(evaluate(&file, "inverse", &values), g.inv(&x));
    }
}

#[test]
fn polynomials_are_still_written_as_version_1() {
    use PolynomialKind::{Conditions, Conjugation, Groebner, Inverse, Power, Product};
    let own = HallPolynomials::of(&TGroup::try_from(family("free:2,3")).unwrap());
    let generic = HallPolynomials::generic(5).unwrap();
    let kinds = [Product, Power, Inverse, Conjugation, Conditions, Groebner];
    for (form, polynomials, kinds, basis) in [
        ("json", &own, &kinds[..4], PolynomialBasis::Monomial),
        ("binomial.json", &own, &kinds[..4], PolynomialBasis::Binomial),
        ("generic.json", &generic, &kinds[..], PolynomialBasis::Monomial),
    ] {
        let (set, mut written) = (polynomials.derive(kinds, &mut |_| ()).unwrap(), Vec::new());
        set.export(PolynomialFormat::Json, basis, &mut written).unwrap();
        assert_eq!(String::from_utf8(written).unwrap(), stored(&format!("polynomials-1.{form}")));
    }
}

#[test]
fn each_form_of_a_quotient() {
    let free = [(1, 2, 3), (1, 3, 4), (1, 4, 6), (1, 5, 7), (2, 3, 5), (2, 4, 7), (2, 5, 8)];
    let free = Presentation::from_triples(8, free.map(|(i, j, k)| (i, j, k, 1))).unwrap();
    let mixed = Presentation::from_triples(5, [(1, 2, 3, 1), (1, 3, 4, 1), (1, 4, 5, 1)]).unwrap();
    let mixed = mixed.with_powers([(1, 4, [(2, 2)])]).unwrap();
    let mixed = mixed.with_orders([(3, 2), (4, 2), (5, 2)]).unwrap();
    let whole = "txt g.txt g-p.txt report.json to-relations.txt to-gap.txt to-magma.txt \
                 to-oscar.txt to-json.txt";
    let incomplete = format!("{whole} incomplete.txt incomplete.json");
    for (name, p, forms) in [("free", free, &*incomplete), ("mixed", mixed, whole)] {
        for file in forms.split(' ').map(|form| format!("nq-{name}.{form}")) {
            let g: NilpotentGroup = stored(&file).parse().unwrap();
            assert_eq!(g.generator_count(), p.generator_count(), "{file}");
            assert!(g.presentation().triples().eq(p.triples()), "{file}");
            assert_eq!(g.presentation().powers(), p.powers(), "{file}");
            assert_eq!(g.parse_word("[a2, a1]").unwrap(), g.generator(3), "{file}");

            let again = stored(&file).parse::<FinitePresentation>().unwrap();
            let again = again.nilpotent_quotient(None).unwrap();
            assert_eq!((again.class(), again.hirsch_length()), (4, p.hirsch_length()), "{file}");
        }
        // What `-p` leaves is only comments, and must not be taken for the trivial group.
        assert!(stored(&format!("nq-{name}.p.txt")).parse::<NilpotentGroup>().is_err());
    }
}
