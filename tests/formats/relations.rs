//! Relations in every equivalent form give the true t.

use hallpoly::kind::Kind;
use hallpoly::{BigInt, Group, Presentation, TGroup};

use crate::{common, data, free_2_3, heisenberg, names, read, unnamed, warnings};

/// Left sides for the pair of `x` before `y`, each with what makes it trivial for commuting ones.
const FORMS: [(&str, &str); 12] = [
    ("y^x", "y"),
    ("y^(x^-1)", "y"),
    ("(y^-1)^x", "y^-1"),
    ("y^-1^x^-1", "y^-1"),
    ("x^y", "x"),
    ("x*y*x^-1", "y"),
    ("[y, x]", "1"),
    ("[x, y]", "1"),
    ("[x^-1, y]", "1"),
    ("[y^-1, x^-1]", "1"),
    ("y x", "x y"),
    ("x y", "y x"),
];

/// One relation for each power and each pair that does not commute, in a random form and order.
pub fn disguise<K: Kind>(g: &Group<K>, rng: &mut fastrand::Rng) -> String {
    let mut pairs: Vec<_> = g.presentation().triples().map(|(i, j, ..)| (i, j)).collect();
    pairs.dedup();
    rng.shuffle(&mut pairs);
    let relations = pairs.iter().map(|(i, j)| {
        let fill = |form: &str| form.replace('x', &format!("a{i}")).replace('y', &format!("a{j}"));
        let (left, head) = rng.choice(FORMS).map(|(left, head)| (fill(left), fill(head))).unwrap();
        let word = |text: String| g.format_word(&g.parse_word(&text).unwrap());
        match rng.u8(..4) {
            0 => format!("{left} = {head} * {}", word(format!("({head})^-1 * {left}"))),
            1 => format!("{} * {head} = {left}", word(format!("{left} / ({head})"))),
            2 => format!("{left} = {head} * ({})^-1", word(format!("({left})^-1 * {head}"))),
            _ => format!("{left} * {} / ({head})", word(format!("({left})^-1 * {head}"))),
        }
    });
    let mut relations: Vec<String> = relations.collect();
    for power in g.presentation().powers() {
        let (a, e) = (format!("a{}", power.generator), &power.order);
        let word = |text: String| g.format_word(&g.parse_word(&text).unwrap());
        let relation = match rng.u8(..3) {
            0 => format!("{a}^{e} = {}", word(format!("{a}^{e}"))),
            1 => format!("{a}^{e} = ({})^-1", word(format!("{a}^-{e}"))),
            _ => format!("{a} * {} * {a}^{}", word(format!("{a}^-{e}")), e - 1),
        };
        relations.insert(rng.usize(..=relations.len()), relation);
    }
    let relations = relations.join(",\n");
    format!("< {} | {relations} >", names(g.presentation()))
}

#[test]
fn reference_groups_are_recovered_from_any_form() {
    let mut rng = fastrand::Rng::with_seed(2);
    for record in common::all_groups() {
        let text = disguise(&TGroup::new(&record.presentation), &mut rng);
        assert_eq!(text.parse(), Ok(record.presentation), "{}", record.name);
    }
}

#[test]
fn huge_exponents_are_solved_for() {
    let mut rng = fastrand::Rng::with_seed(3);
    let t = |digits| BigInt::from(10).pow(digits) + BigInt::from(1);
    let triples = [(1, 2, 3, t(40)), (1, 2, 4, t(30)), (1, 3, 4, -t(50)), (2, 3, 5, t(20))];
    let p = Presentation::from_triples(5, triples).unwrap();
    for _ in 0..10 {
        assert_eq!(read(&disguise(&TGroup::new(&p), &mut rng)), p);
    }
}

