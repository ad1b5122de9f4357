//! Finite presentations, with the lower central factors that nq finds.

use hallpoly::{BigInt, FinitePresentation, NilpotentQuotient};
use serde_json::Value;

use crate::common::{integer, list};

/// The rank and the invariant factors of each factor.
pub type Factors = Vec<(usize, Vec<BigInt>)>;

pub struct Case {
    pub name: String,
    pub input: String,
    pub class: Option<usize>,
    pub engel: Option<usize>,
    pub factors: Factors,
}

impl Case {
    pub fn group(&self) -> FinitePresentation {
        self.engel.into_iter().fold(self.input.parse().unwrap(), FinitePresentation::with_engel_law)
    }
}

pub fn all() -> Vec<Case> {
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let factor =
        |x: &Value| (number(&x["rank"]), list(&x["torsion"]).iter().map(integer).collect());
    let case = |json: Value| Case {
        name: json["name"].as_str().unwrap().into(),
        input: json["input"].as_str().unwrap().into(),
        class: Some(number(&json["class"])).filter(|&class| class > 0),
        engel: Some(number(&json["engel"])).filter(|&n| n > 0),
        factors: list(&json["factors"]).iter().map(factor).collect(),
    };
    let lines = include_str!("../data/quotients.jsonl").lines();
    lines.map(|line| case(serde_json::from_str(line).unwrap())).collect()
}

pub fn factors(quotient: &NilpotentQuotient) -> Factors {
    quotient.factors().map(|factor| (factor.rank, factor.torsion.clone())).collect()
}
