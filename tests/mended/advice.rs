//! Each piece of advice is followed, and leads to the answer.

use crate::process::run;

fn printed(arguments: &[&str]) -> String {
    let (status, out, errors) = run(arguments, "");
    assert_eq!(status, 0, "{errors}");
    out.trim().into()
}

fn refusal(arguments: &[&str]) -> String {
    let (status, out, errors) = run(arguments, "");
    assert_eq!((status, &*out), (1, ""));
    errors
}

#[test]
fn a_finite_group_is_not_sent_to_the_trivial_one() {
    for line in
        ["root heisenberg:3,3 a1 2", "matrix heisenberg:3,3", "malcev log heisenberg:3,3 a1"]
    {
        let error = refusal(&Vec::from_iter(line.split(' ')));
        assert!(
            error.contains("finite, of order 27") && !error.contains("torsion-free"),
            "{error}"
        );
    }
}

#[test]
fn an_element_of_order_prime_to_k_is_sent_to_its_root() {
    assert!(
        refusal(&["root", "heisenberg:3,5", "a1*a2", "2"]).contains("`hallpoly pow GROUP X 3`")
    );
    let root = printed(&["pow", "heisenberg:3,5", "a1*a2", "3"]);
    assert_eq!(printed(&["pow", "heisenberg:3,5", &root, "2"]), "[1, 1, 0]");
    assert!(!refusal(&["root", "heisenberg:3,5", "a1", "5"]).contains("pow GROUP"));
}

#[test]
fn a_torsion_free_group_is_sent_to_its_t_basis() {
    let group = "< a, b, c, d | [b, a] = c, c^2 = d >";
    let error = refusal(&["root", group, "d", "2"]);
    assert!(error.contains("the same group") && error.contains("--image X"), "{error}");
    let t_group = printed(&["torsion-free", group]);
    let root =
        printed(&["root", &t_group, &printed(&["torsion-free", group, "--image", "d"]), "2"]);
    assert_eq!(root, printed(&["torsion-free", group, "--image", "c"]));
}

#[test]
fn a_group_with_torsion_is_told_that_the_quotient_is_another() {
    let error = refusal(&["matrix", "abelian:[0,6]"]);
    assert!(error.contains("torsion subgroup of order 6") && error.contains("quotient"), "{error}");
}

#[test]
fn a_modulus_that_gives_no_group() {
    let error = refusal(&["order", "free:2,3,2"]);
    assert!(error.contains("quotient by the normal closure") && !error.contains("hallpoly"));
    let quotient = printed(&["quotient", "free:2,3", "a1^2", "a2^2", "a3^2", "a4^2", "a5^2"]);
    assert_eq!(printed(&["order", &quotient]), "8");
}

#[test]
fn a_subgroup_for_oscar_comes_with_the_warning() {
    let (status, out, errors) = run(&["center", "heisenberg:3,4", "--to", "oscar"], "");
    assert!(status == 0 && out.contains("pc_group"));
    assert!(errors.starts_with("warning: OSCAR may refuse"), "{errors}");
}
