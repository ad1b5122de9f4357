//! Scripts and sessions of GAP, nq and OSCAR. The answers in sessions are those of GAP 4.12.

use hallpoly::{BigInt, ParseErrorKind::*, Presentation};

use crate::{data, heisenberg, names, read, refusal, unnamed};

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
    assert_eq!(refusal(&(head.replace("0,0", "4,0") + "NqConjugates := [];")).kind(), Torsion);
}

#[test]
fn scripts_and_logs_go_on_after_the_group_is_made() {
    for file in [
        "log-free-group.txt",
        "log-generators.txt",
        "script-goes-on.g",
        "block-comment.jl",
        "unpack-gens.jl",
        "magma-quo.m",
    ] {
        assert_eq!(unnamed(&read(&data(&format!("inputs/{file}")))), heisenberg(), "{file}");
    }
    assert_eq!(read(&data("inputs/GapInputPcpGroup.g")).hirsch_length(), 8);
    let gap = format!("{COLLECTOR}G := PcpGroupByCollector(c);\n");
    for text in [
        format!("SetInfoLevel(InfoNQ, 1); n := Size(S) / 2;\n{gap}"),
        format!("{gap}G := PcpGroupByCollectorNC(c);"),
        format!("{gap}for i in [1..3] do if i < 2 then Print(G.(i)^2, 'x'); fi; od;"),
        format!("{gap}x := PcpElementByExponents(c, [1, 2, 3]); c := Centre(G); Size(c);"),
        format!(
            "gap> {gap}gap> U := Subgroup(G, [G.1]);\nPcp-group with orders [ 0 ]\n\
             gap> PrintPcpPresentation(G/U);\ng1^2 = id\ngap> f;\n[ g1 ] -> [ \"g1 ]"
        ),
        "gap> F := FreeGroup(\"x\", \"y\", \"z\");\n<free group on the generators [ x, y, z ]>\n\
         gap> k := FromTheLeftCollector(F);;\ngap> g := GeneratorsOfGroup(F);\n[ x, y, z ]\n\
         gap> y := g[2];\ny\ngap> SetConjugate(k, 2, 1, y*g[3]);"
            .into(),
        "import Oscar\nc = Oscar.collector(3, Oscar.ZZRingElem)\n\
         Oscar.set_commutator!(c, 2, 1, [3 => Oscar.ZZ(1)])\nG = Oscar.pc_group(c)\n\
         a, b, c = gens(G)\n@assert comm(b, a) == c && G == G\nH, f = sub(G, [a]); order(c)"
            .into(),
        "F := FreeGroup(3);\nG<x, y, z>, f := quo< GrpGPC : F | F.2^F.1 = F.2*$.3 >;\n\
         H := sub< G | x^2 >; HirschNumber(H);"
            .into(),
    ] {
        assert_eq!(unnamed(&read(&text)), heisenberg(), "{text}");
    }
}

#[test]
fn what_touches_the_collector_is_never_passed_over() {
    let gap = format!("{COLLECTOR}G := PcpGroupByCollector(c);\n");
    let oscar = "c = collector(3)\nG = pc_group(c)\n";
    for text in [
        format!("{gap}Change(1, c);"),
        format!("{gap}c![5] := 1;"),
        format!("{gap}SetPowerNC(Collector(G), 1, []);"),
        format!("{gap}Read(\"more.g\");"),
        format!("{gap}d := FromTheLeftCollector(2);"),
        format!("f := function(k) SetConjugate(k, 3, 1, [3, 1]); end;\n{gap}"),
        format!("gap> {COLLECTOR}if false then\nSetConjugate(c, 3, 1, [3, 1]);\nfi;"),
        format!("gap> {COLLECTOR}Error, no method found\ngap> G := PcpGroupByCollector(c);"),
        format!("{oscar}set_power!(c, 1, [2 => 1])"),
        format!("{oscar}change!(c)"),
        format!("{oscar}c.relorders[1] = 2"),
        format!("{oscar}G, f = quo(G, [G[3]])"),
        "G := PolycyclicGroup< a, b | >; G<x> := sub< G | a >;".into(),
        "G := PolycyclicGroup< a, b | >; H := PolycyclicGroup< a | >;".into(),
    ] {
        assert_eq!(refusal(&text).kind(), Unsupported, "{text}");
    }
    // After a loop, the value of `w` is not known.
    let text = "F := FreeGroup(3); w := F.2; for i in [1, 2] do w := w*F.3; od;
                c := FromTheLeftCollector(F); SetConjugate(c, 2, 1, w);";
    assert_eq!(refusal(text).kind(), UnknownGenerator);
}

#[test]
fn a_script_that_must_be_run_is_told_how_to_save_its_group() {
    assert!(refusal(&data("inputs/loop.g")).cause().ends_with("PrintTo(\"group.g\", String(k));"));
    for text in [
        "n := Length(l); c := FromTheLeftCollector(n);",
        "c := FromTheLeftCollector(3); SetConjugate(c, 2, 1, [2, 1, 3, Size(H)]);",
        "G := HeisenbergPcpGroup(2);",
        "c = collector(3)\nfor i in 2:3\nend",
    ] {
        assert!(refusal(text).cause().contains("String("), "{text}");
    }
}

#[test]
fn julia_integers_have_their_value_in_julia() {
    let script = |e: &str| format!("c = collector(3)\nset_commutator!(c, 2, 1, [3 => {e}])");
    let power = |e: u32| BigInt::from(10).pow(e);
    for (e, value) in [
        ("ZZ(10)^19", power(19)),
        ("-big(10)^19", -power(19)),
        ("ZZ(-10)^19", -power(19)),
        ("ZZ(-10^2)^2", power(4)),
        ("ZZ(10^18)", power(18)),
        ("big\"100000000000000000000\"", power(20)),
        ("10000000000000000000^2", power(38)),
    ] {
        assert_eq!(read(&script(e)), Presentation::from_flat([value]).unwrap(), "{e}");
    }
    for e in ["ZZ(10^19)", "10^19", "big(2^63)", "ZZ(-3^40)", "10000000000000000000^3"] {
        assert!(refusal(&script(e)).cause().contains("in Julia this power overflows"), "{e}");
    }
    let order = "c = collector(1)\nset_relative_order!(c, 1, ZZ(2^64))";
    assert!(refusal(order).cause().contains("overflows"));
}
