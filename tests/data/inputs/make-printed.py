"""Writes printed.jsonl: groups as SnapPy and Regina print them, with their own first homology."""

import json

import regina
import snappy


def record(texts, rank, torsion):
    for text in texts:
        print(json.dumps({"text": text, "rank": rank, "torsion": [str(d) for d in torsion]}))


manifolds = [snappy.Manifold(name) for name in ["m003", "m004(1,0)", "m003(-3,1)", "L6a4"]]
cover = snappy.Manifold("L14n60000").covers(3)[0]
groups = [(m, m.fundamental_group()) for m in manifolds]
# With more than 26 generators the names are x1, x2, ...
groups.append((cover, cover.fundamental_group(simplify_presentation=False)))
for manifold, g in groups:
    divisors = manifold.homology().elementary_divisors()
    texts = [str(g), g.gap_string(), g.magma_string()]
    record(texts, divisors.count(0), [d for d in divisors if d])

examples = regina.Example3
spaces = [examples.weeks(), examples.s2xs1(), examples.threeSphere(), examples.threeTorus()]
long = regina.GroupPresentation(28, ["g0^2 g27^4", "g3^6"])
for g in [*(regina.GroupPresentation(space.group()) for space in spaces), long]:
    h = g.abelianisation()
    torsion = [h.invariantFactor(i) for i in range(h.countInvariantFactors())]
    record([g.detail(), str(g), repr(g), g.gap()], h.rank(), torsion)
