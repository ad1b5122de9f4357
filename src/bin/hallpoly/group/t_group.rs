//! The subcommands that take no power relations, and what they advise for a group with some.

use hallpoly::{BigInt, GivenGroup, NilpotentGroup, TGroup};

use crate::failure::Failure;

/// The same group, for a subcommand that takes no power relations.
pub fn t_group(given: &GivenGroup, subcommand: &str) -> Result<TGroup, Failure> {
    let presentation = given.group().presentation();
    let Some(power) = presentation.powers().first() else {
        return Ok(given.group().clone().try_into()?);
    };
    let name = presentation.names().nth(power.generator - 1).unwrap_or_default();
    Err(format!(
        "{subcommand} needs a T-group, presented without power relations, but {name} has one: {}",
        advice(given.group())
    )
    .into())
}

fn advice(group: &NilpotentGroup) -> String {
    const HOW: &str = "without any, and with `--image X` it gives the exponents of X there";
    let torsion: Option<BigInt> = group.order().or_else(|| group.torsion_subgroup().order());
    match torsion.expect("the torsion subgroup is finite") {
        order if order == 1.into() => {
            format!("`hallpoly torsion-free GROUP` presents the same group {HOW}")
        }
        order if group.hirsch_length() == 0 => {
            format!("the group is finite, of order {order}, so every presentation has some")
        }
        order => format!(
            "the group has a torsion subgroup of order {order}, so every presentation has some; \
             `hallpoly torsion-free GROUP` presents the quotient by that subgroup {HOW}"
        ),
    }
}
