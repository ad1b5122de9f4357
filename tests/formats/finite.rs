//! Finite presentations, and their nilpotent quotients as text.

use hallpoly::{
    FinitePresentation, FreeWord, Limit, NilpotentGroup, ParseErrorKind::*, QuotientFormat,
};

use crate::{data, powers, read, refusal, warnings};

#[track_caller]
fn finite(text: &str) -> FinitePresentation {
    text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The factors of the lower central series, up to class 4.
#[track_caller]
fn factors(text: &str) -> String {
    let quotient = finite(text).nilpotent_quotient(4).unwrap();
    Vec::from_iter(quotient.factors().map(ToString::to_string)).join(", ")
}

#[test]
fn laws_and_repeated_entries() {
    let ([a, b], [x, y]) = ([1, 2].map(FreeWord::generator), [1, 2].map(FreeWord::variable));
    let relators = [x.clone().engel(3, y), b.clone().pow(-2).conj(x).engel(2, a * b)];
    let expected = FinitePresentation::new(["a", "b"]).unwrap().with_relators(relators).unwrap();
    assert_eq!(finite("< a, b; x, y | [x, 3 y], [(b^-2)^x, 2a*b] >"), expected);
    assert_eq!(finite("<a,b;x,y|[x,y,2 y], # a law\n [b^-2^x, a*b, a*b]>"), expected);
}

#[test]
fn generators_commute_only_if_the_relations_say_so() {
    for text in [
        "< a, b | >",
        "< x1, x2 |\n>\n",
        "< a, b; | >",
        "< a, b >",
        "F := FreeGroup(2);",
        "F := FreeGroup(2);; G := F / [];;",
        "LoadPackage(\"nq\"); F := FreeGroup(2); N := NilpotentQuotient(F, 4); Size(N);",
    ] {
        assert_eq!(factors(text), "Z^2, Z, Z^2, Z^3", "{text}");
    }
}

#[test]
fn the_heisenberg_group_in_every_language() {
    for text in [
        "< p, q | [q, 2 p], [q, p, q] >",
        "< z, p, q | z := [q, p], z^p =: z, z*q = q*z >",
        "G = ⟨p, q ∣ [q, p, p] = [q, p, q] = 1⟩",
        "F := FreeGroup(2); G := F / [Comm(Comm(F.2, F.1), F.1), LeftNormedComm([F.2, F.1, F.2])];",
        "F := FreeGroup(\"p\", \"q\");; p := F.1;; q := F.2;; z := Comm(q, p);;
         rels := [ Comm(z, p), z^q / z ];; G := F / rels;; NilpotentQuotient(G, 4);",
        "gap> F := FreeGroup([\"p\", \"q\"]);\n<free group on the generators [ p, q ]>
         gap> AssignGeneratorVariables(F);\n#I  Assigned the global variables [ p, q ]
         gap> NilpotentQuotient(F / [Comm(q, p, p),\n> Comm(q, p, q)]);\nPcp-group with orders [ 0, 0, 0 ]",
        "F := FreeGroup(2, \"x\"); x := GeneratorsOfGroup(F); G := F/[Comm(x[2], x1, x1), Comm(x2, x1, x2)];",
        "G<p, q> := Group< p, q | (q, p, p), (q, p, q) >;",
        "F<p, q> := FreeGroup(2); G := quo< F | (q, p, p), (q, p, q) >;",
        // Polycyclic presentations, on bases that are not central series.
        "c := FromTheLeftCollector(3); SetConjugate(c, 2, 1, [3, 1]); SetConjugate(c, 3, 1, [2, -1, 3, 2]);",
        "g2 ^ g1 = g3\ng3 ^ g1 = g2^-1 * g3^2",
        "PolycyclicGroup< t, u, v | u^t = v, v t = t u^-1 v^2 >",
        "c = collector(3)\nset_commutator!(c, 3, 2, [1 => 1])",
        "[1]",
    ] {
        assert_eq!(factors(text), "Z^2, Z", "{text}");
    }
}

#[test]
fn saved_files() {
    assert_eq!(factors(&data("formats/laws.fp")), "Z x Z/4, Z/4, Z/4 x Z/4, Z/2");
    assert_eq!(factors(&data("formats/relators.g")), "Z x Z/4, Z/4");
}

#[test]
fn polycyclic_presentations_need_not_be_nilpotent_or_consistent() {
    assert_eq!(factors("g1^2 = id\ng2^3 = id\ng2 ^ g1 = g2^2"), "Z/2");
    assert_eq!(factors("g1^2 = id\ng2 ^ g1 = g2 * g3"), "Z x Z/2, Z/2");
    assert_eq!(
        factors("c := FromTheLeftCollector(2); SetRelativeOrder(c, 2, 2); SetPower(c, 2, [1, 2]);"),
        "Z x Z/2"
    );
    let expected =
        factors("< a, b, c | a^4, c = a*b, [b, a, a]^2, [b, 3 a], [b, a, a, b], [b, a, 2 b] >");
    for file in &powers::SAMPLES[1..] {
        assert_eq!(factors(&data(&format!("formats/{file}"))), expected, "{file}");
    }
}

#[test]
fn errors_have_a_place_and_a_cause() {
    let gap = |rest: &str| format!("F := FreeGroup(\"a\", \"b\");\n{rest}");
    for (text, kind, place, cause) in [
        ("< a, b |\n [a, c] >".into(), UnknownGenerator, (2, 6), "`c`"),
        ("< a, b | [a, 0 b] >".into(), Syntax, (1, 14), "must be positive"),
        ("< a, b; a | >".into(), Syntax, (1, 3), "names two generators"),
        ("< a, b | a^2".into(), Syntax, (1, 13), "expected `>`"),
        (
            "< a, b | [a, 99999999999999999999 b] >".into(),
            LimitExceeded(Limit::Terms),
            (1, 10),
            "terms",
        ),
        (gap("G := F / [[a, b]];"), Unsupported, (2, 11), "Comm(x, y)"),
        (gap("r := []; Add(r, a^2); G := F / r;"), Unsupported, (2, 10), "NqStringFpGroup"),
        (gap("r := []; r[1] := a^2; G := F / r;"), Unsupported, (2, 15), "NqStringFpGroup"),
        (gap("r := [a^2];"), Unsupported, (2, 12), "G := F / r"),
    ] {
        let error = text.parse::<FinitePresentation>().expect_err(&text);
        assert_eq!(
            (error.kind(), (error.line(), error.column())),
            (kind, place),
            "{text}: {error}"
        );
        assert!(error.cause().contains(cause), "{text}: {error}");
    }
}

#[test]
fn an_ordinary_presentation_is_sent_to_nq() {
    for text in [
        "< p, q | [q, p, p], [q, p, q] >",
        "< z, p, q | [q, p] = z >",
        "< a, b; x | x^3 >",
        "F := FreeGroup(2); G := F / [F.1^2];",
        "G := Group< a, b | a^2 >;",
    ] {
        assert!(refusal(text).cause().contains("`hallpoly nq`"), "{text}");
    }
}

#[test]
fn every_form_of_a_quotient_reads_back() {
    for text in
        ["< a, b, c | a^4, c = a*b, [b, a, a]^2 >", "< a, b | >", "< a | a >", "< a, b | [a, b] >"]
    {
        let source = finite(text);
        let quotient = source.nilpotent_quotient(3).unwrap();
        let comments = quotient.to_text(&source, QuotientFormat::Comments);
        assert!(comments.lines().all(|line| line.starts_with('#')), "{comments}");
        for format in [QuotientFormat::Relations, QuotientFormat::GapVariables] {
            let printed = quotient.to_text(&source, format);
            assert!(printed.starts_with(&comments) && warnings(&printed).is_empty());
            assert_eq!(&read(&printed), quotient.presentation(), "{printed}");
            let again = finite(&printed).nilpotent_quotient(None).unwrap();
            assert!(
                again
                    .factors()
                    .map(ToString::to_string)
                    .eq(quotient.factors().map(ToString::to_string))
            );
        }
    }
}

#[test]
fn the_comments_on_a_quotient() {
    let source = finite("< x, y, z | x^2, z = y^3, [y, x, x], [y, x, y] >");
    let quotient = source.nilpotent_quotient(None).unwrap();
    let text = quotient.to_text(&source, QuotientFormat::Relations);
    assert!(text.starts_with("# The largest nilpotent quotient, of class 2:"), "{text}");
    assert!(text.contains("#   1: Z x Z/2\n#   2: Z/2\n"), "{text}");
    let g: NilpotentGroup = text.parse().unwrap();
    let image = text.lines().find_map(|line| line.strip_prefix("#   z -> ")).unwrap();
    assert_eq!(
        g.parse_word(image).unwrap(),
        quotient.image(&source.parse_word("y^3").unwrap()).unwrap()
    );
    let definition = text.lines().find_map(|line| line.strip_suffix(", of weight 2")).unwrap();
    let (name, commutator) = definition[1..].split_once('=').unwrap();
    assert_eq!(g.parse_word(name).unwrap(), g.parse_word(commutator).unwrap());
}
