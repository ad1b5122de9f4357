//! The expressions for free groups, and for their quotients by relators.

use num_traits::Zero;

use super::made::Made;
use super::variables::{Targets, Value};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::error::{Parsed, quoted};
use crate::format::read::magma::POLYCYCLIC;
use crate::format::read::{Convention, Reader, Relation, Subject, named};
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::format::word::Pair;
use crate::presentation::Presentation;

impl<'a> Reader<'a> {
    /// Reads a group or a call for its quotient, if one comes next.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn group(&mut self, targets: &Targets) -> Parsed<Option<Value<'a>>> {
        self.nested(|reader| {
            if reader.quotient_call()? {
                return Ok(Some(Value::Derived));
            }
            let Some(mut group) = reader.simple_group(targets)? else { return Ok(None) };
            while reader.tokens.is('/') {
                let at = reader.tokens.at;
                reader.tokens.advance();
                group = reader.quotient(group, at, Self::list)?;
            }
            Ok(Some(Value::Group(group)))
        })
    }

    /// Reads the group that a call is applied to.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn operand(&mut self) -> Parsed<usize> {
        let (at, name) = (self.tokens.at, self.tokens.spelling());
        match self.group(&Targets::default())? {
            Some(Value::Group(group)) => Ok(group),
            _ => Err(Unsupported
                .at(at, format!("{} gives no presentation that is known", quoted(&name)))),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn simple_group(&mut self, targets: &Targets) -> Parsed<Option<usize>> {
        let (at, name) = (self.tokens.at, self.tokens.spelling());
        if self.is_at_presentation() {
            self.tokens.advance();
            return self.presented(Convention::Unstated, true, at).map(Some);
        }
        if self.tokens.eat_phrase("@free_group(") || self.tokens.eat_phrase("vfree_group(") {
            let group = self.free_group(targets, at)?;
            return self.inject(group).map(|()| Some(group));
        }
        if let Some(group) = self.query(&["FreeGroupOfFpGroup"]) {
            self.check_words(group, at)?;
            return Ok(Some(self.script.groups[group].root));
        }
        if let Some(source) = self.query(&["SimplifiedFpGroup", "Simplify", "simplified"]) {
            // It is the same group on other generators, so no word in those can be read.
            let group = Made { root: self.script.groups.len(), ..self.child(source, at)? };
            self.script.groups[source].is_auxiliary = true;
            return Ok(Some(self.add(group)));
        }
        let inside = self.tokens.following();
        if self.tokens.is('(') && self.script.group_in(&inside.spelling()).is_some() {
            let start = std::mem::replace(&mut self.tokens, inside);
            let group = Some(self.operand()?).filter(|_| self.tokens.eat(')'));
            self.tokens = if group.is_some() { self.tokens.clone() } else { start };
            return Ok(group);
        }
        let (receiver, function) = name.rsplit_once('.').unwrap_or(("", &name));
        let start = std::mem::replace(&mut self.tokens, inside.following());
        let group: usize = match (function, inside.token, self.script.group_in(receiver)) {
            ("Group" | "FPGroup", Token::Symbol('<'), _) => {
                self.presented(Convention::Unstated, false, at)?
            }
            ("PolycyclicGroup", Token::Symbol('<'), _) => {
                self.presented(Convention::Commute, true, at)?
            }
            ("quo", Token::Symbol('<'), _) => self.magma_quotient(at)?,
            (_, Token::Symbol('('), Some(parent)) if function == "quotient" => {
                self.quotient(parent, at, |reader| {
                    reader.list().and_then(|()| reader.tokens.expect(')'))
                })?
            }
            ("FreeGroup" | "free_group" | "xfree_group", Token::Symbol('('), _) => {
                self.free_group(targets, at)?
            }
            ("FactorGroupFpGroupByRels" | "FpGroup" | "quo", Token::Symbol('('), _) => {
                let parent = self.operand()?;
                self.tokens.eat(',');
                let group = self.quotient(parent, at, |reader| reader.items(')', true))?;
                self.tokens.eat_phrase("[1]");
                group
            }
            ("PcGroupFpGroup", Token::Symbol('('), _) => {
                let source = self.operand()?;
                self.tokens.expect(')')?;
                self.pc_group(source, at)?
            }
            (
                "PcpGroupByCollector"
                | "PcpGroupByCollectorNC"
                | "GroupByRws"
                | "GroupByRwsNC"
                | "pc_group",
                Token::Symbol('('),
                _,
            ) => {
                self.collector_argument(')')?;
                self.collected_group(at)?
            }
            _ => {
                let group = self.script.group_in(&name);
                self.tokens = if group.is_some() { inside } else { start };
                return Ok(group);
            }
        };
        Ok(Some(group))
    }

    /// Whether `< generators | relations >` starts here.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn is_at_presentation(&self) -> bool {
        let is_listed = |t: &Tokens| {
            matches!(t.token, Token::Name | Token::Ellipsis | Token::Symbol(',' | ';'))
        };
        let end = || self.tokens.onward().skip(1).find(|tokens| !is_listed(tokens));
        self.tokens.is('<')
            && end().is_some_and(|end| {
                // Answers in logs have angle brackets too, as in `<identity ...>`.
                let is_assigned = self.tokens.text()[..self.tokens.at].trim_end().ends_with('=');
                end.is('|') || (is_assigned && (end.is(':') || end.is('>')))
            })
    }

    /// Reads `generators | relations >`.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn presented(
        &mut self,
        convention: Convention,
        may_be_nilpotent: bool,
        at: usize,
    ) -> Parsed<usize> {
        let generators: Presentation = self.generators()?;
        self.script.lists.clear();
        self.alphabet.add_stem("$.".into());
        self.convention = convention;
        let relations = self.gathered(|reader| reader.relation_list(false))?;
        let group = self.add_root(generators, relations, self.convention, at);
        self.script.groups[group].may_be_nilpotent = may_be_nilpotent;
        Ok(group)
    }

    /// Reads `F | relations >` or `GrpGPC : F | relations >`.
    #[cfg_attr(on_demand, inline)]
    fn magma_quotient(&mut self, at: usize) -> Parsed<usize> {
        let is_polycyclic = self.tokens.is_one_of(POLYCYCLIC) && self.tokens.following().is(':');
        if is_polycyclic {
            self.tokens = self.tokens.following().following();
        }
        let parent = self.operand()?;
        self.alphabet.add_stem("$.".into());
        let group = self.quotient(parent, at, |reader| {
            let (start, count) = (reader.tokens.clone(), reader.relations.len());
            if reader.tokens.eat('|')
                && reader.is_at_list()
                && reader.list().is_ok()
                && reader.tokens.eat('>')
            {
                return Ok(());
            }
            reader.tokens = start;
            reader.relations.truncate(count);
            reader.relation_list(!is_polycyclic)
        })?;
        let made = &mut self.script.groups[group];
        if is_polycyclic && !made.is_polycyclic() {
            (made.convention, made.may_be_nilpotent) = (Convention::Commute, true);
        }
        Ok(group)
    }

    /// Reads the arguments of `FreeGroup`: a rank, with a stem or without, or the names.
    #[cfg_attr(on_demand, inline)]
    fn free_group(&mut self, targets: &Targets, at: usize) -> Parsed<usize> {
        let language = self.tokens.language;
        let (mut rank, mut names): (Option<usize>, Vec<String>) = (None, Vec::new());
        while !self.tokens.eat(')') {
            let tokens = &mut self.tokens;
            let is_filter =
                tokens.token == Token::Name && tokens.spelling().ends_with("WordsFamily");
            if is_filter || "[],".chars().any(|c| tokens.is(c)) {
                tokens.advance();
            } else if tokens.token == Token::Quoted {
                let text: String = tokens.string()?;
                names.extend(text.split([',', ' ']).filter(|s| !s.is_empty()).map(String::from));
            } else if language == Language::Julia && tokens.eat(':') {
                names.push(tokens.name()?.into());
            } else if !tokens.eat_phrase("names =") {
                let (at, is_first) = (tokens.at, rank.is_none() && names.is_empty());
                let refusal = super::not_understood(tokens);
                let n = self.integer().ok().filter(|_| is_first).ok_or(refusal)?;
                rank = Some(self.length(n, at)?);
            }
        }
        let is_python = language == Language::Python;
        if rank.is_none() && names.is_empty() {
            names = targets.names.clone().unwrap_or_default();
        }
        let stem: Option<&str> = match (rank, &names[..]) {
            (Some(1), [_]) if is_python => None,
            (Some(_), [stem]) => Some(stem),
            (Some(_), []) if is_python => Some("x"),
            (Some(_), []) => Some(if language == Language::Magma { "a" } else { "f" }),
            _ => None,
        };
        let n = self.length(rank.unwrap_or(names.len()), at)?;
        let generators: Presentation = match stem {
            Some(stem) => self.numbered(stem, usize::from(!is_python), n, at)?,
            None => named(n, names, at)?,
        };
        self.take_words(&generators);
        let group = self.add_root(generators, Vec::new(), Convention::Unstated, at);
        self.script.groups[group].is_auxiliary = true;
        Ok(group)
    }

    /// The quotient of `parent` by the relators that `read` states.
    fn quotient(
        &mut self,
        parent: usize,
        at: usize,
        read: impl FnOnce(&mut Self) -> Parsed<()>,
    ) -> Parsed<usize> {
        self.check_words(parent, at)?;
        let relators: Vec<Relation> = self.gathered(read)?;
        let mut group: Made = self.child(parent, at)?;
        if group.is_polycyclic() { &mut group.further } else { &mut group.relations }
            .extend(relators);
        Ok(self.add(group))
    }

    /// GAP's `PcGroupFpGroup`, in which the pairs without a relator commute.
    #[cfg_attr(on_demand, inline)]
    fn pc_group(&mut self, source: usize, at: usize) -> Parsed<usize> {
        let mut group: Made = self.child(source, at)?;
        if group.is_polycyclic() {
            return Err(Syntax.at(at, "`PcGroupFpGroup` takes a finitely presented group"));
        }
        for relation in &mut group.relations {
            // Right sides are in the generators after a_i, so only a power has a sum for a_i.
            let generators: Vec<usize> = relation.relator.generators();
            let Some(&i) = generators.iter().min() else { continue };
            let is_power = !relation.relator.exponent_sum(i).is_zero();
            let other = generators.into_iter().find(|&j| j != i).filter(|_| !is_power);
            relation.subject = other.map_or(Subject::Power(i), |j| Subject::Pair(Pair { i, j }));
        }
        (group.convention, group.may_be_nilpotent) = (Convention::Commute, true);
        self.script.groups[source].is_auxiliary = true;
        Ok(self.add(group))
    }
}
