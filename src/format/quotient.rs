//! Nilpotent quotients as text.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};
use std::iter::repeat_n;

use num_bigint::BigInt;

use super::word::syllables;
use super::write::gap::{Conjugate, conjugates};
use super::write::{gap_entries, join, word};
use crate::error::or_panic;
use crate::nq::{FinitePresentation, LowerCentralFactor, NilpotentQuotient, Source};
use crate::presentation::Presentation;

/// A form in which a [`NilpotentQuotient`] can be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum QuotientFormat {
    /// The comments, and `PolycyclicGroup< generators | relations >`. That keyword tells the reader
    /// of a [`FinitePresentation`] too that generators commute unless a relation says otherwise.
    #[default]
    Relations,
    /// Lines that start with `#`: the factors, the images and the definitions. This is what nq's
    /// `-p` leaves.
    Comments,
    /// The comments, and the variables of nq's `-g` that GAP's nq package reads, but for `NqRuntime`.
    GapVariables,
}

impl<D> NilpotentQuotient<D> {
    /// The quotient of `source` in a format, as the content of a file.
    ///
    /// ```
    /// use hallpoly::{FinitePresentation, NilpotentGroup, QuotientFormat};
    ///
    /// let g: FinitePresentation = "< x, y | x^2, y^2 >".parse()?;
    /// let text = g.nilpotent_quotient(2)?.to_text(&g, QuotientFormat::Relations);
    /// assert!(text.contains("#   1: Z/2 x Z/2"));
    /// assert_eq!(text.parse::<NilpotentGroup>()?.order(), Some(8.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn to_text(&self, source: &FinitePresentation, format: QuotientFormat) -> String {
        let comments = self.comments(source);
        match format {
            QuotientFormat::Relations => {
                format!("{comments}PolycyclicGroup{}\n", self.presentation())
            }
            QuotientFormat::Comments => comments,
            QuotientFormat::GapVariables => comments + &self.gap_variables(),
        }
    }

    fn title(&self) -> String {
        let (class, n) = (self.class(), self.sources().len());
        let which = if self.is_largest() { "The largest" } else { "The" };
        let (kind, size) = match (self.prime(), self.order()) {
            (Some(p), _) => {
                (format!("{p}-quotient, of exponent-{p} class"), format!("order {p}^{n}"))
            }
            (None, Some(order)) => {
                ("nilpotent quotient, of class".into(), format!("order {order}"))
            }
            (None, None) => (
                "nilpotent quotient, of class".into(),
                format!("Hirsch length {}", self.hirsch_length()),
            ),
        };
        format!(
            "# {which} {kind} {class}: {n} generator{}, {size}\n",
            if n == 1 { "" } else { "s" }
        )
    }

    fn comments(&self, source: &FinitePresentation) -> String {
        // The presentation may be far larger than these comments, so it is not made for its names.
        let abelian = Presentation::abelian(self.sources().len());
        let names: Vec<Cow<str>> = abelian.names().collect();
        let factors =
            (1..).zip(self.factors()).map(|(weight, factor)| format!("{weight}: {factor}"));
        let images = source.names().iter().zip(self.images()).map(|(name, x)| {
            let image = if x.is_identity() { "1".into() } else { word(&syllables(x), &names) };
            format!("{name} -> {image}")
        });
        let weights =
            (1usize..).zip(self.factors()).flat_map(|(w, f)| repeat_n(w, f.generator_count));
        let definitions = names.iter().zip(self.sources()).zip(weights);
        let definitions = definitions.filter_map(|((name, &source), weight)| {
            let value: String = match source {
                Source::Image(_) => return None,
                Source::Power(i) => format!("{}^{}", names[i], self.prime()?),
                Source::Commutator(j, i) => format!("[{}, {}]", names[j], names[i]),
            };
            Some(format!("{name} = {value}, of weight {weight}"))
        });
        let series = self.prime().map(|p| format!("exponent-{p} ")).unwrap_or_default();
        self.title()
            + &section(&format!("Factors of the lower {series}central series"), factors)
            + &section("Images of the given generators", images)
            + &section("Definitions", definitions)
    }

    fn gap_variables(&self) -> String {
        let p = self.presentation();
        let n = p.generator_count();
        let orders = (1..=n).map(|i| p.relative_order(i).cloned().unwrap_or_default());
        let ranks = self.factors().map(|factor| factor.generator_count);
        let powers = p.powers().iter().filter(|power| !power.word.is_empty());
        let powers =
            powers.map(|power| format!("{}, {}", power.generator, gap_entries(&power.word)));
        let variables = [
            ("NqLowerCentralFactors", rows(self.factors().map(relation_matrix))),
            ("NqNrGenerators", n.to_string()),
            ("NqRelativeOrders", format!("[ {} ]", join(orders, ", "))),
            ("NqClass", self.class().to_string()),
            ("NqRanks", format!("[ {} ]", join(ranks, ", "))),
            ("NqImages", rows(self.images().iter().map(|x| gap_entries(&syllables(x))))),
            ("NqPowers", rows(powers)),
            (
                "NqConjugates",
                rows(conjugates(&or_panic(self.group())).into_iter().map(conjugate_row)),
            ),
        ];
        join(variables.map(|(variable, value)| format!("{variable} := {value};\n")), "")
    }
}

/// The row `j, i, word` for a_j^(a_i). GAP can work out those with inverses, but takes far longer
/// than the quotient did.
fn conjugate_row(Conjugate { j, i, value }: Conjugate) -> String {
    format!("{j}, {i}, {}", gap_entries(&value))
}

/// Writes the invariants: `Z^2 x Z/2 x Z/6`.
impl Display for LowerCentralFactor {
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let free = match self.rank {
            0 => None,
            1 => Some("Z".to_owned()),
            rank => Some(format!("Z^{rank}")),
        };
        let finite = self.torsion.chunk_by(BigInt::eq).map(|run| match run {
            [order, _, _, ..] => format!("(Z/{order})^{}", run.len()),
            _ => join(run.iter().map(|order| format!("Z/{order}")), " x "),
        });
        f.write_str(&join(free.into_iter().chain(finite), " x "))
    }
}

/// Comment lines under a heading, or nothing if there are none.
fn section(heading: &str, lines: impl Iterator<Item = String>) -> String {
    let lines = join(lines.map(|line| format!("#   {line}\n")), "");
    if lines.is_empty() { lines } else { format!("# {heading}:\n{lines}") }
}

/// A list of lists, one a line, from their entries.
fn rows(rows: impl Iterator<Item = String>) -> String {
    format!("[\n{}]", join(rows.map(|entries| format!("  [ {entries} ],\n")), ""))
}

/// The rows of a factor's relations. GAP takes the number of generators from the first, so a free
/// factor has a row of zeros.
#[cfg_attr(on_demand, inline)]
fn relation_matrix(factor: &LowerCentralFactor) -> String {
    let dense = |row: &Vec<(usize, BigInt)>| {
        let mut entries = vec![BigInt::ZERO; factor.generator_count];
        row.iter().for_each(|(column, x)| entries[*column].clone_from(x));
        format!("[ {} ]", join(entries, ", "))
    };
    let zeros = factor.relations.is_empty().then(Vec::new);
    join(factor.relations.iter().chain(&zeros).map(dense), ",\n    ")
}
