//! Each long computation reports its progress, and can be cancelled there and done again.

use std::ops::ControlFlow;

use hallpoly::{Error, Presentation, RationalVector, TGroup, Watch};

#[test]
fn each_phase_can_be_cancelled() {
    let g = TGroup::new(Presentation::free_nilpotent(2, 4).unwrap());
    let (x, rho, q) =
        (g.mul(&g.generator(2), &g.generator(1)), g.representation().unwrap(), g.completion());
    let f = g.homomorphism(&g, &g.generators(), &g.generators()).unwrap();
    let calls: [(&str, &dyn Fn() -> bool); 10] = [
        ("finding the kernel", &|| f.is_injective()),
        ("finding relations", &|| g.quotient(&g.center()).is_ok()),
        ("isolating", &|| g.center().isolator() == g.center()),
        ("choosing a basis", &|| g.torsion_free().is_surjective()),
        ("finding a faithful module", &|| g.representation().is_ok()),
        ("finding the matrices", &|| g.representation().is_ok()),
        ("taking logarithms of matrices", &|| rho.element(&rho.matrix(&x).unwrap()).unwrap() == x),
        ("writing matrices", &|| rho.write_gap(std::io::sink()).is_ok()),
        ("finding structure constants", &|| q.structure_constants().count() > 0),
        ("taking an exponential", &|| q.exp(&RationalVector::from(&x)).is_ok()),
    ];
    for (phase, call) in calls {
        let watch = Watch::new().observer(move |progress| {
            if progress.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(watch.run(call), Err(Error::Cancelled), "{phase}");
        assert!(call(), "{phase}");
    }
}
