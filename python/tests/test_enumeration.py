"""Subgroups as groups, listings, words and direct products."""

import pickle
import random
import signal
from collections import deque
from itertools import islice

import pytest

import hallpoly
from hallpoly import DirectProduct, Group


@pytest.fixture
def g():
    return Group("heisenberg:3")


@pytest.fixture
def h(g):
    return g.subgroup(["a1^2", "a2^3"])


def test_the_whole_group_equals_its_subgroup(g, h):
    whole = g.subgroup(g.generators)
    assert whole == g and g == whole and whole <= g <= whole and whole >= g >= whole
    assert not (whole != g or g != whole or whole < g or g > whole)
    assert len({g, whole, h}) == 2
    assert h != g and g != h and h < g
    assert whole != Group("abelian:3") and whole != 3


def test_a_finite_subgroup_prints_its_order(h):
    assert repr(Group("abelian:[4,0]").torsion_subgroup()) == "<a1> of order 4"
    assert repr(h) == "<a1^2, a2^3, a3^6>"


def test_a_subgroup_answers_as_its_own_group_does(g, h):
    up = h.embedding()
    own = up.source
    assert own == h.to_group() == g and up("a1") == g("a1^2")
    assert h.center() == up(own.center())
    assert h.lower_central_series() == [up(term) for term in own.lower_central_series()]
    assert h.upper_central_series() == [up(term) for term in own.upper_central_series()]
    assert (h.nilpotency_class, h.abelian_invariants()) == (2, (2, ()))
    assert h.torsion_subgroup().order() == 1
    assert h.centralizer("a1") == g.subgroup(["a1^2", "a3^6"])
    assert h.conjugator("a1", "a1*a3") is None
    assert h.conjugator("a1", "a1*a3^3") == g("a2^-3")
    assert g.simultaneous_conjugator(["a1", "a2"], ["a1*a3^5", "a2*a3^7"]) == g([7, -5, 0])
    assert h.simultaneous_conjugator(["a1", "a2"], ["a1*a3^5", "a2*a3^7"]) is None
    assert h.low_index_counts(4) == [1, 3, 4, 19]

    small = own.subgroup(["a1^2", "a2"])
    k = up(small)
    for name in ["normal_closure", "core", "normalizer", "centralizer", "isolator"]:
        assert getattr(k, name)(within=h) == up(getattr(small, name)())
        assert getattr(k, name)(within=g) == getattr(k, name)()
    assert (k.index(within=h), k.is_normal(within=h)) == (4, False)
    assert k ** k.conjugator(k ** g("a1^2"), within=h) == k ** g("a1^2")
    assert k.conjugator(k ** g("a1"), within=h) is None
    assert len(list(k.transversal(within=h))) == 4


def test_maps_on_a_subgroup(g, h):
    k = g.subgroup(["a3^12"])
    f = h.quotient(k)
    assert (f.source, f.target, f.kernel()) == (h, h / k, k)
    assert f("a2^3*a3^18").exponents == (0, 1, 1)
    assert f.preimage(f("a3^18")) == g("a3^6") and f.preimage(f(h.center())) == h.center()
    assert f.is_surjective() and not f.is_injective() and f.range() == f.target
    assert pickle.loads(pickle.dumps(f)) == f

    line = Group("abelian:1")
    part = g.homomorphism(line, [[2], [3]]).restrict(h)
    assert part == h.homomorphism(line, {"a1^2": [4], "a2^3": [9]})
    assert repr(part) == "<SubgroupMap a1^2 -> a1^4, a2^3 -> a1^9, a3^6 -> a1^0>"
    assert part.then(line.homomorphism(line, [[-1]]))("a1^2") == line([-4])
    assert h.homomorphism(g, ["a1", "a2"]).inverse() == h.embedding()


def test_bad_operands_are_named(g, h):
    with pytest.raises(ValueError, match=r"\[0, 0, 1\], which is outside"):
        h / g.center()
    with pytest.raises(ValueError, match=r"not normal: it contains \[2, 0, 0\]"):
        h / g.subgroup(["a1^2"])
    with pytest.raises(ValueError, match=r"does not contain \[1, 0, 0\]"):
        h.quotient(h)("a1")
    with pytest.raises(ValueError, match="different groups"):
        h.index(within=Group("abelian:3"))
    with pytest.raises(ValueError, match="takes no `within`"):
        h.centralizer("a1", within=h)
    with pytest.raises(TypeError, match="a Subgroup, or two elements"):
        h.conjugator("a1")
    for call in [g.elements, g.conjugacy_classes, g.center().transversal]:
        with pytest.raises(ValueError, match="infinite"):
            call()
    with pytest.raises(ValueError, match="choose from all, classes, normal"):
        g.low_index_counts(4, "some")
    with pytest.raises(ValueError, match="at least 1"):
        g.low_index_subgroups(0)


def test_a_finite_group_by_brute_force():
    g = Group("unitriangular:4,2")
    elements = list(g.elements())
    assert len(set(elements)) == 64
    classes = list(g.conjugacy_classes())
    assert len(classes) == g.conjugacy_class_count() == 16
    assert all(len({x**c for c in elements}) == size for x, size in classes)
    assert g.exponent() == max(x.order() for x in elements) == 4


def test_low_index(g):
    for which, last in [("all", 19), ("classes", 13), ("normal", 7)]:
        assert g.low_index_counts(4, which) == [1, 3, 4, last]
        assert [k.index() for k in g.low_index_subgroups(4, which)].count(4) == last


def test_a_list_is_refused_where_a_loop_goes_on(g):
    elements = Group("heisenberg:3,10^6").elements()
    with pytest.raises(hallpoly.LimitError, match=f"{10**18} elements.*max_memory"):
        list(elements)
    assert [x.exponents for x in islice(elements, 2)] == [(0, 0, 0), (0, 0, 1)]
    with hallpoly.limits(max_memory=10_000), pytest.raises(hallpoly.LimitError):
        list(g.low_index_subgroups(8))
    with pytest.raises(ValueError, match="never end"):
        list(g.random_elements())


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs a timer")
def test_ctrl_c_ends_a_loop_in_c(g):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            deque(g.random_elements(), maxlen=0)
    finally:
        signal.signal(signal.SIGALRM, previous)


def test_random_elements(g, h):
    drawn = list(islice(g.random_elements(seed=1, bound=10**30), 20))
    assert drawn[0] == g.random_element(seed=1, bound=10**30)
    assert 10**29 < max(abs(e) for x in drawn for e in x.exponents) <= 10**30
    random.seed(5)
    first = h.random_element()
    random.seed(5)
    assert first == h.random_element() and first in h


def test_shortest_words(g):
    word = g.shortest_word("a3^25")
    assert len(word) == g.word_length("a3^25") == 20 and g(str(word)) == g("a3^25")
    word = g.shortest_word("a3^-8", ["a1", "a2", "a3^4"])
    assert (word.syllables, word.generators[2]) == (((2, -2),), g("a3^4"))
    assert g.word_length("a1", ["a2"]) is None


def test_direct_products(g):
    c = Group("abelian:[4]")
    product = pickle.loads(pickle.dumps(DirectProduct(g, c, g)))
    assert product.group == g * c * g and product.factors == (g, c, g)
    x = product.group([1, 2, 3, 1, 4, 5, 6])
    assert [f(x).exponents for f in product.projections] == [(1, 2, 3), (1,), (4, 5, 6)]
    assert product.embeddings[2]("a1") == product.group("a5")
    with pytest.raises(TypeError, match="a Group"):
        DirectProduct(g, 3)
