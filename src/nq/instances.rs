//! The finitely many instances of a law that suffice, as docs/mathematics.md proves.

use std::cmp::Reverse;

use super::FreeWord;
use super::evaluate::operand_weights;
use super::ring::Presented;
use crate::integer::Int;
use crate::lattice::Row;
use crate::meter;
use crate::order::Order;
use crate::word::Step;

/// A law whose variables are numbered without gaps, from one of the highest degree on.
#[derive(Clone, Debug)]
pub struct Identity {
    pub word: FreeWord,
    /// For each variable, a d such that each commutator of the word has it at least d times.
    degrees: Vec<usize>,
    /// The same number for the given generators together.
    constants: usize,
    /// The q and the k of a law x^q in a p-group, where q = p^k > 1.
    pub exponent: Option<(Int, usize)>,
    /// Each commutator has the first variable so many times, and is raised by so much in weight,
    /// for one of these pairs.
    paddings: Vec<[usize; 2]>,
}

/// The instances of a law in which the first variable is confined.
pub struct Family<'a> {
    pub law: &'a Identity,
    /// The letters that it may have.
    pub letters: Vec<usize>,
    /// A letter of weight 1 that comes before those in every instance.
    pub base: Option<usize>,
    /// A weight that its letters are known to gain.
    pub surplus: usize,
}

impl Identity {
    #[cfg_attr(on_demand, inline)]
    pub fn new(word: &FreeWord) -> Self {
        let degree = |counts: &dyn Fn(&Step) -> bool| {
            operand_weights(word, |step| counts(step).into())[word.steps.len()][0]
        };
        let mut variables: Vec<(usize, usize)> = Vec::new();
        for step in word.steps.iter() {
            if let Step::Variable(number) = step
                && variables.iter().all(|(known, _)| known != number)
            {
                variables.push((*number, degree(&|other| other == step)));
            }
        }
        variables.order_by_key(|&(_, degree)| Reverse(degree));
        let constants = degree(&|step| matches!(step, Step::Generator(_)));
        let mut word = word.clone();
        for step in &mut word.steps {
            if let Step::Variable(number) = step {
                *number = 1 + variables.iter().take_while(|(known, _)| known != number).count();
            }
        }
        let degrees: Vec<usize> = variables.iter().map(|&(_, degree)| degree).collect();
        Self { word, paddings: vec![[degrees[0], 0]], degrees, constants, exponent: None }
    }

    /// The same law for p-groups, where x^e says no more than x^q, for the p-part q of e.
    #[cfg(feature = "p-quotients")]
    pub fn modulo(self, p: u64) -> Self {
        let steps: Vec<&Step> = self.word.steps.iter().take(3).collect();
        let [Step::Variable(_), Step::Power(e)] = steps[..] else { return self };
        let (prime, mut rest) = (Int::from(num_bigint::BigInt::from(p)), e.clone());
        let (mut q, mut k): (Int, usize) = (Int::ONE, 0);
        while let (quotient, Int::Small(0)) = rest.div_mod_floor(&prime)
            && !rest.is_zero()
        {
            meter::pass(rest.weight());
            (rest, q, k) = (quotient, q.times(&prime), k + 1);
        }
        if k == 0 {
            return self;
        }
        // No class comes near 2^32.
        let count = |j: usize| p.saturating_pow(j as u32).min(u32::MAX.into()) as usize;
        let paddings: Vec<[usize; 2]> = (1..=k.min(32)).map(|j| [count(j), k - j]).collect();
        let word = FreeWord::variable(1).pow(q.to_big().into_owned());
        Self { word, paddings, exponent: Some((q, k)), ..self }
    }

    /// What a variable adds to the weight of an instance, if it has these letters. The lightest is
    /// repeated until there are as many as the degree.
    fn weight_of(&self, variable: usize, tally: Tally) -> usize {
        let padded = |&[count, raise]: &[usize; 2]| {
            let missing = count.saturating_sub(tally.count).saturating_mul(tally.lightest);
            missing.saturating_add(tally.sum + raise)
        };
        match variable {
            0 => self.paddings.iter().map(padded).min().expect("there is one"),
            _ => padded(&[self.degrees[variable], 0]),
        }
    }

    /// The least weight of an instance whose first variable has only letters of this weight or more.
    pub fn least_weight(&self, lightest: usize) -> usize {
        let first = self.weight_of(0, Tally { lightest, ..Tally::NONE });
        self.degrees[1..].iter().copied().chain([self.constants]).fold(first, usize::saturating_add)
    }
}

