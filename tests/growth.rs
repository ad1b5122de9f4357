//! Sphere sizes against published values and a plain search by collection.

mod common;

use std::collections::HashSet;
use std::ops::ControlFlow;

use common::{named, random_element, random_wide_element, records};
use hallpoly::{
    BigInt, Collector, Element, Error, Growth, GrowthError, Limits, NilpotentGroup, Presentation,
    TGroup, Watch,
};

fn sizes(growth: Growth, radius: usize) -> Vec<u64> {
    growth.take(radius + 1).map(|sphere| sphere.unwrap().size).collect()
}

/// Keeps the whole ball in a hash set.
fn plain_sizes(g: &TGroup, generators: &[Element], radius: usize) -> Vec<u64> {
    let c = Collector::new(g.presentation());
    let steps: Vec<_> = generators.iter().flat_map(|x| [x.clone(), c.inv(x)]).collect();
    plain_search(&c, g.identity(), &steps, radius)
}

fn plain_search(c: &Collector, identity: Element, steps: &[Element], radius: usize) -> Vec<u64> {
    let mut ball = HashSet::from([identity.clone()]);
    let (mut sphere, mut sizes) = (vec![identity], vec![1]);
    for _ in 0..radius {
        let neighbours = sphere.iter().flat_map(|x| steps.iter().map(|s| c.mul(x, s)));
        sphere = neighbours.filter(|x| ball.insert(x.clone())).collect();
        sizes.push(sphere.len() as u64);
    }
    sizes
}

fn check(g: &TGroup, generators: &[Element], radius: usize) {
    let found = sizes(g.growth_with(generators).unwrap(), radius);
    assert_eq!(found, plain_sizes(g, generators, radius), "{generators:?}");
}

#[test]
fn the_heisenberg_group_gives_oeis_a063810() {
    let spheres: Vec<_> = TGroup::new([1]).growth().take(31).map(Result::unwrap).collect();
    assert!(spheres[..9].iter().map(|s| s.size).eq([1, 4, 12, 36, 82, 164, 294, 476, 724]));
    assert_eq!((spheres[30].radius, spheres[30].size), (30, 43_826));
    assert_eq!(spheres[30].ball, spheres.iter().map(|s| s.size).sum::<u64>());
}

#[test]
fn agrees_with_a_plain_search() {
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..60 {
        let n = rng.usize(1..=9);
        let g = TGroup::new(Presentation::random(n, seed).unwrap());
        let count = rng.usize(1..=3);
        let generators: Vec<_> = (0..count).map(|_| random_element(&mut rng, n, 1)).collect();
        check(&g, &generators, 7 - count);
    }
    let g = TGroup::new(named("unitriangular-5"));
    check(&g, &g.generators()[..4], 6);
}

#[test]
fn is_exact_for_generators_of_any_size() {
    let mut rng = fastrand::Rng::with_seed(2);
    let g = TGroup::new([1]);
    for bits in [30, 31, 32, 61, 62, 63, 64, 65, 130, 600] {
        let wide = [(); 2].map(|()| random_wide_element(&mut rng, 3, bits));
        check(&g, &wide, 5);
        check(&g, &[wide[0].clone(), g.generator(1), g.generator(2)], 3);
    }
    // These walk across both ends of i64 in steps of 1.
    check(&g, &[[0, 0, i64::MAX].into(), [0, 1, i64::MIN].into(), [1, 0, 0].into()], 5);
    let plane = TGroup::new(Presentation::abelian(2));
    check(&plane, &[[i64::MAX, 0].into(), [1, 0].into(), [0, i64::MIN].into(), [0, 1].into()], 5);
}

#[test]
fn long_keys_may_first_differ_in_any_word() {
    for n in [15, 17, 33, 49] {
        let g = TGroup::new(Presentation::heisenberg(n).unwrap());
        check(&g, &g.generators(), 2);
    }
}

#[test]
fn a_key_may_be_longer_than_a_page() {
    let line = TGroup::new(Presentation::abelian(1));
    let growth = line.growth_with([[BigInt::from(3).pow(100_000)], [BigInt::from(1)]]).unwrap();
    assert_eq!(sizes(growth, 4), [1, 4, 8, 12, 16]);
}

#[test]
fn default_generators_are_those_that_earlier_ones_do_not_generate() {
    let depths = |p: Presentation| {
        let growth = TGroup::new(p).growth();
        let positive = &growth.generators()[growth.generators().len() / 2..];
        positive.iter().rev().map(|x| x.depth().unwrap()).collect::<Vec<_>>()
    };
    let heisenberg = named("heisenberg-3");
    assert_eq!(depths(heisenberg.direct_product(&heisenberg)), [1, 2, 4, 5]);
    assert_eq!(depths(named("free-2-5")), [1, 2]);
    assert_eq!(depths(named("unitriangular-6")), [1, 2, 3, 4, 5]);
    assert_eq!(depths(Presentation::abelian(3)), [1, 2, 3]);
    // The commutators give only a3², and only a3 a4.
    assert_eq!(depths(Presentation::from_flat([2]).unwrap()), [1, 2, 3]);
    assert_eq!(depths(Presentation::from_flat([1, 1, 0, 0]).unwrap()), [1, 2, 3]);
    // They give a4² and a4³, and so a4.
    assert_eq!(depths(Presentation::from_flat([0, 2, 3, 0]).unwrap()), [1, 2, 3]);
    for seed in 0..100 {
        let g = TGroup::new(Presentation::random(6, seed).unwrap());
        let basis = g.generators();
        let needed = (1..=6).filter(|&k| !g.subgroup(&basis[..k - 1]).contains(&basis[k - 1]));
        assert_eq!(depths(g.presentation().clone()), needed.collect::<Vec<_>>());
    }
}

