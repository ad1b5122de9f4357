//! What the plots have in common.

use std::error::Error;

use plotters::coord::Shift;
use plotters::prelude::*;

// These suit colour-blind readers.
pub const OURS: RGBColor = RGBColor(0x00, 0x72, 0xb2);
pub const PEER: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
pub const NEUTRAL: RGBColor = RGBColor(0x8a, 0x8a, 0x8a);
pub const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);
pub const LABEL: (&str, u32) = ("sans-serif", 15);
pub const HEADING: (&str, u32) = ("sans-serif", 19);

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = Result<(), Box<dyn Error>>;

/// The path of a file in `docs/`.
pub fn in_docs(file: &str) -> String {
    format!("{}/docs/{file}", env!("CARGO_MANIFEST_DIR"))
}

/// Draws `docs/{file}`.
pub fn write(file: &str, size: (u32, u32), draw: impl FnOnce(&Area<'_>) -> Drawn) {
    let path = in_docs(file);
    let area = SVGBackend::new(&path, size).into_drawing_area();
    area.fill(&WHITE).unwrap();
    draw(&area).unwrap();
    area.present().unwrap();
    eprintln!("(wrote docs/{file})");
}
