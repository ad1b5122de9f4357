//! Word lengths, against a plain breadth-first search.

use std::collections::HashSet;

use hallpoly::enumeration::{EnumerationError, ShortestWord};
use hallpoly::meter::{Limit, LimitError};
use hallpoly::{Element, NilpotentGroup, Watch};

use crate::{Rng, group, groups, varied};

fn value(g: &NilpotentGroup, word: &ShortestWord) -> Element {
    let powers = word.syllables().iter().map(|&(i, e)| g.pow(&word.generators()[i - 1], e));
    powers.fold(g.identity(), |x, y| g.mul(&x, &y))
}

#[test]
fn words_are_as_short_as_a_plain_search_finds() {
    let mut rng = Rng::with_seed(4);
    for g in groups() {
        let generators = [(); 2].map(|()| varied(&mut rng, g.generator_count()));
        let steps = [generators.clone(), generators.each_ref().map(|x| g.inv(x))].concat();
        let (mut seen, mut sphere) = (HashSet::from([g.identity()]), vec![g.identity()]);
        for length in 0..7 {
            let Some(x) = rng.choice(&sphere) else { break };
            let word = g.shortest_word_with(&generators, x).unwrap().unwrap();
            assert_eq!((word.length(), &value(&g, &word)), (length, x));
            let next = sphere.iter().flat_map(|x| steps.iter().map(|s| g.mul(x, s)));
            sphere = next.filter(|y| seen.insert(y.clone())).collect();
        }
    }
}

#[test]
fn default_generators_keep_their_names() {
    let g = group("< p, q, r | [q, p] = r >");
    // The shortest loop around an area n has the length 2·⌈2√n⌉.
    for (area, length) in [(0, 0), (1, 4), (2, 6), (5, 10), (25, 20), (101, 42)] {
        let word = g.shortest_word(&[0, 0, area]).unwrap();
        assert_eq!(word.length(), length);
        assert_eq!(g.parse_word(&word.to_string()).unwrap(), [0, 0, area]);
    }
    assert_eq!(g.shortest_word(&[3, -2, 0]).unwrap().to_string(), "p^3*q^-2");
    assert_eq!(group("abelian:[1000]").shortest_word(&[997]).unwrap().to_string(), "a1^-3");
    // Here 1 would be read as a vector.
    assert_eq!(group("abelian:1").shortest_word(&[0]).unwrap().to_string(), "a1^0");
    assert_eq!(group("abelian:[2]").shortest_word(&[1]).unwrap().to_string(), "a1");
}

#[test]
fn outsiders_wrong_lengths_and_the_limit() {
    let g = group("heisenberg:3");
    assert_eq!(g.shortest_word_with(&[[2, 0, 0].into()], &[1, 0, 0]), Ok(None));
    assert!(matches!(g.word_length(&[1, 0]), Err(EnumerationError::Structure(_))));
    let search = || g.word_length(&[0, 0, 1_000_000]);
    let error = Watch::new().limit(Limit::Memory, 200_000).run(search).unwrap().unwrap_err();
    assert!(matches!(error, EnumerationError::TooLong { at_least: 10.., .. }));
    assert_eq!(LimitError::behind(&error).unwrap().limit, Limit::Memory);

    // With little memory the products are sorted in several blocks.
    let (g, x) = (group("heisenberg:3,101"), [3, 70, 50]);
    let tight = Watch::new().limit(Limit::Memory, 1_500_000).run(|| g.word_length(&x)).unwrap();
    assert_eq!(tight.unwrap(), g.word_length(&x).unwrap());
}
