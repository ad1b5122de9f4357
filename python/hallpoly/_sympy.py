"""Polynomials for SymPy, which is imported only here."""

from fractions import Fraction
from typing import Any

import sympy


def expression(
    terms: list[tuple[Fraction, dict[str, int]]], symbols: dict[str, Any] | None = None
) -> Any:
    """The sum of the terms. `symbols` has the user's own, which may carry assumptions."""
    known = symbols or {}

    def term(coefficient: Fraction, factors: dict[str, int]) -> Any:
        powers = (known.get(name, sympy.Symbol(name)) ** k for name, k in factors.items())
        return sympy.Mul(sympy.Rational(coefficient.numerator, coefficient.denominator), *powers)

    return sympy.Add(*(term(*pair) for pair in terms))
