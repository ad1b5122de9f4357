use crate::gap::Gap;

pub const GROUPS: &[&str] = &[];

pub fn run(_gap: &mut Gap, _names: &[&'static str]) {}
