//! One operation of one group, in every width.

use super::bound::{self, SafeBox, Scale};
use super::kernel::{Compiled, Native, Slots, padded};
use super::narrow::NarrowTape;
use super::tape::Tape;
use crate::element::{Element, INLINE, View};
use crate::integer::limbs::low_limbs;
use crate::integer::{Fixed, Int, Long, Wide};
use crate::meter::{self, Lazy};
use crate::program::Program;

/// A step of the tape takes about as long as this many operations of generated code.
const TAPE_SLOWDOWN: usize = 3;
/// Filling its registers, and waiting for its last results, takes as long as this many steps.
const TAPE_START_UP: usize = 20;
/// With longer exponents, a new tape for the operands costs less than a run.
const PRUNED_LIMBS: usize = 32;

/// The operands are x and a second element: y, or (z) for a power, or () for an inverse.
pub struct Evaluator {
    program: Program,
    cost: usize,
    pub(super) tape: Tape,
    narrow: NarrowTape,
    scales: Vec<Scale>,
    /// The box for `i64`.
    safe: SafeBox,
    /// The box for `i128`.
    safe_double: Lazy<Option<SafeBox>>,
    /// Whether to try that box before a bound of the operands' own. Generated code is faster than
    /// such a bound, and a large relative order leaves no hope for `i64`.
    is_double_first: bool,
    /// The box for `i32`, which batches use.
    safe_half: Lazy<Option<SafeBox>>,
    /// Their boxes for `f64`: on the tape, and in generated code.
    safe_float: [Lazy<Option<SafeBox>>; 2],
    /// Generated code, where there is some and it beats the tape.
    pub(super) native: Option<Native>,
    #[cfg(jit)]
    pub(super) jit: super::jit::Jit,
}

impl Evaluator {
    /// `scales` has one entry for each input.
    pub fn new(program: Program, scales: Vec<Scale>) -> Self {
        let tape = Tape::new(&program);
        let narrow = NarrowTape::new(&tape);
        let safe =
            SafeBox::for_words(&tape, 64, &scales, &[]).unwrap_or_else(|| SafeBox::origin(&tape));
        Self {
            is_double_first: scales.iter().any(|scale| (1 << 30..i64::MAX).contains(&scale.most)),
            #[cfg(jit)]
            jit: super::jit::Jit::new(program.cost()),
            cost: program.cost(),
            program,
            tape,
            narrow,
            scales,
            safe,
            safe_double: Lazy::new(),
            safe_half: Lazy::new(),
            safe_float: Default::default(),
            native: None,
        }
    }

