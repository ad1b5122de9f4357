//! A symbolic element as a word, and as a file in the formats of the Hall polynomials.

use std::fmt;

use num_traits::{One, Signed};

use super::{SymbolicElement, SymbolicError, latex_name};
use crate::meter::{self, Limits};
use crate::polynomials::{
    Polynomial, PolynomialBasis, PolynomialFormat, Section, Sheet, Signature, Variable,
};

impl SymbolicElement {
    /// The word, such as `a1^n*a3^binomial(n, 2)`, which [`expand`](super::SymbolicGroup::expand)
    /// reads back. `Display` gives it in the monomial basis.
    ///
    /// # Errors
    /// If the change to the binomial basis is past the limits on terms and steps.
    pub fn to_word(&self, basis: PolynomialBasis) -> Result<String, SymbolicError> {
        self.check_basis(basis).map(|()| self.word(PolynomialFormat::Text, basis))
    }

    /// The word as a formula in LaTeX.
    ///
    /// # Errors
    /// Those of [`to_word`](Self::to_word).
    pub fn to_latex(&self, basis: PolynomialBasis) -> Result<String, SymbolicError> {
        self.check_basis(basis).map(|()| self.word(PolynomialFormat::Latex, basis))
    }

    /// Each exponent as one expression, as [`Polynomial::format`] writes it.
    ///
    /// # Errors
    /// Those of [`to_word`](Self::to_word).
    pub fn format_exponents(
        &self,
        format: PolynomialFormat,
        basis: PolynomialBasis,
    ) -> Result<Vec<String>, SymbolicError> {
        self.check_basis(basis)?;
        Ok(self.exponents().iter().map(|exponent| formatted(exponent, format, basis)).collect())
    }

    /// The exponents W_1, …, W_n as a complete file, like those of
    /// [`PolynomialSet::export`](crate::PolynomialSet::export). A program has them as the function
    /// `W` or `HallW` of t if the group is generic, then of the variables, and then of the symbols.
    ///
    /// # Errors
    /// Those of [`to_word`](Self::to_word).
    pub fn export(
        &self,
        format: PolynomialFormat,
        basis: PolynomialBasis,
    ) -> Result<String, SymbolicError> {
        self.check_basis(basis)?;
        let list: Vec<(Vec<usize>, Polynomial)> =
            (1..).map(|k| vec![k]).zip(self.exponents()).collect();
        let (n, is_generic, signature) =
            (list.len(), self.group.group().is_none(), self.signature());
        let coordinates = signature.vectors.iter().flat_map(|(_, coordinates)| coordinates);
        let variables = signature.parameters.iter().flatten().chain(coordinates);
        let sheet = Sheet {
            title: match is_generic {
                true => format!("A word in all groups of Hirsch length {n}"),
                false => format!("A word in one group with {n} generators"),
            },
            notes: Vec::new(),
            n,
            scope: if is_generic { "generic" } else { "group" },
            modulus: None,
            needs_carries: !self.group.generators().powers().is_empty(),
            variables: variables.chain(&signature.scalars).copied().collect(),
            sections: vec![Section {
                symbol: "W",
                name: "word",
                meaning: "the exponent of each generator",
                is_sparse: false,
                signature,
                list: &list,
            }],
        };
        let mut file: Vec<u8> = Vec::new();
        sheet.write(format, basis, &mut file).expect("memory takes all that is written");
        Ok(String::from_utf8(file).expect("strings were written"))
    }

    /// What the group declares, and then the symbols that came from another operand.
    fn signature(&self) -> Signature {
        let names = &self.group.names;
        let foreign = self.symbols.iter().filter(|x| names.all.binary_search(x).is_err());
        let vectors = names.variables.iter().map(|(x, coordinates)| {
            (Variable::Symbol(*x), coordinates.iter().copied().map(Variable::Symbol).collect())
        });
        let parameters = || Variable::parameters(self.exponents.len()).collect();
        Signature {
            parameters: self.group.group().is_none().then(parameters),
            vectors: vectors.collect(),
            scalars: names.symbols.iter().chain(foreign).copied().map(Variable::Symbol).collect(),
            digits: Vec::new(),
        }
    }

    /// One monomial of high degree has millions of terms in the binomial basis, and printing has
    /// no limits of its own.
    fn check_basis(&self, basis: PolynomialBasis) -> Result<(), SymbolicError> {
        let limits = Limits::current();
        let budget = limits.budget();
        for exponent in self.exponents.iter().filter(|_| basis == PolynomialBasis::Binomial) {
            let changed = exponent.to_binomial_basis(&budget);
            changed.map_err(|exceeded| limits.refuse("changing to binomials", exceeded))?;
        }
        Ok(())
    }

    fn word(&self, format: PolynomialFormat, basis: PolynomialBasis) -> String {
        let is_latex = format == PolynomialFormat::Latex;
        let letters = self.group.generators().names().zip(self.exponents());
        let powers = letters.filter(|(_, e)| !e.is_zero()).map(|(name, exponent)| {
            let name = if is_latex { latex_name(&name) } else { name.into_owned() };
            match formatted(&exponent, format, basis) {
                one if one == "1" => name,
                text if is_latex => format!("{name}^{{{text}}}"),
                text if is_bare(&exponent, basis) => format!("{name}^{text}"),
                text => format!("{name}^({text})"),
            }
        });
        let powers: Vec<String> = powers.collect();
        if powers.is_empty() { "1".into() } else { powers.join(if is_latex { " " } else { "*" }) }
    }
}

fn formatted(exponent: &Polynomial, format: PolynomialFormat, basis: PolynomialBasis) -> String {
    meter::pass(64 * exponent.term_count() as u64);
    exponent.format(format, basis)
}

/// Whether an exponent needs no brackets: it is an integer, a name or one binomial, with its sign.
fn is_bare(exponent: &Polynomial, basis: PolynomialBasis) -> bool {
    if exponent.term_count() > exponent.total_degree().max(1) as usize {
        return false;
    }
    let mut terms = exponent.terms(basis);
    let (Some(term), None) = (terms.next(), terms.next()) else { return false };
    match term.factors[..] {
        [] => term.coefficient.is_integer(),
        [(variable, k)] => {
            let is_binomial =
                basis == PolynomialBasis::Binomial && !matches!(variable, Variable::T(..));
            term.coefficient.abs().is_one() && (k == 1 || is_binomial)
        }
        _ => false,
    }
}

impl fmt::Display for SymbolicElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.word(PolynomialFormat::Text, PolynomialBasis::Monomial))
    }
}

impl fmt::Debug for SymbolicElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
