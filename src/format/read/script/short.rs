//! The short words of SnapPy and of GAP's `ParseRelators`, in which a capital is an inverse.

use super::variables::Value;
use crate::format::ParseErrorKind::Unsupported;
use crate::format::alphabet::Alphabet;
use crate::format::error::{Fault, Parsed};
use crate::format::grammar::read_word_with;
use crate::format::read::Reader;
use crate::format::tokens::Tokens;
use crate::format::word::Word;
use crate::presentation::Presentation;

impl Reader<'_> {
    /// Reads `F, "a4 = b4 = 1, (aB)2")`.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn parsed_relators(&mut self) -> Parsed<()> {
        let (at, name) = (self.tokens.at, self.tokens.spelling());
        let group: usize = match self.query(&["GeneratorsOfGroup"]) {
            Some(group) => group,
            // The stem says that the list holds all the generators, in order.
            None if self.alphabet.indexed(&format!("{name}["), 1).is_some()
                && matches!(self.script.values.get(&*name), Some(Value::Unknown)) =>
            {
                self.tokens.name().map(|_| self.script.root)?
            }
            None => self.operand()?,
        };
        self.check_words(group, at)?;
        self.tokens.expect(',')?;
        let generators: Presentation =
            self.script.groups[self.script.groups[group].root].generators.clone();
        if generators.names().any(|name| name.chars().count() > 1) {
            return Err(
                Unsupported.at(at, "`ParseRelators` needs generators with names of one letter")
            );
        }
        let (at, text) = (self.tokens.at, self.tokens.string()?);
        self.allowance.take(generators.generator_count(), at)?;
        self.short_relations(&Alphabet::of(&generators), &text.replace("\\n", ""), false, at)?;
        self.tokens.expect(')')
    }

    /// States the relations of a text that stands at `at`. If `has_indices`, digits after a letter
    /// belong to its name, and otherwise they are an exponent.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn short_relations(
        &mut self,
        alphabet: &Alphabet,
        text: &str,
        has_indices: bool,
        at: usize,
    ) -> Parsed<()> {
        let text: String = spelt_out(alphabet, text, has_indices);
        let (mut tokens, mut sides): (Tokens, Vec<Word>) = (Tokens::new(&text), Vec::new());
        // An integer is no exponent under the name of a generator.
        let mut integers = self.integers.clone();
        for name in text.split(|c: char| !c.is_alphanumeric()).filter(|name| alphabet.knows(name)) {
            integers.define(name, None);
        }
        while !tokens.is_at_end() {
            let word = read_word_with(&mut tokens, alphabet, &integers, &mut self.allowance);
            sides.push(word.map_err(|fault| Fault { at, ..fault })?);
            if !tokens.eat('=') {
                self.equate_all(sides.drain(..).map(|side| (at, side)).collect())?;
                if !tokens.eat(',') {
                    break;
                }
            }
        }
        let end =
            if sides.is_empty() { tokens.expect_end() } else { Err(tokens.unexpected("a word")) };
        end.map_err(|fault| Fault { at, ..fault })
    }
}

/// The same words in the usual notation.
#[cfg_attr(on_demand, inline)]
fn spelt_out(alphabet: &Alphabet, text: &str, has_indices: bool) -> String {
    let mut chars = text.chars().filter(|c| !c.is_whitespace()).peekable();
    let (mut words, mut follows_factor) = (String::new(), false);
    while let Some(c) = chars.next() {
        if c.is_alphabetic() {
            let mut name = String::from(c);
            name.extend(std::iter::from_fn(|| {
                chars.next_if(|c| has_indices && c.is_ascii_digit())
            }));
            let inverse = if c.is_uppercase() { name.to_lowercase() } else { name.to_uppercase() };
            let is_inverse = !alphabet.knows(&name) && alphabet.knows(&inverse);
            words += &if is_inverse { format!(" ({inverse}^-1)") } else { format!(" {name} ") };
        } else if follows_factor && (c.is_ascii_digit() || c == '-' || c == '+') {
            words.extend(['^', c]);
        } else {
            words.push(if c == '.' { '*' } else { c });
        }
        follows_factor = c.is_alphabetic() || c == ')' || c == ']';
    }
    words
}
