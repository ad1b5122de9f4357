//! Groups as other systems print them.

use hallpoly::{FinitePresentation, Input, Limits, NilpotentGroup, QuotientFormat};
use serde_json::Value;

use crate::statements::{all_give, all_refused, request};
use crate::{common, data, read, refusal, unnamed, warnings};

#[test]
fn snappy_and_regina_agree_on_the_first_homology() {
    let records = data("inputs/printed.jsonl");
    assert!(records.lines().count() > 30);
    for line in records.lines() {
        let record: Value = serde_json::from_str(line).unwrap();
        let quotient =
            request(record["text"].as_str().unwrap()).group.nilpotent_quotient(1).unwrap();
        let torsion = quotient.factors().flat_map(|f| f.torsion.iter().map(ToString::to_string));
        assert_eq!(quotient.hirsch_length(), record["rank"].as_u64().unwrap() as usize, "{line}");
        assert_eq!(Value::from_iter(torsion), record["torsion"], "{line}");
    }
}

#[test]
fn a_printed_group_may_stand_in_a_session() {
    let shown = "generators = [ a, b ]\nrelators = [\n a^4,\n a^2*b^-2,\n b^-1*a*b*a ]\n";
    let snappy = "Generators:\n   a,b\nRelators:\n   aaaa\n   aaBB\n   Baba\n";
    let quaternions = "< a, b | a^4, a^2 = b^2, a^b = a^-1 >";
    all_give(quaternions, 0, &[
        shown.into(),
            shown.replace("a^4", "<identity ...>, a^4"),
        format!("gap> G := Image(IsomorphismFpGroup(SmallGroup(8, 4)));\n<fp group of size 8 on the generators [ a, b ]>\ngap> Display(G);\n{shown}gap> Size(G);\n8"),
        format!("gap> F := FreeGroup(\"a\", \"b\");;\ngap> G := F / ParseRelators(F, \"a4, a2B2, Baba\");;\ngap> Display(G);\n{shown}"),
        "gap> G;\n<fp group on the generators [ a, b ]>\ngap> RelatorsOfFpGroup(G);\n[ a^4, a^2*b^-2, \n  b^-1*a*b*a ]".into(),
        format!(">>> M = Manifold('x')\n>>> G = M.fundamental_group()\n>>> G\n{snappy}>>> M.volume()\n0.9"),
        format!("In [1]: M.fundamental_group()\nOut[1]: \n{snappy}"),
        ">>> print(t.group())\n< a b | a^4, a^2 b^-2, b^-1 a b a >".into(),
        "sage: G = groups.presentation.Quaternion()\nsage: G\nFinitely presented group < a, b | a^4, b^2*a^-2, a*b*a*b^-1 >".into(),
    ]);
    let asked = request(&format!("gap> Display(G);\n{shown}gap> NilpotentQuotient(G, 2);"));
    assert_eq!(asked.class, Some(2));
    all_give(
        "< a, b | >",
        0,
        &["Free Group on generators {x0, x1}", "generators = [ a, b ]\nrelators = [ ]"],
    );
    all_refused(&[
        (format!("{snappy}{snappy}"), "a second group"),
        (format!("gap> Display(G);\n{shown}gap> H := G / N;"), "a list of words"),
        (snappy.replace("Baba", "Baca"), "`c`"),
        (shown.replace("a ]", "a"), "expected"),
        ("<fp group on the generators [ a, b ]>".into(), "NqStringFpGroup"),
    ]);
}

