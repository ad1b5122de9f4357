import os
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Rational
from typing import (
    Any,
    Generic,
    Literal,
    SupportsIndex,
    TypeAlias,
    TypeVar,
    final,
    overload,
)

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Never

from hallpoly._types import AbelianInvariants, Expression

__all__ = [
    "Completion",
    "Decision",
    "DirectProduct",
    "Element",
    "GenericGroup",
    "Group",
    "HallPolynomials",
    "Homomorphism",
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
    "__version__",
    "limits",
    "nilpotent_quotient",
    "p_quotient",
]

__version__: str

_Number: TypeAlias = SupportsIndex | Rational
_Vector: TypeAlias = Iterable[_Number]
_Matrix: TypeAlias = Iterable[_Vector]
_Text: TypeAlias = str | bytes | os.PathLike[str]
_ElementLike: TypeAlias = Element | str | Iterable[SupportsIndex] | _Matrix
_Rows: TypeAlias = NDArray[np.integer[Any] | np.object_] | Iterable[_ElementLike]
_Array: TypeAlias = NDArray[np.int64 | np.object_]
_Fractions: TypeAlias = tuple[Fraction, ...]
_List: TypeAlias = Literal["product", "power", "inverse", "conjugation", "conditions", "groebner"]
_Item = TypeVar("_Item", covariant=True)
_Names: TypeAlias = str | Iterable[Any] | Expression | None

