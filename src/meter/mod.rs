//! One meter for all long work: its progress, its limits, and cancelling.
//!
//! A [`Watch`] puts the calls of one thread on a meter. It sets any [`Limit`], shows each call's
//! [`Progress`] to an observer, and lets that cancel the call. Without one, the defaults hold.
//! [`Limits`] and [`QuotientLimits`](crate::QuotientLimits) are views of some of the limits, for
//! the calls that take them as an argument.
//!
//! Whatever error a call returns at a limit, [`LimitError::behind`] says which limit it was, and
//! which job passed it.
//!
//! ```
//! use hallpoly::meter::{Limit, LimitError, Watch};
//! use hallpoly::{Presentation, TGroup};
//!
//! let long = || TGroup::try_new(Presentation::abelian(3000));
//! let error = long().unwrap_err();
//! assert_eq!(
//!     LimitError::behind(&error).unwrap().explain(&error, "MY_LENGTH"),
//!     "the number of generators exceeds the limit of 2000 while setting up the group \
//!      (raise it with MY_LENGTH)"
//! );
//! assert!(Watch::new().limit(Limit::Length, 3000).run(long)?.is_ok());
//! # Ok::<(), hallpoly::Error>(())
//! ```

// An algorithm says where it is with `report`, pays for its work with `spend` or `pass`, and asks
// `check` before it starts on something large. The first three may unwind to `Watch::run`, so an
// algorithm needs no way out of its own, and must not leave shared state half changed across them.

mod lazy;
mod limits;
mod threads;
mod watch;

pub(crate) use lazy::Lazy;
pub use limits::Limits;
pub use threads::on_all_threads;
pub use watch::{Progress, Watch};
pub(crate) use watch::{pass, report, spend, steps};

pub use crate::limit::{Limit, LimitError};

/// Refuses a job that would need more than a limit allows.
#[cfg(feature = "homology")]
pub(crate) fn check(job: &'static str, limit: Limit, needed: u64) -> Result<(), LimitError> {
    match limit.allowed() {
        allowed if needed > allowed => Err(LimitError::new(job, limit, allowed).needing(needed)),
        _ => Ok(()),
    }
}
