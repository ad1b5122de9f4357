//! Serde support, and the JSON form of a presentation.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;
use num_traits::Zero;
use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::ParseErrorKind::Syntax;
use super::error::Parsed;
use super::list::stored_integer;
use super::word::Syllable;
use crate::element::Element;
use crate::error::or_panic;
use crate::presentation::Presentation;

/// Version 1 has the first four. Binary formats know them only by their order.
const FIELDS: &[&str] = &["version", "n", "names", "t", "orders", "powers"];

/// Writes `{"version": 1, "n": 3, "names": ["a1", "a2", "a3"], "t": [[1, 2, 3, "1"]]}`. With power
/// relations the version is 2, and `"orders": ["2", "0", "0"], "powers": [[1, 3, "1"]]` follow.
impl Serialize for Presentation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (n, has_powers) = (self.generator_count(), !self.powers().is_empty());
        let (version, length): (u64, usize) = if has_powers { (2, 6) } else { (1, 4) };
        let t = self.triples().map(|(i, j, k, t)| (i, j, k, Integer(t.clone())));
        let mut stored = serializer.serialize_struct("Presentation", length)?;
        stored.serialize_field("version", &version)?;
        stored.serialize_field("n", &n)?;
        stored.serialize_field("names", &Some(Vec::from_iter(self.names())))?;
        stored.serialize_field("t", &Vec::from_iter(t))?;
        if has_powers {
            let orders =
                (1..=n).map(|i| Integer(self.relative_order(i).cloned().unwrap_or_default()));
            let powers = self.powers().iter().flat_map(|power| {
                power.word.iter().map(|(k, w)| (power.generator, *k, Integer(w.clone())))
            });
            stored.serialize_field("orders", &Vec::from_iter(orders))?;
            stored.serialize_field("powers", &Vec::from_iter(powers))?;
        }
        stored.end()
    }
}

/// Checks the version, the triples, the powers and the names. As with any presentation, making the
/// group checks consistency.
impl<'de> Deserialize<'de> for Presentation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Presentation", FIELDS, Stored::default())?.presentation()
    }
}

/// The fields that have been read.
#[derive(Default)]
struct Stored {
    version: Option<u64>,
    n: Option<usize>,
    /// `None` stands for a1, a2, ….
    names: Option<Option<Vec<String>>>,
    t: Option<Vec<(usize, usize, usize, Integer)>>,
    /// One for each generator, with 0 for infinity.
    orders: Option<Vec<Integer>>,
    /// The nonzero (i, k, w_i(k)).
    powers: Option<Vec<(usize, usize, Integer)>>,
}

impl Stored {
    /// Called as soon as the version is read, so that a newer file is refused for that.
    fn check_version<E: de::Error>(&self) -> Result<(), E> {
        match self.version {
            None | Some(1 | 2) => Ok(()),
            Some(other) => Err(E::custom(format!(
                "the presentation has version {other}, and this release reads versions 1 and 2"
            ))),
        }
    }

    fn unknown<E: de::Error>(&self, field: &str) -> E {
        let place =
            self.version.map(|version| format!(" in version {version}")).unwrap_or_default();
        E::custom(format!("unknown field `{}`{place}", field.escape_debug()))
    }

    fn presentation<E: de::Error>(self) -> Result<Presentation, E> {
        let version = self.version.ok_or_else(|| E::missing_field("version"))?;
        if version == 1 && (self.orders.is_some() || self.powers.is_some()) {
            return Err(self.unknown(if self.orders.is_some() { "orders" } else { "powers" }));
        }
        let n = self.n.ok_or_else(|| E::missing_field("n"))?;
        let t = self.t.ok_or_else(|| E::missing_field("t"))?;
        let mut presentation =
            Presentation::from_triples(n, t.into_iter().map(|(i, j, k, t)| (i, j, k, t.0)));
        if version == 2 {
            let orders = self.orders.ok_or_else(|| E::missing_field("orders"))?;
            let powers = powers(n, orders, self.powers.unwrap_or_default()).map_err(E::custom)?;
            presentation = presentation.and_then(|presentation| presentation.with_powers(powers));
        }
        if let Some(names) = self.names.flatten() {
            presentation = presentation.and_then(|unnamed| unnamed.with_names(names));
        }
        presentation.map_err(E::custom)
    }
}

