//! Jobs that took far longer than they needed. Their steps are counted, and not their time.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

use hallpoly::{BigRational, Collector, Limits, MatrixGroup, RationalMatrix, TGroup, Watch};

use crate::family;

fn assert_has_a_t_basis_soon(g: &TGroup) {
    let f = Watch::new().max_work(100_000_000).run(|| g.torsion_free()).unwrap();
    assert_eq!(f.target().hirsch_length(), g.hirsch_length());
    let checked = g.homomorphism(f.target(), &g.generators(), f.images()).unwrap();
    assert!(checked.is_surjective());
}

#[test]
fn two_matrices_of_class_ten() {
    let text = include_str!("../data/two-matrices.txt");
    assert_has_a_t_basis_soon(MatrixGroup::parse(text, &Limits::default()).unwrap().group());
}

#[test]
fn random_unitriangular_matrices() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (dimension, count) in [(7, 2), (8, 3), (9, 3), (10, 2), (12, 2)] {
        let mut entry = |r: usize, c: usize| if c > r { rng.i64(-3..=3) } else { (c == r).into() };
        let mut row = |r| {
            Vec::from_iter((0..dimension).map(|c| BigRational::from_integer(entry(r, c).into())))
        };
        let matrix = |_| RationalMatrix::from_rows((0..dimension).map(&mut row)).unwrap();
        let matrices = Vec::from_iter((0..count).map(matrix));
        assert_has_a_t_basis_soon(MatrixGroup::new(&matrices).unwrap().group());
    }
}

/// The observer is called once a radius, and besides about every millisecond of copying.
#[test]
fn positive_words_do_not_copy_the_ball_at_each_radius() {
    let (g, calls) = (family("abelian:[30000]"), Rc::new(Cell::new(0)));
    let counter = Rc::clone(&calls);
    let watch = Watch::new().observer(move |_| {
        counter.set(counter.get() + 1);
        ControlFlow::Continue(())
    });
    let last = watch.run(|| g.growth().without_inverses().last()).unwrap().unwrap().unwrap();
    assert_eq!((last.radius, last.size, last.ball), (29_999, 1, 30_000));
    assert!(calls.get() < 30_500, "{}", calls.get());
}

/// Positive words here lead back to spheres of all ages, which lie in different parts of the ball.
#[test]
fn positive_words_meet_every_earlier_sphere() {
    for (spec, steps, radius) in [
        ("abelian:[40,50,3]", vec![[1, 0, 0], [7, 1, 0], [0, 49, 1]], 200),
        ("heisenberg:3,21", vec![[1, 0, 0], [0, 1, 0]], 200),
        ("abelian:3", vec![[1, 0, 0], [0, 1, 0], [-9, -8, 0]], 60),
    ] {
        let g = family(spec);
        let collector = Collector::new(g.presentation());
        let mut ball = std::collections::HashSet::from([g.identity()]);
        let (mut sphere, mut sizes) = (vec![g.identity()], Vec::new());
        while !sphere.is_empty() && sizes.len() < radius {
            sizes.push(sphere.len() as u64);
            let products = sphere.iter().flat_map(|x| steps.iter().map(|s| collector.mul(x, s)));
            sphere = products.filter(|x| ball.insert(x.clone())).collect();
        }
        let growth = g.growth_with(&steps).unwrap().without_inverses().take(radius);
        assert_eq!(Vec::from_iter(growth.map(|sphere| sphere.unwrap().size)), sizes, "{spec}");
    }
}
