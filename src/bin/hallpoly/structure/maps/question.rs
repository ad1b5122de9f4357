//! What can be asked about a map, whichever subcommand has made it.

use std::io::Write;

use hallpoly::enumeration::SubgroupMap;
use hallpoly::kind::AnyPowers;
use hallpoly::{Element, GivenGroup, Homomorphism};
use serde_json::json;

use crate::arguments::{ElementArg, Generators};
use crate::failure::{Failure, Outcome};
use crate::output::{OutputArg, print_json};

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
pub struct Map {
    pub source: GivenGroup,
    pub target: GivenGroup,
    pub f: Function,
}

/// A homomorphism on the whole source, or on a subgroup of it.
pub enum Function {
    Whole(Homomorphism<AnyPowers, AnyPowers>),
    Part(Box<SubgroupMap<AnyPowers, AnyPowers>>),
}

/// Makes a call that both kinds of function have.
macro_rules! either {
    ($function:expr, $f:ident => $call:expr) => {
        match $function {
            Function::Whole($f) => $call,
            Function::Part($f) => $call,
        }
    };
}

impl From<Homomorphism<AnyPowers, AnyPowers>> for Function {
    fn from(f: Homomorphism<AnyPowers, AnyPowers>) -> Self {
        Self::Whole(f)
    }
}

impl Function {
    /// The map on its domain as a group of its own.
    pub fn homomorphism(&self) -> &Homomorphism<AnyPowers, AnyPowers> {
        match self {
            Self::Whole(f) => f,
            Self::Part(f) => f.homomorphism(),
        }
    }
}

impl Question {
    /// Prints the answer, if a question was asked.
    pub fn answer(&self, out: &mut dyn Write, map: &Map, output: &OutputArg) -> Option<Outcome> {
        let Map { source, target, f } = map;
        let mut answer = || -> Result<bool, Failure> {
            if self.images {
                map.print(out, output)?;
            } else if let Some(x) = &self.image {
                output.print(out, target, &either!(f, f => f.image(&x.resolve(source)?)?))?;
            } else if let Some(h) = &self.image_of {
                let image = either!(f, f => f.image_of(&h.subgroup(source)?)?);
                output.print_all(out, target, image.generators())?;
            } else if self.range {
                output.print_all(out, target, f.homomorphism().range().generators())?;
            } else if self.kernel {
                output.print_all(out, source, either!(f, f => f.kernel()).generators())?;
            } else if let Some(y) = &self.preimage {
                let y: Option<Element> = y.resolve_member(target)?;
                let x = either!(f, f => y.map_or(Ok(None), |y| f.preimage(&y))?);
                output.print_solution(out, source, x, "no preimage")?;
            } else if let Some(k) = &self.preimage_of {
                let preimage = either!(f, f => f.preimage_of(&k.subgroup(target)?)?);
                output.print_all(out, source, preimage.generators())?;
            } else if self.inverse {
                let (source, target) = (target.clone(), source.clone());
                Map { source, target, f: Function::Whole(either!(f, f => f.inverse()?)) }
                    .print(out, output)?;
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
    /// Prints it in a form that `hom` reads.
    pub fn print(&self, out: &mut dyn Write, output: &OutputArg) -> Outcome {
        let generators: Vec<Element> = match &self.f {
            Function::Whole(_) => self.source.generators(),
            Function::Part(f) => f.domain().generators().to_vec(),
        };
        let images: Vec<Element> =
            either!(&self.f, f => generators.iter().map(|x| f.image(x)).collect::<Result<_, _>>()?);
        if output.json {
            return output.print_all(out, &self.target, &images);
        }
        generators.iter().zip(&images).try_for_each(|(x, y)| {
            write!(out, "{} -> ", self.source.group().format_word(x))?;
            output.print(out, &self.target, y)
        })
    }

    fn print_properties(&self, out: &mut dyn Write, json: bool) -> std::io::Result<()> {
        let f = self.f.homomorphism();
        let (injective, surjective) = (f.is_injective(), f.is_surjective());
        if json {
            return print_json(out, &json!({ "injective": injective, "surjective": surjective }));
        }
        let [injective, surjective] =
            [injective, surjective].map(|is| if is { "yes" } else { "no" });
        writeln!(out, "injective: {injective}\nsurjective: {surjective}")
    }
}
