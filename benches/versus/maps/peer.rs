//! Puts the questions of `maps.g` to GAP, which fails on some.

use hallpoly::{Element, NilpotentGroup};

use crate::clock::Time;
use crate::gap::{Gap, list, record};
use crate::table;

const TARGET: f64 = 100.0;
/// GAP's two ways to multiply, each with the function that gives its collector.
const METHODS: [(&str, &str); 2] =
    [("Deep Thought", "ByDeepThought"), ("collection", "ByCollection")];

pub struct Peer<'a> {
    pub gap: &'a mut Gap,
    pub name: &'static str,
    pub g: &'a NilpotentGroup,
}

/// What GAP did with one input. A better outcome is less.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Outcome {
    Right(Time, &'static str),
    Wrong,
    Error,
}

/// GAP's best outcome for each input.
pub struct Answers {
    group: &'static str,
    outcomes: Vec<Outcome>,
}

impl Peer<'_> {
    /// `is_right` judges GAP's answer for the input with some index.
    pub fn ask(
        &mut self,
        question: &str,
        inputs: impl IntoIterator<Item = String>,
        is_right: impl Fn(usize, &[Element]) -> bool,
    ) -> Answers {
        let inputs: Vec<String> = inputs.into_iter().collect();
        let mut outcomes: Vec<Outcome> = vec![Outcome::Error; inputs.len()];
        let (g, inputs) = (record(self.g.presentation()), list(inputs));
        for (method, collector) in METHODS {
            let call = format!("ReportQuestion({g}, {collector}, Questions.{question}, {inputs});");
            let lines: Vec<String> = self.gap.run(&call);
            assert_eq!(lines.len(), outcomes.len(), "GAP gives another number of answers");
            for (i, line) in lines.iter().enumerate().filter(|(_, line)| *line != "error") {
                let mut fields = line.split(';');
                let time = Time(fields.next().unwrap().parse().unwrap());
                let answer: Vec<Element> = fields.map(|vector| vector.parse().unwrap()).collect();
                let outcome = if is_right(i, &answer) {
                    Outcome::Right(time, method)
                } else {
                    Outcome::Wrong
                };
                if outcome < outcomes[i] {
                    outcomes[i] = outcome;
                }
            }
        }
        Answers { group: self.name, outcomes }
    }
}

impl Answers {
    /// Prints the mean times over the inputs that GAP got right. `ours` times the one with an index.
    pub fn row(&self, question: &str, ours: impl Fn(usize) -> Time) {
        self.print(question, Some(TARGET), &ours);
    }

    pub fn row_without_target(&self, question: &str, ours: impl Fn(usize) -> Time) {
        self.print(question, None, &ours);
    }

    fn print(&self, question: &str, target: Option<f64>, ours: &dyn Fn(usize) -> Time) {
        let right = self.outcomes.iter().enumerate().filter_map(|(i, outcome)| match *outcome {
            Outcome::Right(time, method) => Some((i, time, method)),
            _ => None,
        });
        let right: Vec<(usize, Time, &str)> = right.collect();
        let mean = |times: Vec<Time>| Time(times.iter().map(|time| time.0).sum()).per(times.len());
        let comparison = if right.is_empty() {
            format!("– | – | {} | – | –", mean((0..self.outcomes.len()).map(ours).collect()))
        } else {
            let is_mixed = right.iter().any(|case| case.2 != right[0].2);
            let method = if is_mixed { "the faster for each input" } else { right[0].2 };
            let gap = mean(right.iter().map(|case| case.1).collect());
            let ours = mean(right.iter().map(|case| ours(case.0)).collect());
            let (ratio, target) = (table::ratio(gap / ours), table::target(gap / ours, target));
            format!("{method} | {gap} | {ours} | {ratio} | {target}")
        };
        let count =
            |kind: Outcome| self.outcomes.iter().filter(|outcome| **outcome == kind).count();
        let (errors, wrong, all) =
            (count(Outcome::Error), count(Outcome::Wrong), self.outcomes.len());
        let failures = format!("{errors} stopped, {wrong} wrong, of {all}");
        table::row(self.group, &[&question, &comparison, &failures]);
    }
}
