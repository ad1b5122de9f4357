//! Timing: the best of several rounds, as on GAP's side.

use std::fmt;
use std::hint::black_box;
use std::ops::Div;
use std::time::{Duration, Instant};

use rayon::ThreadPoolBuilder;

const ROUND: Duration = Duration::from_millis(10);
const ROUNDS: usize = 5;
/// After this long, two rounds are enough.
const PATIENCE: Duration = Duration::from_secs(1);
const TURNS: usize = 12;
/// After this long, no new turn starts.
const TURNS_PATIENCE: Duration = Duration::from_secs(5);

/// A time in nanoseconds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Time(pub f64);

impl Time {
    pub fn since(start: Instant) -> Self {
        Self(start.elapsed().as_nanos() as f64)
    }

    /// The share of one of `count` items.
    pub fn per(self, count: usize) -> Self {
        Self(self.0 / count as f64)
    }
}

impl Div for Time {
    type Output = f64;

    fn div(self, other: Self) -> f64 {
        self.0 / other.0
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
        let (size, unit) = units.into_iter().find(|unit| self.0 >= unit.0).unwrap_or((1.0, "ns"));
        write!(f, "{} {unit}", three_digits(self.0 / size))
    }
}

/// A number with at least three significant digits.
pub fn three_digits(value: f64) -> String {
    let decimals = [100.0, 10.0, 1.0].into_iter().filter(|&bound| value < bound).count();
    format!("{value:.decimals$}")
}

/// Lets rivals take turns, and keeps the best of each. A shared machine changes its pace from
/// second to second, and this way all meet its best moments.
pub fn in_turns(mut turn: impl FnMut() -> Vec<Time>) -> Vec<Time> {
    let start = Instant::now();
    let mut best = turn();
    for _ in (1..TURNS).take_while(|_| start.elapsed() < TURNS_PATIENCE) {
        best.iter_mut().zip(turn()).for_each(|(best, time)| best.0 = best.0.min(time.0));
    }
    best
}

/// The time of one call. The first call is not counted.
pub fn best(mut call: impl FnMut()) -> Time {
    let mut round = |calls: usize| {
        let start = Instant::now();
        (0..calls).for_each(|_| call());
        Time::since(start)
    };
    let start = Instant::now();
    round(1);
    let calls = 1 + (ROUND.as_nanos() as f64 / round(1).0.max(1.0)) as usize;
    let rounds = (0..ROUNDS).take_while(|&done| done < 2 || start.elapsed() < PATIENCE);
    Time(rounds.map(|_| round(calls).0).fold(f64::INFINITY, f64::min)).per(calls)
}

/// The same, where batches may use so many threads.
pub fn on_threads(threads: usize, call: impl FnMut() + Send) -> Time {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| best(call))
}

/// The time of `operation` on one of the operands, with its result dropped.
pub fn best_each<T, R>(operands: &[T], operation: impl Fn(&T) -> R) -> Time {
    let pass = || {
        for operand in operands {
            black_box(&operation(black_box(operand)));
        }
    };
    best(pass).per(operands.len())
}
