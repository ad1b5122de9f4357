//! The finitely many instances of a law that suffice, as docs/mathematics.md proves.

use super::FreeWord;
use super::evaluate::operand_weights;
use crate::integer::Int;
use crate::lattice::Row;
use crate::weighted::Weighted;
use crate::word::Step;

/// A word whose variables are numbered without gaps.
#[derive(Clone, Debug)]
pub struct Law {
    pub word: FreeWord,
    /// For each variable, a d such that each commutator of the word has it at least d times.
    degrees: Vec<usize>,
    /// The sum of these, and of the same number for the given generators together.
    weight: usize,
}

impl Law {
    pub fn new(word: &FreeWord) -> Self {
        let mut word = word.clone();
        let mut numbers: Vec<usize> = Vec::new();
        for step in &mut word.steps {
            if let Step::Variable(number) = step {
                let index = numbers.iter().position(|known| known == number);
                numbers.extend(index.is_none().then_some(*number));
                *number = index.map_or(numbers.len(), |index| index + 1);
            }
        }
        let degree = |counts: &dyn Fn(&Step) -> bool| {
            operand_weights(&word, |step| counts(step).into())[word.steps.len()][0]
        };
        let degrees: Vec<usize> =
            (1..=numbers.len()).map(|v| degree(&|step| *step == Step::Variable(v))).collect();
        let constants = degree(&|step| matches!(step, Step::Generator(_)));
        let weight = degrees.iter().copied().fold(constants, usize::saturating_add);
        Self { word, degrees, weight }
    }

    /// The instances whose weight is exactly this.
    pub fn instances<'a>(&'a self, group: &'a Weighted, weight: usize) -> Instances<'a> {
        Instances { law: self, group, weight, letters: Vec::new(), is_new: self.weight <= weight }
    }
}

/// A walk through a tree. A node is a list of letters, each for some variable, in rising order.
///
/// The weight of a node is that of its letters, after the lightest of each variable is repeated
/// until there are as many as its degree. A variable that is yet to come counts with weight 1.
pub struct Instances<'a> {
    law: &'a Law,
    group: &'a Weighted,
    weight: usize,
    letters: Vec<Letter>,
    /// Whether the node is yet to be visited. Else the walk is over.
    is_new: bool,
}

#[derive(Clone, Copy)]
struct Letter {
    variable: usize,
    generator: usize,
    /// How many letters the variable has up to here, and how many of them are this generator.
    count: usize,
    exponent: i64,
    /// The weight of the variable's first letter.
    lightest: usize,
    /// The weight of the node that ends here.
    total: usize,
}

impl Instances<'_> {
    /// The first letter that may be appended, from this variable and generator on.
    fn first_from(&self, mut variable: usize, mut generator: usize) -> Option<Letter> {
        let total = self.letters.last().map_or(self.law.weight, |last| last.total);
        loop {
            let degree = *self.law.degrees.get(variable)?;
            let last = self.letters.last().filter(|last| last.variable == variable);
            if let Some(&weight) = self.group.weights.get(generator) {
                let same = last.filter(|last| last.generator == generator);
                let exponent = same.map_or(1, |last| last.exponent + 1);
                let power = self.group.power(generator);
                if power.is_some_and(|power| power.order == Int::Small(exponent)) {
                    generator += 1;
                    continue;
                }
                let (count, lightest) = last.map_or((1, weight), |l| (l.count + 1, l.lightest));
                let total = total
                    + match count {
                        _ if count > degree => weight,
                        1 => degree * (weight - 1),
                        _ => weight - lightest,
                    };
                if total <= self.weight {
                    return Some(Letter { variable, generator, count, exponent, lightest, total });
                }
            }
            if degree > 0 && last.is_none() {
                return None;
            }
            (variable, generator) = (variable + 1, 0);
        }
    }

    fn advance(&mut self) {
        let (variable, generator) =
            self.letters.last().map_or((0, 0), |l| (l.variable, l.generator));
        let mut next = self.first_from(variable, generator);
        while next.is_none()
            && let Some(last) = self.letters.pop()
        {
            next = self.first_from(last.variable, last.generator + 1);
        }
        self.is_new = next.is_some();
        self.letters.extend(next);
    }

    fn is_instance(&self) -> bool {
        let (rest, total) =
            self.letters.last().map_or((0, self.law.weight), |l| (l.variable + 1, l.total));
        total == self.weight && self.law.degrees[rest..].iter().all(|&degree| degree == 0)
    }

    /// Passes over the next instance, and shows it to `visit`.
    fn pass<T>(&mut self, visit: impl FnOnce(&[Letter]) -> T) -> Option<T> {
        while self.is_new && !self.is_instance() {
            self.advance();
        }
        let result = self.is_new.then(|| visit(&self.letters))?;
        self.advance();
        Some(result)
    }

    /// One unit for each instance, which is much quicker than to write them out.
    pub fn tally(mut self) -> impl Iterator<Item = ()> {
        std::iter::from_fn(move || self.pass(|_| crate::meter::pass(16)))
    }
}

impl Iterator for Instances<'_> {
    /// The value of each variable.
    type Item = Vec<Row>;

    fn next(&mut self) -> Option<Vec<Row>> {
        let mut values: Vec<Row> = vec![Row::new(); self.law.degrees.len()];
        self.pass(|letters| {
            for letter in letters {
                if letter.exponent > 1 {
                    values[letter.variable].pop();
                }
                values[letter.variable].push((letter.generator, Int::Small(letter.exponent)));
            }
            values
        })
    }
}
