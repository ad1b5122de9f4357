//! Where the system refuses executable memory, the tape goes on. The refusal lasts for the whole
//! process, so this test has one of its own.

#![cfg(all(feature = "jit", target_os = "linux"))]

use std::ffi::{c_int, c_ulong};

use hallpoly::TGroup;

const PR_SET_MDWE: c_int = 65;
const PR_MDWE_REFUSE_EXEC_GAIN: c_ulong = 1;

#[test]
#[allow(unsafe_code)]
fn products_stay_exact_when_executable_memory_is_refused() {
    unsafe extern "C" {
        fn prctl(option: c_int, ...) -> c_int;
    }
    let zero: c_ulong = 0;
    // SAFETY: this option takes four integers, and only sets a flag of the process.
    if unsafe { prctl(PR_SET_MDWE, PR_MDWE_REFUSE_EXEC_GAIN, zero, zero, zero) } != 0 {
        eprintln!("Linux before 6.3 cannot refuse it, so this tests compiled code");
    }
    let g = TGroup::new([1]);
    for k in 0..200_000 {
        assert_eq!(g.mul(&[1, k, 0], &[k, 2, 3]), [1 + k, k + 2, k * k + 3i64]);
    }
}
