"""Homology, Betti numbers, and Schur multipliers and covers."""

import pytest
from reference import each_record, group

import hallpoly


def invariants(recorded):
    return (recorded["rank"], tuple(map(int, recorded["torsion"])))


@each_record("homology")
def test_homology_agrees_with_hap(record):
    g, expected = group(record), [invariants(h) for h in record["homology"]]
    assert g.homology() == expected
    assert g.cohomology() == expected[::-1]
    assert g.homology(3) == expected[3]
    assert g.betti_numbers() == [rank for rank, _ in expected]
    assert g.betti_number(3) == expected[3][0]


@each_record("multipliers")
def test_the_kernel_of_a_cover_is_the_multiplier(record):
    g = group(record)
    assert g.schur_multiplier() == g.homology(2) == invariants(record["multiplier"])
    f = g.schur_cover()
    assert f.target is g
    assert f.kernel().to_group().abelian_invariants() == g.schur_multiplier()


def test_finite_coefficients():
    g = hallpoly.Group([6])
    assert [len(h.torsion) for h in g.homology(modulus=3)] == [1, 3, 3, 1]
    assert g.cohomology(1, modulus=4) == (0, (2, 4, 4))


def test_refusals():
    g = hallpoly.Group([1])
    with pytest.raises(ValueError, match=r"torsion subgroup of order 64.*betti_numbers"):
        hallpoly.Group("heisenberg:3,4").homology()
    with pytest.raises(hallpoly.LimitError, match=r"rank 9075135300.*max_memory"):
        hallpoly.Group("unitriangular:9").homology()
    with pytest.raises(ValueError, match="at least 2"):
        g.homology(modulus=0)
    with pytest.raises(ValueError, match="at least 0"):
        g.homology(-1)
    with pytest.raises(TypeError):
        g.homology(modulus=2.0)
