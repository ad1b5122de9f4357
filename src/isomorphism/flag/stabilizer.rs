//! The automorphisms of G/G_k that keep the flag, and fix the class of column k as far as it has
//! been made least.
//!
//! The *defect* of such a map ψ is what it adds to the column. It is zero on the entries that are
//! done. On the next, δ(ψφ) = δ(φ) ± δ(ψ), where the sign is that of φ on the three generators.

use super::column::{Column, Signed};
use super::unipotent::Unipotent;
use crate::integer::Int;
use crate::isomorphism::matrix::Matrix;
use crate::lattice::row::sparse;
use crate::lattice::{self, Lattice, LinearMap};
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::difference;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// Generators of a group of automorphisms that keep the flag.
#[derive(Default)]
pub struct Generators {
    /// A polycyclic sequence of the maps without signs.
    pub unipotent: Vec<Matrix>,
    /// The rest. Their signs are independent.
    pub signed: Vec<Matrix>,
}

pub struct Stabilizer<'a> {
    law: Unipotent<'a>,
    column: &'a Column<'a>,
    /// The column of the group's own generators.
    own: &'a Exponents,
    unipotent: Vec<Moving>,
    table: Echelon,
    signed: Vec<Moving>,
}

#[derive(Clone)]
pub struct Moving {
    pub map: Signed,
    /// The column of its images.
    found: Exponents,
    pub defect: Exponents,
}

/// What the stabilizer of the earlier entries does to one entry.
pub struct Orbit {
    /// The maps without signs add the multiples of this, which may be 0.
    pub step: Int,
    /// A map for each defect modulo the step. There are at most four.
    pub transversal: Vec<Moving>,
    /// The maps without signs that move the entry, and from their exponents to their defect.
    movers: Matrix,
    defects: LinearMap,
}

impl<'a> Stabilizer<'a> {
    /// All automorphisms of G/G_k, with and without an inversion of a_k.
    pub fn new(
        law: Unipotent<'a>,
        column: &'a Column<'a>,
        own: &'a Exponents,
        all: Generators,
    ) -> Self {
        let table = Echelon::empty(law.len());
        let mut this = Self { law, column, own, unipotent: Vec::new(), table, signed: Vec::new() };
        this.set_unipotent(all.unipotent.iter().map(|images| law.row(images)).collect());
        let inversion = Signed { inverts_next: true, ..this.identity().map };
        let signed = [inversion].into_iter().chain(all.signed.into_iter().map(Signed::plain));
        this.signed = signed.map(|map| this.moving(map)).collect();
        this
    }

    pub fn moves(&self, place: usize) -> bool {
        self.unipotent.iter().chain(&self.signed).any(|psi| !psi.defect[place].is_zero())
    }

    /// Passes to the stabilizer of one more entry.
    pub fn fix(&mut self, place: usize) -> Orbit {
        let mut orbit: Orbit = self.fix_unipotent(place);
        // Modulo the maps without signs, the group is elementary abelian.
        for sigma in std::mem::take(&mut self.signed) {
            let point: Int = residue(&sigma.defect[place], &orbit.step);
            let is_at = |tau: &Moving| residue(&tau.defect[place], &orbit.step) == point;
            let times = |tau: &Moving| self.moving(self.compose(&sigma.map, &tau.map));
            let rho: Moving = match orbit.transversal.iter().position(is_at) {
                Some(0) => sigma,
                Some(index) => times(&orbit.transversal[index]),
                None => {
                    let coset: Vec<Moving> = orbit.transversal.iter().map(times).collect();
                    orbit.transversal.extend(coset);
                    continue;
                }
            };
            if rho.defect[place].is_zero() {
                self.signed.push(rho);
            } else {
                let mender: Signed = self.with_defect(&orbit, &rho.defect[place].negated());
                self.signed.push(self.moving(self.reduced(self.compose(&rho.map, &mender))));
            }
        }
        orbit
    }

