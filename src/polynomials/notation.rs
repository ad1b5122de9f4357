//! One polynomial as an expression, in each format.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::PolynomialFormat::{Gap, Json, Latex, Python, Singular, Text};
use super::symbol::latex_name;
use super::{Polynomial, PolynomialBasis, PolynomialFormat, Term, Variable};

/// A polynomial that is wider than this gets a line for each monomial.
const WIDTH: usize = 80;
/// Python and GAP nest `a + b + …`, and a long sum overflows their stacks. TeX holds a paragraph in
/// memory. So longer sums than this are written as lists, or as several paragraphs.
const LONGEST_CHAIN: usize = 50;
/// Python refuses decimal literals of more than 4,300 digits.
const LONGEST_DECIMAL_BITS: u64 = 14_000;

/// The keywords, and the names that an exported function uses.
const GAP_WORDS: &str = "and atomic break continue do elif else end false fi for function if in \
    local mod not od or quit readonly readwrite rec repeat return then true until while Assert \
    Error HallBinomial Info IsBound Length QUIT Sum TryNextMethod Unbind";
const PYTHON_WORDS: &str = "and as assert async await break class continue def del divide elif \
    else exact except finally for from global if import in is lambda map nonlocal not or pass \
    raise return sum try while with yield False None True";

#[derive(Clone, Copy)]
pub struct Notation {
    pub format: PolynomialFormat,
    pub basis: PolynomialBasis,
    /// Whether it is for a whole file, where TeX can start a new paragraph.
    pub is_in_file: bool,
}

struct Summand {
    is_negative: bool,
    magnitude: String,
}

impl Notation {
    pub fn new(format: PolynomialFormat, basis: PolynomialBasis) -> Self {
        Self { format, basis, is_in_file: false }
    }

    /// What a variable is called in a program. A symbol keeps clear of the words that it needs.
    pub fn name(self, variable: Variable) -> String {
        let reserved: &str = match (self.format, variable) {
            (Gap, Variable::Symbol(_)) => GAP_WORDS,
            (Python, Variable::Symbol(_)) => PYTHON_WORDS,
            _ => return variable.to_string(),
        };
        let name = variable.to_string();
        let is_taken = reserved.split(' ').any(|word| word == name.trim_end_matches('_'));
        if is_taken { name + "_" } else { name }
    }

    /// The polynomial on one line, or with `margin` before each further line if it is long.
    #[cfg_attr(on_demand, inline)]
    pub fn expression(self, polynomial: &Polynomial, margin: Option<&str>) -> String {
        if self.format == Json {
            let terms: Vec<String> = polynomial.terms(self.basis).map(json_term).collect();
            return format!("[{}]", terms.join(", "));
        }
        let polynomial = polynomial.in_basis(self.basis);
        // Python has no literal for a fraction, so it divides once, at the end.
        let scale: BigInt = match self.format {
            Python => polynomial.0.denominator().to_big().into_owned(),
            _ => BigInt::one(),
        };
        let mut summands: Vec<Summand> = Vec::new();
        for (monomial, coefficient) in polynomial.coefficients() {
            let terms = coefficient.leading_first().into_iter();
            if terms.len() == 1 || monomial.is_empty() {
                summands.extend(terms.map(|term| self.term(term, &scale, &monomial)));
            } else {
                let terms: Vec<Summand> = terms.map(|term| self.term(term, &scale, &[])).collect();
                let coefficient = format!("({})", self.sum(&terms, None));
                let magnitude = self.product(Some(coefficient), &monomial);
                summands.push(Summand { is_negative: false, magnitude });
            }
        }
        let width: usize = summands.iter().map(|summand| summand.magnitude.len() + 3).sum();
        let sum = self.sum(&summands, margin.filter(|_| width > WIDTH && summands.len() > 1));
        if scale.is_one() { sum } else { format!("divide({sum}, {})", self.integer(&scale)) }
    }

