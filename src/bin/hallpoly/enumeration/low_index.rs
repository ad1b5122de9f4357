//! The subcommand on subgroups of finite index.

use std::io::Write;

use hallpoly::enumeration::Selection;
use hallpoly::{BigInt, GivenGroup};

use super::Scope;
use super::stream::stream;
use crate::arguments::integer;
use crate::failure::Outcome;
use crate::output::{OutputArg, print_json, strings, write_json_list};
use crate::structure::subgroups::Subgroup;

pub const EXAMPLES: &str = "\
Each line gives an index, and then the canonical generators of a subgroup, or with --count a number.

Examples:
  hallpoly low-index heisenberg:3 4 --classes --word
  hallpoly low-index heisenberg:3 100 --count
  hallpoly low-index free:2,3 32 --normal --count --json";

#[derive(clap::Args)]
pub struct Request {
    #[command(flatten)]
    scope: Scope,
    /// The largest index
    #[arg(value_name = "N", value_parser = index)]
    most: u64,
    /// Only one subgroup of each conjugacy class
    #[arg(long)]
    classes: bool,
    /// Only the normal subgroups
    #[arg(long, conflicts_with = "classes")]
    normal: bool,
    /// Print the number of subgroups of each index instead
    #[arg(long, conflicts_with_all = ["word", "matrix"])]
    count: bool,
    #[command(flatten)]
    output: OutputArg,
}

impl Request {
    pub fn answer(&self, out: &mut dyn Write) -> Outcome {
        let (given, h) = self.scope.load()?;
        let selection: Selection = match (self.classes, self.normal) {
            (true, _) => Selection::Classes,
            (_, true) => Selection::Normal,
            _ => Selection::All,
        };
        if self.count {
            let counts: Vec<BigInt> = h.low_index_counts(self.most, selection)?;
            if self.output.json {
                return Ok(print_json(out, &strings(&counts))?);
            }
            return Ok((1u64..)
                .zip(counts)
                .try_for_each(|(m, count)| writeln!(out, "{m} {count}"))?);
        }
        stream(out, self.output.json, h.low_index_subgroups(self.most, selection), |out, k| {
            self.write(out, &given, &k.index_in(&h)?.expect("the index is at most N"), &k)
        })
    }

    fn write(
        &self,
        out: &mut dyn Write,
        given: &GivenGroup,
        index: &BigInt,
        k: &Subgroup,
    ) -> Outcome {
        if self.output.json {
            write!(out, r#"{{"index":"{index}","generators":"#)?;
            write_json_list(out, k.generators(), |out, x| self.output.write(out, given, x))?;
            return Ok(write!(out, "}}")?);
        }
        write!(out, "{index}")?;
        k.generators().iter().enumerate().try_for_each(|(place, x)| {
            write!(out, "{}", if place == 0 { " " } else { "; " })?;
            self.output.write(out, given, x)
        })
    }
}

/// A larger bound is not cut down, as a finite group may have subgroups of such an index.
fn index(text: &str) -> Result<u64, String> {
    let index: Option<u64> = integer(text)?.try_into().ok().filter(|&index| index > 0);
    index.ok_or_else(|| "it must be at least 1 and below 2^64".into())
}