@final
class Group:
    """A finitely generated nilpotent group, with or without torsion.

    `source` is a presentation in any format, a path, a family such as "free:2,5", a flat t as a
    sequence of integers, or a sequence of unitriangular matrices. `names` renames the generators.
    Past `max_length` generators, or `max_terms` or `max_steps` in the check of the relations,
    `LimitError` is raised. A long group collects until its polynomials pay, unless `tier` is
    "collection" or "polynomials".

    Calling the group makes an element from a word, an exponent vector, or one of its matrices.
    Groups with the same names, relations and matrices are equal, and share their elements.
    """
    def __new__(
        cls,
        source: _Text | Group | Iterable[SupportsIndex] | Iterable[_Matrix],
        *,
        names: str | Sequence[str] | None = None,
        tier: Literal["collection", "polynomials"] | None = None,
        max_length: SupportsIndex | None = None,
        max_terms: SupportsIndex | None = None,
        max_steps: SupportsIndex | None = None,
    ) -> Group: ...
    @staticmethod
    def _restore(json: str, matrices: str | None, limits: tuple[int, int, int]) -> Group:
        """The inverse of `__reduce__`."""
    @property
    def generators(self) -> tuple[Element, ...]:
        """The generators of the polycyclic presentation, in the order of the exponents."""
    @property
    def names(self) -> tuple[str, ...]:
        """The names of the generators."""
    @property
    def relative_orders(self) -> tuple[int | None, ...]:
        """The relative order of each generator, or None where it is infinite."""
    @property
    def identity(self) -> Element:
        """The element whose exponents are all zero."""
    @property
    def hirsch_length(self) -> int:
        """The number of generators of infinite relative order."""
    @property
    def nilpotency_class(self) -> int:
        """The number of factors of the lower central series."""
    @property
    def tier(self) -> Literal["collection", "polynomials"]:
        """How the group computes now: by "collection", or by its "polynomials"."""
    def order(self) -> int | None:
        """The number of elements, or None if it is infinite."""
    def to_text(
        self, format: Literal["relations", "gap", "magma", "oscar", "json"] = "relations"
    ) -> str:
        """The presentation as "relations", or for "gap", "magma" or "oscar", or as "json"."""
    def mul_batch(
        self, xs: _Rows | Element, ys: _Rows | Element, *, out: _Array | None = None
    ) -> _Array:
        """The products xs[i] * ys[i], as an array with one element a row.

        An operand is an integer array of shape (count, n), or a list of elements or of rows. One of
        the two may be a single `Element`. The result is `int64` if all of it fits, and otherwise
        an object array of `int`.

        With `out`, an `int64` or object array of the result's shape, that is filled and returned.
        It may be an operand. If a result does not fit it, this raises `OverflowError`. After any
        exception its entries are unspecified.
        """
    def inv_batch(self, xs: _Rows, *, out: _Array | None = None) -> _Array:
        """The inverses of the rows, as in `mul_batch`."""
    def pow_batch(self, xs: _Rows, z: SupportsIndex, *, out: _Array | None = None) -> _Array:
        """The powers xs[i] ** z, as in `mul_batch`."""
    def product(self, xs: _Rows) -> Element:
        """The product of all rows, in order."""
    def subgroup(self, generators: Iterable[_ElementLike]) -> Subgroup:
        """The subgroup that some elements generate."""
    def center(self) -> Subgroup:
        """The subgroup of the elements that commute with all others."""
    def torsion_subgroup(self) -> Subgroup:
        """The subgroup of the elements of finite order."""
    def centralizer(self, x: _ElementLike) -> Subgroup:
        """The subgroup of the elements that commute with x."""
    def conjugator(self, x: _ElementLike, y: _ElementLike) -> Element | None:
        """An h with x ** h == y, or None if x and y are not conjugate."""
    def lower_central_series(self) -> list[Subgroup]:
        """The subgroups G, [G, G], [[G, G], G], ..., down to the trivial one."""
    def upper_central_series(self) -> list[Subgroup]:
        """The trivial subgroup, the center, ..., up to the whole group."""
    def abelian_invariants(self) -> AbelianInvariants:
        """The rank and the invariant factors of G/[G, G]."""
    def express(self, x: _ElementLike, generators: Iterable[_ElementLike]) -> Word | None:
        """A word in `generators` whose value is x, or None if x is not in their subgroup."""
    def homomorphism(
        self, target: Group, images: Mapping[Any, _ElementLike] | Iterable[_ElementLike]
    ) -> Homomorphism:
        """The homomorphism to `target` with the given images.

        `images` maps the members of any generating set to their images, or lists the images of the
        first generators. If there is no such map, the `ValueError` names a relation that fails.
        """
    def quotient(self, normal: Subgroup) -> Homomorphism:
        """The projection onto the quotient by a normal subgroup, which is `self / normal`."""
    def torsion_free(self) -> Homomorphism:
        """The projection onto the group modulo its torsion. Its `target` has no power relations."""
    def growth(
        self,
        radius: SupportsIndex,
        generators: Iterable[_ElementLike] | None = None,
        *,
        inverses: bool = True,
        max_memory: SupportsIndex | None = None,
    ) -> list[int]:
        """The sizes of the Cayley graph's spheres, from 0 to `radius` or the last sphere.

        The default generators are those that earlier ones do not generate. Without `inverses`, only
        positive words count. `max_memory` is in bytes, and 1 GB by default.
        """
    def completion(self) -> Completion:
        """The rational completion and its Lie algebra. The group must have no power relations."""
    def representation(
        self, *, natural: bool = False, max_dimension: SupportsIndex | None = None
    ) -> Representation:
        """A faithful representation by unitriangular matrices, for a group without power relations.

        A group that was made from matrices keeps those. `natural` asks for the usual matrices of a
        unitriangular or Heisenberg group. `max_dimension` is 1,000 by default.
        """
    def hall_polynomials(self) -> HallPolynomials:
        """The polynomials of the group's operations.

        For power relations see `HallPolynomials.modulus`.
        """
    def __call__(self, x: _ElementLike, /) -> Element: ...
    def __contains__(self, x: Element | _Matrix, /) -> bool: ...
    def __truediv__(self, normal: Subgroup, /) -> Group: ...
    def __rtruediv__(self, other: Never, /) -> Never: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    @overload
    def homology(
        self, degree: None = None, *, modulus: SupportsIndex | None = None
    ) -> list[AbelianInvariants]:
        """The homology group in one degree, or the list of those from 0 to the Hirsch length.

        The coefficients are the integers, or those modulo a prime or any other `modulus`. Above the
        degree 2 the group must be torsion-free.
        """
    @overload
    def homology(
        self, degree: SupportsIndex, *, modulus: SupportsIndex | None = None
    ) -> AbelianInvariants:
        """The homology group in one degree, or the list of those from 0 to the Hirsch length.

        The coefficients are the integers, or those modulo a prime or any other `modulus`. Above the
        degree 2 the group must be torsion-free.
        """
    @overload
    def cohomology(
        self, degree: None = None, *, modulus: SupportsIndex | None = None
    ) -> list[AbelianInvariants]:
        """The cohomology groups, as `homology` gives those of homology."""
    @overload
    def cohomology(
        self, degree: SupportsIndex, *, modulus: SupportsIndex | None = None
    ) -> AbelianInvariants:
        """The cohomology groups, as `homology` gives those of homology."""
    def betti_numbers(self) -> list[int]:
        """The ranks of the homology groups, from the rational Lie algebra, which reaches longer
        groups.
        """
    def betti_number(self, degree: SupportsIndex) -> int:
        """The rank of the homology group in one degree."""
    def schur_multiplier(self) -> AbelianInvariants:
        """The rank and the invariant factors of the Schur multiplier, which is `homology(2)`."""
    def schur_cover(self) -> Homomorphism:
        """The projection from a Schur cover, which is its `source`. Its kernel is the
        multiplier.
        """
    def isomorphic(self, other: Group) -> Verdict:
        """Whether it is isomorphic to `other`: yes with a map, no with a reason, or undecided."""
    def canonical(self) -> Homomorphism:
        """The isomorphism onto the canonical presentation, which is its `target`.

        Two groups that have one are isomorphic just if these targets are equal. For any other group
        it raises `ValueError`, and says why.
        """
    def automorphisms(self) -> list[Homomorphism]:
        """Generators of the automorphism group, for a group that has a canonical form."""
    def inner_automorphism(self, g: _ElementLike) -> Homomorphism:
        """The automorphism that takes each x to x ** g."""
    def simultaneous_conjugator(
        self, xs: Iterable[_ElementLike], ys: Iterable[_ElementLike]
    ) -> Element | None:
        """One h with x ** h == y for each x in `xs` and the y at its place in `ys`, or None."""
    def elements(self) -> Listing[Element]:
        """The elements of a finite group, as an iterator."""
    def random_elements(
        self, *, seed: int | None = None, bound: SupportsIndex | None = None
    ) -> Listing[Element]:
        """An endless iterator of random elements, which are uniform in a finite group.

        An exponent of infinite relative order lies between `-bound` and `bound`, by default 10.
        Without a `seed`, one is drawn from the module `random`.
        """
    def random_element(
        self, *, seed: int | None = None, bound: SupportsIndex | None = None
    ) -> Element:
        """The first of `random_elements`."""
    def conjugacy_classes(self) -> Listing[tuple[Element, int]]:
        """The classes of a finite group, as an iterator of pairs (representative, size)."""
    def conjugacy_class_count(self) -> int:
        """The number of `conjugacy_classes`."""
    def exponent(self) -> int | None:
        """The least m > 0 with x ** m trivial for all its elements, or None if it is infinite."""
    def low_index_subgroups(
        self, max_index: SupportsIndex, which: Literal["all", "classes", "normal"] = "all"
    ) -> Listing[Subgroup]:
        """The subgroups of index at most `max_index`, as an iterator, in rising order of the index.

        `which` is "all", "classes" for one of each conjugacy class, or "normal".
        """
    def low_index_counts(
        self, max_index: SupportsIndex, which: Literal["all", "classes", "normal"] = "all"
    ) -> list[int]:
        """The numbers of `low_index_subgroups` of index 1, 2, ..., `max_index`."""
    def shortest_word(
        self, x: _ElementLike, generators: Iterable[_ElementLike] | None = None
    ) -> ShortestWord | None:
        """A shortest word for x in `generators` and their inverses, or None if x is not in their
        subgroup.

        The default generators are those of `growth`.
        """
    def word_length(
        self, x: _ElementLike, generators: Iterable[_ElementLike] | None = None
    ) -> int | None:
        """The length of `shortest_word`, or None."""
    def __mul__(self, other: Group, /) -> Group: ...
    def __rmul__(self, other: Group, /) -> Group: ...
    def expand(
        self, word: str, symbols: _Names = None, variables: _Names = None
    ) -> SymbolicElement:
        """The value of a word with symbolic exponents, such as "[a1^m, x]^binomial(n, 2)".

        `symbols` name integers, and `variables` name elements, whose coordinates are x1, x2, ....
        Each is a string such as "m,n", or a sequence of names or of SymPy symbols.
        """
    def decide(self, equation: str, symbols: _Names = None, variables: _Names = None) -> Decision:
        """Whether an equation "u = v", or for a word "w = 1", holds for all values.

        The names are those of `expand`. With variables this tells whether the group satisfies a
        law.
        """

