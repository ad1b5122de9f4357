//! Hall polynomials against collection from the left, for Hirsch lengths 3 to 7, as exponents grow.
//!
//! `cargo bench --bench collection -- dense-7` runs one group.

#[path = "../tests/common/mod.rs"]
mod common;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Bencher, BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use hallpoly::{Collector, Element, Presentation, TGroup};

/// Exponents are uniform in ±2^bits.
const BITS: [usize; 5] = [3, 8, 16, 32, 64];
const PAIRS: usize = 16;
/// Once a product by collection takes this long, it is not tried on larger exponents.
const COLLECTION_BOUND: Duration = Duration::from_millis(5);

fn groups() -> [(&'static str, Presentation); 5] {
    [
        ("heisenberg-3", common::named("heisenberg-3")),
        ("filiform-4", Presentation::filiform(4).unwrap()),
        ("free-2-3", common::named("free-2-3")),
        ("unitriangular-4", common::named("unitriangular-4")),
        ("dense-7", common::named("dense-7")),
    ]
}

fn cycle(
    bencher: &mut Bencher<'_>,
    pairs: &[[Element; 2]],
    mul: impl Fn(&Element, &Element) -> Element,
) {
    let mut pairs = pairs.iter().cycle();
    bencher.iter(|| pairs.next().map(|[x, y]| mul(black_box(x), black_box(y))));
}

fn products(criterion: &mut Criterion) {
    for (name, presentation) in groups() {
        let n = presentation.hirsch_length();
        let (collector, g) = (Collector::new(&presentation), TGroup::new(&presentation));
        let mut rng = fastrand::Rng::with_seed(1);
        let mut benchmarks = criterion.benchmark_group(format!("n={n} {name}"));
        benchmarks.sampling_mode(SamplingMode::Flat);
        let mut is_collection_feasible = true;
        for bits in BITS {
            let mut element = |()| common::random_wide_element(&mut rng, n, bits);
            let pairs: [[Element; 2]; PAIRS] = [(); PAIRS].map(|()| [(); 2].map(&mut element));
            let id = |method: &str| BenchmarkId::new(method, format!("2^{bits}"));
            benchmarks.bench_function(id("polynomials"), |b| cycle(b, &pairs, |x, y| g.mul(x, y)));
            if is_collection_feasible {
                let start = Instant::now();
                for [x, y] in &pairs {
                    assert_eq!(collector.mul(x, y), g.mul(x, y));
                }
                is_collection_feasible = start.elapsed() < COLLECTION_BOUND * PAIRS as u32;
                let collect = |x: &Element, y: &Element| collector.mul(x, y);
                benchmarks.bench_function(id("collection"), |b| cycle(b, &pairs, collect));
            }
        }
        benchmarks.finish();
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = products
}
criterion_main!(benches);
