//! Sets of polynomials as files. Those for GAP and Python are written in `script`.

use std::fmt::Display;
use std::io::{self, Write};

use super::notation::Notation;
use super::set::Scope;
use super::{PolynomialBasis, PolynomialKind, PolynomialSet, Variable, script};

/// A language that polynomials can be written in. `docs/polynomials.md` shows each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PolynomialFormat {
    /// Equations such as `F3 = x3 + y3 + T123*x2*y1`.
    #[default]
    Text,
    /// A LaTeX document.
    Latex,
    /// GAP functions, for integers, rationals or indeterminates.
    Gap,
    /// A Singular ring, with an ideal for each list.
    Singular,
    /// Python functions, exact for integers, fractions, and the symbols of SymPy or Sage.
    Python,
    /// JSON, where a polynomial is a list of terms such as `["1/2", {"x1": 1, "z": 2}]`.
    Json,
}

const MARGIN: Option<&str> = Some("    ");

const SINGULAR_BINOMIAL: &str = "
proc HallBinomial(poly p, int k)
{
    poly b = 1;
    for (int i = 0; i < k; i++) { b = b * (p - i) / (i + 1); }
    return(b);
}";

impl PolynomialSet {
    /// Writes a complete file that the format's program can load.
    ///
    /// # Errors
    /// Those of `out`.
    ///
    /// ```
    /// use hallpoly::{HallPolynomials, PolynomialBasis, PolynomialFormat, PolynomialKind};
    ///
    /// let set = HallPolynomials::generic(3)?.derive(&[PolynomialKind::Product], &mut |_| ())?;
    /// let mut file = Vec::new();
    /// set.export(PolynomialFormat::Singular, PolynomialBasis::Monomial, &mut file)?;
    /// assert!(String::from_utf8(file)?.contains("poly F3 = x3 + y3 + T123*x2*y1;"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(
        &self,
        format: PolynomialFormat,
        basis: PolynomialBasis,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let notation = Notation { format, basis };
        match format {
            PolynomialFormat::Text => self.text(notation, out),
            PolynomialFormat::Latex => self.latex(notation, out),
            PolynomialFormat::Gap => script::gap(self, notation, out),
            PolynomialFormat::Singular => self.singular(notation, out),
            PolynomialFormat::Python => script::python(self, notation, out),
            PolynomialFormat::Json => self.json(notation, out),
        }
    }

    pub(super) fn title(&self) -> String {
        let (whose, form) = match self.scope {
            Scope::Reduced => ("all groups", ", reduced"),
            Scope::Unreduced => ("all groups", ", not reduced"),
            Scope::Group => ("one group", ""),
        };
        format!("Hall polynomials of {whose} of Hirsch length {}{form}", self.hirsch_length)
    }

    /// The T_ijk in the order of a flat t, or none for one group.
    pub(super) fn parameters(&self) -> Vec<Variable> {
        let n = if self.scope == Scope::Group { 0 } else { self.hirsch_length };
        Variable::parameters(n).collect()
    }

    pub(super) fn operand(&self, name: fn(usize) -> Variable) -> Vec<Variable> {
        (1..=self.hirsch_length).map(name).collect()
    }

    fn text(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "# {}", self.title())?;
        for (kind, list) in &self.lists {
            writeln!(out, "\n# {}: {}", kind.symbol(), kind.meaning())?;
            for (index, polynomial) in list {
                let expression = notation.expression(polynomial, MARGIN);
                writeln!(out, "{} = {expression}", label(*kind, index))?;
            }
        }
        Ok(())
    }

    /// Running text, not displays, so that TeX breaks the lines.
    fn latex(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}")?;
        writeln!(out, "\\raggedright\n\\section*{{{}}}", self.title())?;
        for (kind, list) in &self.lists {
            writeln!(out, "\n% {}: {}", kind.symbol(), kind.meaning())?;
            let symbol: String = match kind {
                PolynomialKind::Inverse => format!("\\mathrm{{{}}}", kind.symbol()),
                _ => kind.symbol().to_owned(),
            };
            for (index, polynomial) in list {
                let (index, expression) =
                    (join(index, ","), notation.expression(polynomial, MARGIN));
                writeln!(
                    out,
                    "\\smallskip\\hangindent=2em ${symbol}_{{{index}}} = {expression}$\\par"
                )?;
            }
        }
        writeln!(out, "\\end{{document}}")
    }

    fn singular(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        let scalars = vec![Variable::Z, Variable::U, Variable::V];
        let variables =
            [self.parameters(), self.operand(Variable::X), self.operand(Variable::Y), scalars];
        writeln!(out, "// {}", self.title())?;
        writeln!(out, "ring hall = 0, ({}), dp;", join(&variables.concat(), ", "))?;
        if notation.basis == PolynomialBasis::Binomial {
            writeln!(out, "{SINGULAR_BINOMIAL}")?;
        }
        for (kind, list) in &self.lists {
            writeln!(out, "\n// {}: {}", kind.symbol(), kind.meaning())?;
            let labels: Vec<String> = list.iter().map(|(index, _)| label(*kind, index)).collect();
            for (label, (_, polynomial)) in labels.iter().zip(list) {
                writeln!(out, "poly {label} = {};", notation.expression(polynomial, MARGIN))?;
            }
            let generators = if list.is_empty() { "0".to_owned() } else { labels.join(", ") };
            writeln!(out, "ideal {} = {generators};", kind.symbol())?;
        }
        Ok(())
    }

    fn json(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        let scope = match self.scope {
            Scope::Reduced => "generic",
            Scope::Unreduced => "unreduced",
            Scope::Group => "group",
        };
        let basis = match notation.basis {
            PolynomialBasis::Monomial => "monomial",
            PolynomialBasis::Binomial => "binomial",
        };
        let n = self.hirsch_length;
        write!(out, r#"{{"version": 1, "n": {n}, "scope": "{scope}", "basis": "{basis}""#)?;
        for (kind, list) in &self.lists {
            write!(out, ",\n\"{}\": [", kind.name())?;
            for (place, (index, polynomial)) in list.iter().enumerate() {
                let (index, terms) = (join(index, ", "), notation.expression(polynomial, None));
                let separator = if place == 0 { "" } else { "," };
                write!(out, "{separator}\n  {{\"index\": [{index}], \"terms\": {terms}}}")?;
            }
            write!(out, "]")?;
        }
        writeln!(out, "}}")
    }
}

/// A name such as `F3` or `R1_2_4`.
fn label(kind: PolynomialKind, index: &[usize]) -> String {
    format!("{}{}", kind.symbol(), join(index, "_"))
}

pub(super) fn join(items: &[impl Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<String>>().join(separator)
}
