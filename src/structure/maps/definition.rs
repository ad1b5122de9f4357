//! From the images of any generating set to those of the basis.
//!
//! The pairs (element, image) generate a subgroup of G × H. It is the graph of a homomorphism just
//! if it projects onto G and meets H trivially.

use super::map::{self, Map};
use super::product::Product;
use crate::element::Element;
use crate::error::Error;
use crate::integer::Int;
use crate::presentation::Presentation;
use crate::structure::error::StructureError;
use crate::structure::subgroups::actor::Actor;
use crate::structure::subgroups::closure::Closure;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

#[cfg_attr(on_demand, inline)]
pub fn define(
    source: Frame,
    target: Frame,
    elements: &[Element],
    images: &[Element],
) -> Result<Map, StructureError> {
    if elements.len() != images.len() {
        return Err(StructureError::UnequalLists {
            elements: elements.len(),
            images: images.len(),
        });
    }
    let pair = |(x, y): (&Element, &Element)| Ok([source.row(x)?, target.row(y)?]);
    let pairs: Vec<[Exponents; 2]> =
        elements.iter().zip(images).map(pair).collect::<Result<_, Error>>()?;
    let (law, n) = (Product(&source, &target), source.len());
    let mut graph = Closure::plain(&law).of(pairs.iter().map(|pair| pair.concat()));
    graph.normalize(&law);

    let image = |d: usize| {
        // The pair (a⁻¹, 1) lies in the coset of (1, f(a)).
        let mut x: Exponents = [map::generator(&source, d), row::zero(target.len())].concat();
        law.raise(&mut x, &Int::MINUS_ONE);
        graph.reduce(&law, &mut x);
        let image = row::is_zero(&x[..n]).then(|| row::to_element(&x[n..]));
        image.ok_or(StructureError::NotGenerating { missing: d + 1 })
    };
    let basis_images: Vec<Element> = (0..n).map(image).collect::<Result<_, _>>()?;
    let is_graph = graph.pivots().all(|(d, _)| d < n);
    let map = Map::new(source, target, basis_images);
    if is_graph { Ok(map) } else { Err(failure(map, &pairs)) }
}

/// Each image of the basis is that of some word in the given elements, so a homomorphism would have
/// to have it. As there is none, they break a relation of the source, or miss a given image.
#[cfg_attr(on_demand, inline)]
fn failure(mut map: Map, pairs: &[[Exponents; 2]]) -> StructureError {
    // A relation is easiest to check by hand on the images that were given.
    for [x, y] in pairs.iter().rev() {
        if let Some(d) = (0..x.len()).find(|&d| x[d].is_one())
            && *x == row::unit(x.len(), d)
        {
            map.images[d] = row::to_element(y);
        }
    }
    let (presentation, target) = (map.source.group.presentation(), &map.target.group);
    let (n, names): (usize, Vec<_>) = (map.source.len(), presentation.names().collect());
    let check = |left: &dyn Fn() -> String, image: Element, right: &Exponents| {
        let images = [image, row::to_element(&map.image(right))];
        (images[0] != images[1]).then(|| StructureError::NotHomomorphism {
            relation: format!("{} = {}", left(), word(presentation, right)),
            images: Box::new(images),
        })
    };
    let powers = presentation.powers().iter().filter_map(|power| {
        let (i, order) = (power.generator - 1, &power.order);
        let right: Exponents = map::exponents(n, power.word.iter().map(|(k, w)| (*k, w)));
        check(&|| format!("{}^{order}", names[i]), target.pow(&map.images[i], order), &right)
    });
    let actors: Vec<Actor> = Actor::all(&map.target, map.images.iter().map(row::from_element));
    let mut triples = presentation.triples().peekable();
    let commutators = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))).filter_map(|(i, j)| {
        let entries = std::iter::from_fn(|| triples.next_if(|t| (t.0, t.1) == (i + 1, j + 1)));
        let mut entries = entries.map(|(_, _, k, t)| (k, t)).peekable();
        let image = actors[i].commutator(&map.target, &actors[j].row, map.target.len());
        // In a long group, most pairs commute and so do their images.
        if image.is_none() && entries.peek().is_none() {
            return None;
        }
        let image = image.map_or_else(|| target.identity(), |image| row::to_element(&image));
        check(&|| format!("[{}, {}]", names[j], names[i]), image, &map::exponents(n, entries))
    });
    let given = (1..).zip(pairs).filter_map(|(number, [x, y])| {
        check(&|| format!("element {number}"), row::to_element(y), x)
    });
    powers.chain(commutators).chain(given).next().expect("the map is no homomorphism")
}

#[cfg_attr(on_demand, inline)]
fn word(presentation: &Presentation, x: &[Int]) -> String {
    let letters = presentation.names().zip(x).filter(|(_, e)| !e.is_zero());
    let letters =
        letters.map(|(name, e)| if e.is_one() { name.into() } else { format!("{name}^{e}") });
    letters.reduce(|word, letter| word + "*" + &letter).unwrap_or_else(|| "1".into())
}
