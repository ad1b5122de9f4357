//! Emitted modules are compiled, and run on GAP's results.
#![cfg(feature = "codegen")]

mod common;
#[path = "common/rustc.rs"]
mod rustc;

use common::{all_groups, element, integer, list, random_wide_element};
use hallpoly::kind::Kind;
use hallpoly::{Element, Group, NilpotentGroup, Presentation, TGroup};

#[derive(Default)]
struct Suite {
    modules: String,
    calls: String,
    expected: Vec<String>,
}

impl Suite {
    /// Adds a module with its cases: a function, its arguments and the true result.
    fn add<K: Kind>(&mut self, g: &Group<K>, cases: &[(&str, String, Element)]) {
        let module = format!("group_{}", self.modules.len());
        let mut body = String::new();
        for (function, arguments, result) in cases {
            body += &format!("println!(\"{{:?}}\", {function}({arguments}));\n");
            self.expected.push(format!("{:?}", result.as_i64s()));
        }
        self.modules +=
            &format!("mod {module} {{ {} pub fn cases() {{ {body} }} }}\n", g.rust_module());
        self.calls += &format!("{module}::cases();");
    }

    fn run(&self, name: &str) {
        // Without optimisation, the checks on plain arithmetic are on.
        let source = format!("{}fn main() {{ {} }}", self.modules, self.calls);
        let output = rustc::run(name, &source, &[]);
        assert_eq!(Vec::from_iter(output.lines()), self.expected);
    }
}

#[test]
fn emitted_code_is_exact_or_reports_a_true_overflow() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut suite = Suite::default();
    let trivial = TGroup::new(Presentation::abelian(0));
    suite.add(&trivial, &[("mul", "&IDENTITY, &[]".into(), trivial.identity())]);
    // Short formulas, checked step by step: a step can overflow where the result does not.
    for t in [1, i128::from(i64::MIN), (1 << 64) + 1] {
        let g = TGroup::new([t]);
        let edges = [0, 1, -1, 1 << 31, 1 << 32, i64::MAX, i64::MIN];
        let mut cases = Vec::new();
        for _ in 0..40 {
            let [x, y] = [(); 2].map(|()| [(); 3].map(|()| rng.choice(edges).unwrap()));
            cases.push(("mul", format!("&{x:?}, &{y:?}"), g.mul(&x, &y)));
            cases.push(("inv", format!("&{x:?}"), g.inv(&x)));
        }
        let (x, y) = ([0, 1 << 32, i64::MIN], [1 << 31, 0, 0]);
        cases.push(("mul", format!("&{x:?}, &{y:?}"), g.mul(&x, &y)));
        suite.add(&g, &cases);
    }
    for record in all_groups().iter().filter(|record| !record.name.starts_with("tower-7-1")) {
        let g = TGroup::new(&record.presentation);
        let mut cases = Vec::new();
        for (index, case) in list(&record.json["cases"]).iter().enumerate() {
            let [x, y, mul, inv, pow] = ["x", "y", "mul", "inv", "pow"].map(|f| element(&case[f]));
            if x.as_i64s().is_some() && y.as_i64s().is_some() {
                cases.push(("mul", format!("&{x}, &{y}"), mul));
                cases.push(("inv", format!("&{x}"), inv.clone()));
            }
            if index == 0 && inv.as_i64s().is_some() {
                cases.push(("pow", format!("&{x}, {}", integer(&case["z"])), pow));
            }
        }
        // Large operands with a small product.
        for bits in [4, 8, 12, 20] {
            let x = random_wide_element(&mut rng, g.hirsch_length(), bits);
            if let Some(inverse) = g.inv(&x).as_i64s() {
                cases.push(("mul", format!("&{x}, &{inverse:?}"), g.identity()));
            }
        }
        suite.add(&g, &cases);
    }
    suite.run("emitted");
    assert!(suite.expected.iter().filter(|line| *line == "None").count() > 100);
}

#[test]
fn emitted_code_applies_power_relations() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut suite = Suite::default();
    let cyclic = "< a, b | a^6 = b^-5 >".parse::<Presentation>().unwrap();
    let records = common::records("powers").into_iter().map(|record| record.presentation);
    for presentation in records.filter(|p| p.generator_count() <= 26).chain([cyclic]) {
        let g = NilpotentGroup::new(&presentation);
        let (n, mut cases) = (g.generator_count(), Vec::new());
        // Operands need not be normal forms.
        for bits in [1, 3, 20, 62] {
            let [x, y] = [(); 2].map(|()| random_wide_element(&mut rng, n, bits));
            let [u, v] = [&x, &y].map(|operand| g.element(operand).unwrap());
            cases.push(("mul", format!("&{x}, &{y}"), g.mul(&u, &v)));
            cases.push(("inv", format!("&{x}"), g.inv(&u)));
        }
        let x = common::random_normal_form(&mut rng, &presentation, 3);
        if x.as_i64s().is_some() && g.inv(&x).as_i64s().is_some() {
            cases.push(("mul", format!("&{x}, &{x}"), g.mul(&x, &x)));
            cases.push(("pow", format!("&{x}, -7"), g.pow(&x, -7)));
        }
        suite.add(&g, &cases);
    }
    suite.run("emitted_with_powers");
    assert!(suite.expected.iter().filter(|line| *line != "None").count() > 150);
}
