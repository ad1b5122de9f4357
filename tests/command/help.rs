//! The help, the manual and the completions name the same subcommands, and their examples run.

use crate::{printed, process};

/// The subcommands that a help text lists.
fn listed(help: &str) -> Vec<&str> {
    let lists = help.split("\nOptions:").next().unwrap();
    let names = lists.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| *name != "help").collect()
}

/// The words of a command, as a shell takes them apart.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(
            |(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

/// Runs commands that pipes join, and gives what the last prints.
fn pipeline(line: &str) -> String {
    let words: Vec<&str> = words(line);
    let command = words.split(|word| *word == ">").next().unwrap();
    command.split(|word| *word == "|").fold(String::new(), |input, stage| {
        if stage[0] == "echo" {
            return stage[1].into();
        }
        let (status, out, errors) = process::run(&stage[1..], &input);
        assert!(status == 0 && !errors.contains("warning"), "{line}: {errors}");
        out
    })
}

#[test]
fn help_completions_and_manual_have_every_subcommand() {
    let (help, script) = (printed(&["--help"]), printed(&["completions", "fish"]));
    // The condition for the first word depends on the version of clap_complete.
    let is_first = |line: &&str| line.contains("needs_command") || line.contains("use_subcommand");
    let offers = script.lines().filter(is_first);
    let offers = offers.filter_map(|line| line.split(" -a \"").nth(1)?.split('"').next());
    let mut offers: Vec<&str> = offers.filter(|name| *name != "help").collect();
    let mut names: Vec<&str> = listed(&help);
    offers.sort_unstable();
    names.sort_unstable();
    assert!(names.len() > 35 && names == offers, "{names:?}\n{offers:?}");
    let manual = include_str!("../../docs/cli.md");
    for name in names {
        assert!(manual.contains(&format!("`{name}")), "{name}");
    }
}

#[test]
fn the_examples_of_each_subcommand_run() {
    let (help, malcev) = (printed(&["--help"]), printed(&["malcev", "--help"]));
    // The examples of these take seconds.
    let names = listed(&help).into_iter().filter(|name| !["malcev", "table"].contains(name));
    let inner = listed(&malcev).into_iter().map(|name| vec!["malcev", name]);
    for path in names.map(|name| vec![name]).chain(inner) {
        let help = printed(&[&path[..], &["--help"]].concat());
        let examples = help.split("Example").last().unwrap().lines().skip(1);
        let examples: Vec<&str> = examples.filter(|line| !line.contains("--radius 25")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            assert!(!pipeline(example).is_empty(), "{example}");
        }
    }
}

#[test]
fn the_sessions_of_the_manual_are_true() {
    let manual = include_str!("../../docs/cli.md").replace('\r', "");
    let sessions = manual.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let steps: Vec<&str> = sessions.flat_map(|session| session.split("\n$ ").skip(1)).collect();
    assert!(steps.len() > 5);
    for step in steps {
        let (line, expected) = step.split_once('\n').unwrap();
        assert_eq!(pipeline(line).trim_end(), expected.trim_end(), "{line}");
    }
}
