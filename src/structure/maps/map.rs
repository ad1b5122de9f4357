//! A homomorphism f: G → H between groups of any kind, and its graph.

use std::ops::Range;

use num_bigint::BigInt;

use super::product::Product;
use crate::element::Element;
use crate::integer::Int;
use crate::meter;
use crate::meter::Lazy;
use crate::structure::error::StructureError;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

#[derive(Clone)]
pub struct Map {
    pub source: Frame,
    pub target: Frame,
    /// The normal forms f(a_1), …, f(a_n).
    pub images: Vec<Element>,
    /// The table of the pairs (f(x), x) in H × G, found on first use.
    graph: Lazy<Echelon>,
}

impl Map {
    /// The images must respect the relations of the source.
    pub fn new(source: Frame, target: Frame, images: Vec<Element>) -> Self {
        Self { source, target, images, graph: Lazy::new() }
    }

    /// The image of the word with these exponents, which need not be a normal form.
    pub fn image(&self, x: &Exponents) -> Exponents {
        let mut image = row::zero(self.target.len());
        for (u, q) in self.images.iter().zip(x).filter(|(_, q)| !q.is_zero()) {
            self.target.append(&mut image, &row::from_element(u), q);
        }
        image
    }

    /// The image of a subgroup. Each pivot normalizes the group of the later ones, so its image does
    /// too, and no commutators are needed.
    pub fn image_of(&self, table: &Echelon) -> Echelon {
        let mut image = Echelon::empty(self.target.len());
        table.rows().rev().for_each(|u| image.insert(&self.target, self.image(u), |_| ()));
        image
    }

    pub fn range(&self) -> Echelon {
        part(self.graph(), &self.target, 0..self.target.len())
    }

    pub fn kernel(&self) -> Echelon {
        part(self.graph(), &self.source, self.target.len()..self.law().len())
    }

    /// The x with f(x) = y that is reduced by the kernel, if there is any.
    pub fn preimage(&self, mut y: Exponents) -> Option<Exponents> {
        // The pair (y⁻¹, 1) lies in the coset of (1, x).
        self.target.raise(&mut y, &Int::MINUS_ONE);
        y.extend(row::zero(self.source.len()));
        self.graph().reduce(&self.law(), &mut y);
        let x: Exponents = y.split_off(self.target.len());
        row::is_zero(&y).then_some(x)
    }

    /// The preimage of a subgroup of the range. Again each pivot normalizes what is there already.
    pub fn preimage_of(&self, table: &Echelon) -> Echelon {
        let mut preimage = self.kernel();
        for u in table.rows().rev() {
            let x: Exponents = self.preimage(u.clone()).expect("the subgroup lies in the range");
            preimage.insert(&self.source, x, |_| ());
        }
        preimage
    }

    pub fn then(&self, next: &Self) -> Self {
        let image = |y: &Element| row::to_element(&next.image(&row::from_element(y)));
        Self::new(self.source.clone(), next.target.clone(), self.images.iter().map(image).collect())
    }

    #[cfg_attr(on_demand, inline)]
    pub fn inverse(&self) -> Result<Self, StructureError> {
        if let Some(x) = self.kernel().rows().next() {
            return Err(StructureError::NotInjective { element: row::to_element(x) });
        }
        let preimage = |d: usize| {
            let x = self.preimage(generator(&self.target, d));
            x.map(|x| row::to_element(&x)).ok_or(StructureError::NotSurjective { missing: d + 1 })
        };
        let images: Vec<Element> =
            (0..self.target.len()).map(preimage).collect::<Result<_, _>>()?;
        Ok(Self::new(self.target.clone(), self.source.clone(), images))
    }

    fn law(&self) -> Product<'_> {
        Product(&self.target, &self.source)
    }

    /// It grows by the pairs of a_n, …, a_1, each of which normalizes the group of those before.
    fn graph(&self) -> &Echelon {
        self.graph.get_or_init(|| {
            let (law, n) = (self.law(), self.source.len());
            let mut graph = Echelon::empty(law.len());
            for (d, image) in self.images.iter().enumerate().rev() {
                meter::report("finding the kernel", n - 1 - d, n);
                let pair: Exponents =
                    [row::from_element(image), generator(&self.source, d)].concat();
                graph.insert(&law, pair, |_| ());
            }
            graph
        })
    }
}

/// The normal form of a_d, which is no unit vector if its relative order is 1.
pub fn generator(frame: &Frame, d: usize) -> Exponents {
    normal_form(frame, &row::unit(frame.len(), d))
}

pub fn normal_form(frame: &Frame, x: &Exponents) -> Exponents {
    frame.row(&row::to_element(x)).expect("a row has the length of its group")
}

/// The table in one factor of a product, of the pivots that start in its columns.
fn part(table: &Echelon, factor: &Frame, columns: Range<usize>) -> Echelon {
    let mut part = Echelon::empty(factor.len());
    for (d, pivot) in table.pivots().rev().filter(|(d, _)| columns.contains(d)) {
        part.place(factor, d - columns.start, pivot[columns.clone()].to_vec());
    }
    part
}

/// The vector of the right side of a relation, whose generators are numbered from 1.
pub fn exponents<'a>(n: usize, word: impl Iterator<Item = (usize, &'a BigInt)>) -> Exponents {
    let mut x = row::zero(n);
    word.for_each(|(k, exponent)| x[k - 1] = exponent.into());
    x
}
