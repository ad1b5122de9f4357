//! The time of a product against the size of the exponents.

use std::time::Instant;

use hallpoly::Collector;
use plotters::prelude::*;

use crate::arithmetic::{few_operands, products};
use crate::clock::{self, Time};
use crate::figure::{self, Area, Drawn, GRID, HEADING, LABEL, NEUTRAL, OURS, PEER};
use crate::gap::Gap;
use crate::group::{Group, Pair, WIDE};
use crate::table;

const FILE: &str = "exponent-size.svg";
const BITS: [usize; 13] = [3, 6, 11, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192];
/// Once a product by collection takes this long, it is not tried on larger exponents.
const COLLECTION_BOUND: Time = Time(2e6);

/// Points (bits of the exponents, time).
type Curve = Vec<(usize, Time)>;

#[derive(Default)]
struct Panel {
    title: &'static str,
    collection: Curve,
    gap: Curve,
    hallpoly: Curve,
}

pub fn plot(gap: &mut Gap, names: &[&'static str]) {
    table::header(
        "One product as the exponents grow",
        &[&["exponents", "collection", "GAP", "hallpoly", "ratio"]],
    );
    let panels: Vec<Panel> = names.iter().map(|name| panel(gap, Group::new(name))).collect();
    if names == WIDE {
        figure::write(FILE, (880, 640), |area| {
            area.split_evenly((2, 2)).iter().zip(&panels).try_for_each(|(a, panel)| draw(a, panel))
        });
    } else {
        eprintln!("(docs/{FILE} is written only when all its groups are run)");
    }
}

fn panel(gap: &mut Gap, mut group: Group) -> Panel {
    let collector = Collector::new(group.presentation());
    let mut panel = Panel { title: group.name, ..Panel::default() };
    for bits in BITS {
        let pairs = group.wide_pairs(few_operands(bits), bits);
        let (report, ours) = products(gap, &group, &pairs);
        let is_feasible = panel.collection.last().is_none_or(|last| last.1 < COLLECTION_BOUND);
        let collection = is_feasible.then(|| collection(&collector, &group, &pairs));
        panel.hallpoly.push((bits, ours));
        panel.gap.push((bits, report.time));
        panel.collection.extend(collection.map(|time| (bits, time)));

        let collection = collection.map_or("–".into(), |time| time.to_string());
        let (size, ratio) = (format!("±2^{bits}"), table::ratio(report.time / ours));
        table::row(group.name, &[&size, &collection, &report.time, &ours, &ratio]);
    }
    panel
}

/// The time of one product by collection. Past the bound, the pass that checks it also times it.
fn collection(collector: &Collector, group: &Group, pairs: &[Pair]) -> Time {
    let start = Instant::now();
    for (x, y) in pairs {
        assert_eq!(collector.mul(x, y), group.g.mul(x, y), "collection gives another answer");
    }
    let first = Time::since(start).per(pairs.len());
    if first > COLLECTION_BOUND {
        return first;
    }
    let best = clock::best_each(pairs, |(x, y)| collector.mul(x, y));
    if best < first { best } else { first }
}

fn draw(area: &Area<'_>, panel: &Panel) -> Drawn {
    let bits = (BITS[0] as f64..BITS[BITS.len() - 1] as f64).log_scale().base(4.0);
    let mut chart = ChartBuilder::on(area)
        .caption(format!("One product in {}", panel.title), HEADING)
        .margin(14)
        .x_label_area_size(40)
        .y_label_area_size(56)
        .build_cartesian_2d(bits, (1.0..1e8).log_scale())?;
    let time =
        |&nanoseconds: &f64| Time(nanoseconds).to_string().replace(".00", "").replace(".0", "");
    let mut mesh = chart.configure_mesh();
    mesh.bold_line_style(GRID).light_line_style(TRANSPARENT).axis_style(NEUTRAL).label_style(LABEL);
    mesh.x_desc("bits of the exponents").x_label_formatter(&|bits| format!("{bits}"));
    mesh.y_label_formatter(&time).draw()?;
    for (label, colour, curve) in [
        ("Collector", NEUTRAL, &panel.collection),
        ("GAP's best", PEER, &panel.gap),
        ("hallpoly", OURS, &panel.hallpoly),
    ] {
        let style = colour.stroke_width(2);
        let points = curve.iter().map(|&(bits, time)| (bits as f64, time.0));
        let series = chart.draw_series(LineSeries::new(points, style))?;
        series.label(label).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend.position(SeriesLabelPosition::LowerRight).label_font(LABEL).draw()?)
}
