//! The list of subcommands by subject, and shell completions.

use std::fmt::Write as _;
use std::io::Write;

use clap::builder::Styles;
use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use crate::structure::{equations, malcev, maps, matrix, series, subgroups};
use crate::{
    Outcome, arithmetic, enumeration, growth, homology, isomorphism, nq, polys, presentation,
    symbolic,
};

const EXAMPLES: &str = "\
GROUP is a file, - for standard input, a presentation or a list of matrices in quotes, or a family:
  heisenberg:3  unitriangular:6  free:2,5  filiform:7  abelian:4  heisenberg:3,5  'abelian:[2,4,0]'
An element is [1, -2, 3], 1,-2,3 or a word such as a1^2*a3^-1. A subgroup is 'a1^2; a2^3'.

Examples:
  hallpoly mul heisenberg:3 1,2,3 4,5,6
  hallpoly pow free:2,3 'a1*a2' -1000 --word
  hallpoly comm '< x, y, z | [x, y] = z >' x^2 y^3 --word
  hallpoly nq '< a, b | a^4, b^4 >' 3 > group.txt
  hallpoly center group.txt --word
  hallpoly convert unitriangular:4 --to gap > group.g
  echo '[a2, a1, a1]' | hallpoly eval free:2,3";

#[derive(Subcommand)]
pub enum Command {
    /// Print a script that completes subcommands and flags in a shell
    #[command(after_help = "Example:\n  hallpoly completions bash > ~/.hallpoly.bash")]
    Completions {
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

pub fn run(Command::Completions { shell }: Command, out: &mut dyn Write) -> Outcome {
    // The generator panics if it cannot write, so it gets a buffer.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut interface(), "hallpoly", &mut script);
    Ok(out.write_all(&script)?)
}

/// The whole command line.
pub fn interface() -> clap::Command {
    let mut template = String::from("{about-with-newline}\n{usage-heading} {usage}\n");
    let styles = Styles::default();
    let (heading, name) = (styles.get_header(), styles.get_literal());
    // Clap lists all subcommands under one heading.
    for (subject, members) in subjects() {
        let _ = writeln!(template, "\n{heading}{subject}:{heading:#}");
        for member in members.iter().flat_map(clap::Command::get_subcommands) {
            let about = member.get_about().cloned().unwrap_or_default();
            let _ = writeln!(template, "  {name}{:16}{name:#}{about}", member.get_name());
        }
    }
    let _ = write!(template, "\n{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    accepting_minus(crate::Command::command()).help_template(template).after_help(EXAMPLES)
}

fn subjects() -> [(&'static str, Vec<clap::Command>); 12] {
    fn of<T: Subcommand>() -> clap::Command {
        T::augment_subcommands(clap::Command::default())
    }
    [
        ("Arithmetic", vec![of::<arithmetic::Command>()]),
        ("Presentations", vec![of::<presentation::Command>(), of::<nq::Command>()]),
        ("Subgroups", vec![of::<subgroups::Command>()]),
        ("The whole group", vec![of::<series::Command>(), of::<growth::Command>()]),
        ("Enumeration", vec![of::<enumeration::Command>()]),
        ("Equations", vec![of::<equations::Command>()]),
        ("Maps and quotients", vec![of::<maps::Command>()]),
        ("Isomorphism", vec![of::<isomorphism::Command>()]),
        ("Homology", vec![of::<homology::Command>()]),
        ("Lie algebras and matrices", vec![of::<malcev::Command>(), of::<matrix::Command>()]),
        ("Polynomials", vec![of::<polys::Command>(), of::<symbolic::Command>()]),
        ("Shells", vec![of::<Command>()]),
    ]
}

fn accepting_minus(command: clap::Command) -> clap::Command {
    command.mut_subcommands(|inner| accepting_minus(inner.allow_negative_numbers(true)))
}
