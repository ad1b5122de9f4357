//! Small elements allocate nothing.

mod common;

use hallpoly::TGroup;

#[test]
fn arithmetic_on_short_elements_does_not_allocate() {
    for name in ["heisenberg-3", "heisenberg-7", "unitriangular-4", "filiform-7", "dense-7"] {
        let g = TGroup::new(common::named(name));
        let x = common::random_element(&mut fastrand::Rng::with_seed(1), g.hirsch_length(), 5);
        let work = || {
            let small = x.as_i64s().unwrap();
            g.mul_into(small, small, &mut [0; 7][..small.len()]).unwrap();
            std::hint::black_box([g.mul(small, &x), g.inv(&x), g.pow(&x, -7), g.comm(&x, &x)]);
        };
        // The first use of an operation prepares its evaluator.
        assert_ne!(allocation_counter::measure(work).count_total, 0, "{name}");
        assert_eq!(allocation_counter::measure(work).count_total, 0, "{name}");
    }
}
