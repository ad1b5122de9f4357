//! Reads matrices, and lists of them. An `Err` holds the cause.

use super::rational::{RationalMatrix, check_square};
use crate::meter;
use crate::structure::malcev::list::{self, Numbers};

/// How many characters decide whether a text is a list of matrices, comments aside.
const OPENING: usize = 1 << 10;

pub fn matrix(text: &str) -> Result<RationalMatrix, String> {
    let text: String = uncommented(text).collect();
    let text = list::tidy(&text);
    Reader::new(&text).matrix(value(&text))
}

pub fn matrices(text: &str) -> Result<Vec<RationalMatrix>, String> {
    let text: String = uncommented(text).collect();
    let text = list::tidy(&text);
    let (mut reader, mut text) = (Reader::new(&text), value(&text));
    if let Some(("Group", arguments)) = list::call(text) {
        // Both `Group(x, y)` and `Group([x, y])` are GAP.
        let inner = list::inside(arguments)?.filter(|inner| list::nesting(inner, 3) == 3);
        text = inner.map_or(arguments, str::trim);
    }
    let items =
        reader.items(text, "expected one list, as in [[[1, 5], [0, 1]], ...], and no more")?;
    let read = |(i, item): (usize, &str)| {
        reader.matrix(item).map_err(|cause| format!("in matrix {i}, {cause}"))
    };
    (1..).zip(items).map(read).collect()
}

/// Whether the text opens as a list of matrices does.
pub fn is_list(text: &str) -> bool {
    let opening: String =
        uncommented(text).skip_while(|c| c.is_whitespace()).take(OPENING).collect();
    let opening = list::tidy(&opening);
    let text = value(&opening);
    let group = list::call(text).filter(|(name, _)| *name == "Group");
    let (depth, entry) = list::open(group.map_or(text, |(_, arguments)| arguments), 4);
    // Brackets around a name are commutators.
    depth >= 3 && (!entry.starts_with(char::is_alphabetic) || list::call(entry).is_some())
}

fn uncommented(text: &str) -> impl Iterator<Item = char> {
    let mut is_comment = false;
    text.chars().filter(move |&c| {
        is_comment = c == '#' || is_comment && !matches!(c, '\n' | '\r');
        !is_comment
    })
}

/// The value in a statement such as `name := value;` or `return value;`.
fn value(text: &str) -> &str {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').trim_start();
    let assigned = rest.strip_prefix(":=").or_else(|| rest.strip_prefix('='));
    assigned.or_else(|| text.strip_prefix("return")).unwrap_or(text).trim_end_matches(';').trim()
}

struct Reader {
    /// NumPy prints no commas at all. With some left out, `1, 2 -3` would be in doubt.
    at_spaces: bool,
    numbers: Numbers,
}

impl Reader {
    fn new(text: &str) -> Self {
        Self { at_spaces: !text.contains(','), numbers: Numbers::default() }
    }

    fn items<'a>(&self, text: &'a str, otherwise: &str) -> Result<Vec<&'a str>, String> {
        Ok(list::split(list::inside(text)?.ok_or(otherwise)?, self.at_spaces))
    }

    fn matrix(&mut self, text: &str) -> Result<RationalMatrix, String> {
        let misshapen = "expected a list of rows, as in [[1, 5], [0, 1]]";
        let rows: Vec<&str> = self.items(text, misshapen)?;
        let mut matrix = RationalMatrix::zero(rows.len());
        for (r, row) in rows.iter().enumerate() {
            meter::pass(row.len() as u64);
            let entries: Vec<&str> = self.items(row, misshapen)?;
            for (c, entry) in entries.iter().enumerate().filter(|(_, entry)| **entry != "0") {
                let entry = self.numbers.fraction(c + 1, entry);
                matrix.set((r, c), entry.map_err(|cause| format!("in row {}, {cause}", r + 1))?);
            }
            check_square(r, entries.len(), rows.len())?;
        }
        Ok(matrix)
    }
}
