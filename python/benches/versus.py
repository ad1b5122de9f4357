"""The package beside GAP, by the method of benches/versus: python versus.py [GROUP...]

Our times include Python's loop, and the making of each result. GAP's exclude its loop.
Under `taskset -c 0` both sides meet the same core, and batches have one thread.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import hallpoly

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = ["tests/data/groups.g", "benches/versus/harness.g"]
# The least ratio that is aimed for: of one product, and of one in a batch without and with `out`.
TARGETS = {
    "heisenberg-3": (20, 150, 150),
    "free-2-5": (60, 150, 150),
    "unitriangular-10": (60, 150, 150),
    "free-2-8": (60, 150, 150),
}
PAIRS, ROWS = 256, 100_000
# A group compiles its product after at most 60,000 calls.
WARM_UP = 100_000
ROUND, ROUNDS, TURNS, PATIENCE = 0.01, 5, 12, 8


class Gap:
    """A GAP process that answers one request at a time."""

    def __init__(self):
        command = ["gap", "-q", "-A", "-m", "512m", "--quitonbreak"]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.run("".join((ROOT / script).read_text() for script in SCRIPTS))

    def run(self, statements: str) -> list[str]:
        print(statements, 'Print("@end\\n");', sep="\n", file=self.process.stdin, flush=True)
        lines = []
        while (line := self.process.stdout.readline()) != "@end\n":
            if not line:
                sys.exit("GAP stopped before it answered")
            lines.append(line.strip())
        return lines

    def products(self, xs: np.ndarray, ys: np.ndarray) -> tuple[float, str, list[list[int]]]:
        """The nanoseconds of one product by the better method, that method, and the answers."""
        call = f"ReportArithmetic(g, \\*, {xs.tolist()}, {ys.tolist()});".replace("],", "],\n")
        nanoseconds, method, *answers = self.run(call)
        return float(nanoseconds), method, [json.loads(answer) for answer in answers]


def operands(count: int, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Pairs with exponents uniform in ±10."""
    xs, ys = np.random.default_rng(1).integers(-10, 11, size=(2, count, n))
    return xs, ys


def best(call: Callable[[], object]) -> float:
    """The nanoseconds of one call, from the shortest of several rounds."""

    def seconds(calls: int) -> float:
        start = time.perf_counter()
        for _ in range(calls):
            call()
        return time.perf_counter() - start

    calls = 1 + int(ROUND / seconds(1))
    return min(seconds(calls) for _ in range(ROUNDS)) / calls * 1e9


def race(gap: Gap, name: str, record: dict) -> list[tuple[str, float, float]]:
    """GAP's method and time, and our time: for single products, and for both batches."""
    n, t = record["n"], [[i, j, k, int(value)] for i, j, k, value in record["t"]]
    gap.run(f"g := GroupRecord({n}, {t}, [0], []);;".replace("],", "],\n"))
    g = hallpoly.Group(json.dumps({"version": 1, "n": n, "t": record["t"]}))
    xs, ys = operands(ROWS, n)
    pairs = [(g(x), g(y)) for x, y in zip(xs[:PAIRS], ys[:PAIRS])]

    def singles() -> None:
        for x, y in pairs:
            x * y

    for _ in range(WARM_UP // PAIRS):
        singles()
    reports, single, batch, in_place = [], [], [], []
    out = np.empty_like(xs)
    start = time.perf_counter()
    while len(reports) < TURNS and (not reports or time.perf_counter() - start < PATIENCE):
        reports.append(gap.products(xs[:PAIRS], ys[:PAIRS]))
        single.append(best(singles) / PAIRS)
        batch.append(best(lambda: g.mul_batch(xs, ys)) / ROWS)
        in_place.append(best(lambda: g.mul_batch(xs, ys, out=out)) / ROWS)

    # GAP multiplies the first pairs. The rest of the batch must agree with single products.
    theirs, method, answers = min(reports)
    products = g.mul_batch(xs, ys)
    if not (
        [list((x * y).exponents) for x, y in pairs] == answers == products[:PAIRS].tolist()
        and np.array_equal(out, products)
        and all(g(x) * g(y) == g(xy) for x, y, xy in zip(xs[::7], ys[::7], products[::7]))
    ):
        sys.exit(f"{name}: the answers differ")
    return [(method, theirs, min(times)) for times in (single, batch, in_place)]


def digits(value: float) -> str:
    return f"{value:.{sum(value < bound for bound in (100, 10, 1))}f}"


def duration(nanoseconds: float) -> str:
    return (
        f"{digits(nanoseconds / 1000)} µs" if nanoseconds >= 1000 else f"{digits(nanoseconds)} ns"
    )


def main(names: list[str]) -> None:
    if unknown := set(names) - set(TARGETS):
        sys.exit(f"unknown: {', '.join(unknown)}; the groups are {', '.join(TARGETS)}")
    files = [ROOT / "tests/data" / f"{size}.jsonl" for size in ("small", "large")]
    lines = (line for file in files for line in file.read_text().splitlines())
    records = {record["name"]: record for record in map(json.loads, lines)}
    gap = Gap()
    results = {name: race(gap, name, records[name]) for name in names}
    gap.process.communicate()

    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    titles = ["`x * y` in Python", f"A product in `mul_batch` on {ROWS:,} rows, cores: {cores}"]
    titles.append("The same with `out=`")
    for index, title in enumerate(titles):
        print(f"\n### {title}\n\n| group | GAP's method | GAP | hallpoly | ratio | target |")
        print("|---|--:|--:|--:|--:|--:|")
        for name, result in results.items():
            (method, theirs, ours), least = result[index], TARGETS[name][index]
            target = f"{least}×" + ("" if theirs / ours >= least else " **missed**")
            cells = [name, method, duration(theirs), duration(ours), f"{digits(theirs / ours)}×"]
            print("|", " | ".join([*cells, target]), "|")


if __name__ == "__main__":
    main(sys.argv[1:] or list(TARGETS))
