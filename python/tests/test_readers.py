"""Scripts, and the names and numbers that a group keeps."""

import pickle
import subprocess
import sys

import pytest

import hallpoly

SYMPY = """\
from sympy.combinatorics.fp_groups import FpGroup
from sympy.combinatorics.free_groups import free_group

n = 2
F, x, y = free_group("x, y")
c = x.commutator(y)
G = FpGroup(F, [x ** (2 * n), y**n, c * x.inverse() ** n])
print(G.order())
"""


def test_a_script_has_the_group_that_sympy_finds():
    pytest.importorskip("sympy")
    run = subprocess.run([sys.executable, "-I", "-c", SYMPY], capture_output=True, check=True)
    assert hallpoly.nilpotent_quotient(SYMPY).group.order() == int(run.stdout) == 8


def test_a_script_gives_the_class_unless_the_caller_does():
    script = "N := NilpotentQuotient(FreeGroup(2), 3);"
    assert hallpoly.nilpotent_quotient(script).hirsch_length == 5
    with pytest.warns(UserWarning, match="asks for the class 3"):
        assert hallpoly.nilpotent_quotient(script, 2).hirsch_length == 3


def test_advice_is_in_pythons_terms():
    with pytest.raises(ValueError, match=r"nilpotent_quotient\(\)") as refusal:
        hallpoly.Group("F := FreeGroup(2); G := F / [F.1^2];")
    assert "hallpoly nq" not in str(refusal.value)
    with pytest.warns(UserWarning, match=r"nilpotent_quotient\(\)"):
        hallpoly.Group("< p, q, r | [p, q], [q, r] >")


def test_the_given_names_reach_another_process():
    q = hallpoly.nilpotent_quotient("< u, v | u^3, v^3 >", 2)
    code = "import pickle, sys; print(list(pickle.load(sys.stdin.buffer)('v*u').exponents))"
    for group in q.group, hallpoly.Group(str(q)):
        assert group("v*u") == group([1, 1, 1])
        run = subprocess.run(
            [sys.executable, "-I", "-c", code],
            input=pickle.dumps(group),
            capture_output=True,
            check=True,
        )
        assert run.stdout.split() == [b"[1,", b"1,", b"1]"]


def test_a_tier_is_chosen_by_name():
    for tier in "collection", "polynomials":
        g = hallpoly.Group("free:2,3", tier=tier)
        assert g("a2*a1") == g([1, 1, 1, 0, 0])
    with pytest.raises(ValueError, match="'collection'"):
        hallpoly.Group("free:2,3", tier="fast")
