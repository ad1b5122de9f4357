//! Nilpotent quotients, beside nq.

use crate::gap::Gap;

pub const GROUPS: &[&str] = &[];

pub fn nq(_: &mut Gap, _: &[&'static str]) {}
