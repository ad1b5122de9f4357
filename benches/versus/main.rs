//! Runs GAP beside this crate on the same seeded operands, checks that the answers agree, and
//! prints Markdown tables of both times.
//!
//! ```sh
//! cargo bench --bench versus --features cli -- [SUITE...] [GROUP...]
//! ```
//!
//! The sides take turns, and each keeps its best round over prepared operands. GAP's time is
//! the better of collection from the left and polycyclic's Deep Thought, less that of the loop.
//! Under `taskset -c 0` both sides meet the same core; the suite `threads` needs two.

mod arithmetic;
mod batches;
mod clock;
mod commands;
#[path = "../../tests/common/mod.rs"]
mod common;
mod enumeration;
mod exports;
mod figure;
mod finite;
mod gap;
mod group;
mod growth;
mod homology;
mod isomorphism;
mod large;
mod maps;
mod nq;
mod overview;
mod plot;
mod powers;
mod pq;
mod structure;
mod symbolic;
mod table;

use gap::Gap;

/// A name, the groups, and the function that prints the table for some of them.
type Suite = (&'static str, &'static [&'static str], fn(&mut Gap, &[&'static str]));

const SUITES: &[Suite] = &[
    ("mul", group::ALL, arithmetic::mul),
    ("setup", group::ALL, arithmetic::setup),
    ("pow", group::ALL, arithmetic::pow),
    ("batch", group::ALL, batches::batch),
    ("powers", powers::GROUPS, powers::powers),
    ("threads", group::ALL, batches::threads),
    ("words", group::ALL, arithmetic::words),
    ("wide", group::WIDE, arithmetic::wide),
    ("plot", group::WIDE, plot::plot),
    ("large", large::GROUPS, large::large),
    ("growth", growth::GROUPS, growth::growth),
    ("structure", structure::GROUPS, structure::structure),
    ("maps", maps::GROUPS, maps::maps),
    ("nq", nq::GROUPS, nq::nq),
    ("finite", finite::GROUPS, finite::run),
    ("exports", exports::GROUPS, exports::run),
    ("pq", pq::GROUPS, pq::run),
    ("enumeration", enumeration::GROUPS, enumeration::run),
    ("homology", homology::GROUPS, homology::run),
    ("isomorphism", isomorphism::GROUPS, isomorphism::run),
    ("symbolic", symbolic::GROUPS, symbolic::run),
    ("commands", commands::GROUPS, commands::commands),
    ("overview", &[overview::PAGE], overview::overview),
];

fn main() {
    // Cargo adds `--bench` to the arguments.
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| a != "--bench").collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    if let [large::CHILD, job, group] = arguments[..] {
        return if job == nq::JOB { nq::child(group) } else { large::child(job, group) };
    }
    let is_suite = |word: &&str| SUITES.iter().any(|suite| suite.0 == *word);
    let (suites, groups): (Vec<&str>, Vec<&str>) = arguments.into_iter().partition(is_suite);
    let selects = |given: &[&str], name: &str| given.is_empty() || given.contains(&name);
    let chosen: Vec<&Suite> = SUITES.iter().filter(|suite| selects(&suites, suite.0)).collect();
    if let Some(word) = groups.iter().find(|word| !chosen.iter().any(|s| s.1.contains(word))) {
        let menu =
            SUITES.iter().map(|(name, groups, _)| format!("\n{name:>9}: {}", groups.join(" ")));
        let menu: String = menu.collect();
        fail(&format!("{word} is neither a suite nor a group of a chosen suite:{menu}"));
    }

    let mut gap = Gap::default();
    for (_, all, run) in chosen {
        let names: Vec<&str> = all.iter().copied().filter(|name| selects(&groups, name)).collect();
        if !names.is_empty() {
            run(&mut gap, &names);
        }
    }
}

fn fail(message: &str) -> ! {
    eprintln!("error: {message}");
    std::process::exit(1)
}
