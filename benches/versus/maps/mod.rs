//! Kernels, quotients, torsion subgroups and normalizers.

use crate::gap::Gap;

pub const GROUPS: &[&str] = &[];

pub fn maps(_: &mut Gap, _: &[&'static str]) {}
