//! The images of the given generators, which the text of a quotient has beside its presentation.

use crate::format::scan::is_line_break;

const HEADING: &str = "Images of the given generators:";

/// Each given name with the text of its image, from the comments or from a report in JSON.
#[cfg_attr(on_demand, inline)]
pub(super) fn images(text: &str) -> Vec<(String, String)> {
    #[cfg(feature = "serde")]
    if let Some(images) = crate::format::json::images(text) {
        return images;
    }
    let Some((_, rest)) = text.split_once(HEADING) else { return Vec::new() };
    let lines = rest.split(is_line_break).map(str::trim).filter(|line| !line.is_empty());
    let image = |line: &str| {
        let comment = line.strip_prefix('#').or_else(|| line.strip_prefix("//"))?;
        let (name, image) = comment.split_once("->")?;
        Some((name.trim().to_owned(), image.to_owned()))
    };
    lines.map_while(image).collect()
}