@final
class Element:
    """An element of a `Group`, in normal form. Call the group to make one.

    `x * y` is the product, `~x` the inverse, `x / y` is `x * ~y`, and `x ** z` a power. For an
    element y, `x ** y` is the conjugate `~y * x * y`. An exponent with SymPy symbols gives a
    `SymbolicElement`.
    """
    @property
    def group(self) -> Group:
        """The group that it belongs to."""
    @property
    def exponents(self) -> tuple[int, ...]:
        """The exponent of each generator in the normal form."""
    def is_identity(self) -> bool:
        """Whether all exponents are zero."""
    def order(self) -> int | None:
        """The least m > 0 for which x ** m is the identity, or None if there is none."""
    @overload
    def commutator(self, y: SymbolicElement) -> SymbolicElement:
        """The commutator [x, y] = ~x * ~y * x * y."""
    @overload
    def commutator(self, y: _ElementLike) -> Element:
        """The commutator [x, y] = ~x * ~y * x * y."""
    def root(self, k: SupportsIndex) -> Element | None:
        """The r with r ** k == x, or None. The group must have no power relations."""
    def discrete_log(self, y: _ElementLike) -> int | None:
        """An integer z with x ** z == y, or None if there is none."""
    def __mul__(self, other: Element, /) -> Element: ...
    def __truediv__(self, other: Element, /) -> Element: ...
    def __rmul__(self, other: Element, /) -> Element: ...
    def __rtruediv__(self, other: Element, /) -> Element: ...
    def __rpow__(self, base: Element, modulus: None = None, /) -> Element: ...
    def __invert__(self) -> Element: ...
    @overload
    def __pow__(self, exponent: SupportsIndex | Element, modulus: None = None, /) -> Element: ...
    @overload
    def __pow__(
        self, exponent: Expression | Polynomial | SymbolicElement, modulus: None = None, /
    ) -> SymbolicElement: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def _latex_(self) -> str:
        """The word in LaTeX, for Sage."""
    def _repr_latex_(self) -> str:
        """The word in LaTeX, for Jupyter."""

