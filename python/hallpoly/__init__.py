"""Exact, fast computation in finitely generated nilpotent groups, by Hall polynomials.

>>> g = Group("< x, y, z | [x, y] = z >")
>>> x, y, z = g.generators
>>> (x * y) ** 3
x^3*y^3*z^-3
"""

from hallpoly._hallpoly import (
    Completion,
    Element,
    Group,
    HallPolynomials,
    Homomorphism,
    NilpotentQuotient,
    Polynomial,
    Representation,
    Subgroup,
    Word,
    limits,
    nilpotent_quotient,
)
from hallpoly._hallpoly import __version__ as __version__
from hallpoly._types import AbelianInvariants, LimitError

__all__ = [
    "AbelianInvariants",
    "Completion",
    "Element",
    "Group",
    "HallPolynomials",
    "Homomorphism",
    "LimitError",
    "NilpotentQuotient",
    "Polynomial",
    "Representation",
    "Subgroup",
    "Word",
    "limits",
    "nilpotent_quotient",
]
