//! Why relations define no group of the kind that was asked for, in the user's names.

use num_traits::One;

use crate::error::Error;
use crate::format::ParseErrorKind::{
    Contradictory, Inconsistent, LimitExceeded, NotNilpotent, TooLarge, Torsion, Unsupported,
};
use crate::format::error::{Fault, Parsed, position};
use crate::format::read::{USE_NQ, not_later};
use crate::meter::{LimitError, Limits};
use crate::presentation::Presentation;
use crate::solve::{Definitions, MAX_DEPTH, Obstacle, Relation, Unsolved};
use crate::word::Pair;

/// Why the relations among these generators could not be solved.
#[cfg_attr(on_demand, inline)]
pub(super) fn unsolved(unsolved: Unsolved, generators: &Presentation, limits: &Limits) -> Fault {
    let name = |generator: usize| generators.names().nth(generator - 1).unwrap_or_default();
    let too_hard = |limit: String| {
        let advice = "a relation that gives b^a as a normal word needs no solving";
        format!("solving this relation exceeds the limit of {limit}; {advice}")
    };
    let Unsolved { obstacle, at } = unsolved;
    match obstacle {
        Obstacle::TwoPowers { generator, orders: [first, second] } => Contradictory.at(
            at,
            format!(
                "{} has two different power relations, for the exponents {first} and {second}: \
                 keep the one that gives its relative order",
                name(generator)
            ),
        ),
        Obstacle::NotLater { base, other } => not_later(&name(base), &name(other), at),
        Obstacle::NotNilpotent(Pair { i, j }) => {
            let (a, b) = (name(i), name(j));
            let cause = format!(
                "not nilpotent in this order of generators: \
                 {b}^{a} is not {b} times later generators"
            );
            NotNilpotent.at(at, cause).advise(USE_NQ)
        }
        Obstacle::Shapeless => {
            let cause =
                "this relation gives neither a power of a generator nor a commutator of two";
            Unsupported.at(at, cause).advise(USE_NQ)
        }
        Obstacle::Unstated(Pair { i, j }) => {
            let (a, b) = (name(i), name(j));
            let cause = format!(
                "this relation cannot be solved for [{b}, {a}], and no other gives it: \
                 state [{b}, {a}] as a word in later generators"
            );
            Unsupported.at(at, cause).advise(USE_NQ)
        }
        Obstacle::Exceeded(exceeded) => {
            let LimitError { limit, allowed, .. } =
                limits.refuse("solving this relation", exceeded);
            LimitExceeded(limit).at(at, too_hard(format!("{allowed} {}", limit.name())))
        }
        Obstacle::TooDeep => TooLarge.at(at, too_hard(format!("{MAX_DEPTH} nested conjugations"))),
    }
}

/// Refuses the first power relation, on behalf of a T-group.
#[cfg_attr(on_demand, inline)]
pub(super) fn check_no_powers(presentation: &Presentation, stated: &Definitions) -> Parsed<()> {
    let stated = stated.powers.iter().map(|(i, power)| (power.at, i, &power.order));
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
#[cfg_attr(on_demand, inline)]
pub(super) fn contradiction(relation: &Relation, stated: &Definitions, text: &str) -> Fault {
    let at = relation.at;
    let Some((rival, is_power)) = stated.rival(relation).filter(|rival| rival.0 != at) else {
        let cause = "this relation contradicts the others, by which generators commute unless \
                     a relation gives their commutator";
        return Contradictory.at(at, cause).advise(USE_NQ);
    };
    let (line, column) = position(text, rival);
    let what = if is_power { "power relation" } else { "relation" };
    Contradictory.at(at, format!("this {what} contradicts the one at line {line}, column {column}"))
}
