"""Made the pickles of this folder, with the Python package of release 726d922.

They stand for what users have saved, so they are never made again. A new version gets new files.
"""

import pickle
from fractions import Fraction
from pathlib import Path

import hallpoly

g = hallpoly.Group("< x, y, z | [x, y] = z >")
mixed = hallpoly.Group("< x, y, z, w | [y, x] = z, x^4 = w^3, z^2 >")
half = [[1, Fraction(1, 2), 0], [0, 1, 0], [0, 0, 1]]
matrices = hallpoly.Group([half, [[1, 0, 0], [0, 1, 3], [0, 0, 1]]])
x, y, z = g.generators

objects = {
    "group": g,
    "powers": mixed,
    "matrices": matrices,
    "limits": hallpoly.Group("free:2,3", max_length=5, max_terms=10**5, max_steps=10**7),
    "element": g([1, -2, 10**30]),
    "element with powers": mixed([3, -1, 1, 7]),
    "matrix element": matrices(half),
    "subgroup": g.subgroup([x**2, y**3]),
    "homomorphism": g.homomorphism(g, [y, x]),
    "projection": mixed.torsion_free(),
    "invariants": mixed.abelian_invariants(),
}
try:
    hallpoly.Group("free:2,3", max_length=4)
except hallpoly.LimitError as error:
    objects["limit error"] = error

for protocol in (2, 5):
    Path(__file__).with_name(f"objects-{protocol}.pickle").write_bytes(
        pickle.dumps(objects, protocol)
    )
