//! The conjugacy classes of a finite subgroup H, by descent through the layers.
//!
//! Let C centralize x modulo G_d. On the next layer, c ↦ \[c, x\] is a homomorphism from C. The
//! classes over that of x are those of the x·z, with one z from each coset of its image, and its
//! kernel centralizes each of them modulo the layer after.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use num_bigint::BigInt;

use super::error::{EnumerationError, element_bytes, room_for};
use super::odometer::{Odometer, Wheel};
use super::tally::Tally;
use crate::element::Element;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::integer::Int;
use crate::lattice::row::sparse;
use crate::lattice::{self, Lattice};
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::layer::Layer;
use crate::structure::subgroups::row::{self, Exponents};

/// One conjugacy class of a finite group or subgroup.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ConjugacyClass {
    /// One of its elements.
    pub representative: Element,
    /// The number of its elements.
    pub size: BigInt,
}

/// The conjugacy classes of a finite group or subgroup, that of the identity first. It holds one
/// centralizer for each step of a central series, and never the classes that it has yielded.
#[derive(Clone)]
#[must_use = "the classes are found only as they are iterated"]
pub struct ConjugacyClasses {
    frame: Frame,
    table: Echelon,
    /// The layers in which H has pivots, each with the power relations there.
    layers: Vec<(Range<usize>, Lattice)>,
    /// The entry at i has classes modulo all but the first i layers.
    path: Vec<Siblings>,
    tally: Tally,
}

/// The classes over one class of the quotient before. They have one size and one centralizer.
#[derive(Clone)]
struct Siblings {
    representatives: Odometer,
    size: Int,
    /// It is not needed after the last layer.
    centralizer: Option<Echelon>,
}

impl<K: Kind> Group<K> {
    /// The conjugacy classes of a finite group. Each representative is the least element of its
    /// class in lexicographic order, and they come in that order.
    ///
    /// ```
    /// let dihedral: hallpoly::NilpotentGroup = "< a, b, c | [b, a] = c, a^2, b^2, c^2 >".parse()?;
    /// let sizes = dihedral.conjugacy_classes()?.map(|class| class.size);
    /// assert!(sizes.eq([1, 1, 2, 2, 2].map(Into::into)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the group is infinite.
    pub fn conjugacy_classes(&self) -> Result<ConjugacyClasses, EnumerationError> {
        self.as_subgroup().conjugacy_classes()
    }
}

impl<K: Kind> Subgroup<K> {
    /// The classes of a finite subgroup under conjugation by its own elements.
    ///
    /// # Errors
    /// If it is infinite.
    pub fn conjugacy_classes(&self) -> Result<ConjugacyClasses, EnumerationError> {
        match self.hirsch_length() {
            0 => Ok(ConjugacyClasses::new(self.frame(), self.table())),
            _ => Err(EnumerationError::InfiniteGroup),
        }
    }
}

impl ConjugacyClasses {
    fn new(frame: &Frame, table: &Echelon) -> Self {
        let mut layers: Vec<(Range<usize>, Lattice)> = Vec::new();
        for (d, _) in table.pivots() {
            if layers.last().is_none_or(|(last, _)| last.end <= d) {
                layers.push((frame.layer(d), Layer::relations(frame, None, frame.layer(d))));
            }
        }
        let representatives = Odometer::new(row::zero(frame.len()), Vec::new());
        let top = Siblings { representatives, size: Int::ONE, centralizer: Some(table.clone()) };
        Self {
            frame: frame.clone(),
            table: table.clone(),
            layers,
            path: vec![top],
            tally: Tally::default(),
        }
    }

    /// The number of classes that are still to come. Those of the last layer are only counted.
    #[must_use]
    pub fn remaining(&self) -> BigInt {
        self.lower_bounds().last().unwrap_or_default()
    }

    /// That number, if a list of them fits within the limit on memory.
    ///
    /// # Errors
    /// As soon as it is clear that it does not.
    pub fn list_length(&self) -> Result<usize, EnumerationError> {
        let bytes: u64 = element_bytes(self.frame.len()) + size_of::<BigInt>() as u64;
        self.lower_bounds().try_fold(0, |_, count| room_for("or more classes", count, bytes))
    }

