//! Every written format reads back.

use hallpoly::{Format, Presentation};

use crate::{common, data, heisenberg, normalized, read};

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
fn reference_groups_with_power_relations() {
    let groups = common::records("powers").into_iter().map(|record| record.presentation);
    groups.filter(|p| p.generator_count() <= 15).for_each(|p| assert_reads_back(&normalized(&p)));
    assert_reads_back(&read("< a, b, c, d | b = c^2, [b, a] = d^2, [c, a] = d >"));
}

#[test]
fn scripts_have_normal_forms_on_the_right() {
    let powers = [(1, 6, vec![(3, 7)]), (3, 2, vec![(4, 1)]), (4, 3, vec![])];
    let p = Presentation::from_triples(4, [(1, 2, 3, -1)]).unwrap().with_powers(powers).unwrap();
    let script = p.to_text(Format::Gap);
    assert!(script.contains("SetPower(coll, 1, [3, 1])"), "{script}");
    assert!(script.contains("SetConjugate(coll, 2, 1, [2, 1, 3, 1, 4, 2])"), "{script}");
    for format in [Format::Relations, Format::Magma, Format::Oscar] {
        assert_eq!(read(&p.to_text(format)), read(&script));
    }
}

/// GAP prints the same relations: conjugates by the inverses of the infinite generators alone.
#[test]
fn magma_gets_the_conjugates_by_inverses() {
    let printed = data("formats/powers.printed.txt");
    let relations = |text: &str, separator: char| {
        let text = text.replace(['(', ')', ' '], "").replace("=id", "");
        text.split(separator).map(|line| line.trim().to_owned()).collect::<Vec<String>>()
    };
    let magma = read(&printed).to_text(Format::Magma);
    let body = magma.split_once('|').unwrap().1.trim_end_matches([' ', '>', ';', '\n']);
    assert_eq!(relations(body, ','), relations(printed.trim(), '\n'));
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
