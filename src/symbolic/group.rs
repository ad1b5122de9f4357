//! A group, with the names that its words may use.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::arithmetic::Arithmetic;
use super::{Symbol, SymbolicElement, SymbolicError};
use crate::derive::{Stages, generic};
use crate::element::{AsElement, Element};
use crate::format::GivenGroup;
use crate::group::kind::Kind;
use crate::group::{Group, NilpotentGroup};
use crate::meter::{self, Lazy, Limits};
use crate::poly::{Basis, Bounded, Budget, Poly, Var, triples};
use crate::polynomials::symbol::Symbols;
use crate::polynomials::{HallPolynomials, Polynomial, tables};
use crate::presentation::Presentation;
use crate::word::Word;

/// One group, or the generic group of a Hirsch length, with the symbols and variables that its
/// words may use. A clone is cheap.
#[derive(Clone, Debug)]
pub struct SymbolicGroup {
    core: Arc<Core>,
    pub(super) names: Arc<Names>,
}

#[derive(Debug)]
struct Core {
    source: Source,
    /// For a quotient, the generators of the group that it came from, with their images.
    given: Vec<(String, Element)>,
    /// The stages, unless the group keeps them itself.
    stages: Lazy<Stages>,
}

#[derive(Debug)]
enum Source {
    Group(NilpotentGroup),
    /// The presentation gives only the generators.
    Generic(Presentation),
}

/// What has been declared.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// In the order of their declaration, as are the variables.
    pub symbols: Vec<Symbol>,
    /// Each with its coordinates.
    pub variables: Vec<(Symbol, Vec<Symbol>)>,
    /// The symbols and all coordinates.
    pub all: Symbols,
}

impl Names {
    /// The place of a symbol or a coordinate among them all.
    pub fn index(&self, symbol: Symbol) -> usize {
        self.all.binary_search(&symbol).expect("it has been declared")
    }
}

impl SymbolicGroup {
    /// The most symbols, with the coordinates of the variables.
    pub const MAX_SYMBOLS: usize = 100_000;

    /// A group, with or without power relations, and with no names yet.
    #[must_use]
    pub fn new<K: Kind>(group: &Group<K>) -> Self {
        Self::of(Source::Group(group.general()), Vec::new())
    }

    /// All T-groups of one Hirsch length at once, on the generators `a1`, `a2`, …. Results have the
    /// parameters T_ijk, and hold for every consistent t. Length 8 takes seconds.
    ///
    /// # Errors
    /// If the Hirsch length is above 8.
    pub fn generic(hirsch_length: usize) -> Result<Self, SymbolicError> {
        HallPolynomials::generic(hirsch_length).map_err(SymbolicError::BeyondReach)?;
        Ok(Self::of(Source::Generic(Presentation::abelian(hirsch_length)), Vec::new()))
    }

    fn of(source: Source, given: Vec<(String, Element)>) -> Self {
        Self { core: Arc::new(Core { source, given, stages: Lazy::new() }), names: Arc::default() }
    }

