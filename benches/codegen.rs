//! The emitted `mul` beside its floor, the same formula with the overflow check left out.
//! Both are compiled as a user's release build would be, and timed in turns in one process.

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "../tests/common/rustc.rs"]
mod rustc;

use hallpoly::TGroup;

const OPERANDS: usize = 64;

/// Follows the module, `unchecked` and `OPERANDS`, and prints the nanoseconds of `mul` and of the floor.
const DRIVER: &str = r#"
use std::hint::black_box;
use std::time::Instant;

#[inline(never)]
fn time<T>(operation: impl Fn(&[i64; N], &[i64; N]) -> T) -> f64 {
    let rounds = 1 + 20_000 / (N * N);
    let start = Instant::now();
    for _ in 0..rounds {
        for pair in black_box(&OPERANDS[..]).windows(2) {
            black_box(&operation(&pair[0], &pair[1]));
        }
    }
    start.elapsed().as_secs_f64() * 1e9 / (rounds * (OPERANDS.len() - 1)) as f64
}

fn main() {
    assert!(OPERANDS.windows(2).all(|p| mul(&p[0], &p[1]) == Some(unchecked(&p[0], &p[1]))));
    let (mut checked, mut floor) = (f64::MAX, f64::MAX);
    for _ in 0..1000 {
        checked = checked.min(time(mul));
        floor = floor.min(time(unchecked));
    }
    println!("{checked:.1} | {floor:.1} | {:.2}", checked / floor);
}
"#;

/// The function `unchecked`. A long `product` has no checks, and a short one has them taken out.
fn floor(module: &str) -> String {
    let product = &module[module.find("fn product").unwrap()..];
    let function = (product[..product.find("\n}\n").unwrap()]
        .replace("fn product", "fn unchecked"))
    .replace("Option<[i64; N]>", "[i64; N]")
    .replace("checked_", "wrapping_")
    .replace(")?", ")")
    .replace("Some(", "(");
    format!("#[inline(always)] #[allow(unused_parens)] {function} }}")
}

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    println!("| group | emitted `mul`, ns | floor, ns | ratio |\n|---|--:|--:|--:|");
    for name in common::BENCHMARK_GROUPS
        .iter()
        .copied()
        .filter(|name| wanted.is_empty() || wanted.iter().any(|w| w == name))
    {
        let g = TGroup::new(common::named(name));
        let mut rng = fastrand::Rng::with_seed(1);
        let operands =
            [(); OPERANDS].map(|()| common::random_element(&mut rng, g.hirsch_length(), 10));
        let module = g.rust_module();
        let source = format!(
            "{module}{} static OPERANDS: [[i64; N]; {OPERANDS}] = {operands:?};{DRIVER}",
            floor(&module)
        );
        let row = rustc::run(&name.replace('-', "_"), &source, &["-Copt-level=3"]);
        println!("| {name} | {} |", row.trim());
    }
}