impl Family<'_> {
    /// The instances whose weight is exactly this.
    pub fn instances<'a, G>(&'a self, group: &'a G, weight: usize) -> Instances<'a, G> {
        let gain = self.weight_of(0, Tally::NONE) - self.law.weight_of(0, Tally::NONE);
        let root = self.law.least_weight(1).saturating_add(gain);
        Instances { family: self, group, weight, root, letters: Vec::new(), is_new: root <= weight }
    }

    fn weight_of(&self, variable: usize, tally: Tally) -> usize {
        let least = if variable == 0 { self.surplus.saturating_add(tally.sum) } else { 0 };
        self.law.weight_of(variable, tally).max(least)
    }

    fn needs_a_letter(&self, variable: usize) -> bool {
        self.law.degrees[variable] > 0 && (variable > 0 || self.base.is_none())
    }
}

/// The number of a variable's letters, the sum of their weights, and the least.
#[derive(Clone, Copy)]
struct Tally {
    count: usize,
    sum: usize,
    lightest: usize,
}

impl Tally {
    /// A variable that is yet to come may have letters of weight 1.
    const NONE: Self = Self { count: 0, sum: 0, lightest: 1 };
}

/// A walk through a tree. A node is a list of letters, each for some variable, in rising order.
/// Weights do not fall along a branch.
pub struct Instances<'a, G> {
    family: &'a Family<'a>,
    group: &'a G,
    weight: usize,
    /// The weight of the empty list.
    root: usize,
    letters: Vec<Letter>,
    /// Whether the node is yet to be visited. Else the walk is over.
    is_new: bool,
}

#[derive(Clone, Copy)]
struct Letter {
    variable: usize,
    /// Which of the variable's possible letters it is, and which of the group's.
    place: usize,
    generator: usize,
    /// How many times the variable has this generator up to here, and all that it has.
    exponent: i64,
    tally: Tally,
    /// The weight of the node that ends here.
    total: usize,
}

impl<G: Presented> Instances<'_, G> {
    /// The first letter that may be appended, from this variable and place on.
    fn first_from(&self, mut variable: usize, mut place: usize) -> Option<Letter> {
        let (family, weights) = (self.family, self.group.weights());
        let total = self.letters.last().map_or(self.root, |last| last.total);
        while variable < family.law.degrees.len() {
            let last = self.letters.last().filter(|last| last.variable == variable);
            let generator = if variable == 0 { family.letters.get(place) } else { Some(&place) };
            if let Some(&generator) = generator.filter(|&&generator| generator < weights.len()) {
                let exponent = last.filter(|l| l.place == place).map_or(1, |l| l.exponent + 1);
                if self.group.order(generator) == Some(&Int::Small(exponent)) {
                    place += 1;
                    continue;
                }
                let (old, weight) = (last.map_or(Tally::NONE, |l| l.tally), weights[generator]);
                let is_first = last.is_none() && (variable > 0 || family.base.is_none());
                let lightest = if is_first { weight } else { old.lightest };
                let tally = Tally { count: old.count + 1, sum: old.sum + weight, lightest };
                let gain = family.weight_of(variable, tally) - family.weight_of(variable, old);
                if gain <= self.weight - total {
                    let total = total + gain;
                    return Some(Letter { variable, place, generator, exponent, tally, total });
                }
            }
            if last.is_none() && family.needs_a_letter(variable) {
                break;
            }
            (variable, place) = (variable + 1, 0);
        }
        None
    }

    fn advance(&mut self) {
        meter::pass(16);
        let (variable, place) = self.letters.last().map_or((0, 0), |l| (l.variable, l.place));
        let mut next = self.first_from(variable, place);
        while next.is_none()
            && let Some(last) = self.letters.pop()
        {
            next = self.first_from(last.variable, last.place + 1);
        }
        self.is_new = next.is_some();
        self.letters.extend(next);
    }

    fn is_instance(&self) -> bool {
        let (rest, total) =
            self.letters.last().map_or((0, self.root), |l| (l.variable + 1, l.total));
        let mut others = rest..self.family.law.degrees.len();
        total == self.weight && !others.any(|variable| self.family.needs_a_letter(variable))
    }

    /// Goes on to an instance, unless it is at one, and says whether there is any.
    fn arrive(&mut self) -> bool {
        while self.is_new && !self.is_instance() {
            self.advance();
        }
        self.is_new
    }

    /// The number of instances, up to a bound. That is much quicker than to write them out.
    pub fn count_to(mut self, bound: u64) -> u64 {
        let mut count: u64 = 0;
        while count < bound && self.arrive() {
            self.advance();
            count += 1;
        }
        count
    }
}

impl<G: Presented> Iterator for Instances<'_, G> {
    /// The letters of each variable.
    type Item = Vec<Row>;

    fn next(&mut self) -> Option<Vec<Row>> {
        if !self.arrive() {
            return None;
        }
        let mut values: Vec<Row> = vec![Row::new(); self.family.law.degrees.len()];
        values[0].extend(self.family.base.map(|base| (base, Int::ONE)));
        for letter in &self.letters {
            if letter.exponent > 1 {
                values[letter.variable].pop();
            }
            values[letter.variable].push((letter.generator, Int::Small(letter.exponent)));
        }
        self.advance();
        Some(values)
    }
}
