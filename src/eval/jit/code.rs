//! Executable memory, and the call into it.

use std::sync::{Mutex, PoisonError};

use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};

use super::translate::translate;
use crate::element::INLINE;
use crate::eval::kernel::Slots;
use crate::program::Program;

/// From x and y to the results, and whether it wrote them.
type Function = unsafe extern "C" fn(*const i64, *const i64, *mut i64) -> u8;

/// A compiled program with its box test. The memory is freed when this is dropped.
pub struct Code {
    function: Function,
    /// The lengths of x and the result, and of y.
    lengths: [usize; 2],
    _memory: Memory,
}

/// The lock is never contended. It only makes the module `Sync`.
struct Memory(Mutex<Option<JITModule>>);

impl Code {
    /// `None` if Cranelift does not know this processor, or executable memory is refused.
    #[allow(unsafe_code)]
    pub fn new(program: &Program, limits: &[i64]) -> Option<Self> {
        let mut flags = settings::builder();
        // The optimiser takes longer, and lengthens live ranges until the code is slower.
        flags.set("opt_level", "none").ok()?;
        flags.set("enable_verifier", "false").ok()?;
        // Long programs spill past a page, and must not step over the stack's guard.
        flags.set("enable_probestack", "true").ok()?;
        flags.set("probestack_strategy", "inline").ok()?;
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let module = JITModule::new(JITBuilder::with_isa(isa, default_libcall_names()));
        let mut memory = Memory(Mutex::new(Some(module)));
        let module: &mut JITModule = memory.0.get_mut().ok()?.as_mut()?;

        let mut context = module.make_context();
        translate(program, limits, module.target_config().pointer_type(), &mut context.func);
        let id = module.declare_anonymous_function(&context.func.signature).ok()?;
        module.define_function(id, &mut context).ok()?;
        module.finalize_definitions().ok()?;
        let address: *const u8 = module.get_finalized_function(id);
        // SAFETY: `translate` gave the function this signature, in the platform's C convention.
        let function = unsafe { std::mem::transmute::<*const u8, Function>(address) };
        let n = program.outputs.len();
        Some(Self { function, lengths: [n, program.inputs - n], _memory: memory })
    }

    /// Writes the result if the operands are in the box, and tells whether they are.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn run(&self, x: &[i64], y: &[i64], out: &mut [i64]) -> bool {
        assert!([x.len(), y.len()] == self.lengths && out.len() == x.len());
        // SAFETY: the code reads and writes just these lengths, and lives as long as `self`.
        unsafe { (self.function)(x.as_ptr(), y.as_ptr(), out.as_mut_ptr()) != 0 }
    }

    /// The result, if the operands are in the box.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn run_boxed(&self, x: &[i64], y: &[i64]) -> Option<Box<[i64]>> {
        assert!([x.len(), y.len()] == self.lengths);
        let mut out = Box::<[i64]>::new_uninit_slice(x.len());
        // SAFETY: as in `run`. Where the code does not return 0, it has written every result.
        unsafe {
            let is_inside = (self.function)(x.as_ptr(), y.as_ptr(), out.as_mut_ptr().cast()) != 0;
            is_inside.then(|| out.assume_init())
        }
    }

    /// The same, for operands that are stored inline.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn run_slots(&self, x: &Slots<i64>, y: &Slots<i64>) -> Option<Slots<i64>> {
        let mut out: Slots<i64> = [0; INLINE];
        let [n, second] = self.lengths;
        // A plain copy would load two words at once, and stall on the single stores before it.
        // SAFETY: a reference is valid to read.
        let copy = |slot: &i64| unsafe { std::ptr::read_volatile(slot) };
        self.run(&x[..n], &y[..second], &mut out[..n]).then(|| out.each_ref().map(copy))
    }
}

impl Drop for Memory {
    #[allow(unsafe_code)]
    fn drop(&mut self) {
        if let Some(module) = self.0.get_mut().unwrap_or_else(PoisonError::into_inner).take() {
            // SAFETY: the one pointer to the code is in the `Code` that owns this.
            unsafe { module.free_memory() }
        }
    }
}
