"""Stored pickles, long integers in pickles, iterators without an end, and the page on GAP."""

import itertools
import pickle
import re
import signal
import subprocess
import sys
from fractions import Fraction

import pytest
from reference import DATA, ROOT

import hallpoly


@pytest.mark.parametrize("protocol", [2, 5])
def test_the_pickles_of_the_first_release_load(g, protocol):
    saved = pickle.loads((DATA / "stored" / f"objects-{protocol}.pickle").read_bytes())
    x, y, _ = g.generators
    mixed = hallpoly.Group("< x, y, z, w | [y, x] = z, x^4 = w^3, z^2 >")
    half = [[1, Fraction(1, 2), 0], [0, 1, 0], [0, 0, 1]]
    matrices = hallpoly.Group([half, [[1, 0, 0], [0, 1, 3], [0, 0, 1]]])

    error = saved.pop("limit error")
    assert type(error) is hallpoly.LimitError and error.finished is None
    assert str(error) == "the Hirsch length exceeds the limit of 4; raise it with max_length"
    assert saved["matrices"].representation().matrix(saved["matrix element"]) == half
    plane = hallpoly.Group("abelian:2")
    assert saved == {
        "group": g,
        "powers": mixed,
        "matrices": matrices,
        "limits": hallpoly.Group("free:2,3"),
        "element": g([1, -2, 10**30]),
        "element with powers": mixed([3, -1, 1, 7]),
        "matrix element": matrices(half),
        "subgroup": g.subgroup([x**2, y**3]),
        "homomorphism": g.homomorphism(g, [y, x]),
        "projection": mixed.homomorphism(plane, [[3, 0], [0, 1], [0, 0], [4, 0]]),
        "invariants": hallpoly.AbelianInvariants(rank=2, torsion=()),
    }


def in_another_process(value):
    """This process would find the group among those that are alive, and not read it."""
    echo = "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"
    done = subprocess.run(
        [sys.executable, "-I", "-c", echo],
        input=pickle.dumps(value),
        capture_output=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr.decode()[-300:]
    return pickle.loads(done.stdout)


def test_a_pickle_holds_integers_past_the_limit_on_digits():
    long = 10**100001
    heisenberg = hallpoly.Group([-long], names="x y z")
    cyclic = heisenberg / heisenberg.subgroup([[long, 0, 0], [0, 1, 0], [0, 0, 1]])
    matrices = hallpoly.Group([[[1, long], [0, 1]]])
    groups = [heisenberg, cyclic, matrices]
    assert in_another_process(groups) == groups


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a timer's signal")
@pytest.mark.parametrize(
    "call",
    [
        lambda g: g(itertools.repeat(1)),
        lambda g: g.subgroup(itertools.repeat(g.identity)),
        lambda g: g.product(itertools.repeat(g.identity)),
        lambda g: g.completion().log(itertools.repeat(1)),
        lambda g: hallpoly.Group(itertools.repeat(1)),
        lambda g: hallpoly.Group([[itertools.repeat(1)]]),
    ],
)
def test_an_endless_iterator_can_be_interrupted(g, call):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            call(g)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def test_the_page_on_gap_names_what_exists():
    page = (ROOT / "docs" / "gap.md").read_text("utf-8")
    exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0], {})
    classes = {
        "g": [hallpoly.Group],
        "x": [hallpoly.Element],
        "h": [hallpoly.Subgroup],
        "f": [hallpoly.Homomorphism],
        "q": [hallpoly.NilpotentQuotient, hallpoly.Completion],
        "rho": [hallpoly.Representation],
    }
    column = [re.split(r"(?<!\\)\|", row)[-2] for row in page.splitlines() if row.startswith("|")]
    members = re.findall(rf"\b({'|'.join(classes)})\.(\w+)", " ".join(column))
    assert len(members) > 60
    assert [m for m in members if not any(hasattr(c, m[1]) for c in classes[m[0]])] == []
