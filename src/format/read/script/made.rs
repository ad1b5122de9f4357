//! The groups that a script has made, and the variables that hold them.

use super::Script;
use super::variables::{Targets, Value};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::alphabet::Alphabet;
use crate::format::error::Parsed;
use crate::format::read::{Convention, Reader, Relation, named};
use crate::format::tokens::Language;
use crate::presentation::Presentation;

/// A group that a script makes.
pub(super) struct Made {
    pub generators: Presentation,
    pub relations: Vec<Relation>,
    pub convention: Convention,
    /// In a quotient of a polycyclic group, the relations that say nothing of which pairs commute.
    pub further: Vec<Relation>,
    /// Whether it is written as a nilpotent presentation may be.
    pub may_be_nilpotent: bool,
    pub parent: Option<usize>,
    /// Its first ancestor.
    pub root: usize,
    pub at: usize,
    pub variable: Option<String>,
    /// Whether its variable was given another group.
    pub is_replaced: bool,
    /// Whether it is no answer that a text with other groups could mean.
    pub is_auxiliary: bool,
}

impl Made {
    pub fn is_polycyclic(&self) -> bool {
        self.convention == Convention::Commute
    }
}

impl Script<'_> {
    pub(super) fn group_in(&self, variable: &str) -> Option<usize> {
        match self.values.get(variable) {
            Some(&Value::Group(group)) => Some(group),
            _ => None,
        }
    }

    pub(super) fn has_words(&self, group: usize) -> bool {
        self.groups[group].root == self.root
    }
}

impl<'a> Reader<'a> {
    /// From here on, words are in these generators. A variable hides one that has its name.
    pub(super) fn take_words(&mut self, generators: &Presentation) {
        self.alphabet = Alphabet::of(generators);
        for name in generators.names().filter(|name| self.script.values.contains_key(&**name)) {
            self.alphabet.define(&name, None);
        }
    }

    /// Adds a group whose generators the alphabet has.
    pub(super) fn add_root(
        &mut self,
        generators: Presentation,
        relations: Vec<Relation>,
        convention: Convention,
        at: usize,
    ) -> usize {
        let script = &mut self.script;
        self.alphabet.counts_from_zero = self.tokens.language == Language::Python;
        script.lists.clear();
        // A statement may be read twice.
        if script.groups.last().is_some_and(|last| last.at == at) {
            script.groups.pop();
        }
        script.root = script.groups.len();
        script.groups.push(Made {
            generators,
            relations,
            convention,
            further: Vec::new(),
            may_be_nilpotent: convention == Convention::Commute,
            parent: None,
            root: script.root,
            at,
            variable: None,
            is_replaced: false,
            is_auxiliary: false,
        });
        script.root
    }

    pub(super) fn check_words(&self, group: usize, at: usize) -> Parsed<()> {
        let cause = "words are read only in the generators of the last free group, which are not those of this group";
        if self.script.has_words(group) { Ok(()) } else { Err(Unsupported.at(at, cause)) }
    }

    /// A group with the relations of `parent`.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn child(&mut self, parent: usize, at: usize) -> Parsed<Made> {
        let Made { generators, relations, convention, further, root, .. } =
            &self.script.groups[parent];
        let (generators, convention, root) = (generators.clone(), *convention, *root);
        let (relations, further) = (relations.clone(), further.clone());
        self.allowance.take(generators.generator_count(), at)?;
        Ok(Made {
            generators,
            relations: self.copied(relations)?,
            convention,
            further: self.copied(further)?,
            may_be_nilpotent: false,
            parent: Some(parent),
            root,
            at,
            variable: None,
            is_replaced: false,
            is_auxiliary: false,
        })
    }

    /// Adds a group, unless it is the last one again.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn add(&mut self, group: Made) -> usize {
        let (root, groups) = (self.script.root, &mut self.script.groups);
        let relators = |group: &Made| {
            let relations = group.relations.iter().chain(&group.further);
            Vec::from_iter(relations.map(|relation| relation.relator.clone()))
        };
        let is_same = |last: &Made| {
            (last.parent, last.convention, last.root == root)
                == (group.parent, group.convention, group.root == root)
                && relators(last) == relators(&group)
        };
        if !groups.last().is_some_and(is_same) {
            groups.push(group);
        }
        groups.len() - 1
    }

    /// Gives a group, or what a call for a quotient returns, to the targets and to GAP's `last`.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn assign_group(&mut self, targets: &Targets, value: &Value<'a>) -> Parsed<()> {
        let Targets { variables, names, at, .. } = targets;
        let group = if let Value::Group(group) = *value { Some(group) } else { None };
        let last = self.tokens.is_log.then_some("last");
        for name in last.into_iter().chain(variables.first().map(|name| &**name)) {
            if Some(name) == last {
                self.set(name, value.clone());
            } else {
                self.assign(name, value.clone(), *at)?;
            }
            if group.is_some_and(|group| self.script.has_words(group)) {
                self.alphabet.add_stem(format!("{name}."));
                self.alphabet.add_stem(format!("{name}["));
            }
        }
        let (others, names) = (variables.get(1..).unwrap_or_default(), names.as_deref());
        let Some(group) = group.filter(|&group| self.script.has_words(group)) else {
            let mut rest = others.iter().chain(names.into_iter().flatten());
            return rest.try_for_each(|name| self.assign(name, Value::Derived, *at));
        };
        let made = &mut self.script.groups[group];
        let (n, is_free) =
            (made.generators.generator_count(), made.parent.is_none() && made.is_auxiliary);
        made.variable = variables.first().cloned().or(made.variable.take());
        if let Some(names) = names {
            made.generators = named(n, names.into(), *at)?;
            self.assign_generators(names, n, *at)?;
        }
        // SymPy returns the generators with the free group, and the others return a map.
        if is_free && !others.is_empty() && self.tokens.language.is_linewise() {
            return self.assign_generators(others, n, *at);
        }
        others.iter().try_for_each(|name| self.assign(name, Value::Derived, *at))
    }

    /// Reads a statement that names the generators, or makes variables of them, if one comes next.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn naming(&mut self) -> Parsed<bool> {
        if let Some(group) = self.query(&["AssignGeneratorVariables", "inject_variables"]) {
            return self.inject(group).map(|()| true);
        }
        if !self.tokens.is_name("AssignNames") {
            return Ok(false);
        }
        let variable = self.tokens.onward().nth(3).map(|tokens| tokens.spelling());
        let Some(group) = variable.and_then(|name| self.script.group_in(&name)) else {
            return Ok(false);
        };
        let n = self.script.groups[group].generators.generator_count();
        let Some(generators) = self.assigned_names(n)? else { return Ok(false) };
        self.script.groups[group].generators = generators;
        Ok(true)
    }

    pub(super) fn inject(&mut self, group: usize) -> Parsed<()> {
        let names: Vec<String> =
            self.script.groups[group].generators.names().map(String::from).collect();
        self.check_words(group, self.tokens.at)?;
        self.assign_generators(&names, names.len(), self.tokens.at)
    }
}
