//! Elements as words in given generators.

use fastrand::Rng;
use hallpoly::{BigInt, Element, NilpotentGroup, Presentation, StructureError, TGroup, WordStep};

use crate::common::random_element;
use crate::{general_groups, named, some_elements};

/// The value of a printed word, each of whose lines may use the names of the earlier ones.
fn read(g: &NilpotentGroup, generators: &[Element], text: &str) -> Element {
    let mut names = Vec::from_iter(
        (1..).zip(generators).map(|(i, x)| (format!("x{i}"), g.element(x).unwrap())),
    );
    for line in text.lines() {
        let (name, mut word) = line.split_once(" = ").unwrap_or(("", line));
        let value = product(g, &names, &mut word);
        assert_eq!(word, "");
        names.push((name.to_owned(), value));
    }
    names.pop().filter(|(name, _)| name.is_empty()).unwrap().1
}

fn product(g: &NilpotentGroup, names: &[(String, Element)], text: &mut &str) -> Element {
    fn eat(text: &mut &str, start: &str) -> bool {
        text.strip_prefix(start).map(|rest| *text = rest).is_some()
    }
    fn token<'a>(text: &mut &'a str) -> &'a str {
        let token;
        (token, *text) = text.split_at(text.find(['*', '^', ',', ']']).unwrap_or(text.len()));
        token
    }
    let mut x = if eat(text, "[") {
        let u = product(g, names, text);
        assert!(eat(text, ", "));
        let x = g.comm(&u, &product(g, names, text));
        assert!(eat(text, "]"));
        x
    } else if eat(text, "1") {
        g.identity()
    } else {
        let name = token(text);
        names.iter().find(|entry| entry.0 == name).unwrap().1.clone()
    };
    if eat(text, "^") {
        x = g.pow(&x, token(text).parse::<BigInt>().unwrap());
    }
    if eat(text, "*") { g.mul(&x, &product(g, names, text)) } else { x }
}

#[test]
fn members_have_words_that_evaluate_and_read_back() {
    let mut rng = Rng::with_seed(1);
    for g in general_groups() {
        for _ in 0..3 {
            let generators = some_elements(&mut rng, &g);
            let (h, set) = (g.subgroup(&generators), g.generating_set(&generators).unwrap());
            let x = h.embed(&random_element(&mut rng, h.generators().len(), 3)).unwrap();
            let word = set.express(&x).unwrap().unwrap();
            assert_eq!(word.evaluate(&g, &generators).unwrap(), x);
            assert_eq!(read(&g, &generators, &word.to_string()), x, "{word}");
            let y = random_element(&mut rng, g.generator_count(), 1);
            assert_eq!(set.express(&y).unwrap().is_some(), h.contains(&y));
        }
    }
}

#[test]
fn long_commutators_get_names() {
    let (g, mut rng) =
        (NilpotentGroup::new(Presentation::filiform(20).unwrap()), Rng::with_seed(4));
    let (generators, x) = (&g.generators()[..2], random_element(&mut rng, 20, 9));
    let text = g.generating_set(generators).unwrap().express(&x).unwrap().unwrap().to_string();
    assert!(text.starts_with("w1 = [") && text.contains("\nw2 = [[[[[[[w1, x1]"), "{text}");
    assert_eq!(read(&g, generators, &text), x);
}

#[test]
fn short_words_are_plain() {
    let g = TGroup::new([1]);
    let set = g.generating_set(&[g.identity(), [3, 0, 0].into(), [5, 0, 0].into()]).unwrap();
    let text = |x: [i64; 3]| set.express(&x).unwrap().unwrap().to_string();
    assert_eq!(text([5, 0, 0]), "x3");
    assert_eq!(text([1, 0, 0]), "x2^2*x3^-1");
    assert_eq!(text([7, 0, 0]), "x2^4*x3^-1");
    assert_eq!(text([-5, 0, 0]), "x3^-1");
    assert_eq!(text([0, 0, 0]), "1");
}

#[test]
fn collected_words_in_free_generators_come_back_as_they_are() {
    let (g, mut rng) = (named("free-2-5"), Rng::with_seed(3));
    let [x, y] = [(); 2].map(|()| random_element(&mut rng, 14, 9));
    let set = g.generating_set(&[x.clone(), y.clone()]).unwrap();
    let text = |z: Element| set.express(&z).unwrap().unwrap().to_string();
    assert_eq!(text(g.mul(&y, &x)), "x1*x2*[x2, x1]");
    assert_eq!(text(g.mul(&g.inv(&x), &g.comm(&g.comm(&y, &x), &y))), "x1^-1*[[x2, x1], x2]");
}

#[test]
fn a_word_stays_small_for_huge_exponents_and_maps_to_other_groups() {
    let (g, image) = (named("free-2-5"), TGroup::new([1]));
    let x = crate::common::random_wide_element(&mut Rng::with_seed(2), 14, 200);
    let set = g.generating_set(&g.generators()[..2]).unwrap();
    let word = set.express(&x).unwrap().unwrap();
    assert!(word.steps().len() < 100 && matches!(word.steps()[0], WordStep::Generator(_)));
    let projection = Element::from_iter(x.exponents().take(3));
    assert_eq!(word.evaluate(&image, &image.generators()[..2]).unwrap(), projection);
    let refusal = word.evaluate(&image, &image.generators());
    assert_eq!(refusal, Err(StructureError::UnequalLists { elements: 2, images: 3 }));
    assert!(set.express(&[1, 2]).is_err() && g.generating_set(&[[1, 2].into()]).is_err());
}