@final
class Subgroup:
    """A subgroup of a `Group`, from `Group.subgroup`.

    `x in h` tests membership and `h <= k` inclusion. `h & k` is the intersection, `h | k` the
    subgroup that both generate, and `h ** x` the conjugate by an element. `h / k` is the quotient.

    A subgroup answers what a group answers, with results in its `group`. A question about its place
    in that group takes `within=` another subgroup.
    """
    @property
    def group(self) -> Group:
        """The group that it lies in."""
    @property
    def generators(self) -> tuple[Element, ...]:
        """The canonical generators, which depend only on the subgroup."""
    @property
    def hirsch_length(self) -> int:
        """The number of canonical generators of infinite relative order."""
    def order(self) -> int | None:
        """The number of elements, or None if it is infinite."""
    def index(self, *, within: Subgroup | Group | None = None) -> int | None:
        """The index in the whole group or `within`, or None if it is infinite."""
    def is_normal(self, *, within: Subgroup | Group | None = None) -> bool:
        """Whether it is normal in the whole group, or in `within`."""
    def normal_closure(self, *, within: Subgroup | Group | None = None) -> Subgroup:
        """The least normal subgroup that contains it."""
    def core(self, *, within: Subgroup | Group | None = None) -> Subgroup:
        """The largest normal subgroup that it contains."""
    def normalizer(self, *, within: Subgroup | Group | None = None) -> Subgroup:
        """The elements of the whole group, or of `within`, that normalize it."""
    def centralizer(
        self, x: _ElementLike | None = None, *, within: Subgroup | Group | None = None
    ) -> Subgroup:
        """The elements of the whole group, or of `within`, that commute with all of it.

        With x it answers as a group does: its own elements that commute with x.
        """
    def isolator(self, *, within: Subgroup | Group | None = None) -> Subgroup:
        """The elements that have a positive power in it."""
    def commutator(self, other: Subgroup) -> Subgroup:
        """The subgroup [H, K] that the commutators with another subgroup generate."""
    def conjugator(
        self,
        other: Subgroup | _ElementLike,
        y: _ElementLike | None = None,
        *,
        within: Subgroup | Group | None = None,
    ) -> Element | None:
        """An x with self ** x == other, in the whole group or `within`, or None if there is none.

        With two elements it answers as a group does: an h of its own with other ** h == y.
        """
    def to_group(self) -> Group:
        """The subgroup as a group of its own, on its canonical generators.

        That group does not know its parent. If the two have the same presentation they are equal,
        and an element of one passes for the element of the other with the same exponents, which is
        not its image. `embedding()` is the map from it to the parent: use that to carry elements.
        """
    def exponents(self, x: _ElementLike) -> tuple[int, ...] | None:
        """The exponents of x on the canonical generators, or None if x is not in the subgroup."""
    def embed(self, exponents: Iterable[SupportsIndex]) -> Element:
        """The element of the whole group with these exponents on the canonical generators."""
    def __contains__(self, x: _ElementLike, /) -> bool: ...
    def __and__(self, other: Subgroup, /) -> Subgroup: ...
    def __or__(self, other: Subgroup, /) -> Subgroup: ...
    def __pow__(self, x: Element, modulus: None = None, /) -> Subgroup: ...
    def __rand__(self, other: Subgroup, /) -> Subgroup: ...
    def __ror__(self, other: Subgroup, /) -> Subgroup: ...
    def __rpow__(self, base: Never, modulus: None = None, /) -> Never: ...
    def __le__(self, other: Subgroup | Group, /) -> bool: ...
    def __lt__(self, other: Subgroup | Group, /) -> bool: ...
    def __ge__(self, other: Subgroup | Group, /) -> bool: ...
    def __gt__(self, other: Subgroup | Group, /) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def _latex_(self) -> str:
        """The generators in LaTeX, for Sage."""
    def _repr_latex_(self) -> str:
        """The generators in LaTeX, for Jupyter."""
    def embedding(self) -> Homomorphism:
        """The inclusion into its `group`. The `source` of that map is `to_group()`."""
    @property
    def nilpotency_class(self) -> int:
        """The number of factors of its lower central series."""
    def center(self) -> Subgroup:
        """Its elements that commute with all its others."""
    def torsion_subgroup(self) -> Subgroup:
        """Its elements of finite order."""
    def lower_central_series(self) -> list[Subgroup]:
        """The subgroups H, [H, H], [[H, H], H], ..., down to the trivial one."""
    def upper_central_series(self) -> list[Subgroup]:
        """The trivial subgroup, the center of H, ..., up to H."""
    def abelian_invariants(self) -> AbelianInvariants:
        """The rank and the invariant factors of H/[H, H]."""
    def homomorphism(
        self, target: Group, images: Mapping[Any, _ElementLike] | Iterable[_ElementLike]
    ) -> SubgroupMap:
        """As `Group.homomorphism`. A list has the images of the first canonical generators."""
    def quotient(self, normal: Subgroup) -> SubgroupMap:
        """The projection onto the quotient by a normal subgroup of its own, which is `self /
        normal`.
        """
    def transversal(self, *, within: Subgroup | Group | None = None) -> Listing[Element]:
        """One element of each coset, left or right, in the whole group or `within`, as an
        iterator.
        """
    def simultaneous_conjugator(
        self, xs: Iterable[_ElementLike], ys: Iterable[_ElementLike]
    ) -> Element | None:
        """One h of its own with x ** h == y for each x in `xs` and the y at its place in `ys`, or
        None.
        """
    def elements(self) -> Listing[Element]:
        """The elements of a finite subgroup, as an iterator."""
    def random_elements(
        self, *, seed: int | None = None, bound: SupportsIndex | None = None
    ) -> Listing[Element]:
        """As `Group.random_elements`, for the exponents of the canonical generators."""
    def random_element(
        self, *, seed: int | None = None, bound: SupportsIndex | None = None
    ) -> Element:
        """The first of `random_elements`."""
    def conjugacy_classes(self) -> Listing[tuple[Element, int]]:
        """The classes of a finite subgroup, as an iterator of pairs (representative, size)."""
    def conjugacy_class_count(self) -> int:
        """The number of `conjugacy_classes`."""
    def exponent(self) -> int | None:
        """The least m > 0 with x ** m trivial for all its elements, or None if it is infinite."""
    def low_index_subgroups(
        self, max_index: SupportsIndex, which: Literal["all", "classes", "normal"] = "all"
    ) -> Listing[Subgroup]:
        """As `Group.low_index_subgroups`. Index, conjugacy and normality are those in this
        subgroup.
        """
    def low_index_counts(
        self, max_index: SupportsIndex, which: Literal["all", "classes", "normal"] = "all"
    ) -> list[int]:
        """The numbers of `low_index_subgroups` of index 1, 2, ..., `max_index`."""
    def __truediv__(self, normal: Subgroup, /) -> Group: ...
    def __rtruediv__(self, other: Subgroup, /) -> Group: ...

