//! The choice of vector instructions, and the only `unsafe` code outside the JIT.
//!
//! Crates that wrap this dispatch bring whole vector libraries, which would add a third to a user's
//! build time. Our loops need none: the compiler vectorises them.

use crate::integer::Lanes;

/// The vector instructions that batches use. A group takes the best that the processor has;
/// [`Group::with_instruction_set`](crate::Group::with_instruction_set) overrides that, to compare
/// them. The results are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// What every processor of the compilation target has.
    Portable,
    /// AVX2 and FMA, on x86-64.
    Avx2,
    /// AVX-512 F and DQ, on x86-64.
    Avx512,
}

/// Plain loops over a block, to be compiled once for each instruction set. Implementations are
/// `#[inline(always)]`, as is all that they call, or they would keep the baseline instructions.
pub trait Vectorisable {
    type Context<'a>;
    type Output;
    /// Without this there is one copy fewer to compile.
    const GAINS_FROM_AVX512: bool = true;

    /// `FUSED` tells whether these instructions have a·b + c for floats.
    fn run_block<const FUSED: bool>(
        context: Self::Context<'_>,
        x: &[Lanes],
        y: &[Lanes],
        out: &mut [Lanes],
    ) -> Self::Output;
}

const PORTABLE_FUSES: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));

/// An instruction set that this processor was found to have.
#[derive(Clone, Copy, Debug)]
pub struct Processor(InstructionSet);

impl Processor {
    pub fn best() -> Self {
        let vector_sets = [InstructionSet::Avx512, InstructionSet::Avx2];
        vector_sets.into_iter().find_map(Self::with).unwrap_or(Self(InstructionSet::Portable))
    }

    pub fn with(set: InstructionSet) -> Option<Self> {
        let is_present = match set {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => {
                is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
            }
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => {
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq")
            }
            _ => set == InstructionSet::Portable,
        };
        is_present.then_some(Self(set))
    }

    pub fn multiplies_64_bits(self) -> bool {
        self.0 == InstructionSet::Avx512
    }

    #[inline]
    pub fn fuses(self) -> bool {
        self.0 != InstructionSet::Portable || PORTABLE_FUSES
    }

    /// Runs plain loops, with AVX2 if it is there. The closure must be `#[inline(always)]`, as must
    /// all that it calls.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn vectorised<T>(self, loops: impl FnOnce() -> T) -> T {
        match self.0 {
            // SAFETY: as in `run`.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 | InstructionSet::Avx512 => unsafe { call_with_avx2(loops) },
            _ => loops(),
        }
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn run<V: Vectorisable>(
        self,
        context: V::Context<'_>,
        x: &[Lanes],
        y: &[Lanes],
        out: &mut [Lanes],
    ) -> V::Output {
        match self.0 {
            // SAFETY: only `with` makes this value, after it detects the features.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 if V::GAINS_FROM_AVX512 => unsafe {
                with_avx512::<V>(context, x, y, out)
            },
            // SAFETY: likewise, and AVX-512 F implies these features.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 | InstructionSet::Avx512 => unsafe {
                with_avx2::<V>(context, x, y, out)
            },
            _ => V::run_block::<PORTABLE_FUSES>(context, x, y, out),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq")]
fn with_avx512<V: Vectorisable>(
    c: V::Context<'_>,
    x: &[Lanes],
    y: &[Lanes],
    out: &mut [Lanes],
) -> V::Output {
    V::run_block::<true>(c, x, y, out)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn with_avx2<V: Vectorisable>(
    c: V::Context<'_>,
    x: &[Lanes],
    y: &[Lanes],
    out: &mut [Lanes],
) -> V::Output {
    V::run_block::<true>(c, x, y, out)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn call_with_avx2<T>(loops: impl FnOnce() -> T) -> T {
    loops()
}
