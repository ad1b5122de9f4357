//! All ratios at a glance. They are read from the manual, so that plot and tables cannot disagree.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::figure::{self, Area, Drawn, GRID, HEADING, LABEL, NEUTRAL, OURS, PEER};
use crate::gap::Gap;

pub const PAGE: &str = "performance.md";
const LABEL_WIDTH: u32 = 240;

/// The ratios in one column of a table.
struct Strip {
    label: String,
    ratios: Vec<f64>,
}

pub fn overview(_: &mut Gap, _: &[&'static str]) {
    let page = std::fs::read_to_string(figure::in_docs(PAGE)).unwrap();
    let strips: Vec<Strip> = page.split("\n## ").skip(1).flat_map(strips).collect();
    figure::write("ratios.svg", (880, 100 + 26 * strips.len() as u32), |area| draw(area, &strips));
}

/// The columns of a section's first table whose cells end in a ratio.
fn strips(section: &str) -> Vec<Strip> {
    let title = section.lines().next().unwrap_or_default();
    let lines = section.lines().skip_while(|line| !line.starts_with('|'));
    let rows = lines.take_while(|line| line.starts_with('|'));
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split('|').map(str::trim).collect()).collect();
    let ratio = |cell: &str| -> Option<f64> {
        cell.strip_suffix('×')?.rsplit(' ').next()?.replace(',', "").parse().ok()
    };
    let columns = rows.first().into_iter().flatten().enumerate();
    let strips = columns.map(|(column, &name)| Strip {
        label: if name == "hallpoly" { title.into() } else { format!("{title}: {name}") },
        ratios: rows.iter().filter_map(|row| ratio(row[column])).collect(),
    });
    strips.filter(|strip| !strip.ratios.is_empty()).collect()
}

fn draw(area: &Area<'_>, strips: &[Strip]) -> Drawn {
    let most = strips.iter().flat_map(|strip| &strip.ratios).copied().fold(1.0, f64::max);
    let (left, right, bottom) = (0.2, 2.0 * most, 0.4 - strips.len() as f64);
    let mut chart = ChartBuilder::on(area)
        .caption("Times faster than the peer: one dot for each measurement", HEADING)
        .margin(14)
        .margin_left(LABEL_WIDTH)
        .margin_right(30)
        .x_label_area_size(24)
        .build_cartesian_2d((left..right).log_scale(), bottom..0.6)?;
    let mut mesh = chart.configure_mesh();
    mesh.disable_y_mesh().bold_line_style(GRID).light_line_style(TRANSPARENT).axis_style(NEUTRAL);
    mesh.x_labels(8).x_label_formatter(&|ratio| format!("{ratio}×")).label_style(LABEL).draw()?;
    chart.draw_series(LineSeries::new([(1.0, bottom), (1.0, 0.6)], PEER.stroke_width(2)))?;

    let style = TextStyle::from(LABEL).pos(Pos::new(HPos::Right, VPos::Center));
    for (y, strip) in (0..).map(|row| -f64::from(row)).zip(strips) {
        chart.draw_series(LineSeries::new([(left, y), (right, y)], GRID))?;
        let dot = |&ratio: &f64| Circle::new((ratio, y), 5, OURS.mix(0.6).filled());
        chart.draw_series(strip.ratios.iter().map(dot))?;
        let (x, y) = chart.backend_coord(&(left, y));
        area.draw_text(&strip.label, &style, (x - 8, y))?;
    }
    Ok(())
}
