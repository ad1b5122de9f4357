//! Operators on the exterior algebra of e_0, …, e_(n−1), which is the chain complex.

use crate::integer::Int;

/// A set S of generators, by its bits. It stands for the product e_S of its members in rising order.
pub type Cell = u64;

/// The operator e_I ι_J, which takes e_J e_R to e_I e_R for each R, and kills the other cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Move {
    /// J.
    pub removes: Cell,
    /// I.
    pub adds: Cell,
}

/// A sum of moves that lower the degree by one. Its square is zero.
pub type Differential = Vec<(Move, Int)>;

impl Move {
    /// The image of a cell, and whether its sign is negative.
    #[inline]
    pub fn apply(self, cell: Cell) -> Option<(Cell, bool)> {
        let rest: Cell = cell & !self.removes;
        (self.removes & !cell == 0 && self.adds & rest == 0)
            .then(|| (self.adds | rest, is_odd(self.removes, rest) ^ is_odd(self.adds, rest)))
    }

    /// Whether this move after another is not zero.
    #[inline(always)]
    pub fn can_follow(self, first: Self) -> bool {
        let twice: Cell = (self.adds & first.adds) | (self.removes & first.removes);
        twice & !(self.removes & first.adds) == 0
    }

    /// Gives each move of the product self·first to `add`, and whether its sign is negative. This
    /// move must be able to follow the other.
    ///
    /// As ι_k e_k = 1 − e_k ι_k, there is one for each set of such pairs that cancel. They include
    /// those whose letters would else occur twice.
    #[inline]
    pub fn after(self, first: Self, mut add: impl FnMut(Self, bool)) {
        let forced: Cell = (self.adds & first.adds) | (self.removes & first.removes);
        let optional: Cell = self.removes & first.adds & !forced;
        let mut chosen: Cell = optional;
        loop {
            let cancelled: Cell = forced | chosen;
            let (removes, adds) = (self.removes & !cancelled, first.adds & !cancelled);
            let is_negative: bool = is_odd(cancelled, removes ^ adds)
                ^ (removes.count_ones() & adds.count_ones() & 1 == 1)
                ^ is_odd(self.adds, adds)
                ^ is_odd(first.removes, removes);
            add(Self { removes: first.removes | removes, adds: self.adds | adds }, is_negative);
            if chosen == 0 {
                return;
            }
            chosen = (chosen - 1) & optional;
        }
    }
}

/// Whether it takes an odd number of swaps to sort e_left e_right.
#[inline(always)]
fn is_odd(left: Cell, right: Cell) -> bool {
    // Each bit becomes the parity of the members of `right` below it.
    let below: Cell = [1, 2, 4, 8, 16, 32].iter().fold(right << 1, |x, shift| x ^ (x << shift));
    (left & below).count_ones() & 1 == 1
}

/// The generators in a cell, in rising order.
pub fn members(mut cell: Cell) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first: usize = cell.trailing_zeros() as usize;
        (cell != 0).then(|| cell &= cell - 1).map(|()| first)
    })
}

/// All cells of one degree, in rising order.
pub fn cells(n: usize, degree: usize) -> impl Iterator<Item = Cell> {
    let next = |&cell: &u128| {
        let carried: u128 = cell + (cell & cell.wrapping_neg());
        (cell != 0).then(|| carried | ((cell ^ carried) >> 2 >> cell.trailing_zeros()))
    };
    let all = std::iter::successors(Some((1 << degree) - 1), next);
    all.take_while(move |cell| cell >> n == 0).map(|cell| cell as Cell)
}
