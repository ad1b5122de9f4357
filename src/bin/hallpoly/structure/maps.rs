//! The subcommands on homomorphisms and quotients.

mod question;

use std::io::Write;
use std::path::{Path, PathBuf};

use hallpoly::enumeration::DirectProduct;
use hallpoly::kind::AnyPowers;
use hallpoly::{GivenGroup, Homomorphism, InputError, NilpotentGroup};
pub use question::Map;
use question::{Function, Question};

use super::subgroups::{Ambient, not_normal};
use crate::arguments::Generators;
use crate::failure::{Failure, Outcome, usage};
use crate::group::{GroupArg, is_standard_input, open};
use crate::output::{OutputArg, Target};
use crate::progress;

const HOM: &str = "\
Without a question, it checks the map and prints the image of each generator.

Examples:
  hallpoly hom heisenberg:3 abelian:1 'a1 -> 2; a2 -> 3' --kernel --word
  hallpoly hom heisenberg:3 heisenberg:3 'a1*a2; a2' --inverse --word
  hallpoly hom free:2,3 heisenberg:3 'a1; a2' --then abelian:1 '2; 3' --image a1*a2
  hallpoly hom heisenberg:3 abelian:1 '2; 3' --in 'a1^2; a2' --kernel";

const QUOTIENT: &str = "\
Without a question about the projection, it prints a presentation of the quotient.

Examples:
  hallpoly quotient heisenberg:3 a3^4
  hallpoly quotient free:2,3 a1^3 a2^3 --image '(a1*a2)^3' --word
  hallpoly quotient heisenberg:3 a3^12 --in 'a1^2; a2^3'";

const DIRECT_PRODUCT: &str = "\
Without a map, it prints a presentation of the product. With one, it answers a question about that.

Examples:
  hallpoly direct-product heisenberg:3 abelian:1
  hallpoly direct-product heisenberg:3 'abelian:[4]' --embedding 2
  hallpoly direct-product heisenberg:3 heisenberg:3 --projection 1 --kernel --word";

const TORSION_FREE: &str = "\
Without a question about the projection, it prints a presentation without power relations.

Examples:
  hallpoly torsion-free '< a, b, c, d | [b, a] = c, c^2 = d >'
  hallpoly nq '< a, b | >' -e 4 | hallpoly torsion-free - | hallpoly malcev constants -";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Check a homomorphism, and compute its kernel, images, preimages or inverse
    #[command(alias = "homomorphism", after_help = HOM)]
    Hom {
        #[command(flatten)]
        group: GroupArg,
        /// The group that it maps to, given as GROUP is
        target: PathBuf,
        /// Pairs X -> Y separated by ; or line breaks, where the X generate GROUP, or only the
        /// images of its first generators
        map: String,
        /// Compose it with a map from the last target to another
        #[arg(long, num_args = 2, value_names = ["TARGET", "MAP"])]
        then: Vec<String>,
        #[command(flatten)]
        ambient: Ambient,
        #[command(flatten)]
        question: Question,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Compute the quotient by the normal closure of some elements
    #[command(after_help = QUOTIENT)]
    Quotient {
        #[command(flatten)]
        projection: Projection,
        /// Vectors or words
        #[arg(value_name = "X", required = true)]
        generators: Vec<Generators>,
        #[command(flatten)]
        ambient: Ambient,
    },
    /// Compute the largest torsion-free quotient, as a T-group
    #[command(after_help = TORSION_FREE)]
    TorsionFree(Projection),
    /// Form the direct product of groups, with its embeddings and projections
    #[command(after_help = DIRECT_PRODUCT)]
    #[command(group = clap::ArgGroup::new("map").conflicts_with("to"))]
    #[command(mut_group("Question", |question| question.requires("map")))]
    DirectProduct {
        #[command(flatten)]
        first: Projection,
        /// The other factors, each given as GROUP is
        #[arg(value_name = "FACTOR", required = true)]
        factors: Vec<PathBuf>,
        /// The map from the factor with this number, from 1, into the product
        #[arg(long, value_name = "I", group = "map")]
        embedding: Option<usize>,
        /// The map from the product onto the factor with this number
        #[arg(long, value_name = "I", group = "map")]
        projection: Option<usize>,
    },
}

