//! A statement that mentions a group is understood, harmless or refused, in every language.

use hallpoly::format::QuotientRequest;
use hallpoly::{FinitePresentation, Input, Limits, NilpotentGroup};

const GAP: &str = "F := FreeGroup(\"a\", \"b\");; a := F.1;; b := F.2;;\n";
const MAGMA: &str = "F<a, b> := FreeGroup(2);\n";
const SAGE: &str = "F.<a, b> = FreeGroup()\n";
const SYMPY: &str =
    "from sympy.combinatorics.fp_groups import FpGroup\nF, a, b = free_group('a, b')\n";
const OSCAR: &str = "using Oscar\nF = free_group(:a, :b)\na, b = gens(F)\n";

pub fn try_request(text: &str) -> Result<QuotientRequest, String> {
    let input = Input::read(text.as_bytes(), "text").unwrap();
    input.quotient_request(&Limits::default()).map_err(|error| error.to_string())
}

#[track_caller]
pub fn request(text: &str) -> QuotientRequest {
    try_request(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn factors(group: &FinitePresentation) -> String {
    let quotient = group.nilpotent_quotient(4).unwrap();
    Vec::from_iter(quotient.factors().map(ToString::to_string)).join(", ")
}

/// Checks that each text gives the group of a presentation, with so many warnings.
#[track_caller]
pub fn all_give(presentation: &str, warnings: usize, texts: &[impl AsRef<str>]) {
    let expected = factors(&presentation.parse().unwrap());
    let found = texts.iter().map(AsRef::as_ref).map(|text| {
        (text, try_request(text).map(|request| (factors(&request.group), request.warnings)))
    });
    let is_right =
        |(factors, told): &(String, Vec<_>)| *factors == expected && told.len() == warnings;
    let wrong = Vec::from_iter(found.filter(|(_, found)| !found.as_ref().is_ok_and(is_right)));
    assert!(wrong.is_empty(), "expected {expected}: {wrong:#?}");
}

/// Checks that each text is refused, with its piece of the message.
#[track_caller]
pub fn all_refused(cases: &[(String, &str)]) {
    let found = cases
        .iter()
        .map(|(text, cause)| (text, cause, try_request(text).map(|r| factors(&r.group))));
    let wrong =
        found.filter(|(_, cause, found)| !found.as_ref().is_err_and(|e| e.contains(**cause)));
    let wrong = Vec::from_iter(wrong);
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// No renaming of the generators, and no lost relator, gives the same factors.
const GROUP: &str = "< a, b | a^4, b^8, [b, a, a] >";

#[test]
fn one_group_as_people_type_it() {
    all_give(GROUP, 0, &[
        format!("{GAP}G := F / [a^4, b^8, Comm(Comm(b, a), a)];"),
        format!("{GAP}p := 2;; n := p + 1;; G := F / [a^(p*p), b^-(p^n), Comm(b, a, a)];"),
        format!("{GAP}r := [a^4];; s := Concatenation(r, [b^8], [Comm(b, a, a)]);; G := F / s; Length(s);"),
        format!("{GAP}G := FactorGroupFpGroupByRels(F, [a^4, b^8, Comm(b, a, a)]);"),
        format!("{GAP}G := F / ParseRelators(F, \"a4 = B^8 = 1, [[b, a], a]\");"),
        format!("{GAP}G := F / ParseRelators(GeneratorsOfGroup(F), \"A2a-2, (bb)4, (BAba)^a = [b,a]\");"),
        format!("{GAP}Print(Size(F / [a^4, b^8, Comm(b, a, a)]), \"\\n\");"),
        format!("{GAP}G := (F / [a^4, b^8, Comm(b, a, a)]); quit;"),
        "import sympy.combinatorics as c\nF, a, b = c.free_group('a b')\nG = c.fp_groups.FpGroup(F, [a**4, b**8, b.commutator(a).commutator(a)])".into(),
        "F = vfree_group('a b')\nG = FpGroup(F, [a**4, b**8, b.commutator(a).commutator(a)])\ncoset_enumeration_r(G, [a])".into(),
        format!("{GAP}return F / [a^4, b^8, Comm(b, a, a)];"),
        format!("{GAP}G := F / [a^4, b^8, Comm(b, a, a)]; Size(G); IsAbelian(G); H := G; x := G.1^2;
                 for i in [1..3] do Print(Order(G.1^i), AbelianInvariants(G)); od;
                 P := Image(IsomorphismPermGroup(G)); StructureDescription(P);"),
        "LogTo(\"x\"); Print(\"G := F / r;\\n\"); t := Runtime(); SetInfoLevel(InfoWarning, 2);
         if LoadPackage(\"nq\") = fail then Error(\"no nq\"); fi; n := 2;
         F := FreeGroup(n, \"x\"); g := GeneratorsOfGroup(F); G := F / [g[1]^4, F.(n)^8, Comm(g[n], x1, x1)];".into(),
        "p := 3; F := FreeGroup(\"p\", \"q\"); AssignGeneratorVariables(F); G := F / [p^4, q^8, Comm(q, p)^p / Comm(q, p)];".into(),
        "A title\nF := FreeGroup(2);\n<free group on the generators [ f1, f2 ]>\nG := F / [F.1^4, F.2^8, Comm(F.2, F.1, F.1)];\n<fp group on the generators [ f1, f2 ]>".into(),
        "p := 2; G := < a, b | a^(p^2), b^(p^3), [b, a, a] >;".into(),
        format!("{MAGMA}G := quo< F | a^4, b^8 = 1, (b, a, a) >; #G; print Order(G), #G;"),
        format!("{MAGMA}R := [a^4, b^8 = Id(F)] cat [(b, a, a)]; time G<x, y>, f := quo< F | R >;"),
        format!("{MAGMA}G := quo< F | {{a^4, b^8 = F!1, (b, a, a)}} >; printf \"%o\\n\", AQInvariants(G);"),
        format!("{MAGMA}G := quo< F | [a^4, b^8, (b, a, a)] >; for i in [1..2] do print G.i; end for;"),
        "SetSeed(1); a := 7; n := 4; G<x, y> := FPGroup< a, b | a^n, b^(2*n), (b, a)^a = (b, a) >;".into(),
        format!("{SAGE}c = b^-1*a^-1*b*a\nG = F / [a^4, b^8, c*a/c/a]\nG.order()\nprint(G.abelian_invariants())"),
        format!("{SAGE}G = F.quotient((a**4, b**8, F([-1, -2, 1, 2, -1, -2, -1, 2, 1, 1])))"),
        "F = FreeGroup(2)\nG = F / [F.0^4, F.gen(1)^8, [-1, -2, 1, 2, -1, -2, -1, 2, 1, 1]]".into(),
        "sage: F = FreeGroup('u,v'); g = F.gens()\nsage: F.inject_variables()\nDefining u, v\n\
         sage: G = F / [g[0]^4,\n....: v^8, (u^-1*v^-1*u*v)*u^-1*(v^-1*u^-1*v*u)*u]; G\n\
         Finitely presented group < u, v | u^4, v^8, u^-1*v^-1*u*v*u^-1*v^-1*u^-1*v*u^2 >".into(),
        format!("{SYMPY}'''G = F / [a]'''\nn = 4\nG = FpGroup(F, [a**n, b**(2*n),\n    b.commutator(a).commutator(a)])\nprint(G.order())"),
        ">>> F, a, b = free_group(\"a b\")\n>>> r = [a**4, b**8] + [(b**-1*a**-1*b*a).commutator(a)]\n>>> G = FpGroup(F, r)\n>>> G\n<fp group on the generators (a, b)>".into(),
        format!("{OSCAR}G, f = quo(F, [a^4, b^8, comm(comm(b, a), a)])\ndescribe(G)"),
        "F = @free_group(:x, :y)\np = 2\nG = quo(F, [x^(p^2), inv(F[2])^8, comm(comm(gen(F, 2), x), x)])[1]".into(),
    ]);
}

#[test]
fn the_last_group_is_read_where_that_is_beyond_doubt() {
    let texts = [
        format!("{GAP}G := F / [a^4, b^8]; H := G / [Comm(G.2, G.1, G.1)];"),
        format!("{GAP}G := F / [a^2]; G := F / [a^4, b^8, Comm(b, a, a)];"),
        format!(
            "{GAP}G := F / [a^4]; G := F / Concatenation(RelatorsOfFpGroup(G), [b^8, Comm(b, a, a)]);"
        ),
        format!("{GAP}G := F / [a^4, b^8, Comm(b, a, a)]; H := F / [a]; NilpotentQuotient(G);"),
        format!(
            "gap> {GAP}gap> F / [a^4, b^8];\n<fp group on the generators [ a, b ]>\ngap> H := last / [Comm(b, a, a)];"
        ),
        "G<a, b> := Group< a, b | a^4, b^8 >; H := quo< G | (b, a, a) >;".into(),
        format!(
            "{SAGE}G.<x, y> = F / [a^4, b^8]\nH = G / [(x^-1*y^-1*x*y)*x^-1*(y^-1*x^-1*y*x)*x]"
        ),
        format!("{OSCAR}G, _ = quo(F, [a^4, b^8]); H, _ = quo(G, [comm(comm(G[2], G[1]), G[1])])"),
        format!(
            "{GAP}G := F / [a^4, b^8, Comm(b, a, a)]; D := Image(IsomorphismFpGroup(DerivedSubgroup(G)));"
        ),
    ];
    all_give(GROUP, 1, &texts);
    assert!(request(&texts[0]).warnings[0].to_string().ends_with("H of line 2"));
    all_give(
        "< a, b | [a, b], a^2 >",
        1,
        &["G<a, b> := PolycyclicGroup< a, b | >; H := quo< G | a^2 >;"],
    );
    all_give(
        "< a, b | [b, a]^2, [b, a, a], [b, a, b] >",
        1,
        &[
            "c := FromTheLeftCollector(3); SetCommutator(c, 2, 1, [3, 1]); G := PcpGroupByCollector(c); H := G / [G.3^2];",
        ],
    );
}

#[test]
fn what_might_change_the_group_is_refused_by_name() {
    let gap = |rest: &str| format!("{GAP}G := F / [a^4];\n{rest}");
    all_refused(&[
        (gap("H := F / [b^2];"), "either G of line 2 or H of line 3"),
        (gap("E := FreeGroup(3);"), "a second group"),
        (gap("H := SmallGroup(16, 3);"), "`SmallGroup`"),
        (gap("H := DirectProduct(G, G);"), "`DirectProduct`"),
        (gap("H := FreeProduct([G, G]);"), "`FreeProduct`"),
        (gap("H := G / NormalClosure(G, Group(G.2));"), "a list of words"),
        (gap("H := DerivedSubgroup(G) / Centre(G);"), "quotient"),
        (gap("G := DerivedSubgroup(G);"), "replaced"),
        (gap("H := SimplifiedFpGroup(G); K := H / [a];"), "last free group"),
        (gap("Q := Image(NaturalHomomorphismByNormalSubgroup(G, N));"), "`NaturalHom"),
        (gap("PushOptions(rec(Exponent := 4)); Pq(G : Prime := 2);"), "`PushOptions`"),
        (gap("NqDefaultOptions := [\"-e\", \"2\"]; NilpotentQuotient(G);"), "flags for nq"),
        (gap("quit; H := G / [G.2];"), "`quit`"),
        (format!("{GAP}r := [a, b]; Unbind(r[1]); G := F / r;"), "`Unbind`"),
        (format!("{SAGE}r = [a, b]\ndel r[0]\nG = F / r"), "`del`"),
        (format!("{SAGE}G = F / [a]\nH = G.simplified().quotient([b])"), "`quotient`"),
        (format!("{SAGE}G = F / [a]\nH = G.gap().DirectProduct(K)"), "`DirectProduct`"),
        ("< a, b | abAB >".into(), "a capital is no inverse"),
        (gap("Print(Change(G));"), "`Change`"),
        (gap("H := DerivedSubgroup(G); NilpotentQuotient(H, 2);"), "`H`"),
        (gap("N := NilpotentQuotient(G, 2); Q := N / TorsionSubgroup(N);"), "quotient"),
        (gap("NilpotentQuotient(G, 2); H := G / [G.2];"), "a second group"),
        (gap("for c in [1..3] do NilpotentQuotient(G, c); od;"), "loop"),
        (gap("c := 2; List([1..3], c -> NilpotentQuotient(G, c));"), "loop"),
        (gap("if x then G := F / [a]; fi;"), "replaced"),
        (gap("Read(\"more.g\");"), "`Read`"),
        (
            gap("P := PresentationFpGroup(G); AddRelator(P, b); H := FpGroupPresentation(P);"),
            "`AddRelator`",
        ),
        (format!("{GAP}r := [a]; s := r; Add(s, b); G := F / r;"), "`Add`"),
        (format!("{GAP}r := [a]; for i in [1, 2] do r[i] := b; od; G := F / r;"), "`:=`"),
        (format!("{GAP}r := List([1, 2], i -> F.(i)^2); G := F / r;"), "NqStringFpGroup"),
        (format!("{GAP}r := [a, c]; G := F / r;"), "`c`"),
        (format!("{GAP}p := 2; for p in [3, 5] do od; G := F / [a^p];"), "`p`"),
        (format!("{GAP}p := 2; if x then p := 3; fi; G := F / [a^p];"), "`p`"),
        (format!("{GAP}p := 2; p := NextPrimeInt(p); G := F / [a^p];"), "`p`"),
        (format!("{GAP}p := 7 mod 4; G := F / [a^p];"), "`p`"),
        (format!("{GAP}f := function() p := 5; end; p := 3; f(); G := F / [a^p];"), "`f`"),
        (format!("{MAGMA}p := 2; p +:= 1; G := quo< F | a^p >;"), "`p`"),
        (format!("{MAGMA}R := [a]; Append(~R, b); G := quo< F | R >;"), "not understood"),
        (format!("{MAGMA}R := [a]; R cat:= [b]; G := quo< F | R >;"), "expected"),
        (format!("{MAGMA}G := quo< F | a^2, [a, b] >;"), "(x, y)"),
        (
            format!("{MAGMA}G := quo< F | a^2 >; print #G; H := AddRelation(G, G.2);"),
            "`AddRelation`",
        ),
        (format!("{MAGMA}load \"more.m\";"), "`load`"),
        (format!("{SAGE}n = 6 // 2\nG = F / [a^n]"), "`n`"),
        (format!("{SAGE}n = 6\nn //= 2\nG = F / [a^n]"), "`n`"),
        (format!("{SAGE}n = 2\nn *= 2\nG = F / [a^n]"), "`n`"),
        (format!("{SAGE}r = [a^2]\nr.append(b)\nG = F / r"), "`r.append`"),
        (format!("{SAGE}r = [a^2]\nr += [b]\nG = F / r"), "expected"),
        (format!("{SAGE}n = 2\nfor i in range(3):\n    n = n + 1\nG = F / [a^n]"), "`n`"),
        (format!("{SAGE}G = F / [a^i for i in (2, 3)]"), "`i`"),
        (format!("{SAGE}G = F / [a^2]\nH = G.direct_product(G)"), "`G.direct_product`"),
        (format!("{SYMPY}r = [a**2]"), "FpGroup(F, r)"),
        (format!("{OSCAR}r = [a^2]\npush!(r, b)\nG, _ = quo(F, r)"), "`push`"),
        ("G := SmallGroup(16, 3);".into(), "PcGroupToPcpGroup"),
        ("G = groups.presentation.Dihedral(4)".into(), "`groups.presentation.Dihedral`"),
    ]);
}

#[test]
fn a_call_gives_the_class_the_prime_and_the_laws() {
    let three = "F := FreeGroup(\"a\", \"x\", \"b\"); x := F.2; G := F / [x^4, F.3^2];";
    let gap = |call: &str| format!("{GAP}G := F / [b^2]; {call};");
    let magma = |call: &str| format!("{MAGMA}G := quo< F | b^2 >; {call};");
    for (text, class, prime, laws) in [
        (gap("N := NilpotentQuotient(G, 3); HirschLength(N)"), Some(3), None, ""),
        (gap("G := SimplifiedFpGroup(G); N := NilpotentQuotient(G, 3); PrintPcpPresentation(N)"), Some(3), None, ""),
        (gap("c := 2; Print(LowerCentralFactors(G : class := c + 1))"), Some(3), None, ""),
        (gap("H := Image(NqEpimorphismNilpotentQuotient(\"out\", G))"), None, None, ""),
        (gap("EpimorphismNilpotentQuotient(G, 5)"), Some(5), None, ""),
        (gap("NilpotentEngelQuotient(G, 2, 7)"), Some(7), None, "[x, 2 y]"),
        (format!("{three} NilpotentQuotient(G, [x], 6);"), Some(6), None, "x^4"),
        (format!("{three} v := [G.2]; NilpotentQuotient(G : idgens := v);"), None, None, "x^4"),
        (gap("q := PQuotient(G, 2, 4, 512, \"combinatorial\"); Image(EpimorphismQuotientSystem(q))"), Some(4), Some(2), ""),
        (gap("Size(Image(EpimorphismPGroup(G, 3)))"), None, Some(3), ""),
        (gap("Pq(G : Prime := 2, ClassBound := 3, Exponent := 2^2, OutputLevel := 1)"), Some(3), Some(2), "x^4"),
        (gap("PqEpimorphism(G, rec(Prime := 2, Exponent := 0, Metabelian := true))"), None, Some(2), "[[x, y], [z, w]]"),
        (gap("f := function(u, v) return PqLeftNormComm([u, v, v]); end;
              Pq(G : Prime := 2, Identities := [f, a -> a^4])"), None, Some(2), "[x, 2 y], x^4"),
        (gap("Pq(G : Identities := [{u, v} -> Comm(u^2, v)], Prime := 2)"), None, Some(2), "[x^2, y]"),
        (magma("P, f := pQuotient(G, 2, 0 : Exponent := 4, Print := 0); #P"), None, Some(2), "x^4"),
        (magma("print Order(NilpotentQuotient(G, 2))"), Some(2), None, ""),
        ("F<a, b, x> := FreeGroup(3); Q := quo< F | b^2, x^4 >; NilpotentQuotient(Q, 0 : FreeVariables := {x});".into(), None, None, "x^4"),
    ] {
        let found = request(&text);
        assert_eq!((found.class, found.prime), (class, prime.map(Into::into)), "{text}");
        all_give(&format!("< a, b; x, y, z, w | b^2, {laws} >"), 0, &[&text]);
        assert_eq!(text.parse(), Ok(found.group), "{text}");
        let refusal = text.parse::<NilpotentGroup>().unwrap_err();
        assert!(refusal.cause().contains("asks for a quotient"), "{text}: {refusal}");
    }
    let metabelian = request("Pq(FreeGroup(2) : Prime := 2, Metabelian);").group;
    assert_eq!(metabelian, "< f1, f2; x, y, z, w | [[x, y], [z, w]] >".parse().unwrap());
    all_refused(&[
        (gap("Pq(G : Prime := 2, Relators := [\"a^2\"])"), "`Relators`"),
        (gap("Pq(G : ClassBound := 2)"), "lacks"),
        (gap("Pq(G : Prime := 2, Identities := [x -> Twist(x)])"), "`Identities`"),
        (gap("NilpotentQuotient(G : Prime := 2)"), "`Prime`"),
        (gap("NilpotentQuotient(G, [a*b])"), "only a generator"),
        (gap("NilpotentQuotient(G, c)"), "`c`"),
        (gap("EpimorphismPGroup(G, 2); EpimorphismPGroup(G, 3)"), "a second call"),
    ]);
}

#[test]
fn the_caller_wins_with_a_note() {
    let script = || request("EpimorphismPGroup(FreeGroup(2), 3, 5);");
    let same = script().overridden(Some(5), None);
    assert_eq!((same.class, same.prime, same.warnings.len()), (Some(5), Some(3.into()), 0));
    let other = script().overridden(Some(2), Some(7.into()));
    assert_eq!((other.class, other.prime, other.warnings.len()), (Some(2), Some(7.into()), 2));
}

#[test]
fn a_collector_takes_variables_and_has_no_later_group() {
    let gap = "p := 3; n := 3; c := FromTheLeftCollector(n); SetRelativeOrder(c, n, p^2);
               SetCommutator(c, 2, 1, [n, 2*p]); G := PcpGroupByCollector(c);";
    let oscar = "p = 3\nc = collector(p)\nset_relative_order!(c, 3, ZZ(p^2))\n\
                 set_commutator!(c, 2, 1, [3 => 2*p])\nG = pc_group(c)\n";
    for text in [gap, oscar] {
        assert_eq!(crate::read(text), crate::read("< a1, a2, a3 | a3^9, [a2, a1] = a3^6 >"));
    }
    for text in [
        format!("{gap} Q := G / Centre(G);"),
        format!("{gap} Q := DirectProduct(G, G);"),
        format!("{gap} Q := G / [G.3];"),
        format!("{oscar}Q, _ = quo(G, [G[3]])"),
        "G := PolycyclicGroup< a, b | >; Q := quo< G | G.1^2 >;".into(),
    ] {
        assert!(text.parse::<NilpotentGroup>().is_err(), "{text}");
    }
}
