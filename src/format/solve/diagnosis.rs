//! Why relations define no group of the kind that was asked for, in the user's names.

use num_integer::Integer;
use num_traits::{One, Zero};

use super::definition::Definitions;
use super::outline::between;
use super::power::{Power, Powers};
use crate::error::Error;
use crate::format::ParseErrorKind::{
    Contradictory, Inconsistent, NotNilpotent, Torsion, Unsupported,
};
use crate::format::error::{Fault, Parsed, position};
use crate::format::read::{Relation, Subject, USE_NQ, not_later};
use crate::format::word::Pair;
use crate::presentation::Presentation;

/// Modulo the generators after a_j, a relator is a_i^x a_j^y with its exponent sums x and y. So x
/// is a multiple of a relative order and, if it is 0, so is y.
pub(super) fn check_exponent_sums(
    relation: &Relation,
    powers: &Powers,
    names: &[String],
) -> Parsed<()> {
    let relator = &relation.relator;
    let leading: Vec<usize> = match relator.leading_pair() {
        Some(Pair { i, j }) => vec![i, j],
        None => relator.generators().into_iter().take(1).collect(),
    };
    let mut sums = leading.into_iter().map(|g| (g, relator.exponent_sum(g)));
    let Some((generator, sum)) = sums.find(|(_, sum)| !sum.is_zero()) else { return Ok(()) };
    if let Subject::Power(base) = relation.subject
        && generator < base
    {
        return Err(not_later(&names[base - 1], &names[generator - 1], relation.at));
    }
    if powers.get(generator).is_some_and(|power| sum.is_multiple_of(&power.order)) {
        return Ok(());
    }
    let fault = match relator.swapped_pair() {
        Some(Pair { i, j }) => {
            let (a, b) = (&names[i - 1], &names[j - 1]);
            let cause = format!(
                "not nilpotent in this order of generators: \
                 {b}^{a} is not {b} times later generators"
            );
            NotNilpotent.at(relation.at, cause)
        }
        None => Unsupported.at(
            relation.at,
            "this relation gives neither a power of a generator nor a commutator of two",
        ),
    };
    Err(fault.advise(USE_NQ))
}

/// Refuses the first power relation, on behalf of a T-group.
pub(super) fn check_no_powers(presentation: &Presentation, powers: &Powers) -> Parsed<()> {
    let stated = powers.0.iter().map(|(i, power)| (power.at, *i, &power.order));
    let given = presentation.powers().iter().map(|power| (0, power.generator, &power.order));
    let Some((at, generator, order)) = stated.chain(given).min() else { return Ok(()) };
    let name = match presentation.names().nth(generator - 1) {
        Some(name) if !presentation.has_default_names() => name.into_owned(),
        _ => format!("generator {generator}"),
    };
    let has = if order.is_one() { "is redundant: it has" } else { "has" };
    let cause = format!(
        "{name} {has} finite relative order {order}, and a TGroup has no power relations: \
         read a NilpotentGroup, or get a T-basis from `hallpoly torsion-free`"
    );
    Err(Torsion.at(at, cause))
}

/// Why the group of `presentation` could not be set up.
pub(super) fn refusal(error: &Error, presentation: &Presentation, stated: &Definitions) -> Fault {
    let name = |generator: usize| presentation.names().nth(generator - 1).unwrap_or_default();
    let (at, overlaps, coordinate) = match *error {
        Error::Inconsistent { triple: [i, j, k], coordinate } => {
            let pairs = [Pair { i: j, j: k }, Pair { i, j: k }, Pair { i, j }];
            let [a, b, c] = [i, j, k].map(name);
            let at = pairs.into_iter().find_map(|pair| stated.offset(pair));
            (at, format!("({c} {b}) {a} and {c} ({b} {a})"), coordinate)
        }
        Error::InconsistentPower { generator, other, coordinate } => {
            let order = presentation.relative_order(generator).cloned().unwrap_or_default();
            let (power, b) = (format!("{}^{order}", name(generator)), name(other));
            let word =
                if other <= generator { format!("{power} {b}") } else { format!("{b} {power}") };
            let at = stated.powers.get(generator).map(|power| power.at);
            let ways =
                format!("with the power relation for {power}, the two ways to collect {word}");
            (at, ways, coordinate)
        }
        _ => return Fault::from_error(0, error),
    };
    let differing = name(coordinate);
    let cause = format!(
        "the presentation is inconsistent: {overlaps} differ in the exponent of {differing}"
    );
    Inconsistent.at(at.unwrap_or(0), cause)
}

/// For a relation that is false in the group of the definitions.
pub(super) fn contradiction(relation: &Relation, stated: &Definitions, text: &str) -> Fault {
    let Relation { relator, at, .. } = relation;
    let pair = relator.leading_pair();
    let pair = pair.filter(|&pair| between(relator, pair, &stated.powers).is_some());
    let (rival, what) = match Power::of(relation) {
        Some((i, _)) => (stated.powers.get(i).map(|power| power.at), "power relation"),
        None => (pair.and_then(|pair| stated.offset(pair)), "relation"),
    };
    let Some((line, column)) = rival.filter(|rival| rival != at).map(|at| position(text, at))
    else {
        let cause = "this relation contradicts the others, by which generators commute unless \
                     a relation gives their commutator";
        return Contradictory.at(*at, cause).advise(USE_NQ);
    };
    Contradictory
        .at(*at, format!("this {what} contradicts the one at line {line}, column {column}"))
}
