//! The command on large inputs.

use crate::gap::Gap;

pub const GROUPS: &[&str] = &[];

pub fn commands(_: &mut Gap, _: &[&'static str]) {}
