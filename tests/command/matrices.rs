//! Matrices as a group and as its elements.

use crate::{piped, printed, process, refused};

const X: &str = "[[1, 2, 0], [0, 1, 0], [0, 0, 1]]";
const Y: &str = "[[1, 0, 0], [0, 1, 1/3], [0, 0, 1]]";

fn group() -> String {
    format!("[{X}, {Y}]")
}

#[test]
fn elements_are_given_and_printed_as_matrices() {
    let (g, product) = (&*group(), "[[1, 2, 2/3], [0, 1, 1/3], [0, 0, 1]]");
    assert_eq!(printed(&["mul", g, X, Y, "--matrix"]), product);
    let json = printed(&["mul", g, X, Y, "--matrix", "--json"]);
    assert_eq!(piped(&["eval", g, "--matrix"], &json), product);
    assert_eq!(printed(&["matrix", g, &printed(&["matrix", g, "--from", product])]), product);
    assert_eq!(printed(&["malcev", "log", g, Y]), "[0, 1, 0]");
    for form in [&["--matrix"][..], &["--matrix", "--json"]] {
        let text = printed(&[&["subgroup", g, product, "a1^2"], form].concat());
        assert_eq!(printed(&["compare", g, &text, &format!("a1^2; {product}")]), "H = K");
    }
}

#[test]
fn membership_of_a_matrix_is_decided() {
    let g = &*group();
    assert_eq!(printed(&["word", g, "[[1, 4, 0], [0, 1, 0], [0, 0, 1]]"]), "x1^2");
    for outside in ["[[1, 1, 0], [0, 1, 0], [0, 0, 1]]", "[[2, 0, 0], [0, 1, 0], [0, 0, 1]]"] {
        assert_eq!(printed(&["member", g, outside]), "not a member");
        refused(&["inv", g, outside], 1, "outside");
    }
}

#[test]
fn the_given_matrices_are_the_generators_of_growth_and_maps() {
    let g = "[[[1, 2], [0, 1]], [[1, 3], [0, 1]]]";
    assert_eq!(printed(&["growth", g, "-r", "1"]), "0 1 1\n1 4 5");
    assert_eq!(printed(&["hom", g, "abelian:1", "4; 6", "--image", "[[1, 1], [0, 1]]"]), "[2]");
}

#[test]
fn rows_that_could_be_vectors_get_a_warning() {
    let whole = printed(&["subgroup", &group(), "a1; a2", "--json"]);
    let (status, out, errors) = process::run(&["subgroup", &group(), &whole], "");
    assert!(status == 0 && out.is_empty() && errors.contains("one matrix"), "{errors}");
}

#[test]
fn natural_matrices_and_json_read_back() {
    let rows = printed(&["matrix", "unitriangular:10", "--natural", "a1", "--json"]);
    assert_eq!(serde_json::from_str::<Vec<Vec<String>>>(&rows).unwrap().len(), 10);
    let back = ["matrix", "unitriangular:10", "--natural", "--from", &rows, "--word"];
    assert_eq!(printed(&back), "a1");
    let rows = printed(&["matrix", "free:2,3", "1,-2,3,4,5", "--json"]);
    assert_eq!(printed(&["matrix", "free:2,3", "--from", &rows]), "[1, -2, 3, 4, 5]");
    let script = printed(&["matrix", "free:2,3", "--gap"]);
    assert_eq!(piped(&["check", "-"], &script), "consistent, of Hirsch length 5");
}

#[test]
fn refusals_say_what_to_type() {
    refused(&["check", "[[[1, 0], [0, 2]]]"], 1, "row 2, column 2");
    refused(&["inv", "heisenberg:3", X], 1, "--from");
    refused(&["inv", "heisenberg:3", "a1", "--matrix"], 1, "hallpoly matrix");
    refused(&["matrix", "free:2,3", "--natural"], 1, "leave out --natural");
}
