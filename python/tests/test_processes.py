"""Pickles, worker processes, threads and Ctrl-C."""

import copy
import multiprocessing
import operator
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from hallpoly import Group, LimitError, nilpotent_quotient

SOURCES = [
    "< x, y, z | [x, y] = z >",
    "unitriangular:4,6",
    "free:2,5",
    "[[[1, 1/2, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 3], [0, 0, 1]]]",
]


def values(source):
    g = Group(source)
    x, y, *_ = g.generators
    trivial = g / g.subgroup(g.generators)
    return [g, (x * y) ** 10**30, g.subgroup([x**2, y]), g.quotient(g.center()), trivial.identity]


@pytest.mark.parametrize("source", SOURCES)
def test_pickles_open_in_another_process(source):
    echo = "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"
    stored = pickle.dumps(values(source))
    done = subprocess.run([sys.executable, "-Ic", echo], input=stored, capture_output=True)
    assert done.stderr == b""
    assert pickle.loads(done.stdout) == values(source) == copy.deepcopy(values(source))


def test_a_stored_pickle_opens():
    stored = (
        b"challpoly._stored\nrestore\n"
        b'(V{"version": 1, "n": 3, "names": ["x", "y", "z"], "t": [[1, 2, 3, "-1"]]}\n'
        b"N(I2000\nI4000000\nI100000000\nttR((I1\nI2\nI3\nttR."
    )
    assert pickle.loads(stored) == Group(SOURCES[0])("x*y^2*z^3")
    with pytest.raises(ValueError, match="version"):
        pickle.loads(stored.replace(b'"version": 1', b'"version": 99'))


def threaded_work(g):
    xs = np.ones((100_000, 3), dtype=np.int64)
    return g(g.mul_batch(xs, xs)[-1]), nilpotent_quotient("< a, b | >", engel=4).hirsch_length


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_workers_after_the_parent_has_started_threads(g, method):
    expected = threaded_work(g)
    with multiprocessing.get_context(method).Pool(1) as pool:
        result = pool.apply_async(threaded_work, [g]).get(timeout=120)
        assert result == expected and result[0].group is g
        with pytest.raises(LimitError):
            pool.apply_async(nilpotent_quotient, ["< a, b | >"], {"max_class": 2}).get(timeout=120)


def test_threads_share_a_group_that_is_not_yet_derived():
    g = Group("free:2,7")
    quotient = g / g.center()
    x, y, *_ = quotient.generators
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(operator.mul, [y] * 8, [x] * 8)) == {x * y * y.commutator(x)}


def endless_batch():
    g = Group("free:2,7")
    xs = np.full((200_000, 41), 2**62)
    return lambda: g.pow_batch(xs, 10**1000)


# Each makes a call that would run for minutes at least.
ENDLESS = {
    "derivation": lambda: lambda: Group("filiform:80", max_terms=10**12, max_steps=10**15),
    "growth": lambda: lambda: Group("free:3,3").growth(20, max_memory=2**31),
    "quotient": lambda: lambda: nilpotent_quotient("< a, b | >", engel=7),
    "batch": endless_batch,
}


@pytest.mark.skipif(sys.platform == "win32", reason="needs pthread_kill")
@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c_stops_long_calls(g, name):
    call = ENDLESS[name]()
    # The timer's thread can only send the signal if the call has released the GIL.
    timer = threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT])
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, handler)
    assert g.growth(2) == [1, 4, 12]
