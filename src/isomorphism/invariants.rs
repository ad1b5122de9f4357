//! Invariants that say "no". Each comparison fails with the first difference that it finds.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;

use num_bigint::BigInt;

use super::basis::Layered;
use super::matrix::Matrix;
use super::verdict::Difference;
use crate::group::NilpotentGroup;
use crate::group::kind::AnyPowers;
use crate::integer::Int;
use crate::lattice::row::sparse;
use crate::lattice::{self, Lattice};
use crate::presentation::Presentation;
use crate::structure::subgroups::row;
use crate::structure::subgroups::section::Section;
use crate::structure::subgroups::{AbelianInvariants, Subgroup};

const PRIMES: [i64; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
/// About the most linear forms that are listed for one layer and one prime.
const MAX_FORMS: i64 = 128;

pub type Comparison = Result<(), Difference>;

/// The abelian groups that are the factors of the two central series.
pub fn central_factors(groups: [&NilpotentGroup; 2]) -> Comparison {
    Difference::check("the abelianization", groups.map(|g| name(&g.abelian_invariants())))?;
    let lower = groups.map(NilpotentGroup::lower_central_series);
    Difference::check("the class", lower.each_ref().map(|terms| terms.len() - 1))?;
    for k in 2..lower[0].len() {
        let factors = lower.each_ref().map(|terms| factor(&terms[k - 1], &terms[k]));
        Difference::check(format_args!("the lower central factor of weight {k}"), factors)?;
    }
    let upper = groups.map(NilpotentGroup::upper_central_series);
    for k in 1..upper[0].len() {
        let factors = upper.each_ref().map(|terms| factor(&terms[k], &terms[k - 1]));
        match k {
            1 => Difference::check("the center", factors)?,
            _ => Difference::check(
                format_args!("the upper central factor Z_{k}/Z_{}", k - 1),
                factors,
            )?,
        }
    }
    Ok(())
}

/// The name of this invariant if it agrees. One that would pass a limit is left out.
pub fn multipliers(groups: [&NilpotentGroup; 2]) -> Result<Option<&'static str>, Difference> {
    const NAME: &str = "the Schur multiplier";
    let [Ok(first), Ok(second)] = groups.map(NilpotentGroup::schur_multiplier) else {
        return Ok(None);
    };
    Difference::check(NAME, [name(&first), name(&second)]).map(|()| Some(NAME))
}

/// With L_k the layers of the isolated lower central series, the commutator is a map from L_i to
/// Hom(L_j, L_(i+j)). This compares the cokernels. The groups must have layers of the same ranks.
pub fn adjoint_maps(groups: [&Layered; 2]) -> Comparison {
    let class = groups[0].layers.len();
    for (i, j) in (1..class).flat_map(|i| (1..=class - i).map(move |j| (i, j))) {
        let cokernels = groups.map(|group| {
            let [from, of, to] = [i, j, i + j].map(|k| &group.layers[k - 1]);
            let mut rows: BTreeMap<usize, lattice::Row> = BTreeMap::new();
            for ([a, b, c], t) in group.entries().filter(|([.., c], _)| to.contains(c)) {
                for (x, y, t) in [(b, a, t.negated()), (a, b, t)] {
                    if from.contains(&x) && of.contains(&y) {
                        let column = (y - of.start) * to.len() + c - to.start;
                        rows.entry(x).or_default().push((column, t));
                    }
                }
            }
            let (rank, torsion) =
                Lattice::spanned(of.len() * to.len(), rows.into_values()).invariants();
            product_name(rank, &torsion)
        });
        let k = i + j;
        let map = format_args!("the cokernel of the commutator map L_{i} → Hom(L_{j}, L_{k})");
        Difference::check(
            format_args!("for the isolated lower central factors L_k, {map}"),
            cokernels,
        )?;
    }
    Ok(())
}

