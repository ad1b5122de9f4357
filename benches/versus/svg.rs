//! The figure of time against exponent size, with logarithmic axes.

use crate::clock::Time;

/// Points (bits of the exponents, time).
pub type Curve = Vec<(usize, Time)>;

#[derive(Default)]
pub struct Panel {
    pub title: &'static str,
    pub collection: Curve,
    pub gap: Curve,
    pub hallpoly: Curve,
}

/// Labels and colours, in the order of [`Panel::curves`]. The colours suit colour-blind readers.
const SERIES: [(&str, &str); 3] =
    [("collection (Collector)", "#8a8a8a"), ("GAP's best", "#d55e00"), ("hallpoly", "#0072b2")];
/// The labels of 10^0, 10^1, … nanoseconds.
const DECADES: [&str; 9] =
    ["1 ns", "10 ns", "100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms"];
const BIT_TICKS: [usize; 9] = [3, 8, 16, 32, 64, 128, 256, 512, 1024];

/// The size of a panel's axes, and of the cell that holds them with their labels.
const AXES: (f64, f64) = (350.0, 240.0);
const CELL: (f64, f64) = (440.0, 310.0);
/// The corner of the first panel's axes.
const ORIGIN: (f64, f64) = (66.0, 78.0);

/// The panels, two in a row, under a title and a legend.
pub fn figure(panels: &[Panel]) -> String {
    let (width, height) = (2.0 * CELL.0, 70.0 + CELL.1 * panels.len().div_ceil(2) as f64);
    let mut lines: Vec<String> = vec![
        "<!-- Written by `cargo bench` with benches/versus, suite `plot`. -->".into(),
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">"#
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        heading(16.0, 28.0, "Time of one product"),
        text(width / 2.0, height - 12.0, "middle", "size of the exponents"),
    ];
    for (x, (label, colour)) in [440.0, 632.0, 760.0].into_iter().zip(SERIES) {
        lines.push(polyline(&[(x, 24.0), (x + 22.0, 24.0)], colour, 2.0));
        lines.push(text(x + 28.0, 28.0, "start", label));
    }
    for (index, panel) in panels.iter().enumerate() {
        let x = ORIGIN.0 + CELL.0 * (index % 2) as f64;
        let y = ORIGIN.1 + CELL.1 * (index / 2) as f64;
        lines.push(format!(r#"<g transform="translate({x} {y})">"#));
        lines.push(heading(0.0, -12.0, panel.title));
        lines.extend(grid());
        lines.extend(panel.curves());
        lines.push("</g>".into());
    }
    lines.join("\n") + "\n</svg>\n"
}

impl Panel {
    fn curves(&self) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for (curve, (_, colour)) in [&self.collection, &self.gap, &self.hallpoly].iter().zip(SERIES)
        {
            let points = curve.iter().map(|&(bits, time)| (x_of(bits), y_of(time.0.log10())));
            let points: Vec<(f64, f64)> = points.filter(|point| point.1 >= 0.0).collect();
            lines.push(polyline(&points, colour, 2.0));
            let dot =
                |(x, y)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.5" fill="{colour}"/>"#);
            lines.push(points.into_iter().map(dot).collect());
        }
        lines
    }
}

fn grid() -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (decade, label) in DECADES.into_iter().enumerate() {
        let y = y_of(decade as f64);
        lines.push(polyline(&[(0.0, y), (AXES.0, y)], "#e4e4e4", 1.0));
        lines.push(text(-8.0, y + 4.0, "end", label));
    }
    for bits in BIT_TICKS {
        let x = x_of(bits);
        let label = format!(r#"2<tspan dy="-5" font-size="9">{bits}</tspan>"#);
        lines.push(polyline(&[(x, 0.0), (x, AXES.1)], "#e4e4e4", 1.0));
        lines.push(text(x, AXES.1 + 20.0, "middle", &label));
    }
    lines
}

fn x_of(bits: usize) -> f64 {
    let [first, .., last] = BIT_TICKS.map(|tick| tick as f64);
    AXES.0 * (bits as f64 / first).ln() / (last / first).ln()
}

fn y_of(decades: f64) -> f64 {
    AXES.1 * (1.0 - decades / (DECADES.len() - 1) as f64)
}

fn polyline(points: &[(f64, f64)], colour: &str, width: f64) -> String {
    let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    let points = points.join(" ");
    format!(r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#)
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{content}</text>"#)
}

fn heading(x: f64, y: f64, content: &str) -> String {
    format!(r#"<text x="{x}" y="{y}" font-size="14" font-weight="bold">{content}</text>"#)
}
