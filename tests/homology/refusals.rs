use std::ops::ControlFlow;

use hallpoly::homology::HomologyError;
use hallpoly::meter::{Limit, LimitError, Watch};
use hallpoly::{Error, NilpotentGroup, Presentation};

use crate::{abelian, family, plain};

#[test]
fn torsion_is_refused_above_the_second_degree() {
    let g =
        NilpotentGroup::new(Presentation::heisenberg(3).unwrap().with_orders([(3, 4)]).unwrap());
    for error in [g.homology().group(3), g.cohomology().group(9)].map(Result::unwrap_err) {
        assert!(matches!(&error, HomologyError::Torsion { order, .. } if *order == 4.into()));
        assert_eq!(g.homology().groups(), Err(error));
    }
}

#[test]
fn a_large_complex_is_refused_with_its_size_before_any_work() {
    let (long, dense) = (family("abelian:100"), family("unitriangular:7"));
    let idle =
        |work: &dyn Fn() -> HomologyError| Watch::new().max_work(1_000_000).run(work).unwrap();
    let error = idle(&|| long.betti_numbers().unwrap_err());
    assert!(error.to_string().contains("rank 100891344545564193334812497256 in the degree 50"));
    assert_eq!(LimitError::behind(&error).unwrap().limit, Limit::Memory);
    let error = idle(&|| dense.homology().groups().unwrap_err());
    assert!(matches!(error, HomologyError::TooLarge { cells, .. } if cells == 352_716.into()));
}

#[test]
fn a_long_group_has_only_its_low_degrees() {
    let g = family("abelian:65");
    assert_eq!(plain(g.homology().group(2).unwrap()), abelian(2080, &[]));
    assert!(matches!(g.homology().group(3), Err(HomologyError::TooLong { hirsch_length: 65, .. })));
    assert_eq!(family("heisenberg:3").betti_number(3), Ok(1));
    assert_eq!(plain(family("abelian:64").homology().group(63).unwrap()), abelian(64, &[]));
}

#[test]
fn the_work_obeys_the_meter() {
    // No cells cancel in this subgroup, so its resolution is larger than its complex.
    let free = family("free:2,4");
    let powers = Vec::from_iter(free.generators().iter().map(|a| free.pow(a, 12)));
    let g = free.subgroup(&powers).to_group().unwrap();
    let work = || g.homology().groups();
    let error = Watch::new().limit(Limit::Memory, 15_000).run(work).unwrap().unwrap_err();
    assert!(matches!(error, HomologyError::Limit(LimitError { limit: Limit::Memory, .. })));
    assert!(matches!(Watch::new().max_work(10_000).run(work), Err(Error::LimitExceeded { .. })));
    for phase in ["building the resolution", "reducing the chain complex"] {
        let watch = Watch::new().observer(move |progress| match progress.phase == phase {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        });
        assert_eq!(watch.run(work), Err(Error::Cancelled));
    }
}

#[test]
fn a_modulus_is_at_least_two() {
    for m in [-3, 0, 1] {
        let error = family("abelian:1").homology().modulo(m).unwrap_err();
        assert_eq!(error.to_string(), format!("the modulus is {m}, but must be at least 2"));
    }
}

#[test]
fn the_public_types_cross_threads() {
    let (homology, error) =
        (family("heisenberg:3").homology(), family("abelian:99").betti_numbers());
    let ask = || (plain(homology.group(3).unwrap()), error.is_err());
    let answers = std::thread::scope(|scope| scope.spawn(ask).join().unwrap());
    assert_eq!(answers, (abelian(1, &[]), true));
}
