//! Sets of polynomials as functions in GAP and Python.
//!
//! A function serves for numbers and for indeterminates alike, and is fast on numbers.

use std::io::{self, Write};

use super::export::join;
use super::notation::Notation;
use super::sheet::{Section, Sheet, Signature};
use super::{PolynomialBasis, Variable};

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

/// The arguments of a function, by their names in one language.
struct Arguments {
    /// The lists, each with the names of its entries.
    vectors: Vec<(String, Vec<String>)>,
    scalars: Vec<String>,
}

impl Arguments {
    #[cfg_attr(on_demand, inline)]
    fn new(signature: &Signature, notation: Notation) -> Self {
        let names = |all: &[Variable]| Vec::from_iter(all.iter().map(|&x| notation.name(x)));
        let scalars: Vec<String> = names(&signature.scalars);
        let vectors = signature.vectors.iter().map(|(x, all)| (notation.name(*x), names(all)));
        let mut vectors: Vec<(String, Vec<String>)> = vectors.collect();
        if let Some(parameters) = &signature.parameters {
            let mut t = String::from("t");
            while scalars.contains(&t) || vectors.iter().any(|vector| vector.0 == t) {
                t.push('_');
            }
            vectors.insert(0, (t, names(parameters)));
        }
        Self { vectors, scalars }
    }

    #[cfg_attr(on_demand, inline)]
    fn list(&self) -> String {
        let names = self.vectors.iter().map(|(name, _)| name).chain(&self.scalars);
        join(&Vec::from_iter(names), ", ")
    }
}

/// The items of the list that a function returns. `residue` names the function that takes each
/// modulo the modulus, and `keyed` gives those of a sparse list their index.
#[cfg_attr(on_demand, inline)]
fn write_items(
    section: &Section,
    notation: Notation,
    residue: Option<&str>,
    keyed: fn(&str, &str) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (index, polynomial) in section.list {
        let value = notation.expression(polynomial, MARGIN);
        let value = residue.map(|residue| format!("{residue}({value})")).unwrap_or(value);
        let item = if section.is_sparse { keyed(&join(index, ", "), &value) } else { value };
        writeln!(out, "        {item},")?;
    }
    Ok(())
}

#[cfg_attr(on_demand, inline)]
pub fn gap(sheet: &Sheet, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {}", sheet.title)?;
    sheet.write_notes("# ", out)?;
    if notation.basis == PolynomialBasis::Binomial {
        writeln!(out, "{GAP_BINOMIAL}")?;
    }
    if let Some(p) = sheet.modulus {
        writeln!(out, "\nHallResidue := function(e)")?;
        writeln!(out, "    if IsInt(e) then return e mod {p}; fi;\n    return e;\nend;;")?;
    }
    for section @ Section { symbol, meaning, signature, .. } in &sheet.sections {
        let arguments = Arguments::new(signature, notation);
        writeln!(out, "\n# {symbol}: {meaning}")?;
        writeln!(out, "Hall{symbol} := function({})", arguments.list())?;
        let entries = arguments.vectors.iter().flat_map(|(_, all)| all).cloned();
        let locals: Vec<String> =
            entries.chain(signature.digits.iter().map(Variable::to_string)).collect();
        if !locals.is_empty() {
            writeln!(out, "    local {};", join(&locals, ", "))?;
        }
        for (name, entries) in &arguments.vectors {
            let len = entries.len();
            let error = format!("Error(\"{name} must have length {len}\")");
            write!(out, "    if Length({name}) <> {len} then {error}; fi;\n   ")?;
            for (place, entry) in (1..).zip(entries) {
                write!(out, " {entry} := {name}[{place}];")?;
            }
            writeln!(out)?;
        }
        for ((place, digit), p) in (1..).zip(&signature.digits).zip(sheet.modulus.iter().cycle()) {
            writeln!(out, "    {digit} := QuoInt(z mod {p}^{}, {p}^{place});", place + 1)?;
        }
        writeln!(out, "    return [")?;
        let residue = sheet.modulus.map(|_| "HallResidue");
        write_items(section, notation, residue, |index, value| format!("[{index}, {value}]"), out)?;
        writeln!(out, "    ];\nend;;")?;
    }
    Ok(())
}

#[cfg_attr(on_demand, inline)]
pub fn python(sheet: &Sheet, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\"\"\"{}.\"\"\"", sheet.title)?;
    sheet.write_notes("# ", out)?;
    writeln!(out, "{PYTHON_HELPERS}")?;
    if let Some(p) = sheet.modulus {
        writeln!(out, "\n\ndef residue(e):\n    return e % {p} if isinstance(e, int) else e")?;
    }
    for section @ Section { symbol, meaning, signature, .. } in &sheet.sections {
        let arguments = Arguments::new(signature, notation);
        writeln!(out, "\n\ndef {symbol}({}):", arguments.list())?;
        writeln!(out, "    \"\"\"Returns {meaning}.\"\"\"")?;
        for (name, entries) in &arguments.vectors {
            writeln!(out, "    {name} = map(exact, {name})")?;
            writeln!(out, "    [{}] = {name}", join(entries, ", "))?;
        }
        for name in &arguments.scalars {
            writeln!(out, "    {name} = exact({name})")?;
        }
        for ((place, digit), p) in (1..).zip(&signature.digits).zip(sheet.modulus.iter().cycle()) {
            writeln!(out, "    {digit} = z // {p}**{place} % {p}")?;
        }
        let (open, close) = if section.is_sparse { ('{', '}') } else { ('[', ']') };
        writeln!(out, "    return {open}")?;
        let residue = sheet.modulus.map(|_| "residue");
        write_items(section, notation, residue, |index, value| format!("({index}): {value}"), out)?;
        writeln!(out, "    {close}")?;
    }
    Ok(())
}
