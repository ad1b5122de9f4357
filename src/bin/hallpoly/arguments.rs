//! Arguments that many subcommands have: elements, subgroups and numbers.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::Path;
use std::str::FromStr;

use hallpoly::kind::AnyPowers;
use hallpoly::{BigInt, Element, GivenGroup, InputError, StructureError, Subgroup};

use crate::failure::{Failure, warn};

/// The arguments of this process, as clap should see them.
pub fn of_process() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().map(shield_minus).collect();
    if is_named_nq() {
        arguments.splice(..1, ["hallpoly".into(), "nq".into()]);
    }
    arguments
}

/// A link named `nq` stands in for that program, which is how GAP calls it.
pub fn is_named_nq() -> bool {
    let program: OsString = std::env::args_os().next().unwrap_or_default();
    Path::new(&program).file_stem().is_some_and(|name| name == "nq")
}

/// Puts a space before an argument such as `-1,2,3`, so that clap does not take it for options.
/// Its own setting for leading hyphens would swallow the flags that follow a list of elements.
/// A plain negative number needs no help.
fn shield_minus(argument: OsString) -> OsString {
    let is_digit = |c: char| c.is_ascii_digit();
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if rest.starts_with(is_digit) && !rest.chars().all(is_digit) => {
            format!(" -{rest}").into()
        }
        _ => argument,
    }
}

/// A vector, a word or a matrix, which can only be read once the group is known.
#[derive(Clone)]
pub struct ElementArg(String);

impl FromStr for ElementArg {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.trim().into()))
    }
}

impl ElementArg {
    pub fn resolve(&self, given: &GivenGroup) -> Result<Element, InputError> {
        given.element(&self.0)
    }

    pub fn resolve_all(arguments: &[Self], given: &GivenGroup) -> Result<Vec<Element>, InputError> {
        arguments.iter().map(|argument| argument.resolve(given)).collect()
    }

    /// For a question of membership, to which a matrix outside the group has an answer too.
    pub fn resolve_member(&self, given: &GivenGroup) -> Result<Option<Element>, InputError> {
        match self.resolve(given) {
            Err(InputError::Structure(StructureError::OutsideImage)) => Ok(None),
            element => element.map(Some),
        }
    }
}

/// Some elements in one argument. Line breaks separate them as `;` does, so that the output of one
/// command can be the argument of another.
#[derive(Clone)]
pub struct Generators(String);

impl From<String> for Generators {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl From<ElementArg> for Generators {
    fn from(argument: ElementArg) -> Self {
        Self(argument.0)
    }
}

impl Generators {
    /// The elements of several arguments together.
    pub fn join(arguments: Vec<Self>) -> Self {
        Self(Vec::from_iter(arguments.into_iter().map(|argument| argument.0)).join("\n;"))
    }

    pub fn resolve(&self, given: &GivenGroup) -> Result<Vec<Element>, InputError> {
        let elements: Vec<Element> = given.elements(&self.0)?;
        given.list_warning(&self.0).into_iter().for_each(warn);
        Ok(elements)
    }

    pub fn subgroup(&self, given: &GivenGroup) -> Result<Subgroup<AnyPowers>, Failure> {
        Ok(given.group().try_subgroup(&self.resolve(given)?)?)
    }
}

/// Reads an integer as an entry of a vector is read, so that `10^30` and a Unicode minus serve.
pub fn integer(text: &str) -> Result<BigInt, String> {
    hallpoly::parse_integer(text).map_err(|error| format!("not an integer: {}", error.cause()))
}

/// Reads an upper bound. One past all that a machine can count is as good as any other.
pub fn bound(text: &str) -> Result<u64, String> {
    let value: BigInt = integer(text)?;
    if value < BigInt::ZERO {
        return Err("it cannot be negative".into());
    }
    Ok(value.try_into().unwrap_or(u64::MAX))
}

/// The same for a size.
pub fn size(text: &str) -> Result<usize, String> {
    bound(text).map(|value| value.try_into().unwrap_or(usize::MAX))
}
