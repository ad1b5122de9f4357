//! Work on all threads, which the caller's watch can stop.

/// Runs `work` on this thread, and at the same time on the others of rayon's current pool. If it
/// unwinds here, it is cancelled there.
#[cfg(feature = "parallel")]
pub fn on_all_threads(work: impl Fn() + Sync) {
    use std::ops::ControlFlow::{Break, Continue};
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use crate::watch::Watch;

    let is_stopped = Arc::new(AtomicBool::new(false));
    rayon::in_place_scope(|scope| {
        for _ in 1..rayon::current_num_threads() {
            let is_stopped = Arc::clone(&is_stopped);
            let observer = move |_| if is_stopped.load(Relaxed) { Break(()) } else { Continue(()) };
            scope.spawn(|_| _ = Watch::new().observer(observer).run(&work));
        }
        if let Err(payload) = catch_unwind(AssertUnwindSafe(&work)) {
            is_stopped.store(true, Relaxed);
            resume_unwind(payload);
        }
    });
}

#[cfg(not(feature = "parallel"))]
pub fn on_all_threads(work: impl Fn()) {
    work();
}
