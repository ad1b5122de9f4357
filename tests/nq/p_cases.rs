//! Finite presentations, with the ranks of the lower exponent-p central factors that pq finds.

use serde_json::Value;

pub struct Case {
    pub name: String,
    pub input: String,
    pub prime: u64,
    pub class: Option<usize>,
    pub exponent: Option<usize>,
    pub ranks: Vec<usize>,
}

pub fn all() -> Vec<Case> {
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let case = |json: Value| Case {
        name: json["name"].as_str().unwrap().into(),
        input: json["input"].as_str().unwrap().into(),
        prime: json["prime"].as_u64().unwrap(),
        class: Some(number(&json["class"])).filter(|&class| class > 0),
        exponent: Some(number(&json["exponent"])).filter(|&n| n > 0),
        ranks: json["ranks"].as_array().unwrap().iter().map(number).collect(),
    };
    let lines = include_str!("../data/p-quotients.jsonl").lines();
    lines.map(|line| case(serde_json::from_str(line).unwrap())).collect()
}
