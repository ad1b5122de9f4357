//! Serde support, and the JSON form of a presentation.

use std::fmt;

use num_bigint::BigInt;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::ParseErrorKind::Syntax;
use super::error::Parsed;
use super::integer::from_decimal;
use crate::element::Element;
use crate::error::or_panic;
use crate::presentation::Presentation;

const VERSION: u64 = 1;

/// A presentation as it is stored.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Presentation")]
struct Stored {
    /// First, so that a newer file is refused for its version and not for a field.
    #[serde(deserialize_with = "known_version")]
    version: u64,
    n: usize,
    /// `None` stands for a1, a2, ….
    #[serde(default)]
    names: Option<Vec<String>>,
    t: Vec<(usize, usize, usize, Integer)>,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    match u64::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(format!(
            "the presentation has version {other}, and this release reads version {VERSION}"
        ))),
    }
}

/// Writes `{"version": 1, "n": 3, "names": ["a1", "a2", "a3"], "t": [[1, 2, 3, "1"]]}`.
impl Serialize for Presentation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = Stored {
            version: VERSION,
            n: self.generator_count(),
            names: Some(self.names().map(String::from).collect()),
            t: self.triples().map(|(i, j, k, t)| (i, j, k, Integer(t.clone()))).collect(),
        };
        stored.serialize(serializer)
    }
}

/// Checks the version, the triples and the names. As with any presentation, making the group
/// checks consistency.
impl<'de> Deserialize<'de> for Presentation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { n, names, t, .. } = Stored::deserialize(deserializer)?;
        let unnamed = Self::from_triples(n, t.into_iter().map(|(i, j, k, t)| (i, j, k, t.0)));
        let presentation = match names {
            Some(names) => unnamed.and_then(|unnamed| unnamed.with_names(names)),
            None => unnamed,
        };
        presentation.map_err(de::Error::custom)
    }
}

/// Writes the exponents as strings: `["5", "7", "17"]`.
impl Serialize for Element {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.exponents().map(Integer))
    }
}

/// Reads strings of up to 100,000 digits, and numbers that are exact.
impl<'de> Deserialize<'de> for Element {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Vec::<Integer>::deserialize(deserializer)?.into_iter().map(|x| x.0).collect())
    }
}

/// An integer as a decimal string, since many readers of JSON round numbers past 2^53.
struct Integer(BigInt);

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Binary formats do not record the type of a value, and only ever hold our strings.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(IntegerVisitor)
        } else {
            deserializer.deserialize_str(IntegerVisitor)
        }
    }
}

struct IntegerVisitor;

impl Visitor<'_> for IntegerVisitor {
    type Value = Integer;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, in quotes if it exceeds 64 bits")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Integer, E> {
        Ok(Integer(value.into()))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Integer, E> {
        Ok(Integer(value.into()))
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<Integer, E> {
        from_decimal(value).map(Integer).map_err(|fault| E::custom(fault.cause))
    }
}

pub(super) fn write(presentation: &Presentation) -> String {
    // Only a map with keys that are not strings could fail.
    or_panic(serde_json::to_string(presentation)) + "\n"
}

/// Reads the JSON that starts at the byte offset `start`.
pub(super) fn read(text: &str, start: usize) -> Parsed<Presentation> {
    let json = &text[start..];
    serde_json::from_str(json).map_err(|error| {
        let lines = json.split_inclusive('\n').take(error.line().saturating_sub(1));
        let at = start + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let position = format!(" at line {} column {}", error.line(), error.column());
        Syntax.at(at, error.to_string().trim_end_matches(&position))
    })
}