    /// A map without signs whose defect is a given multiple of the step.
    pub fn with_defect(&self, orbit: &Orbit, defect: &Int) -> Signed {
        let exponents = orbit.defects.preimage(&sparse([defect])).expect("the step divides it");
        Signed::plain(self.law.images(&self.word(&orbit.movers, &exponents)))
    }

    /// The image of a basis under an automorphism.
    pub fn compose(&self, psi: &Signed, basis: &Signed) -> Signed {
        let images: Matrix = self.law.apply(&psi.images, &basis.images);
        Signed { images, inverts_next: psi.inverts_next ^ basis.inverts_next }
    }

    /// An image of a basis with small exponents.
    pub fn reduced(&self, mut basis: Signed) -> Signed {
        self.law.reduce(&self.table, &mut basis.images);
        basis
    }

    /// Once all entries are fixed, the automorphisms of G/G_(k+1).
    pub fn lift(self) -> Generators {
        let lift = |psi: Moving| self.column.lift(psi.map, psi.found, self.own);
        let unipotent = self.unipotent.into_iter().map(lift);
        Generators {
            unipotent: unipotent.chain(self.column.central_automorphisms()).collect(),
            signed: self.signed.into_iter().map(lift).collect(),
        }
    }

    /// On the maps without signs the defect is a homomorphism, so this takes its kernel.
    fn fix_unipotent(&mut self, place: usize) -> Orbit {
        let (moving, fixed): (Vec<&Moving>, Vec<&Moving>) =
            self.unipotent.iter().partition(|psi| !psi.defect[place].is_zero());
        let modulus: Int = self.column.modulus(place);
        let values = moving.iter().map(|psi| &psi.defect[place]);
        let step: Int = values.clone().fold(modulus.clone(), |gcd, value| {
            let [gcd, _, _] = gcd.extended_gcd(value);
            gcd
        });
        let relations = Lattice::spanned(1, [sparse([&modulus])]);
        let defects = LinearMap::new(values.map(|value| sparse([value])).collect(), &relations);
        let row_of = |psi: &&Moving| self.law.row(&psi.map.images);
        let movers: Matrix = moving.iter().map(row_of).collect();
        if !movers.is_empty() {
            let kernel = defects.kernel().map(|exponents| self.word(&movers, &exponents));
            self.set_unipotent(kernel.chain(fixed.iter().map(row_of)).collect());
        }
        Orbit { step, transversal: vec![self.identity()], movers, defects }
    }

    /// Takes a polycyclic sequence in any order, and reduces each map by the deeper ones.
    fn set_unipotent(&mut self, mut rows: Matrix) {
        rows.sort_by_cached_key(|x| row::depth(x));
        self.table = Echelon::empty(self.law.len());
        rows.into_iter().rev().for_each(|x| self.table.place(&self.law, row::depth(&x), x));
        let mut old: Vec<Moving> = std::mem::take(&mut self.unipotent);
        let moving = |x: &Exponents| {
            let images: Matrix = self.law.images(x);
            match old.iter().position(|psi| psi.map.images == images) {
                Some(index) => old.swap_remove(index),
                None => self.moving(Signed::plain(images)),
            }
        };
        self.unipotent = self.table.rows().map(moving).collect();
    }

    fn word(&self, maps: &[Exponents], exponents: &lattice::Row) -> Exponents {
        let mut x: Exponents = row::zero(self.law.len());
        exponents.iter().for_each(|(index, q)| self.law.append(&mut x, &maps[*index], q));
        x
    }

    fn moving(&self, map: Signed) -> Moving {
        let found: Exponents = self.column.of(&map);
        Moving { defect: self.column.reduce(&difference(found.clone(), self.own)), map, found }
    }

    fn identity(&self) -> Moving {
        let map = Signed::plain(self.law.images(&[]));
        Moving { map, found: self.own.clone(), defect: row::zero(self.own.len()) }
    }
}

/// The least x + q·step that is not negative, or x itself if the step is 0.
pub fn residue(x: &Int, step: &Int) -> Int {
    if step.is_zero() { x.clone() } else { x.div_mod_floor(step).1 }
}
