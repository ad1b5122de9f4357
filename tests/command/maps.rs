//! Homomorphisms, quotients, and subgroups under conjugation.

use crate::{json, piped, printed, process, refused};

const H: &str = "heisenberg:3";

#[test]
fn questions_about_a_homomorphism() {
    let ask = |question: &[&str]| {
        printed(&[&["hom", H, "abelian:1", "a1 -> 2; a2 ↦ 3"], question].concat())
    };
    assert_eq!(ask(&[]), "a1 -> [2]\na2 -> [3]\na3 -> [0]");
    assert_eq!(ask(&["--kernel", "--word"]), "a1^3*a2^-2\na3");
    assert_eq!(ask(&["--image", "-1,5,9"]), "[13]");
    assert_eq!(ask(&["--image", &ask(&["--preimage", "-7"])]), "[-7]");
    assert_eq!(ask(&["--image-of", "a1^2; a2^2"]), "[2]");
    assert_eq!(ask(&["--preimage-of", "3", "--word"]), "a1^3\na2\na3");
    assert_eq!(ask(&["--range"]), "[1]");
    assert_eq!(ask(&["--properties"]), "injective: no\nsurjective: yes");
    assert_eq!(ask(&["--then", "abelian:[5]", "2", "--image", "a2"]), "[1]");
    assert_eq!(printed(&["hom", H, "abelian:1", "2; 4", "--preimage", "1"]), "no preimage");
}

#[test]
fn a_map_reads_back_and_undoes_its_inverse() {
    let map = "a1*a2 -> a2; a2 -> a1^-1*a3";
    let identity = printed(&["hom", H, H, "a1; a2"]);
    for form in [&[][..], &["--word"], &["--json"]] {
        let inverse = printed(&[&["hom", H, H, map, "--inverse"], form].concat());
        assert_eq!(printed(&["hom", H, H, map, "--then", H, &inverse]), identity);
    }
}

#[test]
fn bad_maps_name_their_cause() {
    refused(&["hom", "abelian:2", H, "a1; a2"], 1, "no homomorphism");
    refused(&["hom", H, H, "a1^2 -> a1; a2 -> a2"], 1, "do not generate");
    refused(&["hom", H, H, "a1 -> a1; a2"], 1, "arrow");
    refused(&["hom", H, H, "a1; a2; a3; a3"], 1, "3 elements have 4");
    refused(&["hom", H, H, "a1^2; a2", "--inverse"], 1, "not surjective");
    refused(&["hom", H, H, "a1; a2", "--kernel", "--range"], 2, "--range");
    refused(&["hom", H, "< x | y >", "x"], 1, "TARGET: line 1");
    refused(&["hom", "-", "-", "a1"], 2, "standard input");
}

#[test]
fn a_quotient_is_by_the_normal_closure_and_says_so() {
    let (status, quotient, errors) = process::run(&["quotient", H, "a1^3", "a2^3"], "");
    assert!(status == 0 && errors.contains("normal closure"), "{errors}");
    assert_eq!(piped(&["order", "-"], &quotient), "27");
    assert_eq!(printed(&["quotient", H, "a3^4", "--image", "2,3,6"]), "[2, 3, 2]");
    assert_eq!(piped(&["order", "-"], &printed(&["quotient", H, "a1; a2", "--json"])), "1");
}

#[test]
fn torsion_free_gives_a_t_basis() {
    let g = "< a, b, c, d, e | [b, a] = c, c^2 = d, e^3 >";
    let basis = printed(&["torsion-free", g, "--to", "json"]);
    assert_eq!(json(&["info", &basis])["relative_orders"], serde_json::json!(["0", "0", "0"]));
    assert_eq!(printed(&["torsion-free", g, "--kernel", "--word"]), "e");
}

#[test]
fn subgroups_under_conjugation() {
    assert_eq!(printed(&["normalizer", H, "a1", "a3^3", "--word"]), "a1\na2^3\na3");
    assert_eq!(printed(&["core", H, "a1; a2^2; a3^2", "--word"]), "a1^2\na2^2\na3^2");
    assert_eq!(printed(&["centralizer", H, "a1^2", "a2", "--word"]), "a3");
    assert_eq!(printed(&["is-normal", H, "a1", "a3"]), "normal");
    assert!(printed(&["is-normal", H, "a1"]).starts_with("not normal"));
    let (h, k) = ("a1; a3^5", "a1*a3^2; a3^5");
    let g = printed(&["conjugator", H, "--subgroups", h, k]);
    assert_eq!(printed(&["subgroup", H, h, "--conjugate", &g]), printed(&["subgroup", H, k]));
    assert_eq!(printed(&["conjugator", H, "--subgroups", "a1^2", "a1^2*a3"]), "not conjugate");
    refused(&["normalizer", H], 2, "<X>");
}