@final
class Word:
    """A word in x1, x2, ..., from `Group.express`.

    A long one prints as several lines, which name its parts.
    """
    def evaluate(self, group: Group, images: Iterable[_ElementLike]) -> Element:
        """The value of the word, with elements of any group in place of x1, x2, ...."""

@final
class Homomorphism:
    """A homomorphism between two groups, from `Group.homomorphism` or `Group.quotient`.

    Calling it gives the image of an element or of a subgroup.
    """
    @property
    def source(self) -> Group:
        """The group that it is defined on."""
    @property
    def target(self) -> Group:
        """The group that its values lie in."""
    @property
    def images(self) -> tuple[Element, ...]:
        """The images of the generators of the source."""
    @overload
    def __call__(self, x: Subgroup, /) -> Subgroup: ...
    @overload
    def __call__(self, x: _ElementLike, /) -> Element: ...
    @overload
    def preimage(self, y: Subgroup, /) -> Subgroup:
        """An element with the image y, or None. For a subgroup, its whole preimage."""
    @overload
    def preimage(self, y: _ElementLike, /) -> Element | None:
        """An element with the image y, or None. For a subgroup, its whole preimage."""
    def kernel(self) -> Subgroup:
        """The subgroup of the source that is mapped to the identity."""
    def range(self) -> Subgroup:
        """The image of the whole source."""
    def is_injective(self) -> bool:
        """Whether the kernel is trivial."""
    def is_surjective(self) -> bool:
        """Whether the range is the whole target."""
    def inverse(self) -> Homomorphism:
        """The inverse of an isomorphism. Any other map raises `ValueError`."""
    def then(self, next: Homomorphism) -> Homomorphism:
        """This map followed by `next`."""
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __pow__(self, exponent: SupportsIndex, modulus: None = None, /) -> Homomorphism: ...
    def __rpow__(self, base: Never, modulus: None = None, /) -> Never: ...
    def conjugating_element(self) -> Element | None:
        """A g with f(x) == x ** g for all x, or None if this map f is not inner."""
    def fixed_subgroup(self) -> Subgroup:
        """The subgroup of the elements that it maps to themselves."""
    def twisted_conjugator(self, x: _ElementLike, y: _ElementLike) -> Element | None:
        """An h with ~h * x * f(h) == y, or None if x and y are not twisted conjugate by this
        map f.
        """
    def reidemeister_number(self) -> int | None:
        """The number of classes of twisted conjugacy, or None if it is infinite."""
    def restrict(self, subgroup: Subgroup) -> SubgroupMap:
        """The same map, on a subgroup of its source."""

def nilpotent_quotient(
    presentation: _Text | Group,
    nilpotency_class: SupportsIndex | None = None,
    *,
    prime: SupportsIndex | None = None,
    engel: SupportsIndex | None = None,
    exponent: SupportsIndex | None = None,
    max_class: SupportsIndex | None = None,
    max_generators: SupportsIndex | None = None,
    max_instances: SupportsIndex | None = None,
) -> NilpotentQuotient:
    """The quotient of a class, or without one the largest nilpotent quotient, of a presented group.

    `presentation` is a text or a path. Generators commute only where it says so, and variables
    after a semicolon, as in "< a, b; x | x^5 >", range over the group. `engel` adds the Engel law
    of that length, and `exponent` the law x^exponent. With a `prime` p the result is a p-quotient,
    and the class is that of the lower exponent-p central series. A script's own class and prime
    hold unless they are given here. Past a limit, the `LimitError` holds the last class that was
    `finished`.
    """

