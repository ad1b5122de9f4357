//! A script for OSCAR.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Commutator, commutators, join, name_list};
use crate::format::read::NAMES_VARIABLE;
use crate::format::word::Syllable;
use crate::presentation::{PowerRelation, Presentation};

/// Divisors are sought up to here. A number without one there is prime, or else is left in doubt.
const MAX_DIVISOR: u32 = 1 << 16;

#[cfg_attr(on_demand, inline)]
pub fn script(presentation: &Presentation) -> String {
    let pairs = |word: &[Syllable]| join(word.iter().map(|(k, t)| format!("{k} => ZZ({t})")), ", ");
    let n = presentation.generator_count();
    let mut script = caveat(presentation).map_or(String::new(), |text| format!("# {text}\n"));
    script += &format!("using Oscar\nc = collector({n}, ZZRingElem)\n");
    for PowerRelation { generator: i, order, .. } in presentation.powers() {
        script += &format!("set_relative_order!(c, {i}, ZZ({order}))\n");
    }
    for power in presentation.powers().iter().filter(|power| !power.word.is_empty()) {
        script += &format!("set_power!(c, {}, [{}])\n", power.generator, pairs(&power.word));
    }
    for commutator @ Commutator { i, j, .. } in &commutators(presentation) {
        script += &format!("set_conjugate!(c, {j}, {i}, [{}])\n", pairs(&commutator.conjugate()));
    }
    script += "G = pc_group(c)\n";
    if let Some(names) = name_list(presentation) {
        script += &format!("{NAMES_VARIABLE} = {names}\n");
    }
    script
}

/// For a finite group OSCAR takes GAP's single collector, which needs prime relative orders. To
/// refine them would change the generators, and with them the meaning of every exponent vector.
pub fn caveat(presentation: &Presentation) -> Option<String> {
    let mut powers = presentation.powers().iter().filter(|_| presentation.hirsch_length() == 0);
    let mut last: Option<&BigInt> = None;
    let PowerRelation { generator, order, .. } = powers.find(|power| {
        last.replace(&power.order) != Some(&power.order) && !is_known_prime(&power.order)
    })?;
    Some(format!(
        "OSCAR may refuse a finite group unless all relative orders are prime, and that of \
         generator {generator} is {order}. The script for GAP takes any, and OSCAR's GAP runs it."
    ))
}

fn is_known_prime(n: &BigInt) -> bool {
    let root = u32::try_from(n.sqrt()).ok().filter(|&root| root <= MAX_DIVISOR);
    !n.is_one() && root.is_some_and(|root| (2..=root).all(|d| !(n % d).is_zero()))
}
