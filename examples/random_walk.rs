//! Many random walks at once on the Heisenberg group, with a batch product for each step.
//!
//! After k steps the two horizontal coordinates have spread like √k, and the central one like k.
//!
//! ```sh
//! cargo run --release --example random_walk
//! ```

use hallpoly::{Batch, Element, TGroup};

const WALKERS: usize = 4096;
const STEPS: u32 = 4096;

fn main() {
    let g = TGroup::new([1]);
    let moves: [Element; 4] = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0]].map(Element::from);
    let mut rng = fastrand::Rng::with_seed(1);

    let mut positions: Batch = g.batch(&vec![g.identity(); WALKERS]);
    let (mut steps, mut moved) = (Batch::default(), Batch::default());
    println!("steps   root mean square of each exponent");
    for step in 1..=STEPS {
        steps.clear();
        for _ in 0..WALKERS {
            steps.push(&moves[rng.usize(..moves.len())]);
        }
        g.mul_batch_into(&positions, &steps, &mut moved);
        std::mem::swap(&mut positions, &mut moved);
        if step.is_power_of_two() {
            let [x, y, z] = root_mean_squares(&positions);
            println!("{step:>5} {x:>9.1} {y:>9.1} {z:>9.1}");
        }
    }
}

fn root_mean_squares(positions: &Batch) -> [f64; 3] {
    let mut sums = [0.0; 3];
    for position in positions.iter() {
        let exponents: &[i64] = position.as_i64s().expect("no exponent exceeds STEPS²");
        for (sum, &exponent) in sums.iter_mut().zip(exponents) {
            *sum += (exponent as f64).powi(2);
        }
    }
    sums.map(|sum| (sum / positions.len() as f64).sqrt())
}
