//! Decides whether a matrix lies in the group of two others, and writes it as a word in them.
//!
//! ```sh
//! cargo run --release --example matrix_membership
//! ```

use std::error::Error;

use hallpoly::{GeneratingSet, MatrixGroup, RationalMatrix, StructureError};

const GENERATORS: [&str; 2] = [
    "[[1, 2, 0, 0], [0, 1, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1]]",
    "[[1, 0, 0, 0], [0, 1, 1/3, 0], [0, 0, 1, 0], [0, 0, 0, 1]]",
];
const CANDIDATES: [&str; 2] = [
    "[[1, 0, 0, 4/3], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]",
    "[[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]",
];

fn main() -> Result<(), Box<dyn Error>> {
    let matrices = MatrixGroup::new(&[GENERATORS[0].parse()?, GENERATORS[1].parse()?])?;
    let g = matrices.group();
    println!("Hirsch length {}, class {}", g.hirsch_length(), g.class());

    let given: GeneratingSet = g.generating_set(matrices.given())?;
    for candidate in CANDIDATES {
        let matrix: RationalMatrix = candidate.parse()?;
        match matrices.element(&matrix) {
            Ok(x) => {
                let word = given.express(&x)?.ok_or("the given matrices generate the group")?;
                println!("{matrix} is {word}");
            }
            Err(StructureError::OutsideImage) => println!("{matrix} is not in the group"),
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}
