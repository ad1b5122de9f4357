//! The choice of vector instructions.

use fearless_simd::Level;

/// The vector instructions that batches use. A group takes the best that the processor has;
/// [`TGroup::with_instruction_set`](crate::TGroup::with_instruction_set) overrides that, to compare
/// them. The results are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// What every processor of the compilation target has.
    Portable,
    /// AVX2, on x86.
    Avx2,
    /// AVX-512 as of Ice Lake and Zen 4, on x86.
    Avx512,
}

/// Proof that the processor has an instruction set.
#[derive(Clone, Copy, Debug)]
pub struct Processor(Level);

impl Processor {
    pub fn best() -> Self {
        Self(Level::new())
    }

    pub fn with(set: InstructionSet) -> Option<Self> {
        let level = match set {
            InstructionSet::Portable => Some(Level::baseline()),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            InstructionSet::Avx2 => Level::new().as_avx2().map(Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            InstructionSet::Avx512 => Level::new().as_avx512().map(Level::Avx512),
            #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
            InstructionSet::Avx2 | InstructionSet::Avx512 => None,
        };
        level.map(Self)
    }

    pub(super) fn level(self) -> Level {
        self.0
    }
}
