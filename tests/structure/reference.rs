//! Agreement with GAP's results in `structure.jsonl`, and with the series of `powers-structure.jsonl`.

use hallpoly::kind::{AnyPowers, Kind, NoPowers};
use hallpoly::{Element, Group, TGroup};
use serde_json::Value;

use crate::common::{element, list, records};

pub fn elements(value: &Value) -> Vec<Element> {
    list(value).iter().map(element).collect()
}

#[test]
fn class_center_and_lower_central_series() {
    check_series::<NoPowers>("structure");
    check_series::<AnyPowers>("powers-structure");
}

fn check_series<K: Kind>(file: &str) {
    for record in records(file) {
        let (g, json, name) =
            (Group::<K>::try_new(record.presentation).unwrap(), record.json, record.name);
        assert_eq!(json["class"], g.class(), "{name}");
        assert_eq!(g.center().generators(), elements(&json["center"]), "{name}");
        let series = g.lower_central_series();
        let ours: Vec<_> = series.iter().map(|term| term.generators().to_vec()).collect();
        let theirs: Vec<_> = list(&json["lower_central"]).iter().map(elements).collect();
        assert_eq!(ours, theirs, "{name}");
    }
}

#[test]
fn subgroups() {
    for record in records("structure") {
        let g = TGroup::new(record.presentation);
        for case in list(&record.json["subgroups"]) {
            let h = g.subgroup(&elements(&case["generators"]));
            assert_eq!(h.generators(), elements(&case["canonical"]), "{}", record.name);
            let index = h.index().map_or("infinity".to_owned(), |index| index.to_string());
            assert_eq!(case["index"], index, "{}", record.name);
        }
    }
}

#[test]
fn conjugacy_and_centralizers() {
    for record in records("structure") {
        let (g, name) = (TGroup::new(record.presentation), record.name);
        for case in list(&record.json["conjugacy"]) {
            let (x, y) = (element(&case["x"]), element(&case["y"]));
            assert_eq!(g.centralizer(&x).generators(), elements(&case["centralizer"]), "{name}");
            let conjugate = g.conjugator(&x, &y).map(|h| g.conj(&x, &h));
            assert_eq!(conjugate, case["conjugate"].as_bool().unwrap().then_some(y), "{name}");
        }
    }
}
