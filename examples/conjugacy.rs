//! Hides an element by a conjugator with exponents of 60 digits, and finds such a conjugator again.
//!
//! ```sh
//! cargo run --release --example conjugacy
//! ```

use std::error::Error;

use hallpoly::{Element, Presentation, TGroup};

fn main() -> Result<(), Box<dyn Error>> {
    let g = TGroup::try_new(Presentation::free_nilpotent(2, 5)?)?;
    let x: Element = g.parse_word("a1^2 * a2^-3 * [a2, a1]")?;
    let secret: Element = g.parse_word("(a1 * a2^2)^(10^12) * a1^7")?;
    let y: Element = g.conj(&x, &secret);

    let found: Element = g.conjugator(&x, &y).ok_or("x and y are conjugate")?;
    assert_eq!(g.conj(&x, &found), y);
    println!("x^h = y for h = {}", g.format_word(&found));

    // Two conjugators differ by an element that commutes with x.
    let centralizer = g.centralizer(&x);
    assert!(centralizer.contains(&g.right_div(&secret, &found)));
    println!("h is unique up to a centralizer of Hirsch length {}", centralizer.hirsch_length());

    let neighbour: Element = g.mul(&y, &g.generator(14));
    println!("x is conjugate to y*a14: {}", g.conjugator(&x, &neighbour).is_some());
    Ok(())
}
