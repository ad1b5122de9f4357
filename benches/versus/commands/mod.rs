//! The command on large inputs, each within a time and a gigabyte.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::time::Instant;

use hallpoly::Element;

use crate::clock::Time;
use crate::gap::Gap;
use crate::table;

pub const GROUPS: &[&str] = &[
    "abelian-2000",
    "heisenberg-1999",
    "abelian-300",
    "unitriangular-20",
    "filiform-40",
    "abelian-999",
    "abelian-[30000]",
    "abelian-1500",
    "two-matrices",
    "matrices-12",
];
const MAX_MEGABYTES: u64 = 1000;

struct Case {
    /// The subcommand, the group and any flags.
    line: &'static str,
    operands: Operands,
    /// The target, unless that is only the memory.
    seconds: Option<f64>,
    /// What the error must say, if the right answer is a refusal.
    refusal: Option<&'static str>,
}

enum Operands {
    None,
    /// So many elements of a length, with exponents in ±3.
    Random {
        count: usize,
        length: usize,
    },
    /// Twice a1^Z, for a Z with so many digits.
    Powers {
        digits: usize,
    },
    /// The two 11 × 11 matrices of `tests/data`, as the group.
    TwoMatrices,
    /// So many unitriangular 12 × 12 matrices with entries in ±3, as the group.
    Matrices {
        count: usize,
    },
}

const fn case(line: &'static str, operands: Operands, seconds: f64) -> Case {
    Case { line, operands, seconds: Some(seconds), refusal: None }
}

const CASES: [Case; 16] = [
    case("info abelian:2000", Operands::None, 2.0),
    case("center heisenberg:1999", Operands::None, 3.0),
    case("series heisenberg:1999 --upper", Operands::None, 3.0),
    case("growth abelian:300 -r 2", Operands::None, 2.0),
    case("subgroup abelian:300", Operands::Random { count: 300, length: 300 }, 3.0),
    case("subgroup unitriangular:20", Operands::Random { count: 3, length: 190 }, 10.0),
    case("mul filiform:40", Operands::Powers { digits: 100_000 }, 1.0),
    Case {
        refusal: Some("--max-dimension"),
        ..case("matrix abelian:2000 a1", Operands::None, 2.0)
    },
    Case {
        line: "matrix abelian:999 --gap",
        operands: Operands::None,
        seconds: None,
        refusal: None,
    },
    case("growth abelian:[30000] --without-inverses", Operands::None, 1.0),
    case("nq abelian:1500 -p", Operands::None, 5.0),
    case("torsion-free", Operands::TwoMatrices, 3.0),
    case("torsion-free", Operands::Matrices { count: 2 }, 3.0),
    case("torsion-free", Operands::Matrices { count: 3 }, 3.0),
    case("torsion-free", Operands::Matrices { count: 4 }, 3.0),
    case("torsion-free", Operands::Matrices { count: 6 }, 3.0),
];

pub fn commands(_: &mut Gap, names: &[&'static str]) {
    let columns = ["command", "output", "time", "peak memory", "target"];
    table::header("The command on large inputs", &[&columns]);
    for name in names {
        CASES.iter().filter(|case| case.group() == *name).for_each(|case| case.measure(name));
    }
}

impl Case {
    /// Its name in [`GROUPS`].
    fn group(&self) -> String {
        match self.operands {
            Operands::TwoMatrices => "two-matrices".into(),
            Operands::Matrices { .. } => "matrices-12".into(),
            _ => self.line.split(' ').nth(1).unwrap().replace(':', "-"),
        }
    }

    /// Runs it once, on one thread, under GNU time for the memory. The output is counted and dropped.
    fn measure(&self, name: &str) {
        let (operands, description) = self.operands.make();
        let mut command = Command::new("time");
        command.args(["-f", "%M", env!("CARGO_BIN_EXE_hallpoly")]).env("RAYON_NUM_THREADS", "1");
        command.args(self.line.split(' ')).args(operands);
        let start = Instant::now();
        let spawned = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = spawned.unwrap_or_else(|error| {
            crate::fail(&format!("cannot start GNU time: {error}\nOn Debian: apt-get install time"))
        });
        let bytes = io::copy(child.stdout.as_mut().unwrap(), &mut io::sink()).unwrap();
        let mut errors = String::new();
        child.stderr.as_mut().unwrap().read_to_string(&mut errors).unwrap();
        let (status, time) = (child.wait().unwrap(), Time::since(start));
        let is_answered = status.success() && bytes > 0;
        assert!(self.refusal.map_or(is_answered, |cause| errors.contains(cause)), "{errors}");

        let kibibytes: u64 = errors.lines().last().unwrap().parse().unwrap();
        let megabytes = (kibibytes * 1024).div_ceil(1_000_000);
        let is_met = megabytes < MAX_MEGABYTES && self.seconds.is_none_or(|s| time.0 <= s * 1e9);
        let target = self.seconds.map_or("1 GB".into(), |seconds| format!("{seconds} s, 1 GB"));
        let output = self.refusal.map_or_else(|| size(bytes), |_| "a refusal".into());
        let (line, memory) = (format!("`{}`{description}", self.line), format!("{megabytes} MB"));
        table::row(name, &[&line, &output, &time, &memory, &table::marked(&target, is_met)]);
    }
}

impl Operands {
    /// The arguments, and what the table says of them.
    fn make(&self) -> (Vec<String>, String) {
        let mut rng = fastrand::Rng::with_seed(1);
        match *self {
            Self::None => (Vec::new(), String::new()),
            Self::Random { count, length } => {
                let element =
                    |_| Element::from(Vec::from_iter((0..length).map(|_| rng.i64(-3..=3))));
                let elements = (0..count).map(element).map(|x| x.to_string());
                (elements.collect(), format!(", {count} generators in ±3"))
            }
            Self::Powers { digits } => {
                let z: String = (0..digits)
                    .map(|i| rng.char(if i == 0 { '1'..='9' } else { '0'..='9' }))
                    .collect();
                (vec![format!("a1^{z}"); 2], format!(" of twice a1^Z, Z of {digits} digits"))
            }
            Self::TwoMatrices => {
                let text = include_str!("../../../tests/data/two-matrices.txt");
                (vec![text.into()], " of 2 matrices of dimension 11".into())
            }
            Self::Matrices { count } => {
                let mut entry = |r: u8, c: u8| if c > r { rng.i8(-3..=3) } else { (c == r).into() };
                let mut row = |r: u8| Vec::from_iter((0..12).map(|c| entry(r, c)));
                let matrix = |_| Vec::from_iter((0..12).map(&mut row));
                let list = format!("{:?}", Vec::from_iter((0..count).map(matrix)));
                (vec![list], format!(" of {count} matrices with entries in ±3"))
            }
        }
    }
}

fn size(bytes: u64) -> String {
    let units = [(1_000_000, "MB"), (1_000, "kB")];
    let (scale, unit) = units.into_iter().find(|unit| bytes >= unit.0).unwrap_or((1, "B"));
    format!("{} {unit}", bytes / scale)
}