    /// The remaining classes as a list.
    ///
    /// # Errors
    /// If it would exceed the limit on memory.
    pub fn to_vec(self) -> Result<Vec<ConjugacyClass>, EnumerationError> {
        self.list_length().map(|_| self.collect())
    }

    /// Rising bounds on the number of remaining classes, of which the last is that number.
    fn lower_bounds(&self) -> impl Iterator<Item = BigInt> {
        let (mut rest, mut counted): (Self, BigInt) = (self.clone(), BigInt::ZERO);
        std::iter::from_fn(move || {
            rest.tally.count("counting classes", rest.frame.len());
            rest.descend()?;
            counted += rest.path.pop()?.representatives.remaining();
            // There is at least one class over each class of a quotient.
            let open = rest.path.iter().map(|siblings| siblings.representatives.remaining());
            Some(open.sum::<BigInt>() + &counted)
        })
    }

    /// Ends the path in classes of H itself, unless there are no more.
    fn descend(&mut self) -> Option<()> {
        loop {
            let (last, before) = self.path.split_last()?;
            let Some(x) = last.representatives.current() else {
                self.path.pop();
                continue;
            };
            if before.len() == self.layers.len() {
                return Some(());
            }
            let lifts: Siblings = self.lift(x, last, before.len());
            self.path.last_mut()?.representatives.advance(&self.frame);
            self.path.push(lifts);
        }
    }

    /// The classes over that of x, modulo the layers after the one with this index.
    fn lift(&self, x: &Exponents, of: &Siblings, index: usize) -> Siblings {
        let (frame, (range, relations)) = (&self.frame, &self.layers[index]);
        let centralizer: &Echelon = of.centralizer.as_ref().expect("a layer is still to come");
        let product = |a: &Exponents, b: &Exponents| {
            let mut product: Exponents = a.clone();
            frame.append_modulo(&mut product, b, &Int::ONE, range.end);
            product
        };
        let image = |(d, c): (usize, &Exponents)| {
            let (mut cx, xc): (Exponents, Exponents) = (product(c, x), product(x, c));
            row::add_multiple(&mut cx[range.clone()], &xc[range.clone()], &Int::MINUS_ONE);
            let image: lattice::Row = sparse(&cx[range.clone()]);
            (!image.is_empty()).then_some((d, image))
        };
        let images = centralizer.pivots().take_while(|(d, _)| *d < range.start).filter_map(image);
        let layer = Layer::new(images.collect(), relations);

        let (mut wheels, mut size): (Vec<Wheel>, Int) = (Vec::new(), of.size.clone());
        for (d, pivot) in range.clone().filter_map(|d| Some((d, self.table.pivot(d)?))) {
            let orders = frame.order(d).zip(layer.map.image_lead(d - range.start));
            let (order, lead) = orders.expect("H is finite");
            size = size.times(&order.over(lead));
            wheels.extend(Wheel::new(d, pivot, lead));
        }
        let centralizer: Option<Echelon> = (index + 1 < self.layers.len()).then(|| {
            let mut kernel: Echelon = centralizer.clone();
            layer.narrow(frame, &mut kernel);
            kernel
        });
        Siblings { representatives: Odometer::new(x.clone(), wheels), size, centralizer }
    }
}

impl Iterator for ConjugacyClasses {
    type Item = ConjugacyClass;

    fn next(&mut self) -> Option<ConjugacyClass> {
        self.tally.count("listing classes", self.frame.len());
        self.descend()?;
        let last: &mut Siblings = self.path.last_mut()?;
        let representative: Element = row::to_element(last.representatives.current()?);
        last.representatives.advance(&self.frame);
        Some(ConjugacyClass { representative, size: last.size.to_big().into_owned() })
    }
}

impl FusedIterator for ConjugacyClasses {}

impl fmt::Debug for ConjugacyClasses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConjugacyClasses").finish_non_exhaustive()
    }
}
