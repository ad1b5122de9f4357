//! The subcommands on subgroups that are given by generators.

use std::io::Write;

use hallpoly::kind::AnyPowers;
use hallpoly::{CompressedWord, Element, Escape, GivenGroup, StructureError, WordStep};
use serde_json::{Value, json};

use crate::arguments::{ElementArg, Generators};
use crate::group::GroupArg;
use crate::output::{SubgroupOutput, print_json, print_number};
use crate::{Failure, Outcome};

pub type Subgroup = hallpoly::Subgroup<AnyPowers>;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the canonical generators of the subgroup that some elements generate
    #[command(after_help = "Examples:\n  hallpoly subgroup heisenberg:3 a1^2 a2^3\n  \
        hallpoly subgroup heisenberg:3 a1^2 a2^3 --info\n  \
        hallpoly subgroup free:2,3 a1^2 --normal-closure --to gap")]
    #[command(mut_arg("ambient", |ambient| ambient.requires("normal_closure")))]
    Subgroup {
        #[command(flatten)]
        operand: Operand,
        /// Take the normal closure
        #[arg(long)]
        normal_closure: bool,
        /// Take the conjugate by this element
        #[arg(long, value_name = "G", conflicts_with = "normal_closure")]
        conjugate: Option<ElementArg>,
    },
    /// Write X in the canonical generators of the subgroup H, if it lies there
    #[command(after_help = "Example:\n  hallpoly member heisenberg:3 4,3,12 'a1^2; a2^3'")]
    Member(Membership),
    /// Write X as a word in the generators x1, x2, ... that H is given by, if it lies there
    #[command(
        after_help = "A long word comes after lines w1 = ..., w2 = ... that name its parts.\n\n\
        Example:\n  hallpoly word heisenberg:3 4,3,12 'a1^2; a2^3'"
    )]
    Word(Membership),
    /// Say whether one of two subgroups contains the other
    #[command(after_help = "Example:\n  hallpoly compare heisenberg:3 a3^6 'a1^2; a2^3'")]
    Compare(Pair),
    /// Compute the index of a subgroup, in the group or in a larger subgroup
    #[command(after_help = "Example:\n  hallpoly index heisenberg:3 a1^4 a2^3 --in 'a1^2; a2'")]
    Index {
        #[command(flatten)]
        group: GroupArg,
        /// Vectors or words
        #[arg(value_name = "X", required = true)]
        generators: Vec<Generators>,
        #[command(flatten)]
        ambient: Ambient,
        /// Print JSON, with the index as a string
        #[arg(long)]
        json: bool,
    },
    /// Intersect two subgroups
    #[command(after_help = "Example:\n  hallpoly intersect heisenberg:3 'a1*a2; a3^5' 1,1,1")]
    Intersect(Operands),
    /// Compute the commutator [H, K] of two subgroups
    #[command(after_help = "Example:\n  hallpoly commutator free:2,3 'a1^2; a2' a2^3")]
    Commutator(Operands),
    /// Say whether a subgroup is normal, and if not, which conjugate leaves it
    #[command(after_help = "Example:\n  hallpoly is-normal heisenberg:3 a1 a3^3")]
    IsNormal {
        #[command(flatten)]
        group: GroupArg,
        /// Vectors or words
        #[arg(value_name = "X", required = true)]
        generators: Vec<Generators>,
        #[command(flatten)]
        ambient: Ambient,
    },
    /// Compute the normalizer of a subgroup
    #[command(alias = "normaliser", mut_arg("generators", required))]
    #[command(after_help = "Example:\n  hallpoly normalizer heisenberg:3 a1 a3^3 --word")]
    Normalizer(Operand),
    /// Compute the centralizer of an element or a subgroup
    #[command(alias = "centraliser", mut_arg("generators", required))]
    #[command(after_help = "Examples:\n  hallpoly centralizer heisenberg:3 2,4,7\n  \
        hallpoly centralizer unitriangular:4 a1 a3")]
    Centralizer(Operand),
    /// Compute the largest normal subgroup within a subgroup
    #[command(mut_arg("generators", required))]
    #[command(after_help = "Example:\n  hallpoly core heisenberg:3 a1 a2^2 a3^2 --word")]
    Core(Operand),
    /// Compute the elements that have a power in a subgroup
    #[command(mut_arg("generators", required))]
    #[command(after_help = "Example:\n  hallpoly isolator heisenberg:3 '(a1*a2)^6' --word")]
    Isolator(Operand),
}

