//! Power relations, in every format and form.

use hallpoly::{NilpotentGroup, ParseErrorKind::*, Presentation, TGroup};

use crate::{common, data, normalized, read, refusal, relations, unnamed};

/// One group, as nq and GAP write it.
pub const SAMPLES: [&str; 6] = [
    "powers.nq.txt",
    "powers.nq-g.txt",
    "powers.nq-g-p.txt",
    "powers.printed.txt",
    "powers.string.g",
    "powers.input.g",
];

#[test]
fn every_format_gives_the_same_group() {
    let powers =
        [(1, 4, vec![(2, 4), (3, 2)]), (3, 4, vec![]), (4, 2, vec![(5, 2)]), (5, 4, vec![])];
    let expected = crate::free_2_3().with_powers(powers).unwrap();
    let typed = [
        "G<a,b,c,d,e> := PolycyclicGroup< a,b,c,d,e | a^4 = b^4*c^2, c^4, d^2 = e^2, e^4 = Id(G),
         b^a = b*c, c^a = c*d, c^b = c*e >;",
        "c = collector(5, Int)
         set_relative_orders!(c, [4, 0, 4, 2, 0]); set_relative_order!(c, 5, ZZ(4))
         set_power!(c, 1, [2 => 4, 3 => 2]); set_power!(c, 4, [5 => 2])
         set_commutator!(c, 2, 1, [3 => 1]); set_commutator!(c, 3, 1, [4 => 1])
         set_conjugate!(c, 3, 2, [3 => 1, 5 => 1])",
    ];
    let saved = SAMPLES.map(|file| data(&format!("formats/{file}")));
    for text in saved.iter().map(String::as_str).chain(typed) {
        assert_eq!(unnamed(&read(text)), expected, "{text}");
        let error = refusal(text);
        assert_eq!(error.kind(), Torsion);
        assert!(error.cause().ends_with("`hallpoly torsion-free`"), "{error}");
        assert_eq!(error.cause().matches("torsion").count(), 1, "{error}");
    }
}

#[test]
fn the_examples_of_nq_load() {
    for (file, n, hirsch_length) in [("serre-g2", 14, 6), ("serre-a3", 24, 6)] {
        let p = read(&data(&format!("formats/{file}.nq.txt")));
        assert_eq!((p.generator_count(), p.hirsch_length()), (n, hirsch_length));
    }
}

#[test]
fn reference_groups_are_recovered_from_any_form() {
    let mut rng = fastrand::Rng::with_seed(5);
    for record in common::records("powers") {
        let text = relations::disguise(&NilpotentGroup::new(&record.presentation), &mut rng);
        assert_eq!(text.parse(), Ok(normalized(&record.presentation)), "{}: {text}", record.name);
    }
}

#[test]
fn the_quaternions_as_people_write_them() {
    for relations in [
        "a^2 = c, b^2 = c, c^2, [b, a] = c",
        "a^2 = b^2 = c, c^2 = 1, [a, b] = c",
        "c = a*a, c = b^-2, c^-2, b a = a b c^3",
        "a^2 = c, b^2 = c, c^2, b^a = b^-1",
        "a^2 = c, b^2 = c, c^2, b^a = b^3",
        "a^2 = c, b^2 = c, c^2, a b a b = c",
        "a^2 = c, b^2 = c, c^2, a b a = b",
        "a c a, b^2 = c, c^2, c^2, [b, a] = c, [b, a]^2, (a*b)^4",
    ] {
        let p = read(&format!("< a, b, c | {relations} >"));
        assert_eq!(unnamed(&p), common::named("quaternion-8"), "{relations}");
    }
}

#[test]
fn a_relative_order_of_one_is_read() {
    let g: NilpotentGroup = "< a, b, c | a = b*c^2, c^5 >".parse().unwrap();
    assert_eq!((g.hirsch_length(), g.parse_word("a^3")), (1, Ok([0, 3, 1].into())));
    let script = "c := FromTheLeftCollector(2); SetRelativeOrder(c, 1, 1);";
    assert_eq!(read(script), Presentation::abelian(2).with_orders([(1, 1)]).unwrap());
}

#[test]
fn bad_power_relations_name_their_cause() {
    let typed = |relations: &str| format!("< a, b, c | {relations} >");
    let script = |calls: &str| format!("c := FromTheLeftCollector(3); {calls}");
    let order = |calls: &str| script(&format!("SetRelativeOrder(c, 2, 2); {calls}"));
    for (text, kind, cause) in [
        (typed("b^2 = a"), NotNilpotent, "of b involves a, but may involve only later"),
        (typed("c^2 = b^3*c"), NotNilpotent, "of c involves b"),
        (typed("c^4, c^6"), Contradictory, "c has two different power relations"),
        (typed("a^2 = b, a^2 = c"), Contradictory, "power relation contradicts the one at line 1"),
        (typed("a^2, b^4, b^a = b^-1"), NotNilpotent, "`hallpoly nq`"),
        (typed("a^2, b^2, (a*b)^4"), Unsupported, "`hallpoly nq`"),
        (typed("(a*b)^3"), Unsupported, "`hallpoly nq`"),
        (typed("a^2 = [c, b]"), Unsupported, "[c, b]"),
        (typed("a^2 = c^-1*b^-1*c*b"), Unsupported, "[c, b]"),
        (typed("[b, a] = c, a^2"), Inconsistent, "collect b a^2 differ in the exponent of c"),
        (script("SetRelativeOrder(c, 1, -2);"), Syntax, "negative"),
        (script("SetPower(c, 1, [2, 1]);"), Torsion, "no relative order"),
        (order("SetRelativeOrder(c, 2, 3);"), Contradictory, "two different relative orders"),
        (order("SetPower(c, 2, [1, 1]);"), NotNilpotent, "involves generator 1"),
        (order("SetPower(c, 2, [2, 1]);"), NotNilpotent, "involves generator 2"),
        (order("SetPower(c, 2, [3, 1]); SetPower(c, 2, []);"), Contradictory, "the one at"),
        ("Pcp-group with orders [ 2, 0, 0 ]\ng2 ^ g1 = g2 * g3".into(), Contradictory, "order 2"),
    ] {
        let error = text.parse::<NilpotentGroup>().expect_err(&text);
        assert_eq!(error.kind(), kind, "{text}: {error}");
        assert!(error.cause().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_power_relation_does_not_mean_torsion() {
    let text = data("inputs/torsion-free-with-power.g");
    assert_eq!(read(&text).hirsch_length(), 3);
    assert!(text.parse::<TGroup>().unwrap_err().cause().starts_with("generator 3 has finite"));
}
