"""p-quotients, and what they share with nilpotent quotients."""

import json
import pickle
from pathlib import Path

import pytest

import hallpoly
from hallpoly import Group, LimitError, nilpotent_quotient, p_quotient

CASES = Path(__file__).parents[2] / "tests/data/p-quotients.jsonl"


def test_the_ranks_are_those_of_pq():
    cases = [json.loads(line) for line in CASES.read_text().splitlines()]
    small = [case for case in cases if sum(case["ranks"]) < 70]
    assert len(small) > 10
    for case in small:
        exponent = case["exponent"] or None
        q = p_quotient(case["input"], case["prime"], case["class"] or None, exponent=exponent)
        assert [len(factor.torsion) for factor in q.factors] == case["ranks"]
        assert q.order == case["prime"] ** sum(case["ranks"])


def test_a_p_quotient_has_two_classes_and_powers_as_definitions():
    q = nilpotent_quotient("< u | >", 3, prime=5)
    assert (q.prime, q.p_class, q.nilpotency_class, q.order) == (5, 3, 1, 125)
    assert q.definitions == (("image", (1,)), ("power", (1,)), ("power", (2,)))
    assert q.image("u^7") == q.group("u") ** 7 == q.group([2, 1, 0])
    assert repr(q) == "<NilpotentQuotient of exponent-5 class 3 and order 5^3>"
    assert Group(str(q)) == q.group
    assert repr(nilpotent_quotient("< a, b | >", exponent=3)).endswith("order 27>")


def test_a_script_gives_what_the_arguments_do_not():
    script = 'F := FreeGroup("a", "b"); Pq(F : Prime := 3, ClassBound := 4, Exponent := 3);'
    q = nilpotent_quotient(script)
    assert (q.prime, q.order) == (3, 27)
    with pytest.warns(UserWarning):
        assert nilpotent_quotient(script, 1).order == 9


def test_bad_arguments_name_their_cause():
    with pytest.raises(ValueError, match="91 is not one"):
        p_quotient("< a | >", 91, 2)
    with pytest.raises(ValueError, match="at least 1"):
        p_quotient("< a | >", 2, exponent=0)
    with pytest.raises(TypeError):
        p_quotient("< a | >", 2.0, 1)


@pytest.mark.parametrize("prime", [None, 2])
def test_quotients_and_their_errors_pickle(prime):
    with pytest.raises(LimitError, match="max_generators") as caught:
        nilpotent_quotient("< a2, v | v^4 >", prime=prime, max_generators=12)
    q, copy = caught.value.finished, pickle.loads(pickle.dumps(caught.value)).finished
    for name in ["group", "images", "factors", "definitions", "is_largest", "prime", "order"]:
        assert getattr(copy, name) == getattr(q, name)
    a, v = q.images
    assert (str(copy), copy.image("v*a2^-3")) == (str(q), v * a**-3)


def test_the_limits_of_a_block_hold():
    with hallpoly.limits(max_memory=100_000), pytest.raises(LimitError, match="max_memory"):
        p_quotient("< a, b | >", 2)


def test_a_long_quotient_computes_at_once():
    q = p_quotient("< a, b, c | >", 3, 8)
    a, b, _ = q.images
    assert len(q.definitions) == 2157
    assert b * a == q.image("b*a") != a * b
