//! Finds the Burnside group B(2, 4) from its law, and then computes in it.
//!
//! ```sh
//! cargo run --release --example burnside
//! ```

use std::error::Error;

use hallpoly::{FinitePresentation, NilpotentGroup, NilpotentQuotient};

fn main() -> Result<(), Box<dyn Error>> {
    // The name after the semicolon ranges over the whole group.
    let presentation: FinitePresentation = "< a, b; x | x^4 >".parse()?;
    let quotient: NilpotentQuotient = presentation.nilpotent_quotient(None)?;
    println!("The largest nilpotent quotient has class {}.", quotient.class());
    for (weight, factor) in (1..).zip(quotient.factors()) {
        println!("  factor {weight}: {factor}");
    }

    let g: NilpotentGroup = quotient.group()?;
    println!("order: {}", g.order().ok_or("the group is infinite")?);
    println!("order of the center: {}", g.center().order().ok_or("the center is infinite")?);

    let farthest = g.growth_with(quotient.images())?.last().ok_or("there is no sphere")??;
    println!("diameter in a, b and their inverses: {}", farthest.radius);
    Ok(())
}
