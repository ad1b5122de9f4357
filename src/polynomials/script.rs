//! Sets of polynomials as functions in GAP and Python.
//!
//! A function serves for numbers and for indeterminates alike, and is fast on numbers.

use std::io::{self, Write};

use super::export::join;
use super::notation::Notation;
use super::set::{List, Scope};
use super::{PolynomialBasis, PolynomialKind, PolynomialSet, Variable};

const MARGIN: Option<&str> = Some("            ");

/// GAP's own `Binomial` takes integers only.
const GAP_BINOMIAL: &str = "
HallBinomial := function(x, k)
    return Product([0 .. k - 1], i -> x - i) / Factorial(k);
end;;";

const PYTHON_HELPERS: &str = r#"
import fractions
import numbers


def exact(a):
    """Python's own integer for one of NumPy or gmpy2, which would overflow or be rounded."""
    if getattr(a, "ndim", None) is not None and hasattr(a, "item"):
        if a.ndim != 0:
            raise TypeError("an exponent must be one number, not an array")
        return a.item()
    if isinstance(a, numbers.Integral) and not isinstance(a, int):
        return a if isinstance(a / 1, numbers.Rational) else int(a)
    return a


def divide(a, d):
    """a/d exactly, where Python would round the quotient of two integers."""
    a = exact(a)
    if isinstance(a, int):
        return fractions.Fraction(a, d) if a % d else a // d
    return a / d


def binomial(x, k):
    x, result = exact(x), 1
    for i in range(k):
        result = divide(result * (x - i), i + 1)
    return result"#;

/// The arguments of the function for one list.
struct Signature {
    /// The lists, each with the names of its entries.
    vectors: Vec<(&'static str, Vec<Variable>)>,
    scalars: &'static [&'static str],
}

impl Signature {
    fn new(set: &PolynomialSet, kind: PolynomialKind) -> Self {
        let (x, y) = (("x", set.operand(Variable::X)), ("y", set.operand(Variable::Y)));
        let (mut vectors, scalars): (_, &[&str]) = match kind {
            PolynomialKind::Product => (vec![x, y], &[]),
            PolynomialKind::Power => (vec![x], &["z"]),
            PolynomialKind::Inverse => (vec![x], &[]),
            PolynomialKind::Conjugation => (Vec::new(), &["u", "v"]),
            PolynomialKind::Conditions | PolynomialKind::Groebner => (Vec::new(), &[]),
        };
        if set.scope != Scope::Group {
            vectors.insert(0, ("t", set.parameters()));
        }
        Self { vectors, scalars }
    }

    fn arguments(&self) -> String {
        let names = self.vectors.iter().map(|(name, _)| name).chain(self.scalars);
        join(&Vec::from_iter(names), ", ")
    }
}

/// The items of the list that a function returns. `keyed` gives those of a sparse list their index.
fn write_items(
    kind: PolynomialKind,
    list: &List,
    notation: Notation,
    keyed: fn(&str, &str) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (index, polynomial) in list {
        let value = notation.expression(polynomial, MARGIN);
        let item = if kind.is_sparse() { keyed(&join(index, ", "), &value) } else { value };
        writeln!(out, "        {item},")?;
    }
    Ok(())
}

pub fn gap(set: &PolynomialSet, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {}", set.title())?;
    if notation.basis == PolynomialBasis::Binomial {
        writeln!(out, "{GAP_BINOMIAL}")?;
    }
    for (kind, list) in &set.lists {
        let signature = Signature::new(set, *kind);
        writeln!(out, "\n# {}: {}", kind.symbol(), kind.meaning())?;
        writeln!(out, "Hall{} := function({})", kind.symbol(), signature.arguments())?;
        let locals: Vec<&Variable> = signature.vectors.iter().flat_map(|(_, all)| all).collect();
        if !locals.is_empty() {
            writeln!(out, "    local {};", join(&locals, ", "))?;
        }
        for (name, entries) in &signature.vectors {
            let len = entries.len();
            let error = format!("Error(\"{name} must have length {len}\")");
            write!(out, "    if Length({name}) <> {len} then {error}; fi;\n   ")?;
            for (place, entry) in (1..).zip(entries) {
                write!(out, " {entry} := {name}[{place}];")?;
            }
            writeln!(out)?;
        }
        writeln!(out, "    return [")?;
        write_items(*kind, list, notation, |index, value| format!("[{index}, {value}]"), out)?;
        writeln!(out, "    ];\nend;;")?;
    }
    Ok(())
}

pub fn python(set: &PolynomialSet, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\"\"\"{}.\"\"\"\n{PYTHON_HELPERS}", set.title())?;
    for (kind, list) in &set.lists {
        let signature = Signature::new(set, *kind);
        writeln!(out, "\n\ndef {}({}):", kind.symbol(), signature.arguments())?;
        writeln!(out, "    \"\"\"Returns {}.\"\"\"", kind.meaning())?;
        for (name, entries) in &signature.vectors {
            writeln!(out, "    {name} = map(exact, {name})")?;
            writeln!(out, "    [{}] = {name}", join(entries, ", "))?;
        }
        for name in signature.scalars {
            writeln!(out, "    {name} = exact({name})")?;
        }
        let (open, close) = if kind.is_sparse() { ('{', '}') } else { ('[', ']') };
        writeln!(out, "    return {open}")?;
        write_items(*kind, list, notation, |index, value| format!("({index}): {value}"), out)?;
        writeln!(out, "    {close}")?;
    }
    Ok(())
}
