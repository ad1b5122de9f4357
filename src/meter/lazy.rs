//! Values that are made on first use, and that nobody waits for.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// A `OnceLock` that holds no lock while its value is made.
///
/// Work on the meter calls an observer, which may ask for the same value, and a process may fork
/// while one of its threads works. Either would wait for ever on a lock. Here each thread that finds
/// no value makes its own, under its own watch, and the first to finish keeps it for all.
#[derive(Debug)]
pub struct Lazy<T> {
    value: OnceLock<T>,
    /// Whether some thread has finished. Only that one writes to `value`.
    is_claimed: AtomicBool,
}

impl<T> Lazy<T> {
    pub const fn new() -> Self {
        Self { value: OnceLock::new(), is_claimed: AtomicBool::new(false) }
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    #[inline]
    pub fn get_or_init(&self, make: impl FnOnce() -> T) -> &T {
        match self.get() {
            Some(value) => value,
            None => self.make(make),
        }
    }

    #[cold]
    fn make(&self, make: impl FnOnce() -> T) -> &T {
        self.keep(make())
    }

    /// The first value that was offered.
    pub fn keep(&self, value: T) -> &T {
        if !self.is_claimed.swap(true, Ordering::Relaxed) {
            return self.value.get_or_init(|| value);
        }
        // Another thread is moving its value in at this moment, or was when the process forked.
        self.get().unwrap_or_else(|| Box::leak(Box::new(value)))
    }
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<T> for Lazy<T> {
    fn from(value: T) -> Self {
        Self { value: value.into(), is_claimed: AtomicBool::new(true) }
    }
}

impl<T: Clone> Clone for Lazy<T> {
    fn clone(&self) -> Self {
        self.get().cloned().map_or_else(Self::new, Self::from)
    }
}
