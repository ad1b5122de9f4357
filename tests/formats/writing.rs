//! Every written format reads back.

use hallpoly::{Format, Presentation};

use crate::{common, heisenberg, read};

const FORMATS: &[Format] = &[
    Format::Relations,
    Format::Gap,
    Format::Magma,
    Format::Oscar,
    #[cfg(feature = "serde")]
    Format::Json,
];

fn assert_reads_back(p: &Presentation) {
    for &format in FORMATS {
        assert_eq!(&read(&p.to_text(format)), p, "{format:?}");
    }
}

#[test]
fn reference_and_abelian_groups() {
    let groups = common::all_groups().into_iter().map(|record| record.presentation);
    groups.filter(|p| p.hirsch_length() <= 15).for_each(|p| assert_reads_back(&p));
    (0..4).for_each(|n| assert_reads_back(&Presentation::abelian(n)));
}

#[test]
fn a_long_sparse_group() {
    assert_reads_back(&Presentation::heisenberg(601).unwrap());
}

#[test]
fn awkward_names_stay_names() {
    let names = "E Z end in fi c G coll f.1 f. α x² _ id Id Comm gap collector FromTheLeftCollector \
                 PolycyclicGroup AssignNames NqNrGenerators Pcp generator_names a2 ab true";
    let names: Vec<_> = names.split(' ').collect();
    for window in names.windows(3) {
        assert_reads_back(&heisenberg().with_names(window.to_vec()).unwrap());
        assert_reads_back(&Presentation::abelian(1).with_names([window[0]]).unwrap());
    }
}

#[test]
fn scripts_hold_awkward_names_only_in_strings() {
    let p = heisenberg().with_names(["end", "f.1", "α"]).unwrap();
    for format in [Format::Gap, Format::Magma, Format::Oscar] {
        let code = p.to_text(format).replace(r#"["end", "f.1", "α"]"#, "");
        assert!(p.names().all(|name| !code.contains(&*name)), "{code}");
    }
}

#[test]
fn plain_names_are_magma_identifiers() {
    let p = heisenberg().with_names(["x", "y", "z"]).unwrap();
    let expected =
        "G<x, y, z> := PolycyclicGroup< x, y, z |\n  y^x = y*z,\n  y^(x^-1) = y*z^-1 >;\n";
    assert_eq!(p.to_text(Format::Magma), expected);
}
