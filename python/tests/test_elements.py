"""Groups and elements as Python values."""

import operator
from fractions import Fraction
from pathlib import Path

import gmpy2
import numpy as np
import pytest
import sympy

from hallpoly import Group, LimitError, nilpotent_quotient


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


@pytest.mark.parametrize("integer", [int, np.int8, np.uint64, gmpy2.mpz, sympy.Integer, Index])
def test_any_integer_goes_in(g, integer):
    x = g([integer(1), integer(2), integer(3)])
    assert (x ** integer(2)).exponents == (2, 4, 4)
    assert {type(exponent) for exponent in x.exponents} == {int}
    assert Group([integer(2)]) == Group("< a1, a2, a3 | [a2, a1] = a3^2 >")
    assert g.growth(integer(1)) == [1, 4]


@pytest.mark.parametrize("big", [2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 2**64])
@pytest.mark.parametrize("integer", [int, gmpy2.mpz, Index])
def test_integers_at_the_edge_of_a_machine_word(g, integer, big):
    assert (g([integer(big), 1, 0]) ** integer(2)).exponents == (2 * big, 2, -big)


def test_integers_too_long_for_str(g):
    assert (g("x") ** -(7**7000)).exponents == (-(7**7000), 0, 0)


@pytest.mark.parametrize("inexact", [1.0, np.float64(1), Fraction(1), 1j, None])
def test_other_numbers_are_type_errors(g, inexact):
    calls = [
        lambda: g([inexact, 0, 0]),
        lambda: g("x") ** inexact,
        lambda: Group([inexact]),
        lambda: g.pow_batch([[1, 0, 0]], inexact),
        lambda: g.mul_batch([[inexact, 0, 0]], [[1, 0, 0]]),
        lambda: g.growth(inexact),
    ]
    for call in calls:
        with pytest.raises(TypeError):
            call()


@pytest.mark.parametrize(
    "value", [1, gmpy2.mpz(5), None, {1, 2, 3}, {1: 0, 2: 0, 3: 0}, b"123", ["1", "2", "3"]]
)
def test_what_is_no_element(g, value):
    with pytest.raises(TypeError):
        g(value)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda g: g([1, 2]), ValueError, "length 2"),
        (lambda g: g("x*w"), ValueError, "column 3"),
        (lambda g: g([[1, 0], [0, 1]]), ValueError, "given by matrices"),
        (lambda g: g.subgroup("xy"), TypeError, "list of elements"),
        (lambda g: g.growth(-1), ValueError, "at least 0"),
        (lambda g: g.to_text("maple"), ValueError, "choose from"),
        (lambda g: g("x") * 2, TypeError, "unsupported operand"),
        (lambda g: pow(g("x"), 2, 3), ValueError, "modulus"),
        (lambda g: g("x").root(0), ValueError, "zeroth"),
        (lambda g: g.growth(100, max_memory=10_000), LimitError, "max_memory"),
        (lambda _: Group("< a, b | [b, a] = a >"), ValueError, "line 1"),
        (lambda _: Group("missing.g"), FileNotFoundError, "missing.g"),
        (lambda _: Group(Path("free:2,3")), FileNotFoundError, "free:2,3"),
        (lambda _: Group("free:2"), ValueError, "no such group"),
        (lambda _: Group([1, 2]), ValueError, "2"),
        (lambda _: nilpotent_quotient("< a | >", engel=0), ValueError, "engel=None"),
        (lambda _: Group(3), TypeError, "a presentation"),
        (lambda _: Group([1], names="x y"), ValueError, "names"),
        (lambda _: Group("abelian:5000"), LimitError, "max_length"),
        (lambda _: Group("free:2,6", max_steps=10), LimitError, "max_steps"),
        (lambda _: Group("heisenberg:3,5").completion(), ValueError, "torsion_free"),
    ],
)
def test_errors_name_their_cause(g, call, error, message):
    with pytest.raises(error, match=message):
        call(g)


@pytest.mark.parametrize("source", ["heisenberg:3", "< x, y, z | [y, x] = z >", "free:2,3"])
def test_groups_do_not_mix(g, source):
    other = Group(source)
    x, y, h, k = g.generators[0], other.generators[0], g.center(), other.center()
    assert x != y and h != k and g != other and y not in g
    calls = [(f, x, y) for f in (operator.mul, operator.truediv, operator.pow)]
    calls += [(f, h, k) for f in (operator.and_, operator.or_, operator.le)]
    calls += [(g, y), (g.subgroup, [y]), (g.mul_batch, [x], [y]), (operator.contains, h, y)]
    calls += [(g.quotient, k), (g.quotient(h), k), (g.completion().log, y)]
    for function, *arguments in calls:
        with pytest.raises(ValueError, match="different groups"):
            function(*arguments)


def test_equal_groups_share_their_elements(g):
    twin = Group(str(g))
    assert twin == g and hash(twin) == hash(g) and twin("x") in g
    assert len({g("x*y"), twin("x") * g("y"), g([1, 1, 0]), g("y*x")}) == 2
    assert g("x") != "x" and g("x").group is g


def test_vectors_are_reduced():
    g = Group("< p, q, r | [q, p] = r, r^4 >")
    assert g([0, 0, -1]) == g("r^3") and g([0, 0, 4]).is_identity()
    assert (g.names, g.relative_orders) == (("p", "q", "r"), (None, None, 4))


def test_words_and_latex():
    g = Group("abelian:4", names=["a12", "b", "g_3", "top_x"])
    x = g([1, -2, 10, 1])
    assert str(x) == repr(x) == "a12*b^-2*g_3^10*top_x"
    assert x._repr_latex_() == r"$a_{12} b^{-2} g_{3}^{10} \mathit{top\_x}$"
    assert g.identity._repr_latex_() == "$1$"
    assert g.subgroup(["b", "a12"])._repr_latex_() == r"$\langle a_{12}, b \rangle$"


@pytest.mark.parametrize("format", ["relations", "gap", "magma", "oscar", "json"])
def test_written_groups_read_back(format):
    g = Group("free:2,3,7")
    assert Group(g.to_text(format)) == g


def test_a_compiled_product_stays_exact():
    g = Group("free:2,5")
    x, product = g([1, -1, *[0] * 12]), g.identity
    small = x * x
    assert all(x * x == small for _ in range(70_000))
    for _ in range(5000):
        product *= x**3
    assert product == x**15_000 and max(map(abs, product.exponents)) > 2**63
