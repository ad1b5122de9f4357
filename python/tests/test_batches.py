"""Batches agree with single elements, whatever the array."""

import functools
import operator

import numpy as np
import pytest

from hallpoly import Group


def rows(elements):
    return [list(x.exponents) for x in elements]


def sample(count, n, seed=1):
    return np.random.default_rng(seed).integers(-10, 11, size=(count, n))


@pytest.mark.parametrize("source", ["abelian:1", "heisenberg:3", "free:2,5", "unitriangular:4,7"])
@pytest.mark.parametrize("count", [0, 1, 3, 33, 1030])
def test_every_operation(source, count):
    g = Group(source)
    n = len(g.generators)
    a, b = sample(count, n), sample(count, n, seed=2)
    xs, ys, one = [g(row) for row in a], [g(row) for row in b], g(range(1, n + 1))
    for result, expected in [
        (g.mul_batch(a, b), map(operator.mul, xs, ys)),
        (g.mul_batch(xs, b.tolist()), map(operator.mul, xs, ys)),
        (g.mul_batch(one, b), (one * y for y in ys)),
        (g.mul_batch(a, one), (x * one for x in xs)),
        (g.inv_batch(a), (~x for x in xs)),
        (g.pow_batch(a, -7), (x**-7 for x in xs)),
    ]:
        assert (result.dtype, result.shape) == (np.int64, (count, n))
        assert result.tolist() == rows(expected)
    assert g.product(a) == functools.reduce(operator.mul, xs, g.identity)


def heisenberg_products(a, b):
    a, b = np.array(a, dtype=object), np.array(b, dtype=object)
    products = a + b
    products[:, 2] -= a[:, 1] * b[:, 0]
    return products.tolist()


def test_a_few_rows_of_a_threaded_batch_overflow(g):
    a, b = sample(70_001, 3), sample(70_001, 3, seed=2)
    assert g.mul_batch(a, b).tolist() == heisenberg_products(a, b)
    a[[0, 12_345, -1], 1], b[[0, 12_345, -1], 0] = 2**62, -(2**63)
    result = g.mul_batch(a, b)
    assert result.dtype == object and {type(entry) for entry in result.flat} == {int}
    assert result.tolist() == heisenberg_products(a, b)


def test_the_result_is_int64_just_when_it_fits(g):
    edge = np.array([[-(2**63), 0, 2**63 - 1]])
    assert g.mul_batch(edge, g.identity).dtype == np.int64
    assert g.mul_batch(edge, g.identity).tolist() == edge.tolist()
    assert g.inv_batch(edge).tolist() == [[2**63, 0, 1 - 2**63]]
    huge = np.array([[10**30, 1, 2]], dtype=object)
    assert g.mul_batch(huge, g.inv_batch(huge)).dtype == np.int64


def unaligned(a):
    return np.frombuffer(b"\0" + a.tobytes(), dtype=a.dtype, offset=1).reshape(a.shape)


@pytest.mark.parametrize(
    "layout",
    [
        np.asfortranarray,
        unaligned,
        lambda a: a[::-1],
        lambda a: np.repeat(a, 2, axis=1)[:, ::2],
        lambda a: np.broadcast_to(a[0], a.shape),
        *(operator.methodcaller("astype", t) for t in ["i1", "u2", "i4", "u8", ">i8", ">u8", "O"]),
    ],
)
@pytest.mark.parametrize("count", [3, 40])
def test_layouts_and_types(g, layout, count):
    a = layout(abs(sample(count, 3)))
    before = a.tolist()
    assert g.mul_batch(a, a).tolist() == heisenberg_products(before, before)
    assert a.tolist() == before


@pytest.mark.parametrize("a", [np.array([[2**64 - 1, 1, 0]], dtype="u8"), [[2**63 + 1, -1, 0]]])
def test_integers_beyond_int64_are_neither_wrapped_nor_rounded(g, a):
    assert g.mul_batch(a, a).tolist() == heisenberg_products(a, a)


@pytest.mark.parametrize("shape", [(), (3,), (2, 4), (3, 2), (0, 2), (2, 3, 3)])
def test_wrong_shapes(g, shape):
    with pytest.raises(ValueError, match=r"shape \(count, 3\)"):
        g.inv_batch(np.zeros(shape, dtype=int))


@pytest.mark.parametrize(
    "a",
    [
        *(np.ones((2, 3), dtype=dtype) for dtype in (float, bool, complex, str, "m8[s]")),
        np.array([[1, 2.0, 3]], dtype=object),
        np.ma.masked_equal([[1, 2, 3]], 2),
        [1, 2, 3],
        "xy",
    ],
)
def test_wrong_types(g, a):
    with pytest.raises(TypeError):
        g.inv_batch(a)


def test_unequal_lengths(g):
    with pytest.raises(ValueError, match="2 and 1"):
        g.mul_batch(sample(2, 3), sample(1, 3))
    with pytest.raises(ValueError, match="length 2"):
        g.inv_batch([[1, 2, 3], [1, 2]])


def test_the_trivial_group(g):
    trivial, a = g / g.subgroup(g.generators), np.zeros((5, 0), dtype=int)
    assert trivial.mul_batch(a, a).shape == (5, 0)
    assert trivial.product(a) == trivial.identity == trivial([])


@pytest.mark.parametrize("count", [0, 5, 70_001])
@pytest.mark.parametrize(
    "layout", [np.copy, np.asfortranarray, lambda a: a[::-1], lambda a: a.astype(object)]
)
def test_out_is_filled_and_returned(g, layout, count):
    a, b = sample(count, 3), sample(count, 3, seed=2)
    out = layout(np.zeros_like(a))
    assert g.mul_batch(a, b, out=out) is out
    assert np.array_equal(out, g.mul_batch(a, b))
    assert np.array_equal(g.inv_batch(a, out=out), g.inv_batch(a))
    assert np.array_equal(g.pow_batch(a, 5, out=out), g.pow_batch(a, 5))


def test_out_may_share_memory_with_the_operands(g):
    a = sample(3000, 3)
    for xs, ys, out in [(a, a, a), (a[:-1], a[:-1], a[1:]), (a[:1000], a[2000:], a[1000:2000])]:
        expected = heisenberg_products(xs, ys)
        assert g.mul_batch(xs, ys, out=out).tolist() == expected


def test_out_never_wraps(g):
    a = sample(40, 3)
    a[[7, 33]] = 2**62
    with pytest.raises(OverflowError, match="row 7 "):
        g.mul_batch(a, a, out=np.empty_like(a))
    assert g.mul_batch(a, a, out=a.astype(object)).tolist() == heisenberg_products(a, a)


@pytest.mark.parametrize(
    ("out", "error", "message"),
    [
        ([[0] * 3] * 2, TypeError, "not list"),
        (np.zeros((2, 3), "i4"), TypeError, "not of int32"),
        (np.zeros((3, 3), "i8"), ValueError, r"shape \(2, 3\), not \(3, 3\)"),
        (np.broadcast_to(np.int64(0), (2, 3)), ValueError, "read-only"),
    ],
)
def test_a_wrong_out(g, out, error, message):
    with pytest.raises(error, match=message):
        g.inv_batch(sample(2, 3), out=out)
