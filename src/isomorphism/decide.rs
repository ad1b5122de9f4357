//! The decision: canonical forms where there are any, and else invariants and a search.

use std::ops::Range;

use num_traits::One;

use super::basis::{Basis, Layered};
use super::forms::Form;
use super::invariants::{self, Comparison, tuple};
use super::reduction::Reduction;
use super::search::{self, Failure};
use super::series::Series;
use super::verdict::{Attempt, Difference};
use crate::element::Element;
use crate::group::NilpotentGroup;
use crate::presentation::Presentation;

const GENERAL: [&str; 2] = ["the Hirsch length", "the lower and upper central factors"];

/// A "no" is the error, so that `?` passes it on.
pub type Decision<T> = Result<Result<T, Attempt>, Difference>;

/// For a "yes" it gives the images of the generators of the first group.
pub fn decide(groups: [&NilpotentGroup; 2]) -> Decision<Vec<Element>> {
    if have_same_relations(groups[0].presentation(), groups[1].presentation()) {
        return Ok(Ok(groups[1].generators()));
    }
    Difference::check("the Hirsch length", groups.map(NilpotentGroup::hirsch_length))?;
    let [first, second] = groups.map(Reduction::new);
    let (torsion, quotients) = (first.torsion(), [&first.quotient, &second.quotient]);
    Difference::check("the order of the torsion subgroup", [&torsion, &second.torsion()])?;
    if !torsion.is_one() {
        return with_torsion(groups, quotients).map(Err);
    }
    Ok(match_bases(quotients)?
        .map(|[ours, theirs]| second.evaluate(&first.words(&ours), &theirs.elements)))
}

pub fn have_same_relations(p: &Presentation, q: &Presentation) -> bool {
    p.generator_count() == q.generator_count()
        && p.powers() == q.powers()
        && p.triples().eq(q.triples())
}

fn with_torsion(
    groups: [&NilpotentGroup; 2],
    quotients: [&Layered; 2],
) -> Result<Attempt, Difference> {
    invariants::central_factors(groups)?;
    let subgroups = groups.map(|g| NilpotentGroup::trusted(g.torsion_subgroup().presentation()));
    invariants::central_factors(subgroups.each_ref())
        .map_err(|d| d.within("the torsion subgroup"))?;
    let modulo = match_bases(quotients).map_err(|d| d.within("the quotient by the torsion"))?;
    let multiplier = invariants::multipliers(groups)?;
    let further = [
        "the order and the central factors of the torsion subgroup",
        match modulo {
            Ok(_) => "the isomorphism type of the quotient by the torsion",
            Err(_) => "those of the quotient by the torsion",
        },
    ];
    Ok(Attempt {
        invariants: [&GENERAL, multiplier.as_slice(), &further].concat(),
        obstacle:
            "the groups have torsion, and isomorphisms are only sought between torsion-free groups"
                .into(),
    })
}

/// For a "yes" it gives two bases with the same t. The groups must have one Hirsch length.
fn match_bases(groups: [&Layered; 2]) -> Decision<[Basis; 2]> {
    let series: [Box<Series>; 2] = match by_forms(groups)? {
        Ok(bases) => return Ok(Ok(bases)),
        Err(series) => series,
    };
    invariants::adjoint_maps(groups)?;
    invariants::ranks_modulo_primes(groups)?;
    sections([&series[0], &series[1]])?;
    let multiplier = invariants::multipliers(groups.map(|group| &group.frame.group))?;
    let further = [
        "the ranks in the characteristic series",
        "the cokernels of the commutator maps and their ranks modulo small primes",
        "the canonical forms or central factors of its terms and of the quotients by them",
    ];
    Ok(search::search([&series[0], &series[1]]).map_err(|failure| Attempt {
        invariants: [&GENERAL, multiplier.as_slice(), &further].concat(),
        obstacle: obstacle(&series[0], &failure),
    }))
}

/// Canonical bases with the same t. If neither group has one, it gives their characteristic series,
/// which agree in their ranks. The groups must have one Hirsch length.
fn by_forms(groups: [&Layered; 2]) -> Result<Result<[Basis; 2], [Box<Series>; 2]>, Difference> {
    // These reasons are easier to follow than an entry of a canonical form.
    let plainer = || invariants::central_factors(groups.map(|group| &group.frame.group));
    if groups[0].layers != groups[1].layers {
        return Err(plainer().expect_err("the layers have the ranks of the lower central factors"));
    }
    let series: [Box<Series>; 2] = match groups.map(Form::new) {
        [Ok(first), Ok(second)] => {
            let bases: [Basis; 2] = [first.basis, second.basis];
            let comparison = invariants::canonical_forms(bases.each_ref().map(Basis::presentation));
            return comparison
                .map(|()| Ok(bases))
                .map_err(|found| plainer().err().unwrap_or(found));
        }
        [Err(first), Err(second)] => [first, second],
        // One is free and the other has torsion in its abelianization, or one has a full flag.
        _ => groups.map(|group| Box::new(Series::new(group))),
    };
    plainer()?;
    let ranks = series.each_ref().map(|series| tuple(&series.ranks()));
    Difference::check("the list of the ranks of the factors of the characteristic series", ranks)?;
    let lengths = series.each_ref().map(|series| tuple(&series.dimensions));
    Difference::check(
        "the list of the Hirsch lengths of the subgroups that refine that series",
        lengths,
    )?;
    Ok(Err(series))
}

/// Compares the terms of two characteristic series of the same ranks, and the quotients by them.
fn sections(series: [&Series; 2]) -> Comparison {
    let groups: [Layered; 2] = series.map(|series| Layered::new(series.basis.presentation()));
    let compare = |range: Range<usize>| {
        let sections = groups.each_ref().map(|group| invariants::section(group, &range));
        if sections.iter().all(|section| section.presentation().triples().len() == 0) {
            return Ok(());
        }
        let [first, second] = sections.each_ref().map(Reduction::new);
        by_forms([&first.quotient, &second.quotient]).map(|_| ())
    };
    let n = groups[0].len();
    series[0].blocks[1..].iter().try_for_each(|block| {
        let term =
            format!("the term of Hirsch length {} of the characteristic series", n - block.start);
        compare(0..block.start).map_err(|d| d.within(format_args!("the quotient by {term}")))?;
        compare(block.start..n).map_err(|d| d.within(term))
    })
}

fn obstacle(series: &Series, failure: &Failure) -> String {
    let search: String = match failure {
        Failure::TooLong => {
            format!("the search takes no Hirsch length above {}", search::MAX_LENGTH)
        }
        Failure::NoGradedMatch(bases) => {
            format!("a search through {bases} bases found no isomorphism of the graded Lie rings")
        }
        Failure::NoLift(flags) => format!(
            "the graded Lie rings are isomorphic, but a search through {flags} flags found no isomorphism of the groups"
        ),
    };
    let ranks: String = tuple(&series.ranks());
    format!(
        "the groups have no canonical form, as their characteristic series have factors of the ranks {ranks}, and {search}"
    )
}
