"""Exact, fast computation in finitely generated nilpotent groups, by Hall polynomials.

>>> g = Group("< x, y, z | [x, y] = z >")
>>> x, y, z = g.generators
>>> (x * y) ** 3
x^3*y^3*z^-3
"""

from hallpoly._hallpoly import (
    Completion,
    Decision,
    DirectProduct,
    Element,
    GenericGroup,
    Group,
    HallPolynomials,
    Homomorphism,
    Listing,
    NilpotentQuotient,
    Polynomial,
    Representation,
    ShortestWord,
    Subgroup,
    SubgroupMap,
    SymbolicElement,
    Verdict,
    Word,
    limits,
    nilpotent_quotient,
    p_quotient,
)
from hallpoly._hallpoly import __version__ as __version__
from hallpoly._types import AbelianInvariants, LimitError

__all__ = [
    "AbelianInvariants",
    "Completion",
    "Decision",
    "DirectProduct",
    "Element",
    "GenericGroup",
    "Group",
    "HallPolynomials",
    "Homomorphism",
    "LimitError",
    "Listing",
    "NilpotentQuotient",
    "Polynomial",
    "Representation",
    "ShortestWord",
    "Subgroup",
    "SubgroupMap",
    "SymbolicElement",
    "Verdict",
    "Word",
    "limits",
    "nilpotent_quotient",
    "p_quotient",
]