#[derive(clap::Args)]
pub struct Projection {
    #[command(flatten)]
    pub group: GroupArg,
    /// The format of the presentation
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(conflicts_with_all = ["Question", "OutputArg"])]
    to: Option<Target>,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    output: OutputArg,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Hom { group, target, map, then, ambient, question, output } => {
            let later = then.chunks(2).map(|pair| (Path::new(&pair[0]), &*pair[1]));
            let mut map = Map::read(&group, (&target, &map), &Vec::from_iter(later))?;
            if let Some(h) = ambient.part(&map.source)? {
                map.f = Function::Part(map.f.homomorphism().restrict(&h)?.into());
            }
            question.answer(out, &map, &output).unwrap_or_else(|| map.print(out, &output))
        }
        Command::Quotient { projection, generators, ambient } => {
            let source = projection.group.load()?;
            let part = ambient.part(&source)?;
            let mut n = Generators::join(generators).subgroup(&source)?;
            if let Some(escape) =
                part.as_ref().map_or_else(|| Ok(n.escape()), |h| n.escape_in(h))?
            {
                let cause = not_normal(&source, &escape);
                progress::say(format_args!(
                    "note: the quotient is by the normal closure, as the subgroup is {cause}"
                ));
                n = part
                    .as_ref()
                    .map_or_else(|| Ok(n.normal_closure()), |h| n.normal_closure_in(h))?;
            }
            let f: Function = match part {
                Some(h) => Function::Part(h.quotient(&n)?.into()),
                None => Function::Whole(source.group().quotient(&n)?),
            };
            projection.print(out, source, f)
        }
        Command::TorsionFree(projection) => {
            let source = projection.group.load()?;
            let f = source.group().torsion_free().into_general();
            projection.print(out, source, f)
        }
        Command::DirectProduct { first, factors, embedding, projection } => {
            check_inputs(&first.group, factors.iter().map(PathBuf::as_path))?;
            let others = factors.iter().map(|path| load(&first.group, path, "FACTOR"));
            let factors: Vec<GivenGroup> =
                [first.group.load()].into_iter().chain(others).collect::<Result<_, _>>()?;
            let groups = Vec::from_iter(factors.iter().map(|factor| factor.group().clone()));
            let product: DirectProduct<AnyPowers> = DirectProduct::new(&groups);
            let Some(number) = embedding.or(projection) else {
                return first.print_presentation(out, product.group());
            };
            let Some(i) = number.checked_sub(1).filter(|&i| i < factors.len()) else {
                return Err(usage(&format!("the factors have the numbers 1 to {}", factors.len())));
            };
            let (factor, whole) = (factors[i].clone(), product.group().clone().into());
            let (source, target, maps) = match embedding {
                Some(_) => (factor, whole, product.embeddings()),
                None => (whole, factor, product.projections()),
            };
            let map = Map { source, target, f: Function::Whole(maps[i].clone()) };
            let answer = first.question.answer(out, &map, &first.output);
            answer.unwrap_or_else(|| map.print(out, &first.output))
        }
    }
}

impl Projection {
    /// Answers the question about a map onto a new group, or else prints that group.
    pub fn print(
        &self,
        out: &mut dyn Write,
        source: GivenGroup,
        f: impl Into<Function>,
    ) -> Outcome {
        let f: Function = f.into();
        let map = Map { source, target: f.homomorphism().target().clone().into(), f };
        let answer = self.question.answer(out, &map, &self.output);
        answer.unwrap_or_else(|| self.print_presentation(out, map.target.group()))
    }

    /// The same for a map from a new group.
    pub fn print_source(
        &self,
        out: &mut dyn Write,
        f: Homomorphism<AnyPowers, AnyPowers>,
    ) -> Outcome {
        let (source, target) = (f.source().clone().into(), f.target().clone().into());
        let map = Map { source, target, f: Function::Whole(f) };
        let answer = self.question.answer(out, &map, &self.output);
        answer.unwrap_or_else(|| self.print_presentation(out, map.source.group()))
    }

    fn print_presentation(&self, out: &mut dyn Write, group: &NilpotentGroup) -> Outcome {
        let usual = if self.output.json { Target::Json } else { Target::Relations };
        let text = self.to.unwrap_or(usual).text(group.presentation());
        Ok(out.write_all(text.as_bytes())?)
    }
}

impl Map {
    /// The composite of maps, each given by its target and its text.
    pub fn read(
        group: &GroupArg,
        first: (&Path, &str),
        later: &[(&Path, &str)],
    ) -> Result<Self, Failure> {
        check_inputs(group, [first].iter().chain(later).map(|step| step.0))?;
        let step = |source: &GivenGroup, (target, text): (&Path, &str)| {
            let target = load(group, target, "TARGET")?;
            source.homomorphism(&target, text).map(|f| (target, f))
        };
        let source = group.load()?;
        let (mut target, mut f) = step(&source, first)?;
        for &next in later {
            let (next_target, next) = step(&target, next)?;
            (target, f) = (next_target, f.then(&next)?);
        }
        Ok(Self { source, target, f: f.into() })
    }
}

pub fn check_inputs<'a>(group: &GroupArg, others: impl Iterator<Item = &'a Path>) -> Outcome {
    let others: usize = others.filter(|path| is_standard_input(path)).count();
    if others + usize::from(is_standard_input(&group.group)) > 1 {
        return Err(usage("only one group can come from standard input"));
    }
    Ok(())
}

/// A further group, whose errors carry the name of its argument.
pub fn load(group: &GroupArg, path: &Path, name: &str) -> Result<GivenGroup, InputError> {
    group.limits.load(&open(path)?).map_err(|mut error| {
        if let InputError::Text { origin, .. } | InputError::Matrices { origin, .. } = &mut error {
            origin.get_or_insert_with(|| name.into());
        }
        error
    })
}
