//! The statements that fill a collector of GAP or OSCAR.

use super::variables::{Targets, Value};
use super::{NAMES_VARIABLE, Script};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::{Parsed, quoted};
use crate::format::read::collector::{PowerTable, Setter};
use crate::format::read::{Convention, Reader};
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::format::word::Word;
use crate::presentation::Presentation;

pub(super) const MAKERS: &[&str] =
    &["FromTheLeftCollector", "SingleCollector", "CombinatorialCollector", "collector"];

/// The script's one collector. Until its group is made, the reader holds its relations.
pub(super) struct Collector {
    pub variable: String,
    /// Whether it is one of the package polycyclic.
    pub is_pcp: bool,
    length: usize,
    powers: PowerTable,
    pub group: Option<usize>,
    /// The names of the generators, and where they are listed.
    pub names: Option<(usize, Vec<String>)>,
}

impl Collector {
    pub fn is_open(&self) -> bool {
        self.group.is_none()
    }
}

impl Script<'_> {
    pub(super) fn is_filling(&self) -> bool {
        self.collector.as_ref().is_some_and(Collector::is_open)
    }
}

/// What a call changes in a collector.
#[derive(Clone, Copy)]
pub(super) enum Change {
    Pair(Setter),
    Power,
    Order,
    Orders,
}

impl Change {
    pub fn of(tokens: &Tokens) -> Option<Self> {
        Some(match tokens.spelling().trim_end_matches("NC") {
            "SetConjugate" | "set_conjugate" => Self::Pair(Setter::Conjugate),
            "SetCommutator" | "set_commutator" => Self::Pair(Setter::Commutator),
            "SetPower" | "set_power" => Self::Power,
            "SetRelativeOrder" | "set_relative_order" => Self::Order,
            "set_relative_orders" => Self::Orders,
            _ => return None,
        })
    }
}

