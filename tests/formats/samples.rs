//! The files in `tests/data/formats`, clean and as people save them.

use hallpoly::{ParseErrorKind::*, Presentation};
use serde_json::Value;

use crate::common::list;
use crate::{data, names, read, refusal, unnamed};

fn sample(file: &str) -> String {
    data(&format!("formats/{file}"))
}

/// The texts that hold a group, each with that group.
fn accepted() -> Vec<(String, Presentation)> {
    let expected: Value = serde_json::from_str(&sample("expected.json")).unwrap();
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let groups = expected.as_object().unwrap().iter().filter(|(_, group)| group["error"].is_null());
    groups
        .map(|(file, group)| {
            let t = list(&group["t"]).iter();
            let t =
                t.map(|t| (number(&t[0]), number(&t[1]), number(&t[2]), t[3].as_i64().unwrap()));
            (sample(file), Presentation::from_triples(number(&group["n"]), t).unwrap())
        })
        .collect()
}

/// Those, and texts with power relations.
fn texts() -> impl Iterator<Item = String> {
    let with_powers = crate::powers::SAMPLES.into_iter().map(sample);
    accepted().into_iter().map(|(text, _)| text).chain(with_powers)
}

#[test]
fn samples_give_the_expected_t() {
    assert_eq!(accepted().len(), 11);
    for (text, expected) in accepted() {
        assert_eq!(unnamed(&read(&text)), expected, "{text}");
    }
}

#[test]
fn names_are_kept() {
    for (file, expected) in [
        ("free-2-3.magma.txt", "a b c d e"),
        ("free-2-4.nq.txt", "A B C D E F G H"),
        ("free-2-3.printed-all.txt", "g1 g2 g3 g4 g5"),
        ("free-2-3.typed.g", "a1 a2 a3 a4 a5"),
    ] {
        assert_eq!(names(&read(&sample(file))), expected);
    }
}

#[test]
fn refused_samples_name_the_place_and_the_cause() {
    for (file, kind, place, cause) in [
        ("torsion.g", Torsion, (2, 24), "generator 3 has finite relative order 5"),
        ("not-nilpotent.txt", NotNilpotent, (1, 10), "b^a is not b times later generators"),
        (
            "inconsistent.txt",
            Inconsistent,
            (1, 19),
            "(d b) a and d (b a) differ in the exponent of e",
        ),
        ("wrong-inverse.txt", Contradictory, (2, 1), "contradicts the one at line 1"),
    ] {
        let error = refusal(&sample(&format!("refused.{file}")));
        assert_eq!((error.kind(), (error.line(), error.column())), (kind, place), "{error}");
        assert!(error.cause().contains(cause), "{error}");
    }
}

#[test]
fn saved_files_read_like_clean_ones() {
    for text in texts() {
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let variants: [Vec<u8>; 13] = [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.clone().into(),
            [b"# Gr\xf6bner \\\n", text.as_bytes()].concat(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', " \n\n\t").into(),
            text.replace('-', "\u{2212}").into(),
            text.replace(' ', "\u{a0}").into(),
            text.lines()
                .flat_map(|line| ["\x1b[1;34mgap> \x1b[0m", line, "\n"])
                .collect::<String>()
                .into(),
        ];
        for (index, bytes) in variants.iter().enumerate() {
            assert_eq!(
                Presentation::from_bytes(bytes),
                Ok(read(&text)),
                "variant {index} of {text}"
            );
        }
    }
}

#[test]
fn a_name_in_a_legacy_code_page_is_not_guessed() {
    let error = Presentation::from_bytes(b"< \xe9, b | >").unwrap_err();
    assert!(error.cause().contains("UTF-8"), "{error}");
}

#[test]
fn damaged_samples_are_refused_or_read_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pieces =
        ["^", "-", "(", ")", "[", "]", ",", ";", "=", "<", ">", "|", "\\\n", "\"", "#", "0"];
    let pieces =
        [&pieces[..], &["7", "99999999999999999999", "⁻¹", "...", "é", "\0", "\n"]].concat();
    let (mut read_count, mut refused_count) = (0, 0);
    for text in texts() {
        for _ in 0..300 {
            let mut bytes = text.clone().into_bytes();
            for _ in 0..rng.usize(1..4) {
                let at = rng.usize(..bytes.len());
                let end = (at + rng.usize(..3)).min(bytes.len());
                bytes.splice(at..end, rng.choice(&pieces).unwrap().bytes());
            }
            match Presentation::from_bytes(&bytes) {
                Ok(p) => {
                    assert_eq!(read(&p.to_string()), p);
                    read_count += 1;
                }
                Err(error) => {
                    assert!(error.line() <= bytes.split(|&byte| byte == b'\n').count(), "{error}");
                    refused_count += 1;
                }
            }
        }
    }
    assert!(read_count > 100 && refused_count > 1000, "{read_count}, {refused_count}");
}
