//! A script for GAP's polycyclic package.
//!
//! Left to itself, GAP works out the conjugates by inverses and checks all overlaps. In a long group
//! each takes it far longer than it takes us.

use super::{Commutator, commutators, gap_entries, name_list};
use crate::element::Element;
use crate::format::read::NAMES_VARIABLE;
use crate::format::word::{Syllable, syllables};
use crate::group::NilpotentGroup;
use crate::integer::Int;
use crate::meter::{self, Limits};
use crate::presentation::{PowerRelation, Presentation};
use crate::structure::subgroups::row;

/// a_j^a_i as a normal form, where a negative number stands for the inverse of a generator.
pub struct Conjugate {
    pub j: isize,
    pub i: isize,
    pub value: Vec<Syllable>,
}

impl Conjugate {
    fn stated(commutator: &Commutator) -> Self {
        Self { j: commutator.j as isize, i: commutator.i as isize, value: commutator.conjugate() }
    }
}

/// All that GAP's collector needs: the conjugates for each pair that does not commute, and those
/// with the inverses of the generators of infinite relative order. The right sides of the
/// presentation must be normal forms.
#[cfg_attr(on_demand, inline)]
pub fn conjugates(group: &NilpotentGroup) -> Vec<Conjugate> {
    let (presentation, n) = (group.presentation(), group.generator_count());
    let is_infinite = |k: usize| presentation.relative_order(k).is_none();
    let pairs: Vec<Commutator> = commutators(presentation);
    let mut all: Vec<Conjugate> = Vec::new();
    for (done, pair @ &Commutator { i, j, .. }) in pairs.iter().enumerate() {
        meter::report("finding conjugates", done, pairs.len());
        let mut add = |i: isize, value: Vec<Syllable>| {
            let inverse = is_infinite(j).then(|| syllables(&group.inv(&element(n, &value))));
            all.push(Conjugate { j: j as isize, i, value });
            all.extend(inverse.map(|value| Conjugate { j: -(j as isize), i, value }));
        };
        add(i as isize, pair.conjugate());
        if is_infinite(i) {
            let product: Element = element(n, &[(i, 1.into()), (j, 1.into())]);
            add(-(i as isize), syllables(&group.mul(&product, &element(n, &[(i, (-1).into())]))));
        }
    }
    all
}

fn element(n: usize, normal_form: &[Syllable]) -> Element {
    let mut exponents: Vec<Int> = row::zero(n);
    normal_form.iter().for_each(|(k, e)| exponents[k - 1] = e.into());
    row::to_element(&exponents)
}

/// The right sides must be normal forms.
#[cfg_attr(on_demand, inline)]
pub fn script(presentation: &Presentation) -> String {
    let n = presentation.generator_count();
    let mut script =
        format!("LoadPackage(\"polycyclic\");;\ncoll := FromTheLeftCollector({n});;\n");
    for PowerRelation { generator: i, order, word } in presentation.powers() {
        script += &format!("SetRelativeOrder(coll, {i}, {order});;\n");
        if !word.is_empty() {
            script += &format!("SetPower(coll, {i}, [{}]);;\n", gap_entries(word));
        }
    }
    // A presentation is only relations, so GAP may trust it only if the check passes here.
    let limits = Limits { length: n, ..Limits::current() };
    let (relations, maker) = match NilpotentGroup::with_limits(presentation, &limits) {
        Ok(group) => (conjugates(&group), "PcpGroupByCollectorNC"),
        Err(_) => {
            let stated = commutators(presentation).iter().map(Conjugate::stated).collect();
            (stated, "PcpGroupByCollector")
        }
    };
    for Conjugate { j, i, value } in relations {
        script += &format!("SetConjugate(coll, {j}, {i}, [{}]);;\n", gap_entries(&value));
    }
    script += &format!("UpdatePolycyclicCollector(coll);;\nG := {maker}(coll);;\n");
    if let Some(names) = name_list(presentation) {
        script += &format!("{NAMES_VARIABLE} := {names};;\n");
    }
    script
}