#[test]
fn solving_conjugates_by_powers_with_hundreds_of_digits() {
    let filiform = "[d, c] = e, [e, c] = f";
    let value = "d*c^(2^500)*d^-1*c^(-2^500)";
    let g: TGroup = format!("< c, d, e, f | {filiform} >").parse().unwrap();
    let normal = g.format_word(&g.parse_word(value).unwrap());
    let group = |word: &str| format!("< a, b, c, d, e, f | [b, a] = [{word}, c], {filiform} >");
    let p = read(&group(value));
    assert_eq!(p, read(&group(&normal)));
    assert_eq!(p.triples().next().map(|(i, j, k, t)| (i, j, k, t.bits())), Some((1, 2, 6, 501)));
}

#[test]
fn the_heisenberg_group_as_people_write_it() {
    for text in [
        "<a,b,c|ba=abc>",
        "< a, b, c : [b, a] = c >",
        "G = ⟨a, b, c ∣ b·a = a·b·c⟩.",
        "G :=\n< a, b, c | a⁻¹ba = bc, ac = ca, bc = cb >;",
        "< a_1, ..., a_3 | a_2 a_1 = a_1 a_2 a_3^{1} >",
        "< a₁, a₂, a₃ | a₂a₁ = a₁a₂a₃ >",
        "< a, b, c | [a, b] c >",
        "< a, b, c | Comm(b, a) = c, [c, a] = [c, b] = 1, >",
        "< a, b, c | [b, a] = c, [b, a, a], [b, a, b] >",
        "< a, b, c | [b, a] = c, (a*b)^2 = a^2*b^2*c, [b^10, a^10] = c^(10^2) >",
        "< a, b, c |\n  b^a = b*\n    c\n  c^a = c\n>",
        "> G<x,y,z> := PolycyclicGroup< a, b, c |\n>   (b, a) = c, (c, a) = Id(G) : Check := true >;",
        "/* Magma */ PolycyclicGroup< a, b, c | b^(a^-1) = b*c^-1 >",
        "x2^x1 = x2*x3",
        "[g2, g1] = g3",
        "1",
        "t = [1]",
    ] {
        assert_eq!(unnamed(&read(text)), heisenberg(), "{text}");
    }
}

#[test]
fn left_normed_commutators_define_generators() {
    for relations in [
        "[b, a] = c, [b, a, a] = d, [b, a, b] = e",
        "e = [b, a, b], d = [[b, a], a], b^a = b*c",
        "[a, b] = c^-1, [a, [b, a]] = d^-1, [b, a, b] = e, [b, a, a, a], [b, a, b, a]",
        "[b, a] = c, [c, a] = d, [c, b] = e, [b, a, a] = d, [d, b], [b, a, a, b] = [b, a, b, a]",
    ] {
        assert_eq!(unnamed(&read(&format!("< a, b, c, d, e | {relations} >"))), free_2_3());
    }
}

#[test]
fn a_flat_t_in_any_punctuation() {
    let expected = Presentation::from_flat([1, 0, -2, 0]).unwrap();
    for text in ["[1, 0, -2, 0]", "1,0,-2,0", "1 0\n-2 0\n", "t := [ 1, 0, −2, 0 ];", "(1,0,-2,0)"]
    {
        assert_eq!(read(text), expected, "{text}");
    }
}

#[test]
fn silence_on_some_pairs_draws_a_warning_if_others_are_said_to_commute() {
    for relations in ["[p, q], [q, r]", "p q = q p, r^q = r, r^3"] {
        let [warning] = &warnings(&format!("< p, q, r | {relations} >"))[..] else { panic!() };
        assert!(warning.contains("[r, p]") && warning.contains("`hallpoly nq`"), "{warning}");
    }
    for text in [
        "< p, q, r | >",
        "< p, q, r | [q, p] = r, r^4 >",
        "< p, q, r | [q, p] = r, [r, p], [r, q] >",
        "PolycyclicGroup< p, q, r | q^p = q >",
        "g2 ^ g1 = g2\ng3 ^ g2 = g3",
        &data("formats/serre-g2.nq.txt"),
        "<A,B,C | B^A =: B*C, C^A = C >",
    ] {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}