@final
class NilpotentQuotient:
    """The result of `nilpotent_quotient` or `p_quotient`. Its `str` is a presentation that `Group`
    reads. It pickles.
    """
    @property
    def group(self) -> Group:
        """The quotient as a `Group`, whose words may have the names of the given generators."""
    @property
    def images(self) -> tuple[Element, ...]:
        """The images in `group` of the given generators."""
    @property
    def factors(self) -> tuple[AbelianInvariants, ...]:
        """The rank and the invariant factors of each factor of the lower central series, or for a
        p-quotient of the lower exponent-p central series.
        """
    @property
    def definitions(self) -> tuple[tuple[str, tuple[int, ...]], ...]:
        """What each generator of `group` is, with numbers from 1: `("image", (g,))` of the given
        generator g, `("commutator", (j, i))`, or `("power", (i,))` for a p-th power.
        """
    @property
    def hirsch_length(self) -> int:
        """The sum of the ranks of the factors."""
    @property
    def order(self) -> int | None:
        """The number of elements, or `None` if it is infinite."""
    @property
    def nilpotency_class(self) -> int:
        """The nilpotency class. It is the number of factors, except in a p-quotient."""
    @property
    def prime(self) -> int | None:
        """The p of a p-quotient, or else `None`."""
    @property
    def p_class(self) -> int | None:
        """The number of factors of a p-quotient, or else `None`."""
    @property
    def is_largest(self) -> bool:
        """Whether the next class was computed, and added nothing."""
    def image(self, word: str) -> Element:
        """The image in `group` of a word in the given generators."""

@final
class Completion:
    """The rational completion of a group, and its Lie algebra on the logarithms of the generators.

    Vectors of both are tuples of `Fraction`. Any sequence of rational numbers goes in, and an
    `Element` stands for its exponents.
    """
    @property
    def group(self) -> Group:
        """The group that it completes."""
    def mul(self, x: Element | _Vector, y: Element | _Vector) -> _Fractions:
        """The product of x and y."""
    def inv(self, x: Element | _Vector) -> _Fractions:
        """The inverse of x."""
    def pow(self, x: Element | _Vector, z: _Number) -> _Fractions:
        """The power of x with any rational exponent z."""
    def log(self, x: Element | _Vector) -> _Fractions:
        """The logarithm of x, in the Lie algebra."""
    def exp(self, v: _Vector) -> _Fractions:
        """The exponents of the element whose logarithm is v."""
    def bracket(self, u: _Vector, v: _Vector) -> _Fractions:
        """The Lie bracket of u and v."""
    def element(self, x: Element | _Vector) -> Element | None:
        """The group's element with these exponents, or None unless all of them are integers."""
    def structure_constants(self) -> dict[tuple[int, int, int], Fraction]:
        """The nonzero coefficients of e_k in [e_i, e_j], by (i, j, k), for 1 <= i < j < k."""

@final
class Representation:
    """A faithful representation by unitriangular matrices, from `Group.representation`."""
    @property
    def group(self) -> Group:
        """The group that it represents."""
    @property
    def dimension(self) -> int:
        """The number of rows and of columns."""
    def matrix(self, x: _ElementLike) -> list[list[int | Fraction]]:
        """The matrix of x as a list of rows, in `int` and, where it must be, `Fraction`."""
    def element(self, matrix: _Matrix) -> Element:
        """The element that a matrix represents. If there is none, this raises `ValueError`."""

@final
class HallPolynomials:
    """The polynomials of one group, from `Group.hall_polynomials`, or the `generic` ones.

    Each method derives its result when it is called.
    """
    @staticmethod
    def generic(hirsch_length: SupportsIndex, *, reduced: bool = True) -> HallPolynomials:
        """The polynomials in the parameters T123, ..., which hold for every consistent t.

        The length is at most 8, or 7 if they are not `reduced` modulo the consistency ideal.
        """
    @property
    def hirsch_length(self) -> int:
        """The number of generators."""
    def product(self) -> list[Polynomial]:
        """The exponents of x * y, in x1, x2, ... and y1, y2, ...."""
    def power(self) -> list[Polynomial]:
        """The exponents of x ** z, in x1, x2, ... and z."""
    def inverse(self) -> list[Polynomial]:
        """The exponents of ~x, in x1, x2, ...."""
    def conjugation(self) -> dict[tuple[int, int, int], Polynomial]:
        """The nonzero exponents of a_k in the commutator of a_j ** u and a_i ** v, by (i, j, k)."""
    def conditions(self) -> dict[tuple[int, int, int, int], Polynomial]:
        """The generators of the consistency ideal, by (i, j, k, coordinate)."""
    def groebner_basis(self) -> list[Polynomial]:
        """The basis of the consistency ideal that reduces them: a Groebner basis up to length 6."""
    def to_text(
        self,
        format: Literal["text", "latex", "gap", "singular", "python", "json"] = "text",
        show: Sequence[_List] | None = None,
        *,
        binomial: bool = False,
    ) -> str:
        """A complete file for "text", "latex", "gap", "singular", "python" or "json".

        `show` chooses from "product", "power", "inverse", "conjugation", "conditions" and
        "groebner", and is the first two by default. `binomial` writes binomial coefficients.
        """
    @property
    def modulus(self) -> int | None:
        """The prime p if each generator has the relation a ** p == 1, and else None.

        The polynomials then give normal forms from normal forms, modulo p. Those of a power may
        also have z1, z2, ... for the digits z // p**i % p. With other power relations their values
        are the exponents of a word for the right element, which need not be its normal form.
        """

