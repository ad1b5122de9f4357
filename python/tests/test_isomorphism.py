"""Isomorphisms, canonical forms, automorphisms and maps from a group to itself."""

import pickle

import pytest

from hallpoly import Group, LimitError


def test_yes_has_a_map_between_the_two_groups():
    g, h = Group([5, 1, 5, 0]), Group([5, 4, 5, 0], names=["w", "x", "y", "z"])
    verdict = g.isomorphic(h)
    assert verdict and verdict.isomorphic is True and verdict.reason is None
    assert (verdict.map.source, verdict.map.target) == (g, h)
    assert verdict.map.then(verdict.map.inverse()).images == g.generators
    assert pickle.loads(pickle.dumps(verdict)).map == verdict.map


def test_no_has_a_reason():
    verdict = Group([5, 1, 5, 0]).isomorphic(Group([5, 2, 5, 0]))
    assert not verdict and verdict.isomorphic is False and verdict.map is None
    assert "t(1, 2, 4)" in verdict.reason and verdict.reason in repr(verdict)


def test_undecided_is_not_false():
    verdict = Group("abelian:[6]").isomorphic(Group("abelian:[2,3]"))
    assert verdict.isomorphic is None and "torsion" in verdict.reason
    with pytest.raises(ValueError, match="undecided"):
        bool(verdict)


def test_canonical_targets_sort_groups():
    forms = {Group([5, t, 5, 0]).canonical().target for t in range(-10, 10)}
    assert forms == {Group([5, t, 5, 0]) for t in range(3)}
    with pytest.raises(ValueError, match="no full flag"):
        Group("unitriangular:4").canonical()


def test_automorphisms_and_their_powers():
    g = Group("filiform:5")
    maps = g.automorphisms()
    assert maps
    for f in maps:
        assert f.source is g and f**-1 == f.inverse() and f**3 == f.then(f).then(f)
        assert (f**0).images == g.generators
    with pytest.raises(LimitError, match="max_memory"):
        Group("< a, b, c, d, e | [b, a] = d, [c, a] = e^99999999 >").automorphisms()


def test_inner_maps():
    g = Group("free:2,3")
    a = g("a1^5*a2^-7")
    f = g.inner_automorphism(a)
    assert f ** (10**30) == g.inner_automorphism(a ** (10**30))
    assert ~a * f.conjugating_element() in g.center()
    assert f.fixed_subgroup() == g.centralizer(a)
    assert f.reidemeister_number() is None


def test_twisted_conjugacy():
    g = Group("heisenberg:3")
    f, x, h = g.homomorphism(g, ["a2", "a1*a2^3"]), g([4, 5, 6]), g([-7, 8, 9])
    assert f.twisted_conjugator(x, ~h * x * f(h)) == h
    assert f.twisted_conjugator("a1", g.identity) is None
    assert f.conjugating_element() is None and f.reidemeister_number() == 6


def test_refusals():
    g = Group("abelian:1")
    with pytest.raises(ValueError, match="not surjective"):
        g.homomorphism(g, ["a1^2"]) ** -1
    with pytest.raises(ValueError, match="to itself"):
        g.homomorphism(Group("abelian:1", names=["x"]), ["x"]) ** 2
    with pytest.raises(TypeError):
        g.homomorphism(g, ["a1"]) ** 0.5
