//! The exponent of a finite subgroup. `docs/mathematics.md` proves the two facts that it rests on.

use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::odometer::Wheel;
use super::primes::valuation;
use super::random::RandomElements;
use crate::element::Element;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::integer::Int;
use crate::integer::is_prime;
use crate::meter;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::actor::Actor;
use crate::structure::subgroups::commutators::lower_terms;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// So many random elements are tried first. They often attain the bound, which ends the search.
const PROBES: usize = 16;

impl<K: Kind> Group<K> {
    /// The least m > 0 with x^m = 1 for all x, or `None` if the group is infinite.
    ///
    /// ```
    /// use hallpoly::{NilpotentGroup, Presentation};
    ///
    /// let dihedral = Presentation::heisenberg(3)?.with_orders([(1, 2), (2, 2), (3, 2)])?;
    /// assert_eq!(NilpotentGroup::new(dihedral).exponent(), Some(4.into()));
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    #[must_use]
    pub fn exponent(&self) -> Option<BigInt> {
        self.as_subgroup().exponent()
    }
}

impl<K: Kind> Subgroup<K> {
    /// The least m > 0 with x^m = 1 for all its elements, or `None` if it is infinite.
    #[must_use]
    pub fn exponent(&self) -> Option<BigInt> {
        (self.hirsch_length() == 0).then(|| exponent(self.frame(), self.table()))
    }
}

/// One of the elements that generate γ_`weight` modulo the next term.
struct Letter {
    wheel: Wheel,
    weight: usize,
    order: BigInt,
}

/// A search through the words on which a law x^m = 1 must be tried.
struct Search<'a> {
    frame: &'a Frame,
    letters: &'a [Letter],
    /// The letters from here on commute, and a word needs at most one of them.
    abelian_from: usize,
    /// The exponent is a multiple of the first, and divides the second.
    found: BigInt,
    bound: BigInt,
}

fn exponent(frame: &Frame, table: &Echelon) -> BigInt {
    let series: Vec<Echelon> = lower_terms(frame, table.clone()).collect();
    let mut letters: Vec<Letter> = Vec::new();
    for (weight, terms) in (1..).zip(series.windows(2)) {
        for wheel in Wheel::between(frame, &terms[0], &terms[1]).expect("the group is finite") {
            letters.push(Letter {
                order: order(frame, &row::to_element(&wheel.row)),
                wheel,
                weight,
            });
        }
    }
    let class: usize = series.len() - 1;
    let found: BigInt = letters.iter().fold(BigInt::one(), |m, letter| m.lcm(&letter.order));
    let (bound, abelian_from) = (bound(&letters, class, &found), abelian_from(frame, &letters));
    let mut search = Search { frame, letters: &letters, abelian_from, found, bound };
    let mut probes = RandomElements::new(frame, table, 0, &BigInt::ZERO).take(PROBES);
    if probes.try_for_each(|x| search.test(&x)).is_continue() {
        _ = search.extend(&row::zero(frame.len()), 0, class);
    }
    search.found
}

fn order(frame: &Frame, x: &Element) -> BigInt {
    meter::spend(64 * x.len() as u64);
    frame.group.element_order(x).expect("the group is finite")
}

/// A multiple of the exponent. Its p-part is the least power of p above w·p^(e−1) for each letter of
/// weight w whose order has the p-part p^e > 1. Past the class, that is the p-part of their `lcm`.
fn bound(letters: &[Letter], class: usize, lcm: &BigInt) -> BigInt {
    let mut bound: BigInt = lcm.clone();
    for p in (2..=class as u64).filter(|&p| is_prime(p) && (lcm % p).is_zero()) {
        let needed = |letter: &Letter| match valuation(&letter.order, p) {
            0 => 0,
            e => e + (letter.weight as u64).ilog(p),
        };
        let most: u32 = letters.iter().map(needed).max().unwrap_or(0);
        bound *= BigInt::from(p).pow(most - valuation(lcm, p));
    }
    bound
}

fn abelian_from(frame: &Frame, letters: &[Letter]) -> usize {
    let moves_a_later_one = |&i: &usize| {
        let u = Actor::new(frame, letters[i].wheel.row.clone());
        letters[i + 1..].iter().any(|v| u.commutator(frame, &v.wheel.row, frame.len()).is_some())
    };
    (0..letters.len()).rfind(moves_a_later_one).map_or(0, |i| i + 1)
}

impl Search<'_> {
    /// Takes the order of x into account. It breaks once the bound is attained.
    fn test(&mut self, x: &Element) -> ControlFlow<()> {
        if self.found != self.bound {
            self.found *= order(self.frame, &self.frame.group.pow(x, &self.found));
        }
        if self.found == self.bound { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Tests x times each word, of at most this weight, in the letters from `first` on.
    fn extend(&mut self, x: &Exponents, first: usize, weight: usize) -> ControlFlow<()> {
        let letters = self.letters.iter().enumerate().skip(first);
        for (index, letter) in letters.take_while(|(_, letter)| letter.weight <= weight) {
            if first == 0 {
                meter::report("testing the exponent", index, self.letters.len());
            }
            let mut y: Exponents = x.clone();
            let powers =
                (1..=weight / letter.weight).take_while(|&e| letter.wheel.goes_past(e as i64 - 1));
            for e in powers {
                self.frame.append(&mut y, &letter.wheel.row, &Int::ONE);
                self.test(&row::to_element(&y))?;
                if index >= self.abelian_from {
                    break;
                }
                self.extend(&y, index + 1, weight - e * letter.weight)?;
            }
        }
        ControlFlow::Continue(())
    }
}
