//! Arithmetic in a group whose relations are still being found.
//!
//! Polynomials would have to be derived anew after each relation, so this collects: on sparse
//! words, with powers by squaring, and within the caller's limits. Each step is a valid rewriting
//! without the power relations, so these are applied only to the results.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::error::Limit;
use crate::format::ParseErrorKind::{LimitExceeded, TooLarge};
use crate::format::error::Fault;
use crate::format::integer::limbs;
use crate::format::word::{Arithmetic, Syllable, Word};
use crate::meter::Limits;

/// A word with rising generators and no zero exponent.
type Normal = Vec<Syllable>;

/// Every cycle of calls passes through `conjugate`, so counting those protects the stack.
const MAX_DEPTH: usize = 400;
/// An operation on a syllable allocates, which takes about as long as this many steps.
const STEPS_PER_SYLLABLE: usize = 20;

/// What ran out.
pub(super) enum Excess {
    Steps,
    Terms,
    Depth,
}

impl Excess {
    pub fn at(self, at: usize, limits: &Limits) -> Fault {
        let (kind, limit) = match self {
            Self::Steps => (LimitExceeded(Limit::Steps), format!("{} steps", limits.steps)),
            Self::Terms => (LimitExceeded(Limit::Terms), format!("{} terms", limits.terms)),
            Self::Depth => (TooLarge, format!("{MAX_DEPTH} nested conjugations")),
        };
        let advice = "a relation that gives b^a as a normal word needs no solving";
        kind.at(at, format!("solving this relation exceeds the limit of {limit}; {advice}"))
    }
}

pub(super) struct PartialGroup {
    /// `commutators[i][j]` is \[a_j, a_i\], where that is known and not 1.
    commutators: Vec<BTreeMap<usize, Rc<Normal>>>,
    /// For a generator with a power relation a_i^e = w, e and w.
    powers: HashMap<usize, (BigInt, Rc<Normal>)>,
    /// The conjugates of a_j by a_i^e that have been computed, by (i, j, e).
    conjugates: HashMap<(usize, usize, BigInt), Rc<Normal>>,
    steps_left: u64,
    terms_left: u64,
    depth: usize,
}

impl PartialGroup {
    pub fn new(n: usize, limits: &Limits) -> Self {
        Self {
            commutators: vec![BTreeMap::new(); n + 1],
            powers: HashMap::new(),
            conjugates: HashMap::new(),
            steps_left: limits.steps,
            terms_left: limits.terms,
            depth: 0,
        }
    }

    /// Solves a_j⁻¹ u_1 a_i⁻¹ u_2 a_j u_3 a_i u_4 = 1 for \[a_j, a_i\], given all pairs with a
    /// greater j. Moving each u to the right end leaves \[a_j, a_i\] u = 1.
    pub fn define(
        &mut self,
        i: usize,
        j: usize,
        between: &[Word; 4],
    ) -> Result<Rc<Normal>, Excess> {
        let mut u = Normal::new();
        for ((generator, sign), word) in [(j, -1), (i, -1), (j, 1), (i, 1)].into_iter().zip(between)
        {
            u = self.conjugate(&u, generator, &sign.into())?;
            // Inverting a word is free and inverting its value is not, so u is kept inverted.
            let inverse = self.evaluate(&word.clone().inverse())?;
            u = self.mul(inverse, &u)?;
        }
        let commutator = self.reduce(u)?;
        if !commutator.is_empty() {
            self.commutators[i].insert(j, Rc::clone(&commutator));
        }
        Ok(commutator)
    }

    /// Solves a_i^`order` = `word`, given all relations among the later generators.
    pub fn define_power(
        &mut self,
        i: usize,
        order: &BigInt,
        word: &Word,
    ) -> Result<Rc<Normal>, Excess> {
        let value = self.evaluate(word)?;
        let value = self.reduce(value)?;
        self.powers.insert(i, (order.clone(), Rc::clone(&value)));
        Ok(value)
    }

