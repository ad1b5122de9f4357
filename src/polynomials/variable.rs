//! The indeterminates, numbered as users see them.

use std::fmt;
use std::sync::LazyLock;

use super::Symbol;
use crate::order::Order;
use crate::poly::{Factor, MAX_GENERIC_LENGTH, Role, Var, triples};

/// An indeterminate of a [`Polynomial`](crate::Polynomial). Generator numbers start at 1.
///
/// It prints as `T123`, `x1`, `y1`, `z`, `u` or `v`, or as the name of its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Variable {
    /// The parameter T_ijk, which stands for the entry t(i, j, k) of a presentation.
    T(usize, usize, usize),
    /// An exponent of the first operand.
    X(usize),
    /// An exponent of the second operand.
    Y(usize),
    /// The exponent in x^z.
    Z,
    /// The exponent of a_j in a_j^u a_i^v.
    U,
    /// The exponent of a_i in a_j^u a_i^v.
    V,
    /// A symbolic exponent.
    Symbol(Symbol),
}

/// Variables in rising order, each with a positive exponent.
pub(super) type Monomial = Vec<(Variable, u32)>;

impl Variable {
    /// The symbolic exponent with this name.
    ///
    /// # Panics
    /// If no symbol can have the name: see [`Symbol::new`].
    #[cfg(feature = "symbolic")]
    #[must_use]
    #[track_caller]
    pub fn symbol(name: &str) -> Self {
        let Some(symbol) = Symbol::new(name) else { panic!("`{name}` cannot name a symbol") };
        Self::Symbol(symbol)
    }

    pub(crate) fn parameters(n: usize) -> impl Iterator<Item = Self> {
        triples(n).map(|[i, j, k]| Self::T(i + 1, j + 1, k + 1))
    }

    #[cfg_attr(on_demand, inline)]
    pub(crate) fn of(var: Var, symbols: &[Symbol]) -> Self {
        // `Var::role` searches for a parameter's triple, and an export asks millions of times.
        static PARAMETERS: LazyLock<Vec<Variable>> =
            LazyLock::new(|| Variable::parameters(MAX_GENERIC_LENGTH).collect());
        if let Some(index) = var.parameter_index() {
            return PARAMETERS[index];
        }
        match var.role() {
            Role::X(k) => Self::X(k + 1),
            Role::Y(k) => Self::Y(k + 1),
            Role::Z => Self::Z,
            Role::U => Self::U,
            Role::V => Self::V,
            Role::W(k) => Self::Symbol(symbols[k]),
            Role::T(_) => unreachable!("a parameter has an index"),
        }
    }
}

#[cfg_attr(on_demand, inline)]
pub(super) fn monomial(factors: &[Factor], symbols: &[Symbol]) -> Monomial {
    let power = |factor: &Factor| (Variable::of(factor.var(), symbols), factor.exponent());
    let mut monomial: Monomial = factors.iter().map(power).collect();
    monomial.order_by(Ord::cmp);
    monomial
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::T(i, j, k) => write!(f, "T{i}{j}{k}"),
            Self::X(k) => write!(f, "x{k}"),
            Self::Y(k) => write!(f, "y{k}"),
            Self::Z => f.write_str("z"),
            Self::U => f.write_str("u"),
            Self::V => f.write_str("v"),
            Self::Symbol(symbol) => f.write_str(symbol.name()),
        }
    }
}