impl Reader<'_> {
    /// Reads a statement that sets a relation, if one comes next.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn setter(&mut self) -> Parsed<bool> {
        let Some(change) = Change::of(&self.tokens) else { return Ok(false) };
        let (at, name) = (self.tokens.at, self.tokens.spelling());
        if !self.script.is_filling() {
            let place = match self.script.collector {
                Some(_) => "after the group is made, and a text holds one collector",
                None => "before anything that it could apply to is made",
            };
            return Err(Unsupported.at(at, format!("{} comes {place}", quoted(&name))));
        }
        self.tokens.advance();
        self.tokens.eat('!');
        self.tokens.expect('(')?;
        self.collector_argument(',')?;
        self.change(change, at)?;
        self.tokens.expect(')')?;
        self.end_statement().map(|()| true)
    }

    /// Reads the collector's variable, and the sign after it.
    pub(super) fn collector_argument(&mut self, sign: char) -> Parsed<()> {
        if !matches!(self.script.values.get(&*self.tokens.spelling()), Some(Value::Collector)) {
            return Err(self.tokens.unexpected("the collector's variable"));
        }
        self.tokens.advance();
        self.tokens.expect(sign)
    }

    /// Reads the arguments after the collector.
    #[cfg_attr(on_demand, inline)]
    fn change(&mut self, change: Change, at: usize) -> Parsed<()> {
        let Some(collector) = &mut self.script.collector else { return Ok(()) };
        let (n, mut powers) = (collector.length, std::mem::take(&mut collector.powers));
        match change {
            Change::Pair(setter) => {
                let (left, right) = (self.left_side(setter, n)?, self.right_side(n)?);
                self.equate(left, right, at)?;
            }
            Change::Power => {
                let generator = self.generator(n)?;
                powers.set_word(generator, self.right_side(n)?, at);
            }
            Change::Order => self.relative_order(&mut powers, n)?,
            Change::Orders => {
                self.skip_julia_type()?;
                self.all_relative_orders(&mut powers, n)?;
            }
        }
        if let Some(collector) = &mut self.script.collector {
            collector.powers = powers;
        }
        Ok(())
    }

    /// A comma and `[2, 1, 3, -1]`, `[2 => 1, 3 => -1]`, or `F.2*F.3^-1` in a free group.
    #[cfg_attr(on_demand, inline)]
    fn right_side(&mut self, n: usize) -> Parsed<Word> {
        self.tokens.expect(',')?;
        if self.tokens.language == Language::Julia {
            self.skip_julia_type()?;
            self.tokens.expect('[')?;
            return self.syllable_list(n, Token::Arrow);
        }
        if self.tokens.eat('[') {
            return self.syllable_list(n, Token::Symbol(','));
        }
        let name = self.tokens.spelling();
        match split_index(&name).and_then(|(stem, _)| Some((stem, stem.strip_suffix('.')?))) {
            // A log may start after its free group was made.
            Some((stem, variable)) if !self.script.values.contains_key(variable) => {
                self.with_alphabet(Alphabet::numbered(stem), Self::word)
            }
            _ if self.script.groups.is_empty() => {
                Err(self.tokens.unexpected("a list such as [2, 1, 3, 1] or a word such as F.2*F.3"))
            }
            _ => self.word(),
        }
    }

    /// Reads the right side of an assignment that is about the collector, if it is one.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn collector_statement(&mut self, targets: &Targets) -> Parsed<bool> {
        let Some(variable) = targets.only() else { return Ok(false) };
        if self.tokens.is_one_of(MAKERS) && self.tokens.following().is('(') {
            return self.new_collector(variable, targets.at).map(|()| true);
        }
        match &mut self.script.collector {
            Some(collector) if variable == NAMES_VARIABLE => {
                collector.names = Some((self.tokens.at, self.tokens.list(Tokens::string)?));
                Ok(true)
            }
            Some(collector) if collector.is_open() && self.tokens.is('[') => {
                let collector = collector.variable.clone();
                self.table(variable, &collector)
            }
            _ => Ok(false),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn new_collector(&mut self, variable: &str, at: usize) -> Parsed<()> {
        if self.script.collector.is_some() {
            return Err(Unsupported.at(at, "a second collector: a text holds one group"));
        }
        let maker = self.tokens.name()?;
        self.tokens.advance();
        let length: usize = match self.script.group_in(&self.tokens.spelling()) {
            Some(free) => {
                self.tokens.name().map(|_| self.script.groups[free].generators.generator_count())?
            }
            None => self.integer().and_then(|n| self.length(n, at))?,
        };
        let mut powers = PowerTable::default();
        if self.tokens.eat(',') {
            self.skip_julia_type()?;
        }
        if self.tokens.is('[') {
            self.all_relative_orders(&mut powers, length)?;
        } else if maker.ends_with("Collector") && maker != MAKERS[0] {
            return Err(self.tokens.unexpected("the list of relative orders"));
        }
        self.tokens.expect(')')?;
        self.assign(variable, Value::Collector, at)?;
        let (variable, is_pcp) = (variable.into(), maker == MAKERS[0]);
        self.script.collector =
            Some(Collector { variable, is_pcp, length, powers, group: None, names: None });
        Ok(())
    }

    /// Reads the list `rows` and the loop that sets a relation for each row, as `GapInputPcGroup`
    /// writes them, if they come next.
    #[cfg_attr(on_demand, inline)]
    fn table(&mut self, rows: &str, collector: &str) -> Parsed<bool> {
        let Some(mut end) = self.tokens.onward().find(|tokens| tokens.is(';')) else {
            return Ok(false);
        };
        if !end.eat_phrase(&format!("; for x in {rows} do")) {
            return Ok(false);
        }
        let (change, entries) = match Change::of(&end) {
            Some(change @ Change::Pair(_)) => (change, "x[1], x[2], x[3]"),
            Some(change @ Change::Power) => (change, "x[1], x[2]"),
            _ => return Ok(false),
        };
        end.advance();
        if !end.eat_phrase(&format!("({collector}, {entries}); od")) {
            return Ok(false);
        }
        self.tokens.advance();
        while !self.tokens.eat(']') {
            let at = self.tokens.at;
            self.tokens.expect('[')?;
            self.change(change, at)?;
            self.tokens.expect(']')?;
            self.tokens.eat(',');
        }
        self.tokens.expect(';')?;
        self.assign(rows, Value::Unknown, end.at)?;
        self.assign("x", Value::Unknown, end.at)?;
        self.tokens = end;
        Ok(true)
    }

    /// The collector's group, which is made only once.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn collected_group(&mut self, at: usize) -> Parsed<usize> {
        let Some(collector) = &mut self.script.collector else {
            return Err(Syntax.at(at, "no collector has been made"));
        };
        if let Some(group) = collector.group {
            return Ok(group);
        }
        let (n, powers) = (collector.length, std::mem::take(&mut collector.powers));
        collector.group = Some(self.script.groups.len());
        self.equate_powers(powers)?;
        self.check_generators(n)?;
        let (generators, relations) =
            (Presentation::abelian(n), std::mem::take(&mut self.relations));
        self.take_words(&generators);
        Ok(self.add_root(generators, relations, Convention::Commute, at))
    }

    /// Moves past an integer type, or `Pair{Int, T}` for one, if that comes next.
    fn skip_julia_type(&mut self) -> Parsed<()> {
        let is_pair = self.tokens.eat_phrase("Pair{Int,") || self.tokens.eat_phrase("Pair{Int64,");
        let integers = ["Int", "Int64", "Int128", "BigInt", "ZZRingElem"];
        let _ = integers.into_iter().any(|name| self.tokens.eat_name(name));
        if is_pair { self.tokens.expect('}') } else { Ok(()) }
    }
}
