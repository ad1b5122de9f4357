//! Groups with power relations.

use serde_json::json;

use crate::{json, piped, printed, refused};

const MIXED: &str = "< p, q, r | [q, p] = r, r^4 >";
const FINITE: &str = "heisenberg:3,5";

#[test]
fn info_tells_orders_from_the_hirsch_length() {
    let info = json(&["info", MIXED]);
    assert_eq!(info["relative_orders"], json!(["0", "0", "4"]));
    assert_eq!((&info["hirsch_length"], &info["order"]), (&json!(2), &json!(null)));
    assert_eq!(json(&["info", FINITE])["order"], "125");
    let text = printed(&["info", MIXED]);
    assert!(text.contains("relative orders: infinite, infinite, 4\norder: infinite"), "{text}");
    assert!(!printed(&["info", "heisenberg:3"]).contains("order"));
}

#[test]
fn the_definitions_of_a_free_group_are_true_and_basic() {
    let g = "free:3,4";
    let text = printed(&["info", g]);
    let lines: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("weight ")).collect();
    let counts = ["1", "2", "3", "4"].map(|w| lines.iter().filter(|l| l.starts_with(w)).count());
    assert_eq!(counts, [3, 3, 8, 18]);
    let sides = lines.iter().map(|line| Vec::from_iter(line[3..].split(" = ")));
    let (words, names): (Vec<&str>, Vec<&str>) =
        sides.flat_map(|sides| sides.clone().into_iter().map(move |word| (word, sides[0]))).unzip();
    assert_eq!(piped(&["eval", g, "--word"], &words.join("\n")), names.join("\n"));

    // A basic commutator [[p, q], j] has q <= j.
    let info = json(&["info", g]);
    let definitions = info["definitions"].as_array().unwrap();
    let entry = |k: u64, side: usize| definitions[k as usize - 1]["commutator"][side].as_u64();
    for k in 4..=32 {
        let (left, right) = (entry(k, 0).unwrap(), entry(k, 1).unwrap());
        assert!(left > right && entry(left, 1).unwrap_or(0) <= right, "a{k}");
    }
    refused(&["info", "[2]", "--definitions"], 1, "hallpoly nq");
}

#[test]
fn orders_and_growth() {
    assert_eq!(printed(&["order", FINITE]), "125");
    assert_eq!(printed(&["order", "heisenberg:3,4", "a1*a2"]), "8");
    assert_eq!(printed(&["order", MIXED, "r^2", "--json"]), "\"2\"");
    assert_eq!(printed(&["order", MIXED, "p"]), "infinite");
    let sizes = |arguments: &[&str]| -> Vec<u64> {
        printed(arguments).lines().map(|l| l.split(' ').nth(1).unwrap().parse().unwrap()).collect()
    };
    assert_eq!(sizes(&["growth", FINITE]), [1, 4, 12, 32, 62, 12, 2]);
    assert_eq!(sizes(&["growth", "free:2,2", "-r", "4", "--without-inverses"]), [1, 2, 4, 8, 15]);
    refused(&["growth", MIXED], 2, "--radius");
}

#[test]
fn structure() {
    assert_eq!(printed(&["center", MIXED, "--word"]), "p^4\nq^4\nr");
    assert_eq!(
        printed(&["torsion", MIXED, "--info"]),
        "Hirsch length: 0\nindex: infinite\norder: 4"
    );
    assert_eq!(printed(&["isolator", MIXED, "p^6", "--word"]), "p\nr");
    assert_eq!(printed(&["discrete-log", MIXED, "r^3", "r"]), "3");
    assert_eq!(printed(&["invariants", FINITE]), "class: 2\nG/[G, G]: Z^0 x Z/5 x Z/5");
    assert!(printed(&["series", FINITE]).contains("gamma_2, of Hirsch length 0 and order 5\n"));
    for format in ["relations", "gap", "magma", "oscar", "json"] {
        let text = printed(&["convert", MIXED, "--to", format]);
        assert_eq!(piped(&["mul", "-", "q^3", "p^2"], &text), "[2, 3, 2]");
    }
}

#[test]
fn what_needs_a_t_group_points_to_torsion_free() {
    let t_group = printed(&["torsion-free", MIXED]);
    for [before, after] in [
        [&["malcev", "constants"][..], &[]],
        [&["malcev", "log"], &["1"]],
        [&["matrix"], &[]],
        [&["root"], &["1", "2"]],
    ] {
        refused(&[before, &[MIXED], after].concat(), 1, "`hallpoly torsion-free GROUP`");
        printed(&[before, &[&t_group], after].concat());
    }
}