    /// Brings the exponents below the relative orders, from the left: a_i^(qe + r) = a_i^r w^q.
    fn reduce(&mut self, mut x: Normal) -> Result<Rc<Normal>, Excess> {
        let mut place = 0;
        while let Some((i, exponent)) = x.get(place) {
            let power = self.powers.get(i);
            let Some((order, w)) = power.filter(|p| exponent.is_negative() || *exponent >= p.0)
            else {
                place += 1;
                continue;
            };
            let ((q, r), w) = (exponent.div_mod_floor(order), Rc::clone(w));
            self.spend(limbs(&q) * limbs(&r))?;
            let tail = x.split_off(place + 1);
            x[place].1 = r;
            x.pop_if(|last| last.1.is_zero());
            let carry = self.pow(&w, &q)?;
            x.extend(self.mul(carry, &tail)?);
        }
        self.keep(x)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Excess> {
        self.steps_left = self.steps_left.checked_sub(steps as u64).ok_or(Excess::Steps)?;
        Ok(())
    }

    fn keep(&mut self, x: Normal) -> Result<Rc<Normal>, Excess> {
        let terms: usize = x.iter().map(|(_, exponent)| limbs(exponent)).sum();
        self.terms_left = self.terms_left.checked_sub(terms as u64).ok_or(Excess::Terms)?;
        Ok(Rc::new(x))
    }

    /// The index of the first syllable of `x`, a word after a_i, that does not commute with a_i.
    fn first_moved(&mut self, x: &[Syllable], i: usize) -> Result<Option<usize>, Excess> {
        let Some((&last, _)) = self.commutators[i].last_key_value() else { return Ok(None) };
        let x = &x[..x.partition_point(|syllable| syllable.0 <= last)];
        let index = x.iter().position(|(j, _)| self.commutators[i].contains_key(j));
        self.spend(index.unwrap_or(x.len())).map(|()| index)
    }

    /// Multiplies `x` by a_i^e from the right.
    fn append(&mut self, x: &mut Normal, i: usize, e: &BigInt) -> Result<(), Excess> {
        self.spend(STEPS_PER_SYLLABLE + limbs(e))?;
        if e.is_zero() {
            return Ok(());
        }
        let after = x.partition_point(|syllable| syllable.0 <= i);
        if let Some(moved) = self.first_moved(&x[after..], i)? {
            let tail = x.split_off(after + moved);
            x.extend(self.conjugate(&tail, i, e)?);
        }
        match x[..after].last_mut() {
            Some((generator, exponent)) if *generator == i => {
                *exponent += e;
                if exponent.is_zero() {
                    x.remove(after - 1);
                }
            }
            _ => x.insert(after, (i, e.clone())),
        }
        Ok(())
    }

    /// The conjugate by a_i^e of `x`, a word after a_i.
    fn conjugate(&mut self, x: &[Syllable], i: usize, e: &BigInt) -> Result<Normal, Excess> {
        if self.depth == MAX_DEPTH {
            return Err(Excess::Depth);
        }
        self.depth += 1;
        let mut product = Normal::new();
        for (j, exponent) in x {
            if let Some(commutator) = self.commutators[i].get(j).cloned() {
                let image = self.conjugate_generator(*j, i, e, &commutator)?;
                let power = self.pow(&image, exponent)?;
                product = self.mul(product, &power)?;
            } else {
                self.append(&mut product, *j, exponent)?;
            }
        }
        self.depth -= 1;
        Ok(product)
    }

    /// The conjugate of a_j by a_i^e, where c = \[a_j, a_i\].
    fn conjugate_generator(
        &mut self,
        j: usize,
        i: usize,
        e: &BigInt,
        c: &Normal,
    ) -> Result<Rc<Normal>, Excess> {
        let a_j_times =
            |tail: Normal| -> Normal { [(j, BigInt::one())].into_iter().chain(tail).collect() };
        if e.is_one() || self.first_moved(c, i)?.is_none() {
            return Ok(Rc::new(a_j_times(self.pow(c, e)?)));
        }
        let key = (i, j, e.clone());
        if let Some(known) = self.conjugates.get(&key) {
            return Ok(Rc::clone(known));
        }
        let (magnitude, sign) = (e.magnitude(), e.signum());
        let mut image = a_j_times(Normal::new());
        if magnitude.is_one() {
            let moved = self.conjugate(c, i, e)?;
            image = a_j_times(self.inv(&moved)?);
        } else if magnitude.count_ones() == 1 {
            let half: BigInt = e / 2;
            // Filled from below, the table spares a recursion as deep as e is long.
            if !self.conjugates.contains_key(&(i, j, half.clone())) {
                for bit in 0..half.bits() {
                    self.conjugate_generator(j, i, &(&sign << bit), c)?;
                }
            }
            for _ in 0..2 {
                image = self.conjugate(&image, i, &half)?;
            }
        } else {
            for bit in (0..magnitude.bits()).filter(|&bit| magnitude.bit(bit)) {
                image = self.conjugate(&image, i, &(&sign << bit))?;
            }
            // Only the powers of two are likely to be needed again.
            return Ok(Rc::new(image));
        }
        let image = self.keep(image)?;
        self.conjugates.insert(key, Rc::clone(&image));
        Ok(image)
    }

    fn is_commutative(&mut self, x: &[Syllable]) -> Result<bool, Excess> {
        for (index, (generator, _)) in x.iter().enumerate() {
            if self.first_moved(&x[index + 1..], *generator)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Arithmetic for PartialGroup {
    type Value = Normal;
    type Error = Excess;

    fn syllables(&mut self, syllables: &[Syllable]) -> Result<Normal, Excess> {
        syllables
            .iter()
            .try_fold(Normal::new(), |mut x, (i, e)| self.append(&mut x, *i, e).map(|()| x))
    }

    fn mul(&mut self, mut x: Normal, y: &Normal) -> Result<Normal, Excess> {
        y.iter().try_for_each(|(i, e)| self.append(&mut x, *i, e)).map(|()| x)
    }

    fn inv(&mut self, x: &Normal) -> Result<Normal, Excess> {
        self.syllables(&x.iter().rev().map(|(i, e)| (*i, -e)).collect::<Vec<Syllable>>())
    }

    fn pow(&mut self, x: &Normal, z: &BigInt) -> Result<Normal, Excess> {
        if z.is_zero() {
            return Ok(Normal::new());
        }
        if z.is_one() || self.is_commutative(x)? {
            self.spend(x.iter().map(|(_, e)| STEPS_PER_SYLLABLE + limbs(e) * limbs(z)).sum())?;
            return Ok(x.iter().map(|(i, e)| (*i, e * z)).collect());
        }
        let base = if z.is_negative() { self.inv(x)? } else { x.clone() };
        let mut power = base.clone();
        for bit in (0..z.bits() - 1).rev() {
            power = self.mul(power.clone(), &power)?;
            if z.magnitude().bit(bit) {
                power = self.mul(power, &base)?;
            }
        }
        Ok(power)
    }
}