    /// Declares symbols, which stand for any integers.
    ///
    /// # Errors
    /// If a name is malformed, is that of a generator, or is in use.
    pub fn with_symbols(
        self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, SymbolicError> {
        let mut declared = Names::clone(&self.names);
        for name in names {
            check_count(declared.symbols.len())?;
            declared.symbols.push(symbol(name.as_ref())?);
        }
        self.with_names(declared)
    }

    /// Declares variables, which stand for any elements. The coordinates of `x` are the symbols
    /// `x1`, `x2`, …, and those of `x1` are `x1_1`, `x1_2`, ….
    ///
    /// # Errors
    /// If a name, or that of a coordinate, is malformed, is that of a generator, or is in use.
    pub fn with_variables(
        self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, SymbolicError> {
        let (mut declared, n) = (Names::clone(&self.names), self.generator_count());
        for name in names {
            check_count(declared.variables.len() * n.max(1))?;
            let (variable, name) = (symbol(name.as_ref())?, name.as_ref());
            let link = if name.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
            let coordinates = (1..=n).map(|k| symbol(&format!("{name}{link}{k}")));
            declared.variables.push((variable, coordinates.collect::<Result<_, _>>()?));
        }
        self.with_names(declared)
    }

    fn with_names(self, mut names: Names) -> Result<Self, SymbolicError> {
        let coordinates = names.variables.iter().flat_map(|(_, coordinates)| coordinates);
        let mut all: Vec<Symbol> = names.symbols.iter().chain(coordinates).copied().collect();
        check_count(all.len())?;
        let given = self.core.given.iter().map(|(name, _)| name.into());
        let generators: FxHashSet<Cow<'_, str>> = self.generators().names().chain(given).collect();
        let mut seen: FxHashSet<&str> = FxHashSet::default();
        for name in names.variables.iter().map(|(x, _)| x).chain(&all).map(Symbol::name) {
            if generators.contains(name) {
                return Err(SymbolicError::IsGenerator(name.into()));
            }
            if !seen.insert(name) || self.parameter(name).is_some() {
                return Err(SymbolicError::Repeated(name.into()));
            }
        }
        all.sort_unstable();
        names.all = all.into();
        Ok(Self { core: Arc::clone(&self.core), names: Arc::new(names) })
    }

    /// The group, unless this is the generic one.
    #[must_use]
    pub fn group(&self) -> Option<&NilpotentGroup> {
        if let Source::Group(group) = &self.core.source { Some(group) } else { None }
    }

    /// The number of generators.
    #[must_use]
    pub fn generator_count(&self) -> usize {
        self.generators().generator_count()
    }

    /// The value of a word, such as `[a1^m, x]^(n*(n + 1)/2)`.
    ///
    /// # Errors
    /// If the text is malformed or an equation, has an undeclared name or an exponent that is not
    /// integer-valued, or if the polynomials grow past the limits on terms and steps.
    pub fn expand(&self, word: &str) -> Result<SymbolicElement, SymbolicError> {
        match self.parse(word)? {
            (word, None) => self.value(&word),
            (_, Some(_)) => Err(SymbolicError::Equation),
        }
    }

    /// Reads an exponent, such as `m*n + binomial(n, 2)`, for [`SymbolicElement::pow`].
    ///
    /// # Errors
    /// If the text is malformed, has an undeclared name, or is not integer-valued.
    pub fn exponent(&self, text: &str) -> Result<Polynomial, SymbolicError> {
        Ok(Polynomial(Poly::parse_exponent(text, &|name| self.var(name))?, self.names.all.clone()))
    }

    /// An element with integer exponents, as a symbolic one.
    ///
    /// # Errors
    /// If `x` has the wrong length.
    pub fn element(&self, x: &(impl AsElement + ?Sized)) -> Result<SymbolicElement, SymbolicError> {
        let x = match &self.core.source {
            Source::Group(group) => group.element(x)?,
            Source::Generic(generators) => NilpotentGroup::try_new(generators)?.element(x)?,
        };
        let exponents: Vec<Poly> = x.exponents().map(|e| Poly::constant(e.into())).collect();
        Ok(SymbolicElement::new(self, exponents, &[]))
    }

    pub(super) fn parse(
        &self,
        text: &str,
    ) -> Result<(Word<Poly>, Option<Word<Poly>>), SymbolicError> {
        let variables: Vec<&str> = self.names.variables.iter().map(|(x, _)| x.name()).collect();
        Ok(Word::parse(text, self.generators(), &self.core.given, &variables, &|name| {
            self.var(name)
        })?)
    }

    pub(super) fn value(&self, word: &Word<Poly>) -> Result<SymbolicElement, SymbolicError> {
        self.compute(&self.names.all, |arithmetic| arithmetic.evaluate(word, &self.names))
    }

    /// The element that some arithmetic gives, whose variables w_k are these symbols.
    pub(super) fn compute(
        &self,
        symbols: &[Symbol],
        work: impl FnOnce(&mut Arithmetic) -> Bounded<Vec<Poly>>,
    ) -> Result<SymbolicElement, SymbolicError> {
        let (limits, stages) = (Limits::current(), self.stages()?);
        meter::report("expanding the word", 0, 1);
        let budget = limits.budget();
        let mut arithmetic = Arithmetic::new(self.group(), stages, self.bases(), &budget);
        let exponents = work(&mut arithmetic).and_then(|x| arithmetic.reduced(x));
        let exponents =
            exponents.map_err(|exceeded| limits.refuse("expanding the word", exceeded))?;
        Ok(SymbolicElement::new(self, exponents, symbols))
    }

    fn stages(&self) -> Result<&Stages, SymbolicError> {
        if let Some(stages) = self.core.stages.get() {
            return Ok(stages);
        }
        let stages: Stages = match &self.core.source {
            Source::Group(group) => match group.stages(&Limits::current())? {
                Cow::Borrowed(stages) => return Ok(stages),
                Cow::Owned(stages) => stages,
            },
            Source::Generic(_) => {
                // Their size is known, so they need no limit.
                let budget = Budget::unlimited().reporting_to(meter::pass);
                let derivation = generic::derive(self.generator_count(), self.bases(), &budget);
                derivation.expect("the degrees are small").finish()
            }
        };
        Ok(self.core.stages.keep(stages))
    }

    fn bases(&self) -> Vec<Basis> {
        if self.group().is_some() { Vec::new() } else { tables::bases(self.generator_count()) }
    }

    /// The names of the generators, and for one group their relations.
    pub(super) fn generators(&self) -> &Presentation {
        match &self.core.source {
            Source::Group(group) => group.presentation(),
            Source::Generic(generators) => generators,
        }
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        let is_alike = || self.group().is_some() == other.group().is_some();
        Arc::ptr_eq(&self.core, &other.core)
            || (is_alike() && self.generators() == other.generators())
    }

    /// The T_ijk, of which one group has none.
    pub(super) fn parameters(&self) -> impl Iterator<Item = Var> + use<> {
        triples(if self.group().is_some() { 0 } else { self.generator_count() }).map(Var::t)
    }

    fn parameter(&self, name: &str) -> Option<Var> {
        self.parameters().find(|t| name.starts_with('T') && t.to_string() == name)
    }

    fn var(&self, name: &str) -> Option<Var> {
        let index = self.names.all.binary_search(&Symbol::new(name)?);
        index.ok().map(Var::w).or_else(|| self.parameter(name))
    }
}

/// Words may then also use its [given names](GivenGroup::given_names).
impl From<&GivenGroup> for SymbolicGroup {
    fn from(given: &GivenGroup) -> Self {
        Self::of(Source::Group(given.group().clone()), given.given_names().to_vec())
    }
}

fn symbol(name: &str) -> Result<Symbol, SymbolicError> {
    let symbol = Symbol::new(name).filter(|_| !matches!(name, "binomial" | "Binomial"));
    symbol.ok_or_else(|| SymbolicError::InvalidName(name.into()))
}

pub(super) fn check_count(symbols: usize) -> Result<(), SymbolicError> {
    if symbols > SymbolicGroup::MAX_SYMBOLS { Err(SymbolicError::TooManySymbols) } else { Ok(()) }
}
