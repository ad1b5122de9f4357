//! Prints the isomorphism types of Hirsch length 4 and 5 whose canonical t has no entry above a bound.
//!
//! ```sh
//! cargo run --release --example isomorphism_types --features isomorphism -- [BOUND]
//! ```

use std::error::Error;

use hallpoly::{Presentation, TGroup};

/// An entry t(i, j, k), and the least value that it may have.
type Place = ([usize; 3], u64);

/// The ranks of the layers, and the entries that a canonical form of those ranks can have.
const SHAPES: [(&[usize], &[Place]); 10] = [
    (&[4], &[]),
    (&[3, 1], &[([1, 2, 4], 1)]),
    (&[2, 1, 1], &[([1, 2, 3], 1), ([1, 2, 4], 0), ([1, 3, 4], 1)]),
    (&[5], &[]),
    (&[4, 1], &[([1, 2, 5], 1)]),
    (&[4, 1], &[([1, 3, 5], 1), ([2, 4, 5], 1)]),
    (&[3, 2], &[([1, 2, 4], 1), ([1, 3, 5], 1)]),
    (&[3, 1, 1], &[([1, 2, 4], 1), ([1, 2, 5], 0), ([1, 3, 5], 0), ([1, 4, 5], 1), ([2, 3, 5], 0)]),
    (&[2, 1, 2], &[([1, 2, 3], 1), ([1, 2, 4], 0), ([1, 2, 5], 0), ([1, 3, 4], 1), ([2, 3, 5], 1)]),
    (
        &[2, 1, 1, 1],
        &[
            ([1, 2, 3], 1),
            ([1, 2, 4], 0),
            ([1, 2, 5], 0),
            ([1, 3, 4], 1),
            ([1, 3, 5], 0),
            ([1, 4, 5], 1),
            ([2, 3, 5], 0),
        ],
    ),
];

fn main() -> Result<(), Box<dyn Error>> {
    let bound: u64 = std::env::args().nth(1).map_or(Ok(2), |text| text.parse())?;
    println!(
        "| Length | Ranks | Canonical presentation | Torsion of G/[G, G] |\n|--:|---|---|---|"
    );
    for (ranks, places) in SHAPES {
        let n: usize = ranks.iter().sum();
        for values in choices(places, bound) {
            let triples = places.iter().zip(values).map(|(&([i, j, k], _), t)| (i, j, k, t));
            let g = TGroup::try_new(Presentation::from_triples(n, triples)?)?;
            // Each type has just one presentation that is its own canonical form.
            if g.canonical()?.target().presentation() == g.presentation() {
                let text: String = g.presentation().to_string().replace('|', "\\|");
                let text: String = text.split_whitespace().collect::<Vec<&str>>().join(" ");
                println!("| {n} | {ranks:?} | `{text}` | {:?} |", g.abelian_invariants().torsion);
            }
        }
    }
    Ok(())
}

fn choices(places: &[Place], bound: u64) -> Vec<Vec<u64>> {
    places.iter().fold(vec![Vec::new()], |heads, &(_, least)| {
        heads
            .iter()
            .flat_map(|head| (least..=bound).map(move |t| [head, &[t][..]].concat()))
            .collect()
    })
}