@final
class Polynomial:
    """A polynomial with rational coefficients, from `HallPolynomials` or a `SymbolicElement`.

    Calling it with a rational value for each variable, as in `p(x1=2, z=3)`, gives a `Fraction`.
    """
    @property
    def degree(self) -> int:
        """The degree in x, y, z, u, v and the symbols. The parameters T do not count."""
    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables that occur."""
    def terms(self, *, binomial: bool = False) -> list[tuple[Fraction, dict[str, int]]]:
        """Each coefficient, with the exponent of each variable.

        With `binomial`, an exponent k of a variable other than a T stands for its k-th binomial.
        """
    def to_sympy(self) -> Any:
        """The same polynomial as a SymPy expression, in symbols with the names of its variables."""
    def __call__(self, *args: Never, **values: _Number) -> Fraction: ...
    def __eq__(self, other: object, /) -> bool: ...
    def _sympy_(self) -> Any:
        """`to_sympy`, for `sympy.sympify`."""
    def _latex_(self) -> str:
        """The polynomial in LaTeX, for Sage."""
    def _repr_latex_(self) -> str:
        """The polynomial in LaTeX, for Jupyter."""

@final
class limits:
    """Sets limits for all calls of this thread within a `with` block.

    The keywords are `max_length`, `max_terms`, `max_steps`, `max_work`, `max_memory`, `max_class`,
    `max_instances` and `max_dimension`. A call's own argument of that name takes precedence.
    """
    def __new__(cls, **limits: SupportsIndex | None) -> limits: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *_exception: object) -> None: ...

@final
class Verdict:
    """The answer of `Group.isomorphic`: yes, no or undecided.

    It is true for yes and false for no. To take the truth of undecided raises `ValueError`.
    """
    def __new__(
        cls, isomorphic: bool | None, map: Homomorphism | None, reason: str | None, /
    ) -> Verdict: ...
    @property
    def isomorphic(self) -> bool | None:
        """True, False, or None if it is undecided."""
    @property
    def map(self) -> Homomorphism | None:
        """An isomorphism from the first group to the second, if the answer is yes."""
    @property
    def reason(self) -> str | None:
        """Why the answer is no, or what was tried if it is undecided."""
    def __bool__(self) -> bool: ...

def p_quotient(
    presentation: _Text | Group,
    prime: SupportsIndex,
    p_class: SupportsIndex | None = None,
    *,
    engel: SupportsIndex | None = None,
    exponent: SupportsIndex | None = None,
    max_class: SupportsIndex | None = None,
    max_generators: SupportsIndex | None = None,
    max_instances: SupportsIndex | None = None,
) -> NilpotentQuotient:
    """The p-quotient of a class, or without one the largest, of a presented group.

    It is `nilpotent_quotient` with a `prime`, and takes the same keywords.
    """

@final
class Listing(Generic[_Item]):
    """An iterator that finds its items only as they are asked for.

    `list()` of one that would exceed the limit on memory raises `LimitError` with its size. A loop
    over it is not limited. Once a call has been interrupted, it cannot go on.
    """
    def __iter__(self) -> Listing[_Item]: ...
    def __next__(self) -> _Item: ...
    def __length_hint__(self) -> int: ...

@final
class ShortestWord:
    """A word of the least length for its value, from `Group.shortest_word`. `len()` is that length.

    It prints with the group's names for the default generators, and x1, x2, ... for given ones.
    """
    @property
    def generators(self) -> tuple[Element, ...]:
        """The elements that it is a word in."""
    @property
    def syllables(self) -> tuple[tuple[int, int], ...]:
        """Its powers in order, as pairs of an index into `generators` and an exponent."""
    def __len__(self) -> int: ...

@final
class DirectProduct:
    """The direct product of some groups, with its maps. `g * h` is only the `group`.

    The exponents of an element are those in the factors, one after another.
    """
    def __new__(cls, *factors: Group) -> DirectProduct: ...
    @property
    def group(self) -> Group:
        """The product itself."""
    @property
    def factors(self) -> tuple[Group, ...]:
        """The groups that it was made from."""
    @property
    def embeddings(self) -> tuple[Homomorphism, ...]:
        """The map from each factor into the product."""
    @property
    def projections(self) -> tuple[Homomorphism, ...]:
        """The map from the product onto each factor."""

@final
class SubgroupMap:
    """A homomorphism on a subgroup, from `Homomorphism.restrict`, `Subgroup.quotient` or
    `Subgroup.homomorphism`. Its arguments, preimages and kernel lie in that subgroup's `group`.

    Calling it gives the image of an element or of a subgroup.
    """
    @property
    def source(self) -> Subgroup:
        """The subgroup that it is defined on."""
    @property
    def target(self) -> Group:
        """The group that its values lie in."""
    @property
    def images(self) -> tuple[Element, ...]:
        """The images of the canonical generators of the source."""
    @overload
    def __call__(self, x: Subgroup, /) -> Subgroup: ...
    @overload
    def __call__(self, x: _ElementLike, /) -> Element: ...
    @overload
    def preimage(self, y: Subgroup, /) -> Subgroup:
        """An element of the source with the image y, or None. For a subgroup, its whole
        preimage.
        """
    @overload
    def preimage(self, y: _ElementLike, /) -> Element | None:
        """An element of the source with the image y, or None. For a subgroup, its whole
        preimage.
        """
    def kernel(self) -> Subgroup:
        """The elements of the source that are mapped to the identity."""
    def range(self) -> Subgroup:
        """The image of the whole source."""
    def is_injective(self) -> bool:
        """Whether the kernel is trivial."""
    def is_surjective(self) -> bool:
        """Whether the range is the whole target."""
    def inverse(self) -> Homomorphism:
        """The map from the target into the source's `group` that undoes a bijective one."""
    def then(self, next: Homomorphism) -> SubgroupMap:
        """This map followed by `next`."""
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class GenericGroup:
    """All torsion-free nilpotent groups of one Hirsch length, at most 8, on generators a1, a2, ....

    Results have the parameters T123, ..., and hold for every consistent t.
    """
    def __new__(cls, hirsch_length: SupportsIndex) -> GenericGroup: ...
    def expand(
        self, word: str, symbols: _Names = None, variables: _Names = None
    ) -> SymbolicElement:
        """As `Group.expand`."""
    def decide(self, equation: str, symbols: _Names = None, variables: _Names = None) -> Decision:
        """As `Group.decide`. The answer may be unknown."""

