"""The methods that the reference data leave out, against their definitions."""

import itertools
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
import sympy

from hallpoly import Group, HallPolynomials, LimitError, nilpotent_quotient


def test_subgroups_against_brute_force():
    g = Group("unitriangular:4,2")
    elements = [g(vector) for vector in itertools.product(range(2), repeat=6)]

    def members(h):
        return {x for x in elements if x in h}

    h, k = g.subgroup(["a1*a2", "a6"]), g.subgroup(["a1*a2", "a3"])
    hs, ks = members(h), members(k)
    assert (h.order(), h.index()) == (len(hs), 64 // len(hs))
    assert members(h & k) == hs & ks and h | k == g.subgroup(hs | ks)
    assert members(h.centralizer()) == {x for x in elements if all(y**x == y for y in hs)}
    assert members(h.core()) == {y for y in hs if all(y**x in hs for x in elements)}
    assert h.commutator(k) == g.subgroup(x.commutator(y) for x in hs for y in ks)
    assert h.is_normal() == (h.core() == h)
    x = g("a3*a2")
    assert members(h**x) == {y**x for y in hs} and h ** h.conjugator(h**x) == h**x
    assert h.conjugator(g.center()) is None


def test_inclusion(g):
    h, k, whole = g.subgroup(["x^2"]), g.subgroup(["x"]), g.subgroup(["x", "y"])
    assert h <= k and h < k and k >= h and k > h and h <= h and h != k
    assert not (k <= h or h < h or h > h or h >= k or k <= g.center())
    assert h < g and g >= whole and not whole < g
    assert h.isolator() == k and len({k, h.isolator(), h}) == 2


def test_a_subgroup_as_a_group(g):
    h = g.subgroup(["x^2", "y^3"])
    own, a, b = h.to_group(), g("x^4*y^3"), g("y^-3*x^2")
    assert h.embed((own(h.exponents(a)) * own(h.exponents(b))).exponents) == a * b
    assert h.exponents("x") is None and g.express("x", h.generators) is None
    assert g.express(a, [b, "y^3"]).evaluate(g, [b, "y^3"]) == a


def test_roots_and_logarithms(g):
    x = g("x*y^2")
    assert (x**6).root(-3) == x**-2 and x.root(2) is None
    assert x.discrete_log(x**10**20) == 10**20 and x.discrete_log("y") is None


def test_homomorphisms(g):
    f = g.homomorphism(g, {"x*y": "x^2*y", "y": "y"})
    assert f == g.homomorphism(g, ["x^2", "y"]) and f.images == (g("x^2"), g("y"), g("z^2"))
    assert f.is_injective() and not f.is_surjective() and f.range().index() == 4
    assert f.preimage("x^4") == g("x^2") and f.preimage("x") is None
    assert f(g.center()) == g.subgroup(["z^2"]) and f.preimage(g.center()) == g.center()
    projection = g.quotient(g.center())
    assert projection.target == g / g.center() and projection.kernel() == g.center()
    assert f.then(projection)("x*y") == projection("x^2*y")
    for call, message in [
        (f.inverse, "not surjective"),
        (lambda: projection.then(f), "cannot be composed"),
        (lambda: g.homomorphism(g, ["x", "y", "z^2"]), "no homomorphism"),
        (lambda: g.homomorphism(g, ["x"]), "do not generate"),
        (lambda: g.homomorphism(g, ["x", "y", "z", "z"]), "one image"),
        (lambda: g / g.subgroup(["x"]), "not normal"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()


def test_torsion():
    g = Group("< a, b, c | a^2 = b^3, c^6 >")
    assert g.abelian_invariants() == (1, (6,))
    projection = g.torsion_free()
    assert projection.kernel() == g.torsion_subgroup()
    assert projection.target.relative_orders == (None,)


def test_growth(g):
    assert g.growth(4) == [1, 4, 12, 36, 82]  # OEIS A063810
    assert g.growth(3, ["x", "z"], inverses=False) == [1, 2, 3, 4]
    assert sum(Group("heisenberg:3,5").growth(10**30)) == 125
    assert g.growth(10**30, []) == [1]


def test_a_quotient_past_its_limit_keeps_the_last_class():
    with pytest.raises(LimitError, match="max_generators") as caught:
        nilpotent_quotient("< a, b | >", 10, max_generators=20)
    q = caught.value.finished
    assert [factor.rank for factor in q.factors] == [2, 1, 2, 3, 6] and not q.is_largest


def test_the_quotient_of_a_group():
    assert nilpotent_quotient(Group("free:2,4"), 2).hirsch_length == 3


@pytest.mark.parametrize("rational", [Fraction, gmpy2.mpq, sympy.Rational])
def test_the_malcev_correspondence(g, rational):
    completion, x, y = g.completion(), g("x*y^3*z"), g("x^-2*y")
    u, v = completion.log(x), completion.log(y)
    series = [a + b + c / 2 for a, b, c in zip(u, v, completion.bracket(u, v))]
    assert completion.element(completion.exp(series)) == x * y
    root = completion.pow(x, rational(1, 2))
    assert {type(entry) for entry in root} == {Fraction} and completion.element(root) is None
    assert completion.mul(root, root) == x.exponents and completion.inv(x) == (~x).exponents
    assert completion.structure_constants() == {(1, 2, 3): 1}
    with pytest.raises(TypeError):
        completion.pow(x, 0.5)
    with pytest.raises(ValueError, match="length 2"):
        completion.element([1, 2])


@pytest.mark.parametrize("form", [list, sympy.Matrix, np.array])
def test_a_group_of_matrices(form):
    a = [[1, Fraction(1, 2), 0], [0, 1, 0], [0, 0, 1]]
    b = [[1, 0, 0], [0, 1, 3], [0, 0, 1]]
    g = Group([form(a), form(b)])
    product = (np.array(b) @ np.array(a) @ np.array(b)).tolist()
    assert g.representation().matrix(g(form(b)) * g(a) * g(b)) == product
    assert product in g and [[1, 0, 0], [0, 1, 1], [0, 0, 1]] not in g
    assert g != Group([form(b), [[1, 1, 0], [0, 1, 0], [0, 0, 1]]])
    with pytest.raises(TypeError):
        Group([np.eye(3)])


@pytest.mark.parametrize("natural", [False, True])
def test_representations(natural):
    g = Group("unitriangular:4")
    matrices, x, y = g.representation(natural=natural), g(range(6)), g([10**20] * 6)
    product = np.array(matrices.matrix(x), dtype=object) @ np.array(matrices.matrix(y))
    assert matrices.element(product) == x * y and product.shape == (matrices.dimension,) * 2
    with pytest.raises(LimitError, match="max_dimension"):
        g.representation(max_dimension=2)


def test_polynomials(g):
    hall = HallPolynomials.generic(3)
    t, x1, x2, x3, z = sympy.symbols("T123 x1 x2 x3 z")
    power = hall.power()[2]
    assert sympy.sympify(power) == sympy.expand(x3 * z + t * x1 * x2 * z * (z - 1) / 2)
    assert (1, {"T123": 1, "x1": 1, "x2": 1, "z": 2}) in power.terms(binomial=True)
    assert (power.degree, power.variables) == (4, ("T123", "x1", "x2", "x3", "z"))
    assert hall.conjugation()[1, 2, 3]._repr_latex_() == "$T_{123} u v$"
    with pytest.raises(ValueError, match="x2 has no value"):
        power(T123=1, x1=1)
    five = HallPolynomials.generic(5, reduced=False)
    assert "T123*T345" in map(str, five.groebner_basis())
    assert five.conditions()[1, 2, 4, 5].variables == ("T123", "T345")
    with pytest.raises(LimitError):
        HallPolynomials.generic(9)

    exported = {}
    exec(g.hall_polynomials().to_text("python", ["inverse"]), exported)
    assert g(exported["Inv"]([1, 2, 3])) == ~g([1, 2, 3])
