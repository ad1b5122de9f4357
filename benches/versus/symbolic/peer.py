"""SymPy's side: a word from the exported F, K and Inv, in each of its two kinds of polynomial.

The arguments are the exported file, the word's name, a list of our exponents in JSON, and the
number of generators. It checks each result, and prints a line of nanoseconds and method for each.
"""

import json
import runpy
import sys
import time

import sympy
from sympy.core.cache import clear_cache

hall = runpy.run_path(sys.argv[1])
word, ours, length = sys.argv[2], json.loads(sys.argv[3]), int(sys.argv[4])
F, K, Inv = hall["F"], hall["K"], hall["Inv"]


def value(m, n, tidy):
    """Known exponents stay Python's integers, which are the fastest."""

    def letter(k, exponent):
        return [exponent if i == k else 0 for i in range(length)]

    if word == "power":
        return tidy(K([1, 1] + [0] * (length - 2), n))
    # [x, y] = (yx)^-1 * xy, and xy = a1^m * a2^n is a normal form as it stands.
    swapped = tidy(F(letter(1, n), letter(0, m)))
    return tidy(F(tidy(Inv(swapped)), [m, n] + [0] * (length - 2)))


ring, *generators = sympy.ring("m,n", sympy.QQ)
expected = [ring(sympy.sympify(text)) for text in ours]
methods = {
    "`ring`": (*generators, list),
    "`expand`": (*sympy.symbols("m,n"), lambda x: [sympy.expand(e) for e in x]),
}
for name, arguments in methods.items():
    times = []
    while len(times) < 5 and sum(times) < 2e9:
        clear_cache()
        start = time.perf_counter_ns()
        result = value(*arguments)
        times.append(time.perf_counter_ns() - start)
    assert [ring(e) for e in result] == expected, f"SymPy's {name} disagrees"
    print(min(times), name)
