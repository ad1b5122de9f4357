"""Limits for a block, the tiers, and work that must never wait for ever."""

import os
import signal
import sys
import threading
import time

import pytest

import hallpoly
from hallpoly import Group, LimitError, nilpotent_quotient

needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and timers")


def underived():
    """A group that derives its polynomials in its first product."""
    g = Group("free:2,8")
    return g / g.subgroup([])


@pytest.mark.parametrize(
    ("keyword", "call"),
    [
        ("max_length", lambda: Group("abelian:5")),
        ("max_steps", lambda: Group("free:2,6")),
        ("max_terms", lambda: Group("free:2,6")),
        ("max_work", lambda: Group("unitriangular:12").upper_central_series()),
        ("max_memory", lambda: Group("heisenberg:3").growth(5)),
        ("max_class", lambda: nilpotent_quotient("< a, b; x | x^4 >")),
        ("max_instances", lambda: nilpotent_quotient("< a, b; x | x^4 >")),
        ("max_dimension", lambda: Group("free:2,3").representation()),
    ],
)
def test_a_block_sets_each_limit_and_the_error_names_it(keyword, call):
    with hallpoly.limits(**{keyword: 3}):
        with pytest.raises(LimitError, match=rf"limit of 3\b.* while .*limits\({keyword}="):
            call()
        with hallpoly.limits(**{keyword: 10**12}):
            call()
    call()


def test_an_argument_wins_over_a_block():
    with hallpoly.limits(max_length=3):
        assert Group("abelian:5", max_length=5).hirsch_length == 5
    with pytest.raises(TypeError, match="max_length"):
        hallpoly.limits(length=3)


def test_a_long_quotient_computes_at_once():
    g = nilpotent_quotient("< a, b, c | >", 8).group
    a, b, *_ = g.generators
    assert b * a == a * b * b.commutator(a)
    assert (g.tier, Group("free:2,5").tier) == ("collection", "polynomials")
    assert Group("free:2,5", tier="collection").tier == "collection"
    assert Group("free:3,6", tier="polynomials").tier == "polynomials"


def test_a_finite_group_shows_its_order():
    g = Group("heisenberg:3,5")
    assert repr(g) == "<Group on a1, a2, a3 of order 125>"
    with pytest.raises(ValueError, match="finite, of order 125"):
        g.generators[0].root(2)


@needs_posix
def test_a_signal_handler_may_multiply_in_a_group_that_is_being_derived():
    g = Group("filiform:60", max_terms=10**12, max_steps=10**8)
    a, b, *_ = g.generators
    products = []

    def handler(*_):
        products.append(b * a)
        raise KeyboardInterrupt

    previous = signal.signal(signal.SIGALRM, handler)
    try:
        with pytest.raises(KeyboardInterrupt), hallpoly.limits(max_steps=10**15):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            g.hall_polynomials().product()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert products == [a * b * b.commutator(a)]


@needs_posix
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_child_may_multiply_in_a_group_that_another_thread_was_deriving():
    g = underived()
    a, b, *_ = g.generators
    thread = threading.Thread(target=lambda: b * a)
    thread.start()
    time.sleep(0.002)
    if (child := os.fork()) == 0:
        signal.alarm(60)
        os._exit(int(b * a != a * b * b.commutator(a)))
    thread.join()
    assert os.waitpid(child, 0)[1] == 0
