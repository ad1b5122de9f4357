//! Scripts and sessions of GAP, nq and OSCAR. The answers in sessions are those of GAP 4.12.

use hallpoly::{BigInt, ParseErrorKind::*, Presentation};

use crate::{heisenberg, names, read, refusal, unnamed};

const COLLECTOR: &str = "c := FromTheLeftCollector(3);;\nSetCommutator(c, 2, 1, [3, 1]);;\n";

#[test]
fn a_gap_session_with_its_answers() {
    let session = "\
gap> LoadPackage(\"polycyclic\");
true
gap> c := FromTheLeftCollector(4);
<<from the left collector with 4 generators>>
gap> SetRelativeOrder(c, 1, 0);
gap> F := FreeGroup(4);;
gap> SetConjugate(c, 2, 1,
> F.2*F.3);
gap> G := PcpGroupByCollector(c);
Pcp-group with orders [ 0, 0, 0, 0 ]
gap> PrintPcpPresentation(G);
g2 ^ g1 = g2 * g3
g2 ^ g1^-1 = g2 * g3^-1
gap> HirschLength(G);
4
gap> LogTo();
gap> quit;
";
    assert_eq!(read(session), Presentation::from_triples(4, [(1, 2, 3, 1)]).unwrap());
    assert_eq!(refusal(&session.replace("g3^-1", "g3")).kind(), Contradictory);
}

#[test]
fn gap_breaks_lines_inside_numbers_and_before_exponents() {
    let expected = Presentation::from_flat([-BigInt::from(10).pow(20)]).unwrap();
    for text in [
        "g2 ^ g1 = g2 * g3^\n-10000000000\\\n0000000000\ng2 ^ g1^-1 = g2 * g3^\n1000\\\r\n00000000000000000",
        "c := FromTheLeftCollector( 3 );\nSetConjugate( c, 2, 1, [ 2, 1, 3, -1000000000000000\\\n00000 ] );",
        "c := FromTheLeftCollector(3); SetCommutatorNC(c, 2, -1, [3, 10^20]);",
    ] {
        assert_eq!(unnamed(&read(text)), expected);
    }
}

#[test]
fn printed_relations_take_their_length_from_the_description_of_the_same_group() {
    let session = |printed: &str| {
        format!(
            "gap> G := DirectProduct(H, AbelianPcpGroup(2));\n\
             Pcp-group with orders [ 0, 0, 0, 0, 0 ]\n\
             gap> PrintPcpPresentation({printed});\n"
        )
    };
    let relation = "g2 ^ g1 = g2 * g3\ngap> LogTo();\n";
    assert_eq!(names(&read(&(session("G") + relation))), "g1 g2 g3 g4 g5");
    assert_eq!(names(&read(&(session("H") + relation))), "g1 g2 g3");
    assert_eq!(unnamed(&read(&session("G"))), Presentation::abelian(5));
    assert_eq!(refusal(&session("H")).kind(), Syntax);
    assert_eq!(
        refusal("Pcp-group with orders [ 0, 0 ]\ng2 ^ g1 = g2 * g3").kind(),
        UnknownGenerator
    );
}

#[test]
fn a_description_without_relations_is_not_taken_for_an_abelian_group() {
    assert_eq!(refusal("Pcp-group with orders [ 0, 0, 0 ]\n").kind(), Syntax);
}

#[test]
fn harmless_statements_are_passed_over() {
    let rest = "#====\nG := PcpGroupByCollector(c);; g := GeneratorsOfGroup(G);; x := g[1]^-2*G.2;\n\
                Print(\"SetPower(c);\\n\", HirschLength(G)); G; return G;";
    assert_eq!(read(&format!("{COLLECTOR}{rest}")), heisenberg());
}

#[test]
fn statements_that_might_change_the_group_are_refused() {
    for statement in [
        "for i in [2] do SetConjugate(c, i, 1, [i, 1]); od;",
        "if false then SetConjugate(c, 2, 1, [2, 1]); fi;",
        "Read(\"more.g\");",
        "x := Change(c);",
        "Print(Change(c));",
        "c![5] := 1;",
        "c := other;",
        "d := FromTheLeftCollector(2);",
        "G := PcpGroupByCollector(c); SetConjugate(c, 3, 1, [3, 1]);",
        "G := PcpGroupByCollector(c); G := DerivedSubgroup(G);",
        "g3^g1 = g3;",
    ] {
        let error = refusal(&format!("{COLLECTOR}{statement}"));
        assert_eq!((error.kind(), error.line()), (Unsupported, 3), "{statement}: {error}");
    }
    assert_eq!(refusal(&format!("{COLLECTOR}SetConjugate(d, 3, 1, [3, 1]);")).line(), 3);
    assert_eq!(refusal(&format!("{COLLECTOR}SetPower(c, 1, [2, 1]);")).kind(), Torsion);
    assert_eq!(
        refusal(&format!("{COLLECTOR}SetConjugate(c, 2, 1, [2, 1]);")).kind(),
        Contradictory
    );
}

#[test]
fn an_oscar_session() {
    let session = "\
julia> using Oscar
julia> c = collector(3);
julia> set_relative_orders!(c, ZZRingElem[0, 0, 0])
#= set_power!(c, 1, [2 => 1])
   set_conjugate!(c, 2, 1, [2 => 1]) =#
julia> set_conjugate!(c, 2, 1, [2 => ZZRingElem(1),
                                3 => ZZ(1)])
julia> set_commutator!(c, 3, 1, Pair{Int, ZZRingElem}[])
julia> G = pc_group(c)
Pc group of infinite order
";
    assert_eq!(read(session), heisenberg());
    assert_eq!(refusal(&session.replace("[0, 0, 0]", "[0, 2, 0]")).kind(), Torsion);
    assert_eq!(refusal(&format!("{session}G = quo(G, [G[3]])")).kind(), Unsupported);
    assert_eq!(refusal("c = collector(3)\nfor i in 2:3\nend").kind(), Unsupported);
}

#[test]
fn nq_quotients_that_are_trivial_finite_or_cut_short() {
    assert_eq!(read("    <\n      | >\n"), Presentation::abelian(0));
    assert_eq!(refusal("<A,B,C | A^4, C^4, B^A =: B*C >").kind(), Torsion);
    let head = "NqNrGenerators := 2;\nNqRelativeOrders := [ 0,0, ];\n";
    assert_eq!(read(&format!("{head}NqConjugates := [\n];")), Presentation::abelian(2));
    assert_eq!(refusal(head).kind(), Syntax);
    assert_eq!(refusal(&head.replace("0,0", "4,0")).kind(), Torsion);
}
