//! Derives the Hall polynomials of every Hirsch length up to 7, and writes their kernels to
//! `OUT_DIR/kernels.rs`, which `src/eval/kernel.rs` includes.

#[path = "build/coefficients.rs"]
mod coefficients;
// The library uses more of these modules than the build does.
#[allow(dead_code, unused_imports)]
#[path = "src/derive/mod.rs"]
mod derive;
#[path = "build/emit.rs"]
mod emit;
#[path = "build/graded.rs"]
mod graded;
#[allow(dead_code, unused_imports)]
#[path = "src/integer/exact/mod.rs"]
mod integer;
#[path = "src/order.rs"]
mod order;
#[allow(dead_code, unused_imports)]
#[path = "src/poly/mod.rs"]
mod poly;
#[allow(dead_code, unused_imports)]
#[path = "src/program/mod.rs"]
mod program;

use std::path::PathBuf;
use std::{env, fs};

use coefficients::lower_polynomials;
use derive::generic;
use poly::{Bounded, Budget, Poly, Var, triples};
use program::{Form, Operation, Program, StageForms};

const MAX_KERNEL_LENGTH: usize = 7;
/// Below this, a graded variant would save next to nothing.
const MIN_GRADED_LENGTH: usize = 5;

/// All that is known at build time about the groups of one Hirsch length.
struct Programs {
    hirsch_length: usize,
    /// From t to the values of the conditions, which are described by `failures`.
    consistency: Program,
    /// For each condition, its triple and its coordinate.
    failures: Vec<([usize; 3], usize)>,
    /// From t to the parameters of the product, the quotient and the inverse.
    stage_coefficients: Program,
    /// From t to the parameters of the power.
    power_coefficients: Program,
    /// The shortest first. The last one suits every t.
    variants: Vec<Variant>,
}

/// Programs for the t at which certain parameters are zero.
struct Variant {
    /// In the order of [`Operation::ALL`].
    operations: [Program; 4],
    zero_stage_parameters: Vec<usize>,
    zero_power_parameters: Vec<usize>,
}

fn programs(n: usize) -> Bounded<Programs> {
    let budget = Budget::unlimited();
    let t: Vec<Var> = triples(n).map(Var::t).collect();

    let conditions = generic::conditions(n, &budget)?;
    let failures = conditions.iter().map(|c| (c.triple, c.coordinate)).collect();
    // Only whether a condition is zero matters, and its numerator is an integer for every t.
    let numerator = |poly: &Poly| poly.times(&Poly::constant(poly.denominator().clone()), &budget);
    let conditions = conditions.iter().map(|c| numerator(&c.difference));
    let conditions: Vec<Poly> = conditions.collect::<Bounded<_>>()?;

    let mut derivation = generic::derive(n, generic::bases(n), &budget)?;
    let k_hat = derivation.power(&derivation.variables(Var::x), Var::Z)?;
    let (mut stage_parameters, mut power_parameters) = (Vec::new(), Vec::new());
    let mut stages = StageForms::new(&derivation.finish(), &mut stage_parameters, &budget)?;
    let power = k_hat.iter().map(|poly| Form::new(poly, &mut power_parameters, &budget));
    let mut power: Vec<Form> = power.collect::<Bounded<_>>()?;

    let mut variants = vec![variant(&stages, &power, Vec::new(), Vec::new())];
    if n >= MIN_GRADED_LENGTH {
        let from_stages = graded::truncate_stages(&mut stages);
        let from_power = graded::truncate_power(&mut power);
        variants.insert(0, variant(&stages, &power, from_stages, from_power));
    }

    Ok(Programs {
        hirsch_length: n,
        consistency: lower_polynomials(&conditions, &t),
        failures,
        stage_coefficients: lower_polynomials(&stage_parameters, &t),
        power_coefficients: lower_polynomials(&power_parameters, &t),
        variants,
    })
}

fn variant(
    stages: &StageForms,
    power: &[Form],
    zero_stage_parameters: Vec<usize>,
    zero_power_parameters: Vec<usize>,
) -> Variant {
    let operations = Operation::ALL.map(|operation| match operation {
        Operation::Power => stages.lower_power(power),
        _ => stages.lower(operation),
    });
    Variant { operations, zero_stage_parameters, zero_power_parameters }
}

fn main() {
    compile_on_demand();
    // Cargo tracks the modules and tables that this script includes.
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(jit)");
    // On Windows Cranelift never frees its code, and on ARM its barrier can panic.
    let is_supported = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64")
        && env::var_os("CARGO_CFG_WINDOWS").is_none();
    if is_supported && env::var_os("CARGO_FEATURE_JIT").is_some() {
        println!("cargo::rustc-cfg=jit");
    }
    let lengths: Vec<Programs> =
        (0..=MAX_KERNEL_LENGTH).map(|n| programs(n).expect("the budget is unlimited")).collect();
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out_dir.join("kernels.rs"), emit::kernels(&lengths).to_string())
        .expect("OUT_DIR is writable");
}

/// An `#[inline]` function is compiled by the crates that call it, and not by this one. So the large
/// functions outside the core are that in a release build, and cost nothing to a program that only
/// multiplies. With the feature `full` most are called anyway, and are better compiled once.
fn compile_on_demand() {
    println!("cargo::rustc-check-cfg=cfg(on_demand)");
    let is_release = env::var_os("PROFILE").is_some_and(|profile| profile == "release");
    if is_release && env::var_os("CARGO_FEATURE_FULL").is_none() {
        println!("cargo::rustc-cfg=on_demand");
    }
}
