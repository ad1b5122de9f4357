//! The groups that a system prints, alone or between the statements of a log.

use super::variables::{Targets, Value};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::alphabet::Alphabet;
use crate::format::error::Parsed;
use crate::format::read::{Convention, Goal, Reader, Relation, named};
use crate::format::tokens::Tokens;
use crate::presentation::Presentation;

/// What the last statement was about, and so what a group that is printed after it is.
pub(super) enum Topic {
    Known(usize),
    Other { variable: Option<String>, is_derived: bool },
}

impl Default for Topic {
    fn default() -> Self {
        Self::Other { variable: None, is_derived: false }
    }
}

impl Topic {
    /// For a statement with this value, which only a log shows.
    pub fn of(value: &Value, is_log: bool) -> Self {
        match *value {
            Value::Group(group) if is_log => Self::Known(group),
            _ => Self::Other { variable: None, is_derived: is_log },
        }
    }
}

/// The forms in which a group is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format::read) enum Form {
    /// GAP's `Display` of a finitely presented group.
    Relators,
    /// The answer to `RelatorsOfFpGroup`, after one that shows the generators.
    RelatorList,
    /// GAP's `Display` of a pc group.
    Pc,
    /// That of SnapPy, and Regina's `detail()`.
    Headings,
    /// Sage's and Regina's `< generators | relations >`, with words before it.
    Brackets,
    /// Sage's free group.
    Free,
}

impl Form {
    /// Moves past the words that open a printed group, if they start a line here.
    pub fn eat(tokens: &mut Tokens) -> Option<Self> {
        if !tokens.starts_line {
            return None;
        }
        let (form, rest) = match &*tokens.spelling() {
            "generators" if !tokens.language.is_linewise() => (Self::Relators, "= ["),
            "pc" => (Self::Pc, "-group with"),
            "cyclic" => (Self::Pc, "pc-group with"),
            "trivial" => (Self::Pc, "pc-group"),
            "Generators" => (Self::Headings, ":"),
            "Finitely" => (Self::Brackets, "presented group <"),
            "<" => (Self::Brackets, "regina.GroupPresentation: <"),
            "Free" => (Self::Free, "Group on generators {"),
            _ => return None,
        };
        let mut ahead = tokens.following();
        ahead.eat_phrase(rest).then(|| {
            *tokens = ahead;
            form
        })
    }
}

