//! Bad names and exponents are named, and growth is refused.

use std::ops::ControlFlow;

use hallpoly::meter::LimitError;
use hallpoly::symbolic::{Counterexample, SymbolicElement, SymbolicError, SymbolicGroup, Verdict};
use hallpoly::{HallPolynomials, Limit, PolynomialBasis, Presentation, TGroup, Variable, Watch};

use crate::expand::declared;

fn heisenberg() -> SymbolicGroup {
    SymbolicGroup::new(&TGroup::new([1]))
}

#[test]
fn bad_names() {
    use SymbolicError::{InvalidName, IsGenerator, Repeated};
    let symbols = |names: &[&str]| heisenberg().with_symbols(names).unwrap_err();
    assert_eq!(symbols(&["n", "a2"]), IsGenerator("a2".into()));
    assert_eq!(symbols(&["n", "n"]), Repeated("n".into()));
    for name in ["", "2n", "m n", "binomial", &"n".repeat(31)] {
        assert_eq!(symbols(&[name]), InvalidName(name.into()));
    }
    assert_eq!(heisenberg().with_variables(["a"]).unwrap_err(), IsGenerator("a1".into()));
    assert_eq!(declared(heisenberg()).with_symbols(["x2"]).unwrap_err(), Repeated("x2".into()));
    let generic = SymbolicGroup::generic(3).unwrap();
    assert_eq!(generic.with_symbols(["T123"]).unwrap_err(), Repeated("T123".into()));
    assert!(SymbolicGroup::generic(9).is_err());
    let numbered = heisenberg().with_variables(["x1", "x2"]).unwrap();
    assert_eq!(numbered.expand("[x2, x1]").unwrap().to_string(), "a3^(x1_1*x2_2 - x1_2*x2_1)");
}

#[test]
fn bad_words() {
    let group = declared(heisenberg());
    for (word, cause) in [
        ("a1^k", "`k` is undeclared"),
        ("a1^(2*k)", "`k` is undeclared"),
        ("a1*y", "`y` is undeclared"),
        ("a1^T123", "`T123` is undeclared"),
        ("a1^(n/2) * a2", "exponent `(n/2)` is not integer-valued"),
        ("a1^(3/2)", "exponent `(3/2)` is not integer-valued"),
        ("a1^binomial(n/2, 2)", "not integer-valued"),
        ("a1^2*n", "symbol `n` is no element"),
        ("a1^(n*x)", "`x` is an element"),
        ("a1^(2^n)", "must be a polynomial"),
        ("a1^(m/n)", "must be a polynomial"),
        ("a1^(n/0)", "other than 0"),
        ("a1^(n^2000)", "degree"),
        ("a1 = a2", "equation"),
    ] {
        let error = group.expand(word).unwrap_err().to_string();
        assert!(error.contains(cause), "{word}: {error}");
    }
}

#[test]
fn bad_operands() {
    let group = declared(heisenberg());
    let x = group.expand("x").unwrap();
    let other = SymbolicGroup::new(&TGroup::new([2])).expand("a1").unwrap();
    assert_eq!(x.mul(&other), Err(SymbolicError::DifferentGroups));
    assert!(group.element(&[1, 2]).is_err());
    let k = HallPolynomials::of(&TGroup::new([1])).power().unwrap();
    assert_eq!(x.pow(&k[0]), Err(SymbolicError::Undeclared("z".into())));
    let half = [(Variable::symbol("m"), hallpoly::BigRational::new(1.into(), 2.into()))];
    let e = group.exponent("m*n").unwrap().substitute_rationals(half);
    assert_eq!(x.pow(&e), Err(SymbolicError::NotIntegerValued("1/2*n".into())));
}

#[test]
fn growth_is_refused_and_work_can_be_cancelled() {
    let g = TGroup::new(Presentation::free_nilpotent(2, 5).unwrap());
    let group = declared(SymbolicGroup::new(&g));
    let word = "((x*a1^m)^n*a2)^(m + n)";
    for limit in [Limit::Terms, Limit::Steps] {
        let error =
            Watch::new().limit(limit, 2000).run(|| group.expand(word)).unwrap().unwrap_err();
        let refusal = LimitError::behind(&error).unwrap();
        assert_eq!((refusal.limit, refusal.job), (limit, "expanding the word"));
    }
    let steep = group.expand("a1^(m^300*n^300*x1^300)").unwrap();
    let binomial = || steep.to_word(PolynomialBasis::Binomial);
    assert!(Watch::new().limit(Limit::Terms, 10_000).run(binomial).unwrap().is_err());
    let cancelling = || Watch::new().observer(|_| ControlFlow::Break(()));
    assert!(cancelling().run(|| group.expand(word)).is_err());
    assert!(cancelling().run(|| group.decide("[x, x^n]")).is_err());
}

#[test]
fn the_types_can_be_shared() {
    fn check<T: Send + Sync + std::fmt::Debug>() {}
    check::<(SymbolicGroup, SymbolicElement, SymbolicError, Verdict, Counterexample)>();
}