#[test]
fn a_pc_group_in_each_of_its_forms() {
    let relations = "g1^2 = g3\ng2^2 = g3\ng3^2 = id\ng2^g1 = g2*g3\n";
    let shown = format!(
        "pc-group with 3 pc-generators and relations:\n{relations}all other pairs of generators commute\n"
    );
    let free = "F := FreeGroup(3); a := F.1; b := F.2; c := F.3;";
    for text in [
        shown.clone(),
        format!(
            "gap> G := SmallGroup(8, 4);\n<pc group of size 8 with 3 generators>\ngap> Display(G);\n{shown}"
        ),
        format!("gap> PrintPcPresentation(SmallGroup(8, 4), false);\n{relations}true"),
        format!(
            "gap> PrintPcPresentation(G, true);\n{}true",
            relations.replace("g2^g1 = g2*g3", "[g2,g1] = g3")
        ),
        format!("{free} G := PcGroupFpGroup(F / [a^2/c, b^2/c, c^2, Comm(b, a)/c]);"),
        format!("{free} H := F / [a^2/c, b^2/c, c^2, b^a/(b*c)]; G := PcGroupFpGroup(H); Size(G);"),
        format!(
            "{free} r := SingleCollector(F, [2, 2, 2]); SetPower(r, 1, c); SetPower(r, 2, c);
                 SetConjugate(r, 2, 1, b*c); G := GroupByRws(r);"
        ),
    ] {
        assert_eq!(unnamed(&read(&text)), common::named("quaternion-8"), "{text}");
        assert_eq!(warnings(&text), [""; 0], "{text}");
        all_give("< a, b | a^4, a^2 = b^2, a^b = a^-1 >", 0, &[&text]);
    }
    let cyclic = "cyclic pc-group with 1 pc-generator and the relation:\ng1^2 = id\nall generators commute, the groups is abelian";
    for (text, order) in [(cyclic, 2), ("trivial pc-group\n", 1)] {
        assert_eq!(text.parse::<NilpotentGroup>().unwrap().order(), Some(order.into()));
    }
    assert!(refusal(shown.split("g2^g1").next().unwrap()).cause().contains("all other pairs"));
}

#[test]
fn a_pc_group_on_no_central_series_is_sent_to_nq() {
    // The dihedral group of order 8, in which the first generator swaps the other two.
    let text = "F := FreeGroup(3); a := F.1; b := F.2; c := F.3;
                G := PcGroupFpGroup(F / [a^2, b^2, c^2, b^a/c, c^a/b]);";
    let error = text.parse::<NilpotentGroup>().unwrap_err();
    assert!(error.cause().contains("`hallpoly nq`"), "{error}");
    all_give("< a, b | a^2, b^2, (a*b)^4 >", 0, &[text]);
}

#[test]
fn last_is_the_answer_just_before() {
    let log = data("inputs/posted/log-last.txt");
    assert_eq!((read(&log).generator_count(), warnings(&log).len()), (5, 0));
    for changed in
        [log.replace("gap> Print", "gap> Centre(last);;\ngap> Print"), log.replace("last", "last2")]
    {
        assert!(refusal(&changed).cause().contains("\"all\""), "{changed}");
    }
    assert!(warnings(&format!("{log}gap> Q := G / N;"))[0].contains("line 6 is not read"));
}

#[test]
fn text_after_a_presentation_needs_a_caller_who_hears_warnings() {
    let text = "< a, b | a^2 >, b^2 >";
    all_give("< a, b | a^2 >", 1, &[text, "< a, b | # C:\\\r\n a^2 >"]);
    all_give("< a, b | a^2 >", 0, &["< a, b | # C:\\\n\n a^\\\n2 > # end \\\n"]);
    assert!(text.parse::<FinitePresentation>().is_err());
    all_refused(&[("< a | a^2 >\nor\n< a, b; x | x^2 >".into(), "second presentation")]);
}

#[test]
fn a_quotient_knows_the_given_names() {
    let given = |text: &str| {
        let source: FinitePresentation = text.parse().unwrap();
        let saved =
            source.nilpotent_quotient(2).unwrap().to_text(&source, QuotientFormat::Relations);
        Input::new(saved).unwrap().group(&Limits::default()).unwrap()
    };
    let g = given("< u, v, w | u^3, v^3, w = v*u >");
    for word in ["v*u", "vu", "u*v*[v, u]*a3^3"] {
        assert_eq!(g.element(word).unwrap(), g.element("w").unwrap(), "{word}");
    }
    assert_ne!(g.element("uv").unwrap(), g.element("w").unwrap());
    assert!(g.warnings().is_empty() && given("< a1, a2 | >").warnings().is_empty());
    let swapped = given("< a2, a1 | >");
    assert_eq!(swapped.element("a1").unwrap(), [1, 0, 0]);
    assert!(swapped.warnings()[0].to_string().contains("own generator"));
}

