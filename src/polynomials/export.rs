//! Sets of polynomials as files. Those for GAP and Python are written in `script`.

use std::fmt::Display;
use std::io::{self, Write};

use super::notation::Notation;
use super::sheet::{Section, Sheet};
use super::{PolynomialBasis, PolynomialSet, script};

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

const NEEDS_CARRIES: [&str; 2] = [
    "The group has power relations. The values are the exponents of a word for the right element,",
    "but that word need not be its normal form.",
];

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
    #[cfg_attr(on_demand, inline)]
    pub fn export(
        &self,
        format: PolynomialFormat,
        basis: PolynomialBasis,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.sheet().write(format, basis, out)
    }
}

impl Sheet<'_> {
    #[cfg_attr(on_demand, inline)]
    pub fn write(
        &self,
        format: PolynomialFormat,
        basis: PolynomialBasis,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let notation = Notation { format, basis, is_in_file: true };
        match format {
            PolynomialFormat::Text => self.text(notation, out),
            PolynomialFormat::Latex => self.latex(notation, out),
            PolynomialFormat::Gap => script::gap(self, notation, out),
            PolynomialFormat::Singular => self.singular(notation, out),
            PolynomialFormat::Python => script::python(self, notation, out),
            PolynomialFormat::Json => self.json(notation, out),
        }
    }

    /// The notes, each on a line that starts with `marker`.
    pub(super) fn write_notes(&self, marker: &str, out: &mut dyn Write) -> io::Result<()> {
        let carries: &[&str] = if self.needs_carries { &NEEDS_CARRIES } else { &[] };
        let mut notes = self.notes.iter().map(String::as_str).chain(carries.iter().copied());
        notes.try_for_each(|note| writeln!(out, "{marker}{note}"))
    }

    #[cfg_attr(on_demand, inline)]
    fn text(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "# {}", self.title)?;
        self.write_notes("# ", out)?;
        for section @ Section { symbol, meaning, list, .. } in &self.sections {
            writeln!(out, "\n# {symbol}: {meaning}")?;
            for (index, polynomial) in *list {
                let expression = notation.expression(polynomial, MARGIN);
                writeln!(out, "{} = {expression}", section.label(index))?;
            }
        }
        Ok(())
    }

    /// Running text, not displays, so that TeX breaks the lines.
    #[cfg_attr(on_demand, inline)]
    fn latex(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}")?;
        writeln!(out, "\\raggedright\n\\section*{{{}}}", self.title)?;
        self.write_notes("", out)?;
        for Section { symbol, meaning, list, .. } in &self.sections {
            writeln!(out, "\n% {symbol}: {meaning}")?;
            let symbol: String = match symbol.len() {
                1 => (*symbol).to_owned(),
                _ => format!("\\mathrm{{{symbol}}}"),
            };
            for (index, polynomial) in *list {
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

    #[cfg_attr(on_demand, inline)]
    fn singular(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        // A modulus below 2^20 is known to be a prime. A ring needs at least one variable.
        let field: String = match self.modulus {
            None => "0".into(),
            Some(p) if p.bits() <= 20 => p.to_string(),
            Some(m) => format!("(integer, {m})"),
        };
        let variables =
            if self.variables.is_empty() { "z".into() } else { join(&self.variables, ", ") };
        writeln!(out, "// {}", self.title)?;
        self.write_notes("// ", out)?;
        writeln!(out, "ring hall = {field}, ({variables}), dp;")?;
        if notation.basis == PolynomialBasis::Binomial {
            writeln!(out, "{SINGULAR_BINOMIAL}")?;
        }
        for section @ Section { symbol, meaning, list, .. } in &self.sections {
            writeln!(out, "\n// {symbol}: {meaning}")?;
            let labels: Vec<String> = list.iter().map(|(index, _)| section.label(index)).collect();
            for (label, (_, polynomial)) in labels.iter().zip(*list) {
                writeln!(out, "poly {label} = {};", notation.expression(polynomial, MARGIN))?;
            }
            let generators = if list.is_empty() { "0".to_owned() } else { labels.join(", ") };
            writeln!(out, "ideal {symbol} = {generators};")?;
        }
        Ok(())
    }

    #[cfg_attr(on_demand, inline)]
    fn json(&self, notation: Notation, out: &mut dyn Write) -> io::Result<()> {
        let basis = match notation.basis {
            PolynomialBasis::Monomial => "monomial",
            PolynomialBasis::Binomial => "binomial",
        };
        let Self { n, scope, .. } = self;
        write!(out, r#"{{"version": 1, "n": {n}, "scope": "{scope}", "basis": "{basis}""#)?;
        if let Some(modulus) = self.modulus {
            write!(out, r#", "modulus": "{modulus}""#)?;
        }
        if self.needs_carries {
            write!(out, r#", "normal_form": false"#)?;
        }
        for Section { name, list, .. } in &self.sections {
            write!(out, ",\n\"{name}\": [")?;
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

impl Section<'_> {
    /// A name such as `F3` or `R1_2_4`.
    fn label(&self, index: &[usize]) -> String {
        format!("{}{}", self.symbol, join(index, "_"))
    }
}

pub(super) fn join(items: &[impl Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<String>>().join(separator)
}