@final
class SymbolicElement:
    """An element whose exponents are polynomials. `x ** n` for a SymPy symbol n makes one, and so
    does `Group.expand`.

    It has the operators of an `Element`, and mixes with those. `==` says whether two are equal for
    all values. Symbols are told apart by their names. With power relations, the exponents are those
    of a word for the right element, and need not be its normal form.
    """
    @property
    def group(self) -> Group | GenericGroup:
        """The `Group` or the `GenericGroup` that it belongs to."""
    @property
    def exponents(self) -> tuple[Polynomial, ...]:
        """The exponent of each generator."""
    @property
    def symbols(self) -> tuple[str, ...]:
        """The names of the symbols that occur."""
    def to_sympy(self) -> tuple[Any, ...]:
        """The exponents as SymPy expressions, in the symbols that it was made with."""
    def is_identity(self) -> bool:
        """Whether all exponents are zero. In a `Group` that is so just if it is 1 for all
        values.
        """
    def subs(self, *arguments: Any, **named: Any) -> Element | SymbolicElement:
        """Puts in values: `x.subs(n, 3)`, `x.subs({n: 3, "m": 2 * k})` or `x.subs(n=3)`.

        A value is an integer, a SymPy expression or a `Polynomial`, and all are put in at once. If
        no symbol is left, the result is an `Element`.
        """
    def commutator(self, y: Element | SymbolicElement) -> SymbolicElement:
        """The commutator [x, y] = ~x * ~y * x * y."""
    def compare(self, other: Element | SymbolicElement) -> Decision:
        """Whether the two are equal for all values, with small values at which they are not."""
    def to_word(self, *, binomial: bool = False) -> str:
        """The word, which `expand` reads back. `binomial` writes binomial coefficients."""
    def to_latex(self, *, binomial: bool = False) -> str:
        """The word as a formula in LaTeX."""
    def to_text(self, format: str = "text", *, binomial: bool = False) -> str:
        """The exponents as a complete file, in a format of `HallPolynomials.to_text`."""
    def __mul__(self, other: Element | SymbolicElement, /) -> SymbolicElement: ...
    def __rmul__(self, other: Element | SymbolicElement, /) -> SymbolicElement: ...
    def __truediv__(self, other: Element | SymbolicElement, /) -> SymbolicElement: ...
    def __rtruediv__(self, other: Element | SymbolicElement, /) -> SymbolicElement: ...
    def __invert__(self) -> SymbolicElement: ...
    def __pow__(
        self,
        exponent: SupportsIndex | Expression | Polynomial | Element | SymbolicElement,
        modulus: None = None,
        /,
    ) -> SymbolicElement: ...
    def __rpow__(self, base: Element, modulus: None = None, /) -> SymbolicElement: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def _latex_(self) -> str:
        """The word in LaTeX, for Sage."""
    def _repr_latex_(self) -> str:
        """The word in LaTeX, for Jupyter."""

@final
class Decision:
    """Whether an equation holds for all values. As a condition it is true just if it does."""
    @property
    def holds(self) -> bool | None:
        """True if that is proved, False if it fails, and None if it is unknown, which it can be
        only in a `GenericGroup`.
        """
    @property
    def values(self) -> dict[str, int | Element] | None:
        """If it fails, small values at which it does: an integer for each symbol, and an element
        for each variable.
        """
    @property
    def left(self) -> Element | None:
        """The left side at these values. For a `GenericGroup`, its `group` is one in which it
        fails.
        """
    @property
    def right(self) -> Element | None:
        """The right side there."""
    def __bool__(self) -> bool: ...
