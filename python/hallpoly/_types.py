"""The plain Python classes that the native module returns and raises."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

if TYPE_CHECKING:
    from hallpoly._hallpoly import NilpotentQuotient


class AbelianInvariants(NamedTuple):
    """The group Z^rank x Z/d_1 x ... x Z/d_s, where each d in `torsion` divides the next."""

    rank: int
    torsion: tuple[int, ...]


class Expression(Protocol):
    """A SymPy expression, for type checkers. SymPy itself is optional."""

    @property
    def free_symbols(self) -> Any: ...


class LimitError(ValueError):
    """The work would pass a limit. The message names the argument that raises it, if one does."""

    finished: NilpotentQuotient | None = None
    """From `nilpotent_quotient`: the quotient of the last class that was finished."""


AbelianInvariants.__module__ = LimitError.__module__ = "hallpoly"
