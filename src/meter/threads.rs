//! Work on several threads, under the caller's watch.
//!
//! The helpers are threads of their own, and rayon only says how many there may be. A job in its
//! pool would queue behind unrelated ones, and a caller that waited for it there would run other
//! callers' jobs under its own watch.

/// Runs `work` on this thread and, with the feature `parallel`, at the same time on as many others
/// as rayon's current pool has to spare. So `work` should take pieces of a job until none is left.
///
/// The other threads have this one's limits. If one of them is stopped or panics, so are all.
pub fn on_all_threads(work: impl Fn() + Sync) {
    #[cfg(feature = "parallel")]
    helpers::run(&work);
    #[cfg(not(feature = "parallel"))]
    work();
}

#[cfg(feature = "parallel")]
mod helpers {
    use std::ops::ControlFlow::{Break, Continue};
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::sync::atomic::Ordering::Relaxed;
    use std::sync::atomic::{AtomicBool, AtomicUsize};
    use std::sync::{Arc, mpsc};
    use std::thread;
    use std::time::Duration;

    use crate::meter::watch::{self, Watch};

    /// The helpers of all callers. Many callers at once need none, and get few.
    static BUSY: AtomicUsize = AtomicUsize::new(0);

    /// The right to one helper.
    struct Seat;

    impl Seat {
        fn take(most: usize) -> Option<Self> {
            let one_more = |busy: usize| (busy < most).then_some(busy + 1);
            BUSY.fetch_update(Relaxed, Relaxed, one_more).ok().map(|_| Self)
        }
    }

    impl Drop for Seat {
        fn drop(&mut self) {
            BUSY.fetch_sub(1, Relaxed);
        }
    }

    pub fn run(work: &(dyn Fn() + Sync)) {
        let most: usize = rayon::current_num_threads() - 1;
        let seats: Vec<Seat> = (0..most).map_while(|_| Seat::take(most)).collect();
        if seats.is_empty() {
            return work();
        }
        let (is_stopped, settings) = (Arc::new(AtomicBool::new(false)), watch::settings());
        thread::scope(|scope| {
            let (sender, outcomes) = mpsc::channel::<thread::Result<u64>>();
            for _ in &seats {
                let (is_stopped, sender) = (Arc::clone(&is_stopped), sender.clone());
                let help = move || {
                    let observer =
                        move |_| if is_stopped.load(Relaxed) { Break(()) } else { Continue(()) };
                    let watch = Watch::with_settings(settings).observer(observer);
                    let outcome = watch.catch(&mut || work());
                    _ = sender.send(outcome);
                };
                // If the system has no thread for us, the others do the work.
                _ = thread::Builder::new().spawn_scoped(scope, help);
            }
            drop(sender);
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                work();
                loop {
                    match outcomes.recv_timeout(Duration::from_millis(1)) {
                        Ok(Ok(spent)) => watch::spend(spent),
                        Ok(Err(payload)) => resume_unwind(payload),
                        Err(mpsc::RecvTimeoutError::Timeout) => watch::look(None),
                        Err(mpsc::RecvTimeoutError::Disconnected) => break,
                    }
                }
            }));
            if let Err(payload) = outcome {
                is_stopped.store(true, Relaxed);
                resume_unwind(payload);
            }
        });
    }
}
