//! Magma's statements that make a group, and the form in which it prints one.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::script::{Dialect, Script};
use super::{Convention, Goal, Reader, Statement, USE_NQ, named};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::alphabet::Alphabet;
use crate::format::error::{Parsed, quoted};
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::format::word::Word;
use crate::presentation::Presentation;

const MAGMA: Dialect =
    Dialect { assignment: Token::Assign, decisive: &["PolycyclicGroup", "load"], harmless: &[] };

/// The categories of groups in which two generators commute unless a relation says otherwise.
const POLYCYCLIC: &[&str] = &["GrpGPC", "GrpPC"];

/// The left side of an assignment: `G`, `G<a, b, c>` or `G, f`.
#[derive(Default)]
struct Target {
    variable: Option<String>,
    names: Option<Presentation>,
}

impl Reader<'_> {
    /// `PolycyclicGroup< ... >`, `Group< ... >`, or `quo< ... >` of a free group.
    pub(super) fn magma(mut self) -> Parsed<Statement> {
        let mut target = self.magma_target()?;
        let mut free: Option<(Target, Presentation)> = None;
        if self.tokens.eat_phrase("FreeGroup(") {
            let (at, rank) = (self.tokens.at, self.tokens.literal()?);
            let generators =
                renamed(Presentation::abelian(self.length(rank, at)?), &mut target, at)?;
            self.tokens.expect(')').and_then(|()| self.tokens.expect(';'))?;
            free = Some((std::mem::replace(&mut target, self.magma_target()?), generators));
        }
        let at = self.tokens.at;
        let (generators, mut alphabet) = self.magma_constructor(free)?;
        alphabet.add_stem("$.".into());
        self.relation_list(&alphabet)?;
        self.magma_parameters()?;
        self.tokens.expect('>')?;
        let is_statement = self.tokens.eat(';') && target.variable.is_some();

        let assigned = self.assigned_names(generators.generator_count())?;
        let generators = assigned.unwrap_or(renamed(generators, &mut target, at)?);
        if !is_statement {
            self.tokens.eat('.');
            self.tokens.expect_end()?;
        }
        let mut script = Script::new(&MAGMA);
        script.group = target.variable.map(Into::into);
        self.pass_over_rest(&mut script)?;
        Ok(self.finish(generators))
    }

    /// Reads up to the relations.
    fn magma_constructor(
        &mut self,
        free: Option<(Target, Presentation)>,
    ) -> Parsed<(Presentation, Alphabet)> {
        let (at, constructor) = (self.tokens.at, self.tokens.spelling());
        let mut inside = self.tokens.following();
        let is_open = inside.eat('<');
        let is_polycyclic = constructor == "PolycyclicGroup"
            || (constructor == "quo" && inside.is_one_of(POLYCYCLIC) && inside.following().is(':'));
        let is_finite = self.goal != Goal::Nilpotent && matches!(&*constructor, "Group" | "quo");
        if !is_open || !(is_polycyclic || is_finite) {
            let cause = format!(
                "expected `<`, `PolycyclicGroup<` or `quo< GrpGPC :`, found {}",
                quoted(&constructor)
            );
            let fault = Unsupported.at(at, cause);
            return Err(if is_open { fault.advise(USE_NQ) } else { fault });
        }
        self.convention = if is_polycyclic { Convention::Commute } else { Convention::Unstated };
        self.tokens = inside;
        if constructor != "quo" {
            return self.generators();
        }
        if is_polycyclic {
            self.tokens = self.tokens.following().following();
        }
        match free {
            Some((Target { variable: Some(f), .. }, generators)) if self.tokens.eat_name(&f) => {
                let mut alphabet = Alphabet::of(&generators);
                alphabet.add_stem(format!("{f}."));
                Ok((generators, alphabet))
            }
            _ => Err(self.tokens.unexpected("the free group of the statement before")),
        }
    }

    /// Reads a target and `:=`, if they come next.
    fn magma_target(&mut self) -> Parsed<Target> {
        let start = self.tokens.clone();
        if start.token != Token::Name || start.is_one_of(&["PolycyclicGroup", "Group", "quo"]) {
            return Ok(Target::default());
        }
        self.tokens.advance();
        let mut names: Option<Presentation> = None;
        if self.tokens.eat('<') {
            let (at, listed) = (self.tokens.at, self.names()?);
            names = self.tokens.eat('>').then(|| named(listed.len(), listed, at)).transpose()?;
        }
        while self.tokens.eat(',') && self.tokens.eat_token(Token::Name) {}
        if self.tokens.eat_token(Token::Assign) || self.tokens.eat('=') {
            return Ok(Target { variable: Some(start.spelling().into()), names });
        }
        self.tokens = start;
        Ok(Target::default())
    }

    /// Magma's `: Check := false, Class := "GrpGPC"`, neither of which changes the group.
    pub(super) fn magma_parameters(&mut self) -> Parsed<()> {
        let mut separator = ':';
        while self.tokens.eat(separator) {
            let known = ["Check := true", "Check := false", "Class := \"GrpGPC\""];
            if !known.into_iter().any(|parameter| self.tokens.eat_phrase(parameter)) {
                return Err(self.tokens.unexpected("`Check := true` or `Class := \"GrpGPC\"`"));
            }
            separator = ',';
        }
        Ok(())
    }

    /// Magma's `AssignNames(~G, ["a", "b", "c"]);`.
    pub(super) fn assigned_names(&mut self, n: usize) -> Parsed<Option<Presentation>> {
        if !self.tokens.eat_phrase("AssignNames(~") {
            return Ok(None);
        }
        self.tokens.name()?;
        self.tokens.expect(',')?;
        let (at, names) = (self.tokens.at, self.tokens.list(Tokens::string)?);
        self.tokens.expect(')')?;
        self.tokens.eat(';');
        named(n, names, at).map(Some)
    }

    /// `GrpGPC : G of infinite order on 3 PC-generators` or `GrpPC : G of order 8 = 2^3`, and then
    /// `PC-Relations:` with the relations.
    pub(super) fn magma_printed(mut self) -> Parsed<Statement> {
        let start = self.tokens.clone();
        let mut headings = start.onward().filter(|t| t.starts_line && t.is_one_of(POLYCYCLIC));
        self.tokens = headings.next().unwrap_or_else(|| start.clone());
        if let Some(second) = headings.next() {
            return Err(Unsupported.at(second.at, "a second presentation: a text holds one group"));
        }
        let at = self.tokens.at;
        let (n, prime) = self.magma_heading()?;
        if !self.tokens.eat_phrase("PC-Relations:") {
            return Err(self.tokens.unexpected("`PC-Relations:`"));
        }
        // Only a log goes on, and then with Magma's prompt.
        let is_done = |tokens: &Tokens| tokens.is_at_end() || tokens.follows_prompt();
        let stem = if is_done(&self.tokens) { "$.".into() } else { self.stem()? };
        let alphabet = Alphabet::numbered(&stem);
        while !is_done(&self.tokens) {
            self.printed_relation(&alphabet)?;
        }
        self.check_generators(n)?;
        let mut orders = self.stated_orders(n);
        // Of a p-group, Magma omits the powers that are 1.
        if let Some(prime) = prime {
            for (i, order) in (1..).zip(&mut orders).filter(|(_, order)| order.is_zero()) {
                if prime.is_one() {
                    return Err(Syntax.at(at, format!("no relation gives a power of {stem}{i}")));
                }
                order.clone_from(&prime);
                self.equate_power(i, prime.clone(), Word::IDENTITY, at)?;
            }
        }
        let description = orders.into_iter().map(|order| (order, at)).collect();
        self.finish_printed(&stem, Some(description), at)
    }

    /// Returns the number of generators and, for a `GrpPC`, its one prime or else 1.
    fn magma_heading(&mut self) -> Parsed<(usize, Option<BigInt>)> {
        let (at, is_finite) = (self.tokens.at, self.tokens.is_name("GrpPC"));
        let keyword = if is_finite { "order" } else { "on" };
        let found = self.tokens.line().filter(|tokens| tokens.is_name(keyword)).last();
        let missing = || Syntax.at(at, "this line does not give the number of generators");
        self.tokens = found.ok_or_else(missing)?.following();
        let first = self.tokens.literal()?;
        if !is_finite {
            self.tokens = self.tokens.line().last().ok_or_else(missing)?.following();
            return Ok((self.length(first, at)?, None));
        }
        if !self.tokens.eat('=') {
            return Ok((usize::from(!first.is_one()), Some(first)));
        }
        let (mut n, mut primes) = (BigInt::ZERO, Vec::new());
        while primes.is_empty() || self.tokens.eat('*') {
            primes.push(self.tokens.literal()?);
            n += if self.tokens.eat('^') { self.tokens.literal()? } else { BigInt::one() };
        }
        let prime = primes.pop().filter(|_| primes.is_empty()).unwrap_or_else(BigInt::one);
        Ok((self.length(n, at)?, Some(prime)))
    }
}

/// The generators under the target's names, if it has any.
fn renamed(generators: Presentation, target: &mut Target, at: usize) -> Parsed<Presentation> {
    match target.names.take() {
        Some(names) if names.generator_count() != generators.generator_count() => {
            Err(Syntax.at(at, "the two lists of generators differ in length"))
        }
        names => Ok(names.unwrap_or(generators)),
    }
}
