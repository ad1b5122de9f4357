//! The Hall polynomials in terms of the Lie algebra: here T_ijk stands for the coefficient of e_k
//! in \[e_j, e_i\], and x for exp(x_1 e_1) ⋯ exp(x_n e_n).
//!
//! Consistency becomes the Jacobi identity, which is quadratic and homogeneous. Its Gröbner basis
//! settles in low degrees what that of I_8 leaves open. See `docs/mathematics.md`.

use crate::derive::Word;
use crate::integer::Int;
use crate::poly::{Basis, Bounded, Budget, Factor, Poly, PowerSums, Role, Sum, Var, triples};

pub struct Law {
    pub product: Word,
    pub power: Word,
    pub inverse: Word,
}

/// The nonzero coordinates of \[e_i, \[e_j, e_k\]\] + \[e_j, \[e_k, e_i\]\] + \[e_k, \[e_i, e_j\]\].
pub fn jacobi(n: usize, budget: &Budget) -> Bounded<Vec<Poly>> {
    let mut generators: Vec<Poly> = Vec::new();
    for [i, j, k] in triples(n) {
        let mut sum: Word = vec![Poly::zero(); n];
        for [a, b, c] in [[i, j, k], [j, k, i], [k, i, j]] {
            let bracket = ad(a, &ad(b, &unit(n, c), budget)?, budget)?;
            sum =
                sum.iter().zip(&bracket).map(|(p, q)| p.plus(q, budget)).collect::<Bounded<_>>()?;
        }
        generators.extend(sum.into_iter().filter(|poly| !poly.is_zero()));
    }
    Ok(generators)
}

/// The group law, reduced by `basis`.
pub fn law(n: usize, basis: &mut Basis, budget: &Budget) -> Bounded<Law> {
    let frame: Vec<Word> = (0..n).map(|j| column(n, j, basis, budget)).collect::<Bounded<_>>()?;
    let x: Word = (0..n).map(|k| Poly::var(Var::x(k))).collect();
    let mut product = x.clone();
    for i in 0..n {
        append(&mut product, i, &frame, basis, budget)?;
    }

    // K(z + 1) = F(K(z), x). K_k is still zero when its own step is evaluated.
    let mut power: Word = vec![Poly::zero(); n];
    let mut sums = PowerSums::default();
    for k in 0..n {
        let operands = |var: Var| match var.role() {
            Role::X(l) => Some(&power[l]),
            Role::Y(l) => Some(&x[l]),
            _ => None,
        };
        let step = basis.remainder(product[k].substitute(&operands, budget)?, budget)?;
        power[k] = sums.solve(&step, Var::Z, budget)?;
    }

    let minus_one = Poly::constant(Int::Small(-1));
    let invert = |k: &Poly| k.substitute(&|var| (var == Var::Z).then_some(&minus_one), budget);
    let inverse = power.iter().map(invert).collect::<Bounded<_>>()?;
    Ok(Law { product, power, inverse })
}

/// M_j(x) = exp(−x_n ad e_n) ⋯ exp(−x_{j+1} ad e_{j+1}) e_j, so that g⁻¹ dg = Σ_j M_j(g) dg_j.
fn column(n: usize, j: usize, basis: &mut Basis, budget: &Budget) -> Bounded<Word> {
    let mut column = unit(n, j);
    for l in j + 1..n {
        let (mut term, x) = (column.clone(), [Factor::new(Var::x(l), 1)]);
        for order in 1..n as i64 {
            term = ad(l, &term, budget)?;
            for (total, term) in column.iter_mut().zip(&mut term) {
                let mut scaled = Sum::new(budget);
                scaled.add_multiple(&x, &Int::Small(-1), &Int::Small(order), term)?;
                *term = basis.remainder(scaled.finish(), budget)?;
                *total = total.plus(term, budget)?;
            }
        }
    }
    Ok(column)
}

/// g ← g · exp(y_i e_i), by solving Σ_j M_j(g) ∂g_j/∂y_i = e_i one coordinate after another.
fn append(
    g: &mut [Poly],
    i: usize,
    frame: &[Word],
    basis: &mut Basis,
    budget: &Budget,
) -> Bounded<()> {
    let mut rates = unit(g.len(), i);
    for k in i..g.len() {
        for j in i..k {
            let entry = frame[j][k].substitute(&|var| var.x_index().map(|l| &g[l]), budget)?;
            let term = basis.remainder(entry, budget)?.times(&rates[j], budget)?;
            rates[k] = rates[k].minus(&basis.remainder(term, budget)?, budget)?;
        }
        g[k] = g[k].plus(&integral(&rates[k], Var::y(i), budget)?, budget)?;
    }
    Ok(())
}

/// The antiderivative in `var` that vanishes at 0.
fn integral(poly: &Poly, var: Var, budget: &Budget) -> Bounded<Poly> {
    let raised = poly.times(&Poly::var(var), budget)?;
    let mut sum = Sum::new(budget);
    for (monomial, numerator) in raised.terms() {
        let power = monomial.iter().find(|factor| factor.var() == var).expect("a factor");
        let denominator = raised.denominator().times(&Int::Small(power.exponent().into()));
        sum.add_term(monomial, numerator, &denominator)?;
    }
    Ok(sum.finish())
}

/// \[e_l, w\].
fn ad(l: usize, w: &[Poly], budget: &Budget) -> Bounded<Word> {
    let mut bracket: Word = vec![Poly::zero(); w.len()];
    for triple @ [i, j, k] in triples(w.len()) {
        let constant = Poly::var(Var::t(triple));
        if j == l {
            bracket[k] = bracket[k].plus(&constant.times(&w[i], budget)?, budget)?;
        } else if i == l {
            bracket[k] = bracket[k].minus(&constant.times(&w[j], budget)?, budget)?;
        }
    }
    Ok(bracket)
}

fn unit(n: usize, i: usize) -> Word {
    (0..n).map(|k| Poly::constant(Int::Small((k == i).into()))).collect()
}
