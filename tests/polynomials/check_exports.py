"""Runs the exports in GAP, Singular, Python with SymPy, NumPy and gmpy2, and pdflatex.

They must agree with tests/data. `cargo test` needs none of these programs, so this is run by hand:

    python3 check_exports.py PATH/TO/hallpoly [python gap singular latex json]
"""

import itertools
import json
import numbers
import pathlib
import subprocess
import sys
import tempfile

import gmpy2
import numpy
import sympy

HALLPOLY = pathlib.Path(sys.argv[1]).resolve()
DATA = pathlib.Path(__file__).parent.parent / "data"
TEXTS = [(DATA / f"{name}.jsonl").read_text() for name in ("small", "large")]
RECORDS = [json.loads(line) for text in TEXTS for line in text.splitlines()]
MAPS = "product,power,inverse,conjugation"


def run(command, text="", folder=None):
    done = subprocess.run(command, input=text, capture_output=True, text=True, cwd=folder)
    assert done.returncode == 0 and not done.stderr, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def flat(record):
    t = {(i, j, k): int(value) for i, j, k, value in record["t"]}
    return {key: t.get(key, 0) for key in itertools.combinations(range(1, record["n"] + 1), 3)}


def cases(records, generic):
    """For each case: t by triple or None, x, y, z, and the product, power and inverse."""
    for record in records:
        for case in record["cases"][:3]:
            x, y, z, *results = (
                json.loads(case[key]) for key in ("x", "y", "z", "mul", "pow", "inv")
            )
            yield flat(record) if generic else None, x, y, z, results


def check_python(source, cases):
    hall = {}
    exec(source, hall)
    for number, (t, x, y, z, results) in enumerate(cases):
        t = [] if t is None else [list(t.values())]
        assert [hall["F"](*t, x, y), hall["K"](*t, x, z), hall["Inv"](*t, x)] == results
        hall["R"](*t, 2, 3)
        fits = all(abs(e) < 2**63 for e in x + y + [z])
        for kind in (gmpy2.mpz, sympy.Integer, *([numpy.int64, numpy.array] if fits else [])):
            u, v = (list(map(kind, vector)) for vector in (x, y))
            found = [hall["F"](*t, u, v), hall["K"](*t, u, kind(z)), hall["Inv"](*t, u)]
            assert found == results
            assert all(isinstance(e, numbers.Integral) for e in itertools.chain(*found))
        if number == 0 and len(x) <= 7:
            symbols = sympy.symbols(f"x1:{len(x) + 1} z")
            point = dict(zip(symbols, map(sympy.Integer, [*x, z])))
            power = hall["K"](*t, symbols[:-1], symbols[-1])
            assert [k.xreplace(point) for k in power] == results[1]


def check_gap(source, cases):
    tests = []
    for t, x, y, z, results in cases:
        t = "" if t is None else f"{list(t.values())}, "
        calls = f"[HallF({t}{x}, {y}), HallK({t}{x}, {z}), HallInv({t}{x})]"
        tests.append(f'Print({calls} = {results}, "\\n"); HallR({t}2, 3);;')
    symbolic = f"HallK({t}{x}, Indeterminate(Rationals))"
    tests.append(f'Print(List({symbolic}, k -> Value(k, {z})) = {results[1]}, "\\n");')
    with tempfile.NamedTemporaryFile("w") as file:
        print(source, *tests, sep="\n", file=file, flush=True)
        output = run(["gap", "-q", "-b", "-A", "--quitonbreak", file.name])
    assert output.split() == ["true"] * len(tests), output


def check_singular(source, cases):
    tests = []
    # Singular is slow to evaluate long polynomials, so it gets a few cases.
    for t, x, y, z, results in cases[:: 1 + len(cases) // 4]:
        point = ", ".join(map(str, list((t or {}).values()) + x + y + [z, 0, 0]))
        expected = ", ".join(map(str, itertools.chain(*results)))
        tests.append(
            f"at = hall, {point}; want = {expected}; size(ideal(matrix(at(all)) - matrix(want)));"
        )
    output = run(
        ["Singular", "-q"],
        "\n".join([source, "map at; ideal want; ideal all = F, K, Inv;", *tests, "quit;"]),
    )
    assert output.split() == ["0"] * len(tests), output


def check_latex(source, _):
    with tempfile.TemporaryDirectory() as folder:
        (pathlib.Path(folder) / "hall.tex").write_text(source)
        log = run(["pdflatex", "-halt-on-error", "hall.tex"], folder=folder)
    assert "Output written" in log and "Overfull" not in log, log[-2000:]


def check_json(source, _):
    assert len(json.loads(source)["product"]) == json.loads(source)["n"]


def check(arguments, text, records):
    generic = "--generic" in arguments
    for basis in ([], ["--binomial"]):
        for checker in (check_python, check_gap, check_singular, check_latex, check_json):
            target = checker.__name__.removeprefix("check_")
            if sys.argv[2:] and target not in sys.argv[2:]:
                continue
            show = MAPS + (",conditions,groebner" if generic else "")
            source = run(
                [HALLPOLY, "polys", *arguments, *basis, "--show", show, "--to", target], text
            )
            checker(source, list(cases(records, generic)))
    print("ok:", *arguments, *([] if generic else [records[0]["name"]]), flush=True)


widest = max(RECORDS, key=lambda record: max(map(abs, flat(record).values()), default=0))
for record in RECORDS:
    if record["name"] in ("dense-7", "free-2-5", "unitriangular-6", widest["name"]):
        check(["-"], str(list(flat(record).values())), [record])
for n in (1, 3, 5, 7):
    check(["--generic", str(n)], "", [record for record in RECORDS if record["n"] == n])