    #[cfg_attr(on_demand, inline)]
    fn sum(self, summands: &[Summand], margin: Option<&str>) -> String {
        let gap = margin.map_or_else(|| " ".to_owned(), |margin| format!("\n{margin}"));
        let alone =
            |s: &Summand| format!("{}{}", if s.is_negative { "-" } else { "" }, s.magnitude);
        let Some((first, rest)) = summands.split_first() else { return "0".to_owned() };
        if matches!(self.format, Gap | Python) && summands.len() > LONGEST_CHAIN {
            let function = if self.format == Gap { "Sum" } else { "sum" };
            let items: Vec<String> = summands.iter().map(alone).collect();
            return format!("{function}([{}])", items.join(&format!(",{gap}")));
        }
        let mut sum = alone(first);
        let mut paragraph_start = 0;
        for summand in rest {
            if self.format == Latex
                && self.is_in_file
                && sum.len() - paragraph_start > 100 * LONGEST_CHAIN
            {
                sum.push_str("$\\par\n\\hangindent=2em\\hspace*{2em}${}");
                paragraph_start = sum.len();
            }
            sum.extend([
                gap.as_str(),
                if summand.is_negative { "- " } else { "+ " },
                &summand.magnitude,
            ]);
        }
        sum
    }

    /// term · scale · monomial.
    fn term(self, mut term: Term, scale: &BigInt, monomial: &[(Variable, u32)]) -> Summand {
        term.factors.extend_from_slice(monomial);
        let magnitude: BigRational = term.coefficient.abs() * scale;
        let is_shown = !magnitude.is_one() || term.factors.is_empty();
        let number = is_shown.then(|| self.number(&magnitude));
        let is_negative = term.coefficient.is_negative();
        Summand { is_negative, magnitude: self.product(number, &term.factors) }
    }

    fn product(self, coefficient: Option<String>, factors: &[(Variable, u32)]) -> String {
        let factors = factors.iter().map(|&(variable, k)| self.factor(variable, k));
        let parts: Vec<String> = coefficient.into_iter().chain(factors).collect();
        parts.join(if self.format == Latex { " " } else { "*" })
    }

    fn factor(self, variable: Variable, k: u32) -> String {
        let x = match (self.format, variable) {
            (Latex, Variable::T(i, j, k)) => format!("T_{{{i}{j}{k}}}"),
            (Latex, Variable::X(i)) => format!("x_{{{i}}}"),
            (Latex, Variable::Y(i)) => format!("y_{{{i}}}"),
            (Latex, Variable::Symbol(symbol)) => latex_name(symbol.name()),
            _ => self.name(variable),
        };
        let basis = match variable {
            Variable::T(..) => PolynomialBasis::Monomial,
            _ => self.basis,
        };
        match (basis, self.format) {
            _ if k == 1 => x,
            (PolynomialBasis::Monomial, Latex) => format!("{x}^{{{k}}}"),
            (PolynomialBasis::Monomial, Python) => format!("{x}**{k}"),
            (PolynomialBasis::Monomial, _) => format!("{x}^{k}"),
            (PolynomialBasis::Binomial, Latex) => format!("\\binom{{{x}}}{{{k}}}"),
            (PolynomialBasis::Binomial, Text | Json | Python) => format!("binomial({x}, {k})"),
            (PolynomialBasis::Binomial, Gap | Singular) => format!("HallBinomial({x}, {k})"),
        }
    }

    fn number(self, value: &BigRational) -> String {
        match self.format {
            _ if value.is_integer() => self.integer(value.numer()),
            Latex => format!("\\frac{{{}}}{{{}}}", value.numer(), value.denom()),
            _ => value.to_string(),
        }
    }

    fn integer(self, value: &BigInt) -> String {
        match self.format {
            Python if value.bits() > LONGEST_DECIMAL_BITS => format!("{value:#x}"),
            _ => value.to_string(),
        }
    }
}

fn json_term(term: Term) -> String {
    let factors: Vec<String> = term.factors.iter().map(|(x, k)| format!("\"{x}\": {k}")).collect();
    format!("[\"{}\", {{{}}}]", term.coefficient, factors.join(", "))
}