#[test]
fn given_generators_are_closed_under_inverses() {
    let g = TGroup::new([1]);
    let growth = g.growth_with([[1, 1, 0], [0, 0, 0], [1, 1, 0]]).unwrap();
    assert_eq!(growth.generators(), [[-1, -1, 1], [1, 1, 0]]);
    let refusal = g.growth_with([[1, 1]]).unwrap_err();
    assert_eq!(refusal, Error::WrongLength { expected: 3, found: 2 });
}

#[test]
fn a_trivial_group_has_empty_spheres() {
    assert_eq!(sizes(TGroup::new(Presentation::abelian(0)).growth(), 3), [1, 0, 0, 0]);
    assert_eq!(sizes(TGroup::new([1]).growth_with([[0, 0, 0]]).unwrap(), 3), [1, 0, 0, 0]);
}

#[test]
fn stops_at_the_memory_limit() {
    let g = TGroup::new(named("free-2-3"));
    let mut reached = 0;
    for allowed in [0, 100_000, 1_000_000] {
        let mut results: Vec<_> = g.growth().memory_limit(allowed).collect();
        let error = results.pop().unwrap().unwrap_err();
        assert_eq!(error, GrowthError::MemoryLimit { radius: results.len(), allowed });
        assert!(results.len() > reached);
        reached = results.len();
        assert_eq!(results, g.growth().take(reached).collect::<Vec<_>>());
    }
}

#[cfg(feature = "cli")]
mod command_line {
    use std::process::Command;

    /// The status, standard output and standard error.
    fn growth(arguments: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hallpoly"));
        let output = command.arg("growth").args(arguments.split(' ')).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    #[test]
    fn prints_a_line_for_each_radius() {
        assert_eq!(growth("heisenberg:3 --radius 0"), (0, "0 1 1\n".into(), String::new()));
        assert_eq!(growth("heisenberg:3 --radius 3").1, "0 1 1\n1 4 5\n2 12 17\n3 36 53\n");
        let plane = growth("heisenberg:3 --generators -1,0,0 a3^-7 --radius 2");
        assert_eq!(plane.1, "0 1 1\n1 4 5\n2 8 13\n");
    }

    #[test]
    fn keeps_its_lines_when_memory_runs_out() {
        for (size, bytes) in [("0.2M", 200_000), ("100KiB", 102_400), ("90000", 90_000)] {
            let (status, out, error) = growth(&format!("free:2,3 -r 99 --max-memory {size}"));
            assert_eq!(status, 1);
            assert!(out.starts_with("0 1 1\n1 4 5\n"));
            let radius = out.lines().count();
            let cause = format!("radius {radius} exceeds the memory limit of {bytes} bytes");
            assert!(error.contains(&cause) && error.contains("--max-memory"), "{error}");
        }
    }

    #[test]
    fn refuses_bad_arguments() {
        for size in ["lots", "-1", "2X", "G"] {
            assert_eq!(growth(&format!("abelian:2 -r 1 --max-memory {size}")).0, 2, "{size}");
        }
        let (status, out, error) = growth("heisenberg:3 -r 1 -g 1,2");
        assert_eq!((status, &*out), (1, ""));
        assert!(error.contains("length 2"), "{error}");
    }
}

fn family(spec: &str) -> NilpotentGroup {
    NilpotentGroup::new(Presentation::family(spec, &Limits::default()).unwrap())
}

#[test]
fn a_finite_group_ends_with_its_last_sphere() {
    assert_eq!(sizes(family("heisenberg:3,5").growth(), 100), [1, 4, 12, 32, 62, 12, 2]);
    for name in ["quaternion-8", "dihedral-32", "burnside-2-4", "unitriangular-6-mod-2"] {
        let g = NilpotentGroup::new(named(name));
        for growth in [g.growth(), g.growth().without_inverses()] {
            assert_eq!(Some(growth.last().unwrap().unwrap().ball.into()), g.order(), "{name}");
        }
    }
}

#[test]
fn positive_words_are_counted() {
    assert_eq!(sizes(family("free:2,2").growth().without_inverses(), 4), [1, 2, 4, 8, 15]);
}

#[test]
fn groups_with_power_relations_agree_with_a_plain_search() {
    let mut rng = fastrand::Rng::with_seed(2);
    for record in records("powers").iter().filter(|r| r.presentation.generator_count() < 14) {
        let (g, c) =
            (NilpotentGroup::new(&record.presentation), Collector::new(&record.presentation));
        let given = [(); 2].map(|()| random_element(&mut rng, g.generator_count(), 1));
        let both = [given.clone(), given.each_ref().map(|x| c.inv(x))].concat();
        let growth = || g.growth_with(&given).unwrap();
        for (growth, steps) in [(growth(), &both[..]), (growth().without_inverses(), &given)] {
            let mut expected = plain_search(&c, g.identity(), steps, 5);
            expected.retain(|&size| size > 0);
            assert_eq!(sizes(growth, 5), expected, "{}", record.name);
        }
    }
}

#[test]
fn a_search_can_be_cancelled_at_any_moment() {
    let g = family("free:3,2");
    for moment in 0..40 {
        let mut calls = 0..moment;
        let watch = Watch::new().observer(move |_| match calls.next() {
            Some(_) => ControlFlow::Continue(()),
            None => ControlFlow::Break(()),
        });
        assert_eq!(watch.run(|| g.growth().count()), Err(Error::Cancelled));
    }
}
