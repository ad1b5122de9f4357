//! Elements as arguments.

use std::convert::Infallible;
use std::ffi::OsString;
use std::str::FromStr;

use hallpoly::{Element, ElementParser, TGroup};

use crate::Failure;

/// A vector or a word, which can only be read once the group is known.
#[derive(Clone)]
pub struct ElementArg(String);

impl FromStr for ElementArg {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.trim().into()))
    }
}

impl ElementArg {
    pub fn resolve(&self, group: &TGroup) -> Result<Element, Failure> {
        ElementParser::new(group).parse(&self.0).map_err(|error| {
            let mut shown: String = self.0.chars().take(40).collect();
            if shown.len() < self.0.len() {
                shown += "...";
            }
            format!("element {shown:?}, column {}: {}", error.column(), error.cause()).into()
        })
    }

    pub fn resolve_all(arguments: &[Self], group: &TGroup) -> Result<Vec<Element>, Failure> {
        arguments.iter().map(|argument| argument.resolve(group)).collect()
    }
}

/// Puts a space before an argument such as `-1,2,3`, so that clap does not take it for options.
/// Its own setting for leading hyphens would swallow the flags that follow a list of elements.
/// A plain negative number needs no help.
pub fn shield_minus(argument: OsString) -> OsString {
    let is_digit = |c: char| c.is_ascii_digit();
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if rest.starts_with(is_digit) && !rest.chars().all(is_digit) => {
            format!(" -{rest}").into()
        }
        _ => argument,
    }
}