fn required(argument: clap::Arg) -> clap::Arg {
    // Clap moves an argument that is changed to the end, where this one is anyway.
    argument.required(true)
}

/// Flatten this into a subcommand that can ask a subgroup what it asks the group.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Ambient {
    /// Work within the subgroup with these generators, separated by ; or line breaks
    #[arg(long = "in", alias = "within", value_name = "H")]
    ambient: Option<Generators>,
}

impl Ambient {
    /// The subgroup, if one was given.
    pub fn part(&self, given: &GivenGroup) -> Result<Option<Subgroup>, Failure> {
        self.ambient.as_ref().map(|h| h.subgroup(given)).transpose()
    }

    /// The subgroup, or else the whole group.
    pub fn subgroup(&self, given: &GivenGroup) -> Result<Subgroup, Failure> {
        Ok(self.part(given)?.unwrap_or_else(|| given.group().as_subgroup()))
    }
}

#[derive(clap::Args)]
pub struct Operand {
    #[command(flatten)]
    group: GroupArg,
    /// Vectors or words
    #[arg(value_name = "X")]
    generators: Vec<Generators>,
    #[command(flatten)]
    ambient: Ambient,
    #[command(flatten)]
    output: SubgroupOutput,
}

#[derive(clap::Args)]
pub struct Membership {
    #[command(flatten)]
    group: GroupArg,
    /// A vector, a word or a matrix
    x: ElementArg,
    /// Generators, separated by ; or line breaks [default: those that GROUP is given by]
    h: Option<Generators>,
    /// Print JSON, with exponents as strings
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct Pair {
    #[command(flatten)]
    group: GroupArg,
    /// Generators, separated by ; or line breaks
    h: Generators,
    /// Generators, separated by ; or line breaks
    k: Generators,
}

#[derive(clap::Args)]
pub struct Operands {
    #[command(flatten)]
    pair: Pair,
    #[command(flatten)]
    output: SubgroupOutput,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Subgroup { operand, normal_closure: true, .. } => {
            operand.print(out, Subgroup::normal_closure_in)
        }
        Command::Subgroup {
            operand: Operand { group, generators, output, .. }, conjugate, ..
        } => {
            let given = group.load()?;
            let h = Generators::join(generators).subgroup(&given)?;
            match conjugate {
                Some(g) => output.print(out, &given, &h.conjugate(&g.resolve(&given)?)?),
                None => output.print(out, &given, &h),
            }
        }
        Command::Member(membership) => membership.print(out, exponents),
        Command::Word(membership) => membership.print(out, word),
        Command::Compare(pair) => {
            let (_, [h, k]) = pair.load()?;
            let verdict = match (h.is_subgroup_of(&k)?, k.is_subgroup_of(&h)?) {
                (true, true) => "H = K",
                (true, false) => "H < K",
                (false, true) => "H > K",
                (false, false) => "neither contains the other",
            };
            Ok(writeln!(out, "{verdict}")?)
        }
        Command::Index { group, generators, ambient, json } => {
            let given = group.load()?;
            let k = Generators::join(generators).subgroup(&given)?;
            Ok(print_number(out, k.index_in(&ambient.subgroup(&given)?)?, "infinite", json)?)
        }
        Command::Intersect(operands) => operands.print(out, Subgroup::intersection),
        Command::Commutator(operands) => operands.print(out, Subgroup::commutator),
        Command::IsNormal { group, generators, ambient } => {
            let given = group.load()?;
            let k = Generators::join(generators).subgroup(&given)?;
            let escape = k.escape_in(&ambient.subgroup(&given)?)?;
            let verdict = escape.map(|escape| not_normal(&given, &escape));
            Ok(writeln!(out, "{}", verdict.as_deref().unwrap_or("normal"))?)
        }
        Command::Normalizer(operand) => operand.print(out, Subgroup::normalizer_in),
        Command::Centralizer(operand) => operand.print(out, Subgroup::centralizer_in),
        Command::Core(operand) => operand.print(out, Subgroup::core_in),
        Command::Isolator(operand) => operand.print(out, |k, h| k.isolator().intersection(h)),
    }
}

