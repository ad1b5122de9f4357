"""Symbolic exponents, with SymPy and without."""

import pickle
import random
import subprocess
import sys

import pytest
import sympy

import hallpoly
from hallpoly import Element, Group
from hallpoly._hallpoly import GenericGroup, SymbolicElement

m, n = sympy.symbols("m n", integer=True)


@pytest.mark.parametrize("family", ["free:2,4", "unitriangular:4,4", "random:6,1"])
def test_operators_agree_with_numbers(family):
    g = Group(family)
    a, b = g.generators[:2]

    def word(m, n):
        x = (a * b) ** (m * n + 1) / b**m
        y = b / (a ** (n * (n - 1) / sympy.Integer(2))) ** (a * b)
        return a * x.commutator(y) ** -2 * ~x * b ** (a**n) * a.commutator(y) * x**y * x**m

    symbolic, rng = word(m, n), random.Random(1)
    assert isinstance(symbolic, SymbolicElement) and symbolic.symbols == ("m", "n")
    for _ in range(5):
        i, j = (rng.randint(-(10**20), 10**20) for _ in range(2))
        value = symbolic.subs({m: i, n: j})
        assert isinstance(value, Element) and value == word(i, j)
        assert symbolic.subs(m, i).subs(n=j) == value
        assert g([int(e.subs({m: i, n: j})) for e in symbolic.to_sympy()]) == value


def test_comparing():
    g = Group("heisenberg:3")
    a, b, c = g.generators
    assert (a * b) ** n == a**n * b**n * c ** sympy.binomial(n, 2) != a**n * b**n
    assert a**n * a**-n == g.identity and g.identity == a**n / a**n
    assert len({a**n / a**n, g.identity, a**n * a, a ** (n + 1)}) == 2
    assert a**n != Group("free:2,3").generators[0] ** n and a**n != 1
    assert (a**n).subs({n: m + n, m: 0}) == a**m * a**n
    verdict = ((a * b) ** n).compare(a**n * b**n)
    assert not verdict and verdict.values == {"n": 2}
    assert (verdict.left, verdict.right) == ((a * b) ** 2, a**2 * b**2)


def test_showing_and_pickling():
    g = Group("heisenberg:3")
    x = (g("a1*a2")) ** n
    assert repr(x) == "a1^n*a2^n*a3^(-1/2*n + 1/2*n^2)"
    assert x.to_word(binomial=True) == "a1^n*a2^n*a3^binomial(n, 2)"
    assert x.to_latex(binomial=True) == r"a_{1}^{n} a_{2}^{n} a_{3}^{\binom{n}{2}}"
    assert x._repr_latex_().startswith("$a_{1}^{n}")
    assert x.exponents[2](n=5) == 10 and g("a3") ** x.exponents[0] == g("a3") ** n
    exported = {}
    exec(g.expand("x^n", "n", "x").to_text("python"), exported)
    assert exported["W"]([1, 1, 0], -7) == [-7, -7, 28]
    for original in (x, GenericGroup(3).expand("(a1*a2)^n", n)):
        copy = pickle.loads(pickle.dumps(original))
        assert copy == original and copy.to_sympy()[0] == n


def test_laws_and_the_generic_group():
    g = Group("unitriangular:4,2")
    assert g.decide("x^4", variables="x")
    verdict = g.decide("x^2 = 1", variables=["x"])
    assert verdict.holds is False and verdict.values["x"] ** 2 == verdict.left != g.identity
    generic = GenericGroup(4)
    assert repr(generic.expand("[a3^m, a1^n]", "m n")) == "a4^(T134*m*n)"
    failure = generic.decide("[a2, a1, a1]")
    assert failure.left.group("[a2, a1, a1]") == failure.left != failure.right


def test_refusals():
    g = Group("heisenberg:3")
    a = g.generators[0]
    for exponent, cause in [
        (n / 2, "`n/2` is not integer-valued"),
        (2**n, "must be a polynomial"),
        (sympy.Symbol("a2"), "`a2` is a generator"),
        (sympy.sin(n), "`sin`"),
    ]:
        with pytest.raises(ValueError, match=cause):
            a**exponent
    with pytest.raises(ValueError, match="`k` is undeclared"):
        g.expand("a1^k", "n")
    with pytest.raises(ValueError, match="different groups"):
        a**n * Group("free:2,3").generators[0]
    with pytest.raises(TypeError):
        a**n * 2
    with pytest.raises(hallpoly.LimitError, match="max_terms"), hallpoly.limits(max_terms=20):
        g.expand("(x*y)^(m*n + m + n)", "m,n", "x,y")


def test_sympy_is_optional():
    script = """
import sys
sys.modules["sympy"] = None
import hallpoly
x = hallpoly.Group("heisenberg:3").expand("(a1*a2)^n", "n")
assert (x * x).subs(n=2) == x.group("(a1*a2)^4")
"""
    subprocess.run([sys.executable, "-I", "-c", script], check=True)


def test_polynomials_over_a_prime_field():
    g = Group("unitriangular:5,2")
    hall, exported, rng = g.hall_polynomials(), {}, random.Random(2)
    assert hall.modulus == 2 and Group("heisenberg:3,4").hall_polynomials().modulus is None
    exec(hall.to_text("python"), exported)
    for z in range(-9, 9):
        x, y = (g([rng.randrange(2) for _ in range(10)]) for _ in range(2))
        assert tuple(exported["F"](x.exponents, y.exponents)) == (x * y).exponents
        assert tuple(exported["K"](x.exponents, z)) == (x**z).exponents
