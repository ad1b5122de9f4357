//! The subcommands on homomorphisms and quotients.

use std::io::Write;
use std::path::{Path, PathBuf};

use hallpoly::kind::AnyPowers;
use hallpoly::{Element, Format, GivenGroup, Homomorphism, InputError};
use serde_json::json;

use super::subgroups::not_normal;
use crate::arguments::{ElementArg, Generators};
use crate::failure::{Failure, Outcome, usage};
use crate::group::{GroupArg, is_standard_input, open};
use crate::output::{OutputArg, Target, print_json};
use crate::progress;

const HOM: &str = "\
Without a question, it checks the map and prints the image of each generator.

Examples:
  hallpoly hom heisenberg:3 abelian:1 'a1 -> 2; a2 -> 3' --kernel --word
  hallpoly hom heisenberg:3 heisenberg:3 'a1*a2; a2' --inverse --word
  hallpoly hom free:2,3 heisenberg:3 'a1; a2' --then abelian:1 '2; 3' --image a1*a2";

const QUOTIENT: &str = "\
Without a question about the projection, it prints a presentation of the quotient.

Examples:
  hallpoly quotient heisenberg:3 a3^4
  hallpoly quotient free:2,3 a1^3 a2^3 --image '(a1*a2)^3' --word";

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
    },
    /// Compute the largest torsion-free quotient, as a T-group
    #[command(after_help = TORSION_FREE)]
    TorsionFree(Projection),
}

#[derive(clap::Args)]
pub struct Projection {
    #[command(flatten)]
    group: GroupArg,
    /// The format of the presentation
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(conflicts_with_all = ["Question", "OutputArg"])]
    to: Option<Target>,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    output: OutputArg,
}

#[derive(clap::Args)]
#[group(multiple = false)]
#[command(about = None, long_about = None)]
pub struct Question {
    /// Print the image of each generator
    #[arg(long, help_heading = "Questions")]
    images: bool,
    /// Print the image of an element
    #[arg(long, value_name = "X", help_heading = "Questions")]
    image: Option<ElementArg>,
    /// Print the image of a subgroup
    #[arg(long, value_name = "H", help_heading = "Questions")]
    image_of: Option<Generators>,
    /// Print the image of the whole group
    #[arg(long, help_heading = "Questions")]
    range: bool,
    /// Print the kernel
    #[arg(long, help_heading = "Questions")]
    kernel: bool,
    /// Print an element that maps to Y, if there is one
    #[arg(long, value_name = "Y", help_heading = "Questions")]
    preimage: Option<ElementArg>,
    /// Print the preimage of a subgroup
    #[arg(long, value_name = "K", help_heading = "Questions")]
    preimage_of: Option<Generators>,
    /// Print the inverse of an isomorphism
    #[arg(long, help_heading = "Questions")]
    inverse: bool,
    /// Say whether the map is injective, and whether it is surjective
    #[arg(long, help_heading = "Questions")]
    properties: bool,
}

/// A homomorphism, with its groups as they were given.
struct Map {
    source: GivenGroup,
    target: GivenGroup,
    f: Homomorphism<AnyPowers, AnyPowers>,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Hom { group, target, map, then, question, output } => {
            let later = then.chunks(2).map(|pair| (Path::new(&pair[0]), &*pair[1]));
            let map = Map::read(&group, (&target, &map), &Vec::from_iter(later))?;
            question.answer(out, &map, &output).unwrap_or_else(|| map.print(out, &output))
        }
        Command::Quotient { projection, generators } => {
            let source = projection.group.load()?;
            let mut n = Generators::join(generators).subgroup(&source)?;
            if let Some(escape) = n.escape() {
                let cause = not_normal(&source, &escape);
                progress::say(format_args!(
                    "note: the quotient is by the normal closure, as the subgroup is {cause}"
                ));
                n = n.normal_closure();
            }
            let f = source.group().quotient(&n)?;
            projection.print(out, source, f)
        }
        Command::TorsionFree(projection) => {
            let source = projection.group.load()?;
            let f = source.group().torsion_free().into_general();
            projection.print(out, source, f)
        }
    }
}

