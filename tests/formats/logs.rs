//! Logs of GAP and Magma that print a presentation.

use hallpoly::ParseErrorKind::*;

use crate::{common, data, names, read, refusal, unnamed, warnings};

const SHOWN: &str = "Pcp-group with orders [ 0, 0, 0, 0 ]";
const PRINTED: &str = "gap> PrintPcpPresentation(G);\ng2 ^ g1 = g2 * g3\ng2 ^ g1^-1 = g2 * g3^-1";

#[test]
fn a_length_comes_from_the_value_of_the_printed_variable() {
    for file in ["after-answer", "statement-between", "of-pcp"] {
        assert_eq!(read(&data(&format!("inputs/log-{file}.txt"))).generator_count(), 4, "{file}");
    }
    assert_eq!(read(&data("inputs/log-abelian.txt")).generator_count(), 3);
    let other = "Pcp-group with orders [ 0, 0, 0, 0, 0 ]";
    for log in [
        format!("gap> G := f();\n{SHOWN}\ngap> H := h(G);\n{other}\n{PRINTED}"),
        format!("gap> G := f();\n{other}\ngap> G := h(G);\n{SHOWN}\n{PRINTED}"),
        format!(
            "gap> F := FreeGroup(2);\n<free group on the generators [ f1, f2 ]>\ngap> G;\n{SHOWN}\n{PRINTED}"
        ),
        format!("gap> x := 1;; G := f(x,\n> y);\n{SHOWN}\ngap> G = H;\ntrue\n{PRINTED}"),
        format!("gap> G := f();;\n{PRINTED}\ngap> Centre(G);\n{other}\ngap> G;\n{SHOWN}"),
        format!(
            "gap> G := f();\n{SHOWN}\n{PRINTED}\ngap> G := h(G);\n{other}\ngap> g2^g1 = g2;\nfalse"
        ),
    ] {
        assert_eq!(read(&log).generator_count(), 4, "{log}");
        assert_eq!(warnings(&log), [""; 0]);
    }
    let without_prompts = data("inputs/log-after-answer.txt").replace("gap> ", "");
    assert_eq!(read(&without_prompts).generator_count(), 4);
}

#[test]
fn a_length_in_doubt_is_refused() {
    for log in [
        data("inputs/log-of-quotient.txt"),
        format!("gap> G := f();;\n{PRINTED}"),
        format!("gap> G := f();\n{SHOWN}\ngap> G := G/N;;\n{PRINTED}"),
        format!("gap> G := f();\n{SHOWN}\ngap> for G in all do x := 1; od;\n{PRINTED}"),
        format!("gap> G := f();\n{SHOWN}\ngap> Read(\"more.g\");\n{PRINTED}"),
        format!("gap> G := f();; Centre(G);\n{SHOWN}\n{PRINTED}"),
        format!("gap> H := h(); G := f();\n{SHOWN}\n{SHOWN}\n{PRINTED}"),
        format!("gap> G := f();;\ngap> H := K /\n> G;\n{SHOWN}\n{PRINTED}"),
        format!("gap> G := f();;\n{PRINTED}\ngap> G := h(G);\n{SHOWN}"),
    ] {
        let error = refusal(&log);
        assert!(error.cause().contains("PrintPcpPresentation(G, \"all\")"), "{log}: {error}");
    }
    let all = format!(
        "gap> PrintPcpPresentation(G/N, \"all\");\n{}",
        data("formats/free-2-3.printed-all.txt")
    );
    assert_eq!(read(&all).generator_count(), 5);
    assert!(warnings(PRINTED)[0].contains("\"all\""));
}

#[test]
fn no_printed_relation_is_dropped() {
    for log in [
        format!("gap> G;\n{SHOWN}\n{PRINTED}\n{PRINTED}"),
        format!("gap> G;\n{SHOWN}\n{PRINTED}\ngap> x;\ng3 ^ g1 = g3 * g4"),
        format!("gap> G;\n{SHOWN}\n{}", PRINTED.replace("(G);", "(G); x;")),
    ] {
        assert!(matches!(refusal(&log).kind(), Unsupported | Syntax), "{log}");
    }
}

#[test]
fn magma_as_it_prints_a_group() {
    let printed = data("inputs/magma-printed.txt");
    assert_eq!(names(&read(&printed)), "G.1 G.2 G.3 G.4");
    let anonymous = printed.replace(": G of", "of").replace("G.", "$.");
    assert_eq!(read(&format!("> Q;\n{anonymous}> quit;")), unnamed(&read(&printed)));
    assert_eq!(refusal(&printed.replace("on 4", "on 2")).kind(), UnknownGenerator);
    assert_eq!(refusal(printed.lines().next().unwrap()).kind(), Syntax);

    let finite = "GrpPC : G of order 8 = 2^3\nPC-Relations:\n  G.1^2 = G.3,\n  G.2^2 = G.3,\n  G.2^G.1 = G.2 * G.3";
    assert_eq!(unnamed(&read(finite)), common::named("quaternion-8"));
    assert!(refusal(&finite.replace("8 = 2^3", "12 = 2^2 * 3")).cause().contains("power of G.3"));
}
