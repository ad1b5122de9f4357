//! Agreement with GAP's results in `powers-structure.jsonl`.

use hallpoly::NilpotentGroup;

use crate::common::{element, list, records};
use crate::reference::elements;

fn size(size: Option<hallpoly::BigInt>) -> String {
    size.map_or("infinity".to_owned(), |size| size.to_string())
}

#[test]
fn subgroups_with_their_normal_closures_and_normalizers() {
    for record in records("powers-structure") {
        let (g, name) = (NilpotentGroup::new(record.presentation), record.name);
        for case in list(&record.json["subgroups"]) {
            let h = g.subgroup(&elements(&case["generators"]));
            assert_eq!(case["index"], size(h.index()), "{name}");
            let (closure, normalizer) = (h.normal_closure(), h.normalizer());
            for (field, ours) in
                [("canonical", h), ("normal_closure", closure), ("normalizer", normalizer)]
            {
                assert_eq!(ours.generators(), elements(&case[field]), "{field} in {name}");
            }
        }
    }
}

#[test]
fn conjugacy_centralizers_and_orders() {
    for record in records("powers-structure") {
        let (g, name) = (NilpotentGroup::new(record.presentation), record.name);
        for case in list(&record.json["conjugacy"]) {
            let (x, y) = (element(&case["x"]), element(&case["y"]));
            assert_eq!(case["order"], size(g.element_order(&x)), "{name}");
            assert_eq!(case["order"], size(g.subgroup(std::slice::from_ref(&x)).order()), "{name}");
            assert_eq!(g.centralizer(&x).generators(), elements(&case["centralizer"]), "{name}");
            let conjugate = g.conjugator(&x, &y).map(|h| g.conj(&x, &h));
            assert_eq!(conjugate, case["conjugate"].as_bool().unwrap().then_some(y), "{name}");
        }
    }
}