    /// Generated code does the work of the densest group. A sparse one is better off on its tape.
    pub fn from_kernel(
        compiled: &'static Compiled,
        coefficients: &[Int],
        scales: Vec<Scale>,
    ) -> Self {
        let mut evaluator = Self::new(compiled.program.specialise(coefficients), scales);
        if compiled.program.cost() <= TAPE_SLOWDOWN * (evaluator.cost() + TAPE_START_UP) {
            evaluator.native = Some(Native::new(compiled, coefficients));
            evaluator.is_double_first |= compiled.double.is_some();
        }
        evaluator
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The number of arithmetic operations.
    #[inline]
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// The time of one run on small operands in the long term, in operations of the tape.
    pub fn pace(&self) -> usize {
        #[cfg(jit)]
        if self.cost <= super::jit::MAX_COST {
            return self.cost / super::jit::SPEED_UP;
        }
        self.cost
    }

    pub fn safe_box(&self) -> &SafeBox {
        &self.safe
    }

    pub(super) fn half_box(&self) -> Option<&SafeBox> {
        self.safe_half
            .get_or_init(|| SafeBox::for_words(&self.tape, 32, &self.scales, &[]))
            .as_ref()
    }

    pub(super) fn float_box(&self) -> Option<&SafeBox> {
        self.safe_float[0]
            .get_or_init(|| SafeBox::for_floats(&self.program, &[], &self.scales))
            .as_ref()
    }

    pub(super) fn native_float_box(&self) -> Option<&SafeBox> {
        let Native { compiled, exact, .. } = self.native.as_ref()?;
        let prove = || SafeBox::for_floats(compiled.program, exact, &self.scales);
        self.safe_float[1].get_or_init(prove).as_ref()
    }

    /// A box for x alone, where the second operand is known.
    pub fn safe_box_with(&self, second: &[i64]) -> Option<SafeBox> {
        SafeBox::for_words(&self.tape, 64, &self.scales[..self.tape.inputs - second.len()], second)
    }

    /// The exact result.
    #[inline(always)]
    pub fn run(&self, x: &Element, y: &Element) -> Element {
        #[cfg(jit)]
        if let Some(code) = self.jit.code(&self.program, &self.safe) {
            return self.run_compiled(code, x, y);
        }
        match (x.slots(), y.slots()) {
            (Some(xs), Some(ys)) if self.safe.contains_slots(xs, ys) => self.run_slots(xs, ys),
            _ => self.run_general(x, y),
        }
    }

    #[cfg(jit)]
    #[inline(never)]
    fn run_compiled(&self, code: &super::jit::Code, x: &Element, y: &Element) -> Element {
        if let (Some(xs), Some(ys)) = (x.slots(), y.slots()) {
            if let Some(slots) = code.run_slots(xs, ys) {
                return Element::from_slots(self.tape.outputs.len(), slots);
            }
        } else if let (Some(xs), Some(ys)) = (x.as_i64s(), y.as_i64s())
            && let Some(words) = code.run_boxed(xs, ys)
        {
            return Element::from_words(words);
        }
        self.run_general(x, y)
    }

    /// Writes the result if the operands are in the safe box, and tells whether they are.
    #[inline(always)]
    pub fn run_in_box(&self, x: &[i64], y: &[i64], out: &mut [i64]) -> bool {
        #[cfg(jit)]
        if let Some(code) = self.jit.code(&self.program, &self.safe) {
            return code.run(x, y, out);
        }
        let is_inside = self.safe.contains(x, y);
        if is_inside {
            self.run_narrow(x, y, out);
        }
        is_inside
    }

    #[inline(always)]
    fn run_slots(&self, x: &Slots<i64>, y: &Slots<i64>) -> Element {
        match &self.native {
            Some(native) => (native.compiled.narrow)(&native.narrow, x, y),
            None => self.narrow.run_slots(&self.tape, x, y),
        }
    }

    /// The result modulo 2^64, which is the true one for operands in the safe box.
    #[inline]
    fn run_narrow(&self, x: &[i64], y: &[i64], out: &mut [i64]) {
        if x.len() > INLINE {
            return self.narrow.run(&self.tape, x, y, out);
        }
        let result = self.run_slots(&padded(x), &padded(y));
        out.iter_mut().zip(result.slots().into_iter().flatten()).for_each(|(slot, x)| *slot = *x);
    }

    #[inline(never)]
    fn run_general(&self, x: &Element, y: &Element) -> Element {
        match (x.as_i64s(), y.as_i64s()) {
            (Some(x), Some(y)) if self.safe.contains(x, y) => {
                Element::filled(x.len(), |out| self.run_narrow(x, y, out))
            }
            (Some(xs), Some(ys)) if self.is_double_first && self.fits_double(xs, ys) => {
                self.run_in(2, x, y)
            }
            // The boxes are made for typical elements. Others get a bound of their own.
            _ => self.run_in(bound::limbs_needed(&self.tape, [x, y]), x, y),
        }
    }

    fn fits_double(&self, x: &[i64], y: &[i64]) -> bool {
        let safe =
            self.safe_double.get_or_init(|| SafeBox::for_words(&self.tape, 128, &self.scales, &[]));
        safe.as_ref().is_some_and(|safe| safe.contains(x, y))
    }

    /// The result, computed in at least `limbs` limbs.
    pub(super) fn run_in(&self, limbs: usize, x: &Element, y: &Element) -> Element {
        match (limbs, &self.native, x.as_i64s(), y.as_i64s()) {
            (1, _, Some(x), Some(y)) => Element::filled(x.len(), |out| self.run_narrow(x, y, out)),
            (
                ..=2,
                Some(native @ Native { compiled: Compiled { double: Some(double), .. }, .. }),
                ..,
            ) => {
                let [mut xs, mut ys] = [[0; INLINE]; 2];
                wrapped(x).zip(&mut xs).for_each(|(value, slot)| *slot = value);
                wrapped(y).zip(&mut ys).for_each(|(value, slot)| *slot = value);
                let out = double(&native.double, &xs, &ys);
                element_of(out[..self.tape.outputs.len()].iter())
            }
            (..=2, ..) => self.run_fixed::<i128>(x, y),
            (3, ..) => self.run_fixed::<Wide<3>>(x, y),
            (4, ..) => self.run_fixed::<Wide<4>>(x, y),
            (..=6, ..) => self.run_fixed::<Wide<6>>(x, y),
            (..=8, ..) => self.run_fixed::<Wide<8>>(x, y),
            (..=10, ..) => self.run_fixed::<Wide<10>>(x, y),
            (..=12, ..) => self.run_fixed::<Wide<12>>(x, y),
            _ => self.run_long(x, y),
        }
    }

    fn run_fixed<W: Fixed>(&self, x: &Element, y: &Element) -> Element {
        let mut registers: Vec<W> = self.tape.load(|inputs| {
            inputs.extend(wrapped::<W>(x));
            inputs.extend(wrapped::<W>(y));
        });
        self.tape.run(&mut registers, |_| ());
        element_of(self.tape.results(&registers))
    }

    fn run_long(&self, x: &Element, y: &Element) -> Element {
        let inputs: Vec<Long> = long(x).chain(long(y)).collect();
        let limbs: usize = inputs.iter().fold(0, |most, x| most.max(x.limbs()));
        meter::pass((self.cost as u64 + 1).saturating_mul((limbs as u64).saturating_pow(2)));
        // What a zero would multiply can be far longer than the result, and is better left out.
        let is_sparse = limbs > PRUNED_LIMBS && inputs.iter().any(Long::is_zero);
        let pruned =
            is_sparse.then(|| Tape::new(&self.program.with_zeros(|k| inputs[k].is_zero())));
        let tape = pruned.as_ref().unwrap_or(&self.tape);
        let mut registers: Vec<Long> = tape.load(|registers| registers.extend(inputs));
        tape.run(&mut registers, |_| ());
        Element::from_big(tape.results(&registers).map(Long::to_big).collect())
    }
}

fn long(x: &Element) -> impl Iterator<Item = Long> {
    let view = x.view();
    (0..x.len()).map(move |index| match view {
        View::Limbs { width, limbs } => Long::from_limbs(&limbs[index * width..][..width]),
        View::Big(exponents) => Long::from_big(&exponents[index]),
    })
}

/// The exponents, modulo the size of `W`.
#[inline(always)]
fn wrapped<W: Fixed>(x: &Element) -> impl Iterator<Item = W> {
    let view = x.view();
    (0..x.len()).map(move |index| match view {
        View::Limbs { width, limbs } => W::from_limbs(&limbs[index * width..][..width]),
        View::Big(exponents) => W::from_limbs(&low_limbs(&exponents[index])),
    })
}

#[inline(always)]
fn element_of<'w, W: Fixed + 'w>(
    exponents: impl ExactSizeIterator<Item = &'w W> + Clone,
) -> Element {
    Element::from_limbs(W::LIMBS, exponents.map(|exponent| |index: usize| exponent.limb(index)))
}
