//! Words in LaTeX, for notebooks.

use hallpoly::{BigInt, Element, Presentation};

pub fn word(presentation: &Presentation, x: &Element) -> String {
    let letters = presentation.names().zip(x.exponents());
    let powers = letters.filter(|letter| letter.1 != BigInt::ZERO).map(|(name, exponent)| {
        if exponent == BigInt::from(1) {
            symbol(&name)
        } else {
            format!("{}^{{{exponent}}}", symbol(&name))
        }
    });
    if x.is_identity() { "1".into() } else { powers.collect::<Vec<String>>().join(" ") }
}

/// The digits at the end of a name become its subscript.
fn symbol(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[stem.len()..];
    let stem = match stem.strip_suffix(['_', '.']) {
        Some(shorter) if !digits.is_empty() && !shorter.is_empty() => shorter,
        _ => stem,
    };
    let stem: String = match stem.chars().count() {
        1 if stem != "_" => stem.into(),
        _ => format!("\\mathit{{{}}}", stem.replace('_', "\\_")),
    };
    if digits.is_empty() { stem } else { format!("{stem}_{{{digits}}}") }
}
