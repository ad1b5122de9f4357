"""Polynomials for SymPy, which is imported only here."""

from fractions import Fraction
from typing import Any

import sympy


def expression(terms: list[tuple[Fraction, dict[str, int]]]) -> Any:
    def term(coefficient: Fraction, factors: dict[str, int]) -> Any:
        powers = (sympy.Symbol(name) ** k for name, k in factors.items())
        return sympy.Mul(sympy.Rational(coefficient.numerator, coefficient.denominator), *powers)

    return sympy.Add(*(term(*pair) for pair in terms))
