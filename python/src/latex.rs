//! Words in LaTeX, for notebooks.

use hallpoly::symbolic::latex_name;
use hallpoly::{BigInt, Element, Presentation};

pub fn word(presentation: &Presentation, x: &Element) -> String {
    let letters = presentation.names().zip(x.exponents());
    let powers = letters.filter(|letter| letter.1 != BigInt::ZERO).map(|(name, exponent)| {
        if exponent == BigInt::from(1) {
            latex_name(&name)
        } else {
            format!("{}^{{{exponent}}}", latex_name(&name))
        }
    });
    if x.is_identity() { "1".into() } else { powers.collect::<Vec<String>>().join(" ") }
}