pub fn not_normal(given: &GivenGroup, escape: &Escape) -> String {
    let [x, g, conjugate] = [&escape.element, &escape.conjugator, &escape.conjugate]
        .map(|x| given.group().format_word(x));
    format!("not normal: it contains {x}, but not {conjugate}, the conjugate of that by {g}")
}

impl Operand {
    fn print(
        self,
        out: &mut dyn Write,
        compute: fn(&Subgroup, &Subgroup) -> Result<Subgroup, StructureError>,
    ) -> Outcome {
        let given = self.group.load()?;
        let k = Generators::join(self.generators).subgroup(&given)?;
        self.output.print(out, &given, &compute(&k, &self.ambient.subgroup(&given)?)?)
    }
}

/// An answer as text and as JSON.
type Answer = Option<(String, Value)>;

impl Membership {
    fn print(
        &self,
        out: &mut dyn Write,
        solve: fn(&GivenGroup, &[Element], &Element) -> Result<Answer, Failure>,
    ) -> Outcome {
        let given = self.group.load()?;
        let generators =
            self.h.as_ref().map_or_else(|| Ok(given.generators()), |h| h.resolve(&given))?;
        let x: Option<Element> = self.x.resolve_member(&given)?;
        let answer: Answer = x.map_or(Ok(None), |x| solve(&given, &generators, &x))?;
        let (text, json) = answer.unwrap_or(("not a member".into(), Value::Null));
        Ok(if self.json { print_json(out, &json) } else { writeln!(out, "{text}") }?)
    }
}

fn exponents(given: &GivenGroup, generators: &[Element], x: &Element) -> Result<Answer, Failure> {
    let exponents: Option<Element> = given.group().try_subgroup(generators)?.exponents(x)?;
    Ok(exponents.map(|exponents| (exponents.to_string(), json!(exponents))))
}

fn word(given: &GivenGroup, generators: &[Element], x: &Element) -> Result<Answer, Failure> {
    let word: Option<CompressedWord> = given.group().generating_set(generators)?.express(x)?;
    let step = |step: &WordStep| match step {
        WordStep::Generator(number) => json!({ "generator": number }),
        WordStep::Product(factors) => {
            json!({ "product": Value::from_iter(factors.iter().map(|(u, e)| json!([u, e.to_string()]))) })
        }
        WordStep::Commutator(u, v) => json!({ "commutator": [u, v] }),
    };
    Ok(word.map(|word| (word.to_string(), word.steps().iter().map(step).collect())))
}

impl Pair {
    fn load(&self) -> Result<(GivenGroup, [Subgroup; 2]), Failure> {
        let given = self.group.load()?;
        let subgroups = [self.h.subgroup(&given)?, self.k.subgroup(&given)?];
        Ok((given, subgroups))
    }
}

impl Operands {
    fn print(
        &self,
        out: &mut dyn Write,
        operation: fn(&Subgroup, &Subgroup) -> Result<Subgroup, StructureError>,
    ) -> Outcome {
        let (given, [h, k]) = self.pair.load()?;
        self.output.print(out, &given, &operation(&h, &k)?)
    }
}
