//! From what a text states to its group. [`crate::solve`] has the mathematics.

mod diagnosis;

use super::element::value;
use super::error::{Fault, ParseWarning, Parsed};
use super::read::{Convention, Statement};
use crate::error::{Error, or_panic};
use crate::group::kind::Kind;
use crate::group::{Group, NilpotentGroup};
use crate::meter::{Limits, Progress};
use crate::presentation::Presentation;
use crate::solve::{Definitions, Relation, Solution};
use crate::word::Pair;

/// The group that `statement`, read from `text`, describes.
pub(super) fn solve<K: Kind>(
    statement: Statement,
    text: &str,
    limits: &Limits,
    progress: &mut dyn FnMut(Progress),
) -> Parsed<(Group<K>, Vec<ParseWarning>)> {
    let mut solved = Solved::new(statement, K::ALLOWS_POWERS, limits)?;
    let group = NilpotentGroup::with_progress(&solved.presentation, limits, progress);
    let group = group.map_err(|error| solved.refusal(&error))?;
    solved.check_relations(Some(group.clone()), text, limits)?;
    Ok((group.cast().map_err(|error| Fault::from_error(0, &error))?, solved.warnings))
}

/// Its presentation, with the same checks and no group.
#[cfg_attr(on_demand, inline)]
pub(super) fn presentation(
    statement: Statement,
    text: &str,
    limits: &Limits,
) -> Parsed<Presentation> {
    let mut solved = Solved::new(statement, true, limits)?;
    solved.presentation.check_consistency(limits).map_err(|error| solved.refusal(&error))?;
    solved.check_relations(None, text, limits).map(|()| solved.presentation)
}

/// A presentation that is yet to be checked, and what it came from.
struct Solved {
    presentation: Presentation,
    relations: Vec<Relation>,
    definitions: Definitions,
    solution: Solution,
    warnings: Vec<ParseWarning>,
}

impl Solved {
    #[cfg_attr(on_demand, inline)]
    fn new(statement: Statement, allows_powers: bool, limits: &Limits) -> Parsed<Self> {
        let Statement { presentation: given, relations, convention, mut warnings, .. } = statement;
        let (budget, unsolved) =
            (limits.budget(), |cause| diagnosis::unsolved(cause, &given, limits));
        let definitions = Definitions::find(&relations, given.generator_count(), &budget);
        let definitions = definitions.map_err(unsolved)?;
        if !allows_powers {
            diagnosis::check_no_powers(&given, &definitions)?;
        }
        let (solution, found) = Solution::new(&definitions, budget).map_err(unsolved)?;
        let presentation = match relations.is_empty() {
            true => given,
            false => or_panic(found.with_names(given.names())),
        };
        if convention == Convention::Unstated {
            warnings.extend(silent_pair(&definitions, &presentation));
        }
        Ok(Self { presentation, relations, definitions, solution, warnings })
    }

    fn refusal(&self, error: &Error) -> Fault {
        diagnosis::refusal(error, &self.presentation, &self.definitions)
    }

    /// Checks that each relation holds in the presentation, which is consistent. The few that the
    /// solver cannot evaluate need the group.
    #[cfg_attr(on_demand, inline)]
    fn check_relations(
        &mut self,
        mut group: Option<NilpotentGroup>,
        text: &str,
        limits: &Limits,
    ) -> Parsed<()> {
        for relation @ Relation { relator, at, .. } in &self.relations {
            let mut holds = self.solution.holds(relator, limits);
            if holds.is_none() {
                let made = || NilpotentGroup::consistent(self.presentation.clone(), limits);
                let known =
                    group.take().map_or_else(made, Ok).map_err(|error| self.refusal(&error))?;
                holds = Some(value(group.insert(known), relator, *at)?.is_identity());
            }
            if holds != Some(true) {
                return Err(diagnosis::contradiction(relation, &self.definitions, text));
            }
        }
        Ok(())
    }
}

/// Whoever says that some generators commute may not know that the others are taken to.
#[cfg_attr(on_demand, inline)]
fn silent_pair(definitions: &Definitions, presentation: &Presentation) -> Option<ParseWarning> {
    definitions
        .pairs
        .keys()
        .find(|pair| presentation.commutator(pair.j, pair.i).next().is_none())?;
    let mut all = Pair::all(presentation.generator_count());
    let Pair { i, j } = all.find(|pair| !definitions.pairs.contains_key(pair))?;
    let (a, b) = (presentation.names().nth(i - 1)?, presentation.names().nth(j - 1)?);
    Some(ParseWarning(format!(
        "{a} and {b} are taken to commute, as no relation gives [{b}, {a}]: add the relation \
         [{b}, {a}] if they do, and use `hallpoly nq` if they need not"
    )))
}