impl Reader<'_> {
    /// Reads a group that is printed, if one comes next. It counts unless the script has made it.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn shown(&mut self) -> Parsed<bool> {
        let at = self.tokens.at;
        let is_bare = self.tokens.starts_line && self.is_at_presentation() && self.tokens.is_log;
        let has_relations =
            self.script.function.starts_with("PrintPc") && self.is_at_printed_relation();
        self.note_generators();
        let form: Form = match Form::eat(&mut self.tokens) {
            Some(form) => form,
            None if is_bare && self.tokens.eat('<') => Form::Brackets,
            None if self.script.function == "RelatorsOfFpGroup" && self.tokens.is('[') => {
                Form::RelatorList
            }
            None if has_relations => return self.printed_relations(at).map(|()| true),
            None => return Ok(false),
        };
        if form == Form::RelatorList && matches!(self.script.topic, Topic::Known(_)) {
            return Ok(false);
        }
        let (alphabet, integers) =
            (std::mem::take(&mut self.alphabet), std::mem::take(&mut self.integers));
        let mut generators = Presentation::abelian(0);
        let relations =
            self.gathered(|reader| reader.printed_group(form).map(|read| generators = read))?;
        (self.alphabet, self.integers) = (alphabet, integers);
        let convention = if form == Form::Pc { Convention::Commute } else { Convention::Unstated };
        self.add_shown(generators, relations, convention, at).map(|()| true)
    }

    /// Keeps the place of the names in `<fp group on the generators [ a, b ]>`, or in the answer to
    /// `GeneratorsOfGroup`, if that comes next.
    fn note_generators(&mut self) {
        let Topic::Other { variable: Some(variable), .. } = &self.script.topic else { return };
        let is_listed = self.script.function.contains("GeneratorsOf") && self.tokens.is('[');
        if is_listed || (self.tokens.is('<') && self.tokens.clone().eat_phrase("<fp group")) {
            let names = self.tokens.line().find(|tokens| tokens.is('['));
            self.script.described = names.map(|names| (variable.clone(), names.following()));
        }
    }

    /// Reads a list of relators in the generators that were shown for the same variable.
    #[cfg_attr(on_demand, inline)]
    fn listed_relators(&mut self) -> Parsed<Presentation> {
        let at = self.tokens.at;
        let names = match (self.script.described.take(), &self.script.topic) {
            (Some((shown, names)), Topic::Other { variable: Some(variable), .. })
                if shown == *variable =>
            {
                names
            }
            _ => {
                return Err(
                    Unsupported.at(at, "the log does not show the generators: use Display(G);")
                );
            }
        };
        let list = std::mem::replace(&mut self.tokens, names);
        let names: Vec<String> = self.name_list(false)?;
        self.tokens.expect(']')?;
        let generators: Presentation = named(names.len(), names, at)?;
        (self.alphabet, self.tokens) = (Alphabet::of(&generators), list.following());
        self.items(']', false).map(|()| generators)
    }

    #[cfg_attr(on_demand, inline)]
    fn add_shown(
        &mut self,
        generators: Presentation,
        relations: Vec<Relation>,
        convention: Convention,
        at: usize,
    ) -> Parsed<()> {
        let Topic::Other { variable, is_derived } = std::mem::take(&mut self.script.topic) else {
            return Ok(());
        };
        let script = &mut self.script;
        if is_derived
            || matches!(
                variable.as_ref().and_then(|name| script.values.get(name)),
                Some(Value::Derived)
            )
        {
            // The quotient that is asked for is found anew.
            if script.call.is_some() && self.goal != Goal::Nilpotent {
                return Ok(());
            }
            script.call = None;
            script
                .groups
                .iter_mut()
                .filter(|group| group.parent.is_some())
                .for_each(|group| group.is_replaced = true);
        }
        self.take_words(&generators);
        let group = self.add_root(generators, relations, convention, at);
        self.script.topic = Topic::default();
        let targets = Targets::of(variable, at);
        self.assign_group(&targets, &Value::Group(group))
    }

    /// Reads the output of `PrintPcpPresentation` or `PrintPcPresentation`. For the script's own
    /// polycyclic group it must hold too.
    #[cfg_attr(on_demand, inline)]
    fn printed_relations(&mut self, at: usize) -> Parsed<()> {
        self.script.function.clear();
        let relations = self
            .gathered(|reader| reader.with_alphabet(Alphabet::numbered("g"), Self::pc_relations))?;
        let n =
            relations.iter().flat_map(|relation| relation.relator.generators()).max().unwrap_or(0);
        let script = &mut self.script;
        match script.topic {
            Topic::Known(group) if script.groups[group].may_be_nilpotent => {
                let group = &mut script.groups[group];
                if n > group.generators.generator_count() {
                    return Err(
                        Syntax.at(at, "these relations have more generators than the group")
                    );
                }
                group.relations.extend(relations);
                Ok(())
            }
            // Beside a collector, this is some subgroup or quotient that the log asks about.
            _ if script.collector.is_some() => Ok(()),
            _ => {
                let generators = self.numbered("g", 1, self.length(n, at)?, at)?;
                self.add_shown(generators, relations, Convention::Commute, at)
            }
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn pc_relations(&mut self) -> Parsed<()> {
        while self.is_at_printed_relation() {
            self.printed_relation()?;
        }
        Ok(())
    }

    /// Reads the rest of a printed group, and states its relations.
    #[cfg_attr(on_demand, inline)]
    fn printed_group(&mut self, form: Form) -> Parsed<Presentation> {
        let at = self.tokens.at;
        if form == Form::Pc {
            return self.displayed_pc_group();
        }
        if form == Form::RelatorList {
            return self.listed_relators();
        }
        if form == Form::Brackets {
            let generators: Presentation = self.generators()?;
            self.relation_list(false)?;
            self.tokens.eat('>');
            return Ok(generators);
        }
        let names: Vec<String> = if self.tokens.eat_phrase("(none)") {
            Vec::new()
        } else {
            self.name_list(form == Form::Headings)?
        };
        let generators: Presentation = named(names.len(), names, at)?;
        self.alphabet = Alphabet::of(&generators);
        match form {
            Form::Free => self.tokens.expect('}')?,
            Form::Relators if self.tokens.eat_phrase("] relators = [") => self.items(']', false)?,
            Form::Relators => return Err(self.tokens.unexpected("`]` and `relators = [`")),
            _ => self.relator_lines()?,
        }
        Ok(generators)
    }

    /// Reads SnapPy's `Relators:` or Regina's `Relations:`, and a relator on each line.
    #[cfg_attr(on_demand, inline)]
    fn relator_lines(&mut self) -> Parsed<()> {
        let are_short = self.tokens.eat_phrase("Relators:");
        if !are_short && !self.tokens.eat_phrase("Relations:") {
            return Err(self.tokens.unexpected("`Relators:` or `Relations:`"));
        }
        self.tokens.eat_phrase("(none)");
        let alphabet: Alphabet = self.alphabet.clone();
        while !self.tokens.is_at_end()
            && !self.tokens.follows_prompt()
            && Form::eat(&mut self.tokens.clone()).is_none()
        {
            if !are_short {
                self.printed_relation()?;
                continue;
            }
            let at = self.tokens.at;
            let line: String = self.tokens.line().map(|tokens| tokens.spelling()).collect();
            self.short_relations(&alphabet, &line, true, at)?;
            self.skip_line();
        }
        Ok(())
    }

    /// Reads `4 pc-generators and relations:`, the relations, and the line on the other pairs.
    #[cfg_attr(on_demand, inline)]
    fn displayed_pc_group(&mut self) -> Parsed<Presentation> {
        let at = self.tokens.at;
        if self.tokens.starts_line || self.tokens.is_at_end() {
            return Ok(Presentation::abelian(0));
        }
        let n = self.tokens.literal().and_then(|n| self.length(n, at))?;
        self.skip_line();
        self.alphabet = Alphabet::numbered("g");
        let count = self.relations.len();
        self.pc_relations()?;
        let generators =
            self.relations[count..].iter().flat_map(|relation| relation.relator.generators());
        if generators.max() != Some(n) {
            return Err(Syntax.at(at, format!("the relations are not those of {n} generators")));
        }
        // Without this line the text may have been cut short, unless no pair is left.
        if self.tokens.eat_phrase("all other pairs") || self.tokens.eat_phrase("all generators") {
            self.skip_line();
        } else if self.relations.len() - count < n * (n + 1) / 2 {
            return Err(self.tokens.unexpected("`all other pairs of generators commute`"));
        }
        self.numbered("g", 1, n, at)
    }
}