#[test]
fn a_subgroup_as_gap_prints_it() {
    let g = Input::new("heisenberg:3").unwrap().group(&Limits::default()).unwrap();
    let expected = g.elements("a1^2; [a2, a1]").unwrap();
    for text in [
        "Group([ g1^2, g3 ])",
        "H := Group( [ g1^2,\n  Comm(g2, g1) ] );",
        "Group(g1^2, [g2, g1])",
        "Subgroup(G, [G.1^2, G.3])",
        "Group([[2, 0, 0], [0, 0, 1]])",
    ] {
        assert_eq!(
            (g.elements(text).unwrap(), g.list_warning(text)),
            (expected.clone(), None),
            "{text}"
        );
    }
    assert_eq!(g.elements("Group([ <identity> of ... ])").unwrap(), [[0, 0, 0]]);
    assert!(g.elements("Group([ ])").unwrap().is_empty());
}

#[test]
fn damaged_scripts_are_read_or_refused() {
    let folder = format!("{}/tests/data/inputs/posted", env!("CARGO_MANIFEST_DIR"));
    let mut paths =
        Vec::from_iter(std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()));
    paths.retain(|path| !path.ends_with("cases.jsonl"));
    paths.sort();
    let texts = Vec::from_iter(paths.iter().map(|path| std::fs::read_to_string(path).unwrap()));
    let lines =
        Vec::from_iter(texts.iter().flat_map(|text| text.split_inclusive(['\n', ';', '('])));
    let signs = [
        "(", ")", "[", "]", "<", ">", ",", ";", ":=", "=", "/", ".", "'", "\"", "#", "\n", "0",
        "é", "last",
    ];
    let (mut rng, mut counts) = (fastrand::Rng::with_seed(18), [0, 0]);
    for text in texts.iter().cycle().take(8000) {
        let mut bytes = text.clone().into_bytes();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..bytes.len());
            let end = (at + rng.usize(..3)).min(bytes.len());
            let piece = if rng.bool() { rng.choice(&lines) } else { rng.choice(&signs) };
            bytes.splice(at..end, piece.unwrap().bytes());
        }
        let input = Input::read(&bytes[..], "text").unwrap();
        counts[usize::from(input.quotient_request(&Limits::default()).is_ok())] += 1;
    }
    assert!(counts[0] > 1000 && counts[1] > 500, "{counts:?}");
}

#[test]
fn only_json_strings_are_past_the_limit_on_digits() {
    let digits = "7".repeat(100_001);
    let matrix =
        |entry: &str| format!("[[1, {entry}], [0, 1]]").parse::<hallpoly::RationalMatrix>();
    assert!(matrix(&digits).unwrap_err().to_string().contains("100000 digits"));
    let refusal = format!("[{digits}]").parse::<hallpoly::Element>().unwrap_err();
    assert!(refusal.to_string().contains("100000 digits"));
    let x: hallpoly::Element = format!("[\"-{digits}\"]").parse().unwrap();
    assert_eq!(x.to_string(), format!("[-{digits}]"));
    assert!(matrix(&format!("\"1/{digits}\"")).is_ok());
    #[cfg(feature = "serde")]
    assert_eq!(
        serde_json::from_str::<hallpoly::Element>(&serde_json::to_string(&x).unwrap()).unwrap(),
        x
    );
}

#[test]
fn a_request_crosses_threads_and_an_error_has_its_source() {
    let asked = request("< a | a^2 >");
    std::thread::scope(|scope| scope.spawn(|| assert_eq!(asked.class, None)).join().unwrap());
    let error = Input::new("< a | b >").unwrap().quotient_request(&Limits::default()).unwrap_err();
    assert!(std::error::Error::source(&error).unwrap().is::<hallpoly::ParseError>());
}