impl Projection {
    fn print(
        &self,
        out: &mut dyn Write,
        source: GivenGroup,
        f: Homomorphism<AnyPowers, AnyPowers>,
    ) -> Outcome {
        let map = Map { source, target: f.target().clone().into(), f };
        self.question.answer(out, &map, &self.output).unwrap_or_else(|| {
            let usual = if self.output.json { Format::Json } else { Format::Relations };
            let text = map.f.target().presentation().to_text(self.to.map_or(usual, Format::from));
            Ok(out.write_all(text.as_bytes())?)
        })
    }
}

impl Question {
    /// Prints the answer, if a question was asked.
    fn answer(&self, out: &mut dyn Write, map: &Map, output: &OutputArg) -> Option<Outcome> {
        let Map { source, target, f } = map;
        let mut answer = || -> Result<bool, Failure> {
            if self.images {
                map.print(out, output)?;
            } else if let Some(x) = &self.image {
                output.print(out, target, &f.image(&x.resolve(source)?)?)?;
            } else if let Some(h) = &self.image_of {
                output.print_all(out, target, f.image_of(&h.subgroup(source)?)?.generators())?;
            } else if self.range {
                output.print_all(out, target, f.range().generators())?;
            } else if self.kernel {
                output.print_all(out, source, f.kernel().generators())?;
            } else if let Some(y) = &self.preimage {
                let x = y.resolve_member(target)?.map_or(Ok(None), |y| f.preimage(&y))?;
                output.print_solution(out, source, x, "no preimage")?;
            } else if let Some(k) = &self.preimage_of {
                output.print_all(out, source, f.preimage_of(&k.subgroup(target)?)?.generators())?;
            } else if self.inverse {
                let (source, target) = (target.clone(), source.clone());
                Map { source, target, f: f.inverse()? }.print(out, output)?;
            } else if self.properties {
                map.print_properties(out, output.json)?;
            } else {
                return Ok(false);
            }
            Ok(true)
        };
        answer().map(|is_asked| is_asked.then_some(())).transpose()
    }
}

impl Map {
    /// The composite of maps, each given by its target and its text.
    fn read(
        group: &GroupArg,
        first: (&Path, &str),
        later: &[(&Path, &str)],
    ) -> Result<Self, Failure> {
        let paths = [&*group.group, first.0].into_iter().chain(later.iter().map(|step| step.0));
        if paths.filter(|path| is_standard_input(path)).count() > 1 {
            return Err(usage("only one group can come from standard input"));
        }
        let step = |source: &GivenGroup, (target, text): (&Path, &str)| {
            let target = group.limits.load(&open(target)?).map_err(|mut error| {
                if let InputError::Text { origin, .. } | InputError::Matrices { origin, .. } =
                    &mut error
                {
                    origin.get_or_insert_with(|| "TARGET".into());
                }
                error
            })?;
            source.homomorphism(&target, text).map(|f| (target, f))
        };
        let source = group.load()?;
        let (mut target, mut f) = step(&source, first)?;
        for &next in later {
            let (next_target, next) = step(&target, next)?;
            (target, f) = (next_target, f.then(&next)?);
        }
        Ok(Self { source, target, f })
    }

    /// Prints it in a form that `hom` reads.
    fn print(&self, out: &mut dyn Write, output: &OutputArg) -> Outcome {
        let generators: Vec<Element> = self.source.generators();
        let images: Vec<Element> =
            generators.iter().map(|x| self.f.image(x)).collect::<Result<_, _>>()?;
        if output.json {
            return output.print_all(out, &self.target, &images);
        }
        generators.iter().zip(&images).try_for_each(|(x, y)| {
            write!(out, "{} -> ", self.source.group().format_word(x))?;
            output.print(out, &self.target, y)
        })
    }

    fn print_properties(&self, out: &mut dyn Write, json: bool) -> std::io::Result<()> {
        let (injective, surjective) = (self.f.is_injective(), self.f.is_surjective());
        if json {
            return print_json(out, &json!({ "injective": injective, "surjective": surjective }));
        }
        let [injective, surjective] =
            [injective, surjective].map(|is| if is { "yes" } else { "no" });
        writeln!(out, "injective: {injective}\nsurjective: {surjective}")
    }
}
