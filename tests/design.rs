//! The layers that ARCHITECTURE.md states, and the promises that hold for all public types.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The modules in the first column of the table of layers, in order.
fn layers() -> Vec<&'static str> {
    let section = include_str!("../ARCHITECTURE.md").split("## Layers").nth(1).unwrap();
    let rows = section.split("\n## ").next().unwrap().lines().filter(|row| row.starts_with("| `"));
    let paths = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2));
    paths.map(|path| path.trim_end_matches('/').trim_end_matches(".rs")).collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The name after each `crate::` in some code, also within braces.
fn imports(source: &str) -> Vec<String> {
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = source.lines().filter(|line| !line.trim().starts_with("//")).collect();
    let name = |text: &str| -> String {
        text.trim().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect()
    };
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').map(name).collect(),
        None => vec![name(rest)],
    };
    code.split("crate::").skip(1).flat_map(names).filter(|name| !name.is_empty()).collect()
}

#[test]
fn imports_are_found() {
    let source = "use crate::a::B;\n// crate::c\nuse crate::{d, e::F};\nfn g() { crate::H::i() }";
    assert_eq!(imports(source), ["a", "d", "e", "H"]);
}

#[test]
fn no_module_imports_from_a_later_layer() {
    let (layers, source) = (layers(), Path::new(ROOT).join("src"));
    let mut faults = Vec::new();
    for file in files(source.clone()) {
        let path = file.strip_prefix(&source).unwrap();
        let module = path.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        if ["lib", "bin"].contains(&module) || path.ends_with("tests.rs") {
            continue;
        }
        let Some(own) = layers.iter().position(|layer| *layer == module) else {
            panic!("ARCHITECTURE.md has no layer for {module}");
        };
        let imports = imports(&fs::read_to_string(&file).unwrap().replace('\r', ""));
        let later = imports.iter().filter(|import| !layers[..=own].contains(&import.as_str()));
        faults.extend(later.map(|import| format!("{} imports {import}", path.display())));
    }
    assert_eq!(faults, [""; 0]);
}

/// Every public type but `Watch`, whose observer belongs to one thread.
#[test]
fn public_types_are_send_and_sync() {
    use hallpoly::*;

    macro_rules! shareable {
        ($($name:ty),* $(,)?) => {{
            fn check<T: Send + Sync>() {}
            $(check::<$name>();)*
        }};
    }
    shareable!(
        TGroup, NilpotentGroup, Presentation, PowerRelation, Element, Batch, Error, Collector,
        InstructionSet, group::Tier, Limit, Limits, Progress, meter::LimitError,
        ElementLines<std::io::Empty>, ElementParser, Format, GivenGroup, Input, InputError,
        ParseError, ParseErrorKind, ParseWarning, QuotientFormat, format::QuotientRequest,
        Growth, GrowthError, Sphere, Completion, RationalVector,
        Homomorphism<kind::AnyPowers, kind::NoPowers>,
        Matrix, MatrixGroup, RationalMatrix, Representation,
        Definition, FinitePresentation, FreeWord, LowerCentralFactor, NilpotentQuotient,
        NilpotentQuotients, QuotientError, QuotientLimit, QuotientLimits,
        BeyondReach, HallPolynomials, Polynomial, PolynomialBasis, PolynomialFormat,
        PolynomialKind, PolynomialSet, Term, Variable,
        AbelianInvariants, CompressedWord, Escape, GeneratingSet, StructureError, Subgroup, WordStep,
    );
}
