//! Markdown tables, printed a row at a time.

use std::fmt::Display;

use crate::clock::{Time, three_digits};
use crate::gap::Report;

/// The columns that [`comparison`] fills.
pub const COMPARISON: [&str; 5] = ["GAP's method", "GAP", "hallpoly", "ratio", "target"];

pub fn header(title: &str, columns: &[&[&str]]) {
    let columns: Vec<&str> = columns.concat();
    println!("\n### {title}\n");
    println!("| group | {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len()));
}

pub fn row(group: &str, cells: &[&dyn Display]) {
    let cells: Vec<String> = cells.iter().map(ToString::to_string).collect();
    println!("| {group} | {} |", cells.join(" | "));
}

pub fn comparison(gap: &Report, ours: Time, least: Option<f64>) -> String {
    let speedup = gap.time / ours;
    let (method, time) = (&gap.method, gap.time);
    format!("{method} | {time} | {ours} | {} | {}", ratio(speedup), target(speedup, least))
}

pub fn ratio(speedup: f64) -> String {
    format!("{}×", three_digits(speedup))
}

/// The least speedup that is aimed for, marked if it is not reached.
pub fn target(speedup: f64, least: Option<f64>) -> String {
    least.map_or("–".into(), |least| marked(&format!("{least}×"), speedup >= least))
}

pub fn marked(target: &str, is_met: bool) -> String {
    if is_met { target.into() } else { format!("{target} **missed**") }
}