/// A linear form on a layer modulo a prime makes the commutator an alternating form on the earlier
/// layers. This compares how often each rank occurs, and so sees how a Pfaffian splits.
pub fn ranks_modulo_primes(groups: [&Layered; 2]) -> Comparison {
    for (k, layer) in groups[0].layers.iter().enumerate().skip(1) {
        let count = |p: &i64| p.checked_pow(layer.len() as u32 - 1);
        for p in PRIMES.into_iter().take_while(|p| count(p).is_some_and(|n| n <= MAX_FORMS)) {
            Difference::check(
                format_args!(
                    "of the linear forms modulo {p} on the isolated lower central factor of weight {}, \
                     up to multiples, the number under which the commutator has the rank 0, 2, 4, …",
                    k + 1
                ),
                groups.map(|group| tuple(&rank_counts(group, k, p))),
            )?;
        }
    }
    Ok(())
}

fn rank_counts(group: &Layered, k: usize, p: i64) -> Vec<usize> {
    let (layer, prime) = (&group.layers[k], Int::Small(p));
    let is_graded = |[a, b, c]: &[usize; 3]| {
        layer.contains(c) && group.layer_of(*a) + group.layer_of(*b) + 1 == k
    };
    let entries: Vec<([usize; 3], Int)> = group.entries().filter(|(at, _)| is_graded(at)).collect();
    let multiples =
        Lattice::spanned(layer.start, (0..layer.start).map(|i| vec![(i, prime.clone())]));
    let mut counts: Vec<usize> = vec![0; layer.start / 2 + 1];
    // The coefficients of a form are the digits of a number, of which the highest is 1.
    for number in (0..layer.len() as u32).flat_map(|place| p.pow(place)..2 * p.pow(place)) {
        let mut gram: Matrix = vec![row::zero(layer.start); layer.start];
        for &([a, b, c], ref t) in &entries {
            gram[a][b].add_product(t, &Int::Small(number / p.pow((c - layer.start) as u32) % p));
            gram[b][a] = gram[a][b].negated();
        }
        let corank: usize = multiples.clone().with(gram.iter().map(sparse)).generator_count();
        counts[(layer.start - corank) / 2] += 1;
    }
    counts
}

/// Two presentations of one length, which are the same just if their groups are isomorphic.
pub fn canonical_forms(forms: [Presentation; 2]) -> Comparison {
    let entries: [BTreeMap<_, &BigInt>; 2] =
        forms.each_ref().map(|form| form.triples().map(|(i, j, k, t)| ((i, j, k), t)).collect());
    entries.iter().flat_map(BTreeMap::keys).try_for_each(|triple| {
        let values = entries.each_ref().map(|t| t.get(triple).copied().unwrap_or(&BigInt::ZERO));
        Difference::check(format_args!("the entry t{triple:?} of the canonical form"), values)
    })
}

/// The section G_start/G_end of the series of a group's generators.
pub fn section(group: &Layered, range: &Range<usize>) -> NilpotentGroup {
    let inside = |&(i, _, k, _): &(usize, usize, usize, &BigInt)| range.start < i && k <= range.end;
    let triples = group.presentation().triples().filter(inside);
    let triples =
        triples.map(|(i, j, k, t)| (i - range.start, j - range.start, k - range.start, t));
    NilpotentGroup::trusted(
        Presentation::from_triples(range.len(), triples).expect("they are in order"),
    )
}

pub fn tuple(numbers: &[impl Display]) -> String {
    format!("({})", numbers.iter().map(ToString::to_string).collect::<Vec<String>>().join(", "))
}

fn factor(a: &Subgroup<AnyPowers>, b: &Subgroup<AnyPowers>) -> String {
    let (rank, torsion) = Section::new(a.frame(), a.table(), b.table()).1.invariants();
    product_name(rank, &torsion)
}

fn name(invariants: &AbelianInvariants) -> String {
    product_name(invariants.rank, &invariants.torsion)
}

fn product_name(rank: usize, torsion: &[impl Display]) -> String {
    let free = (rank > 0).then(|| if rank == 1 { "Z".into() } else { format!("Z^{rank}") });
    let factors = free.into_iter().chain(torsion.iter().map(|order| format!("Z/{order}")));
    factors.reduce(|name, factor| name + " × " + &factor).unwrap_or_else(|| "trivial".into())
}