/// Joins the two fields into the power relations.
fn powers(
    n: usize,
    orders: Vec<Integer>,
    entries: Vec<(usize, usize, Integer)>,
) -> Result<impl Iterator<Item = (usize, BigInt, Vec<Syllable>)>, String> {
    if orders.len() != n {
        return Err(format!("{} relative orders for {n} generators", orders.len()));
    }
    let finite = (1..).zip(orders).filter(|(_, order)| !order.0.is_zero());
    let mut powers: BTreeMap<usize, (BigInt, Vec<Syllable>)> =
        finite.map(|(i, order)| (i, (order.0, Vec::new()))).collect();
    for (i, k, w) in entries {
        let missing = || format!("generator {i} has a power relation, but no relative order");
        powers.get_mut(&i).ok_or_else(missing)?.1.push((k, w.0));
    }
    Ok(powers.into_iter().map(|(i, (order, word))| (i, order, word)))
}

impl<'de> Visitor<'de> for Stored {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a presentation")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_key::<String>()? {
            let is_repeated = match &*field {
                "version" => self.version.replace(map.next_value()?).is_some(),
                "n" => self.n.replace(map.next_value()?).is_some(),
                "names" => self.names.replace(map.next_value()?).is_some(),
                "t" => self.t.replace(map.next_value()?).is_some(),
                "orders" => self.orders.replace(map.next_value()?).is_some(),
                "powers" => self.powers.replace(map.next_value()?).is_some(),
                _ => return Err(self.unknown(&field)),
            };
            if is_repeated {
                return Err(de::Error::custom(format!("duplicate field `{field}`")));
            }
            self.check_version()?;
        }
        Ok(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut fields: A) -> Result<Self, A::Error> {
        self.version = fields.next_element()?;
        self.check_version()?;
        (self.n, self.names) = (fields.next_element()?, fields.next_element()?);
        self.t = fields.next_element()?;
        if self.version == Some(2) {
            (self.orders, self.powers) = (fields.next_element()?, fields.next_element()?);
        }
        Ok(self)
    }
}

/// Writes the exponents as strings: `["5", "7", "17"]`.
impl Serialize for Element {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.exponents().map(Integer))
    }
}

/// Reads strings of any number of digits, and numbers that are exact.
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
        let refusal = || E::custom("a string that should hold an integer does not");
        stored_integer(value).map(Integer).ok_or_else(refusal)
    }
}

pub(super) fn write(presentation: &Presentation) -> String {
    // Only a map with keys that are not strings could fail.
    or_panic(serde_json::to_string(presentation)) + "\n"
}

/// An object with more to say than its presentation, as the command prints for a nilpotent quotient.
#[derive(Deserialize)]
struct Report<P> {
    presentation: P,
}

/// The given names in the report on a quotient, each with the text of its image.
pub(super) fn images(text: &str) -> Option<Vec<(String, String)>> {
    #[derive(Deserialize)]
    struct Images {
        given_generators: Vec<String>,
        images: Vec<Vec<String>>,
    }
    let json = text.trim_start_matches('\u{feff}');
    let Images { given_generators, images } = serde_json::from_str(json).ok()?;
    let vectors = images.iter().map(|exponents| format!("{exponents:?}"));
    Some(given_generators.into_iter().zip(vectors).collect())
}

/// Reads the JSON that starts at the byte offset `start`.
pub(super) fn read(text: &str, start: usize) -> Parsed<Presentation> {
    let json = &text[start..];
    let presentation = match serde_json::from_str::<Report<IgnoredAny>>(json) {
        Ok(_) => serde_json::from_str(json).map(|Report { presentation }| presentation),
        Err(_) => serde_json::from_str(json),
    };
    presentation.map_err(|error| {
        let lines = json.split_inclusive('\n').take(error.line().saturating_sub(1));
        let at = start + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let position = format!(" at line {} column {}", error.line(), error.column());
        Syntax.at(at, error.to_string().trim_end_matches(&position))
    })
}
