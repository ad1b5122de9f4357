//! The calls that ask for a nilpotent quotient or a p-quotient.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::not_understood;
use super::variables::Value;
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::error::{ParseWarning, Parsed, quoted};
use crate::format::read::{Asked, Reader};
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::format::word::Word;

pub(super) struct Call {
    pub group: usize,
    pub asked: Asked,
    pub at: usize,
}

/// The arguments of a function, by the names of the options that mean the same.
struct Signature {
    /// The integers after the group.
    integers: &'static [&'static str],
    options: &'static [&'static str],
}

const OF_NQ: &[&str] = &["class", "engel", "idgens", "output_file", "FreeVariables", "Print"];
const OF_PQ: &[&str] = &[
    "Prime",
    "ClassBound",
    "Exponent",
    "Metabelian",
    "Identities",
    "GroupName",
    "OutputLevel",
    "PqWorkspace",
];
const OF_MAGMA: &[&str] = &["Exponent", "Metabelian", "Print", "Workspace"];

fn signature(tokens: &Tokens) -> Option<Signature> {
    let (integers, options): (&[&str], &[&str]) = match &*tokens.spelling() {
        "NilpotentQuotient" | "NqEpimorphismNilpotentQuotient" | "LowerCentralFactors" => {
            (&["class"], OF_NQ)
        }
        "NilpotentEngelQuotient" => (&["engel", "class"], OF_NQ),
        "EpimorphismNilpotentQuotient" => (&["class"], &[]),
        "EpimorphismPGroup" => (&["Prime", "class"], &[]),
        "PQuotient" => (&["Prime", "class", "Workspace", "Workspace"], &["noninteractive"]),
        "Pq" | "PqEpimorphism" => (&[], OF_PQ),
        "pQuotient" => (&["Prime", "class"], OF_MAGMA),
        _ => return None,
    };
    tokens.following().is('(').then_some(Signature { integers, options })
}

pub(in crate::format::read) fn is_quotient_call(tokens: &Tokens) -> bool {
    signature(tokens).is_some()
}

