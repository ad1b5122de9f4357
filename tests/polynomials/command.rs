//! `hallpoly polys` and `hallpoly table`.

use crate::process::run_line;

#[test]
fn the_table_has_a_row_for_each_length() {
    let (status, table, _) = run_line("table", "");
    let rows: Vec<Vec<_>> = table.lines().map(|row| row.split_whitespace().collect()).collect();
    assert_eq!((status, rows.len()), (0, 8));
    assert_eq!(rows[1], ["1", "1", "2", "2", "1"]);
    assert_eq!(rows[7], ["7", "6", "266", "12", "354"]);
}

#[test]
fn polys_prints_what_was_asked_for() {
    for (arguments, present, absent) in [
        ("polys heisenberg:3", "F3 = x3 + y3 + x2*y1\n", "R1_2_3"),
        ("polys heisenberg:3 --binomial", "K3 = x3*z + x1*x2*binomial(z, 2)\n", "1/2"),
        ("polys --generic 3 --show conjugation,inverse", "R1_2_3 = T123*u*v\n", "F3"),
        ("polys --generic 5 --show conditions --to singular", "C1_2_4_5 = -T123*T345;", "F5"),
        ("polys --generic 5 --unreduced --show product", "T123*T134*T345", "K5"),
        ("polys --generic 5 --to python", "def K(t, x, z):", "T123*T134*T345"),
    ] {
        let (status, out, _) = run_line(arguments, "");
        assert!(
            status == 0 && out.contains(present) && !out.contains(absent),
            "{arguments}: {out}"
        );
    }
}

#[test]
fn refusals_name_their_cause() {
    for (arguments, expected, cause) in [
        ("polys --generic 9", 1, "reach Hirsch length 8, not 9"),
        ("polys --generic 8 --unreduced", 1, "reach Hirsch length 7, not 8"),
        ("table --up-to 9", 1, "reach Hirsch length 8, not 9"),
        ("polys unitriangular:9 --max-terms 2000", 1, "--max-terms"),
        ("polys heisenberg:3 --show groebner", 1, "--generic"),
        ("polys", 2, "GROUP"),
        ("polys heisenberg:3 --generic 3", 2, "--generic"),
        ("polys heisenberg:3 --unreduced", 2, "--unreduced"),
    ] {
        let (status, out, error) = run_line(arguments, "");
        assert!(
            status == expected && out.is_empty() && error.contains(cause),
            "{arguments}: {error}"
        );
    }
}