impl<'a> Reader<'a> {
    /// Reads such a call, if one comes next.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn quotient_call(&mut self) -> Parsed<bool> {
        let Some(Signature { integers, options }) = signature(&self.tokens) else {
            return Ok(false);
        };
        let (at, function) = (self.tokens.at, self.tokens.name()?);
        self.tokens.advance();
        // The package nq can keep its output in a file.
        if self.tokens.token == Token::Quoted && self.tokens.following().is(',') {
            self.tokens = self.tokens.following().following();
        }
        let mut call = Call { group: self.operand()?, asked: Asked::default(), at };
        let mut integers = integers.iter();
        while self.tokens.eat(',') {
            if options == OF_PQ && self.tokens.eat_phrase("rec(") {
                self.options(&mut call, options)?;
                self.tokens.expect(')')?;
            } else if options == OF_NQ && self.is_at_list() {
                self.option(&mut call, "idgens")?;
            } else {
                let name = integers.next().ok_or_else(|| not_understood(&self.tokens))?;
                self.option(&mut call, name)?;
            }
        }
        if self.tokens.eat(':') {
            self.options(&mut call, options)?;
        }
        self.tokens.expect(')')?;
        let Asked { prime, engel, .. } = &call.asked;
        if (prime.is_none() && options != OF_NQ && !function.contains("Nilpotent"))
            || (engel.is_none() && function.contains("Engel"))
        {
            return Err(Syntax.at(at, format!("{} lacks an argument", quoted(&function))));
        }
        self.add_call(call).map(|()| true)
    }

    /// Of two calls the later counts, if they differ in no more than the class.
    #[cfg_attr(on_demand, inline)]
    fn add_call(&mut self, call: Call) -> Parsed<()> {
        if let Some(Call { group, asked, .. }) = self.script.call.take() {
            let class = asked.class;
            if (group, &Asked { class: call.asked.class, ..asked }) != (call.group, &call.asked) {
                let cause =
                    "a second call asks for another quotient: keep only the one that is meant";
                return Err(Unsupported.at(call.at, cause));
            }
            let warning =
                ParseWarning("the script asks for several classes, and the last counts".into());
            if class != call.asked.class && !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
        self.script.call = Some(call);
        Ok(())
    }

    /// Reads `name := value, ...`, where a name alone is true.
    #[cfg_attr(on_demand, inline)]
    fn options(&mut self, call: &mut Call, known: &[&str]) -> Parsed<()> {
        while !self.tokens.is(')') {
            let (at, name) = (self.tokens.at, self.tokens.name()?);
            if !known.contains(&&*name) {
                let cause = format!(
                    "the option {} cannot be honoured: if it leaves the quotient as it is, delete it",
                    quoted(&name)
                );
                return Err(Unsupported.at(at, cause));
            }
            if self.tokens.eat_token(Token::Assign) {
                self.option(call, &name).map_err(|mut fault| {
                    fault.cause = format!("in the option {}, {}", quoted(&name), fault.cause);
                    fault
                })?;
            } else if name == "Metabelian" {
                self.metabelian(call);
            } else if name != "noninteractive" {
                return Err(self.tokens.unexpected("`:=`"));
            }
            if !self.tokens.eat(',') {
                break;
            }
        }
        Ok(())
    }

    /// Reads the value of an option.
    #[cfg_attr(on_demand, inline)]
    fn option(&mut self, call: &mut Call, name: &str) -> Parsed<()> {
        let at = self.tokens.at;
        match name {
            "Prime" => call.asked.prime = Some(self.integer()?),
            "class" | "ClassBound" => call.asked.class = self.count()?,
            "engel" => call.asked.engel = self.count()?,
            "Exponent" => {
                let exponent: BigInt = self.integer()?;
                let x = self.law_variable(call, 1);
                call.asked.laws.extend((!exponent.is_zero()).then(|| x.power(exponent)));
            }
            "Metabelian" if self.tokens.eat_name("true") => self.metabelian(call),
            "Metabelian" if self.tokens.eat_name("false") => {}
            "Metabelian" => return Err(self.tokens.unexpected("`true` or `false`")),
            "Identities" => {
                self.tokens.expect('[')?;
                while !self.tokens.eat(']') {
                    let law: Word = self.identity(call)?;
                    law.check_size(at)?;
                    call.asked.laws.push(law);
                    self.tokens.eat(',');
                }
            }
            "idgens" | "FreeVariables" => {
                self.check_words(call.group, at)?;
                let group = &self.script.groups[call.group];
                let n = if group.is_polycyclic() { 0 } else { group.generators.generator_count() };
                for entry in self.gathered(Self::list)? {
                    let generator =
                        entry.relator.as_syllable().filter(|(k, e)| *e == 1.into() && *k <= n);
                    let cause = "only a generator of a finitely presented group can be identical";
                    call.asked
                        .identical
                        .push(generator.ok_or_else(|| Unsupported.at(entry.at, cause))?.0);
                }
            }
            // These are about output and memory.
            _ if self.tokens.eat_token(Token::Quoted)
                || self.tokens.eat_name("true")
                || self.tokens.eat_name("false") => {}
            _ => drop(self.integer()?),
        }
        Ok(())
    }

    /// Reads a class or a length, where 0 sets no bound.
    fn count(&mut self) -> Parsed<Option<usize>> {
        let (at, count) = (self.tokens.at, self.integer()?);
        if count.is_negative() {
            return Err(Syntax.at(at, "this number cannot be negative"));
        }
        Ok(Some(count.try_into().unwrap_or(usize::MAX)).filter(|&count| count > 0))
    }

    fn law_variable(&self, call: &Call, number: usize) -> Word {
        Word::generator(self.script.groups[call.group].generators.generator_count() + number)
    }

    fn metabelian(&self, call: &mut Call) {
        let [x, y, z, w] = [1, 2, 3, 4].map(|number| self.law_variable(call, number));
        call.asked.laws.push(x.commutator(y).commutator(z.commutator(w)));
    }

    /// Reads `x -> word`, `{x, y} -> word`, `function(x, y) return word; end`, or a variable that
    /// holds one of these.
    #[cfg_attr(on_demand, inline)]
    fn identity(&mut self, call: &Call) -> Parsed<Word> {
        let mut after: Option<Tokens> = None;
        if let Some(Value::Function(text)) = self.script.values.get(&*self.tokens.spelling())
            && !self.tokens.following().is('-')
        {
            after = Some(std::mem::replace(&mut self.tokens, text.clone()).following());
        }
        self.check_words(call.group, self.tokens.at)?;
        let is_long = self.tokens.eat_phrase("function(");
        let is_braced = !is_long && self.tokens.eat('{');
        let (mut alphabet, integers) = (self.alphabet.clone(), self.integers.clone());
        for number in 1.. {
            let name = self.tokens.name()?;
            alphabet.define(&name, Some(self.law_variable(call, number)));
            self.integers.define(&name, None);
            if !(is_long || is_braced) || !self.tokens.eat(',') {
                break;
            }
        }
        self.allowance.take(self.script.values.len(), self.tokens.at)?;
        let link = if is_long {
            ") return"
        } else if is_braced {
            "} ->"
        } else {
            "->"
        };
        if !self.tokens.eat_phrase(link) {
            return Err(
                Unsupported.at(self.tokens.at, "a law must be a function that only returns a word")
            );
        }
        let law: Word = self.with_alphabet(alphabet, Self::word)?;
        self.integers = integers;
        let is_closed = if is_long {
            self.tokens.eat_phrase("; end")
        } else {
            [';', ',', ']'].iter().any(|&c| self.tokens.is(c))
        };
        if !is_closed {
            return Err(not_understood(&self.tokens));
        }
        self.tokens = after.unwrap_or_else(|| self.tokens.clone());
        Ok(law)
    }
}
