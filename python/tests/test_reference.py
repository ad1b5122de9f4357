"""The package agrees with GAP and nq."""

import json
from pathlib import Path

import pytest
from reference import DATA, each_record, group, records, value

import hallpoly


@each_record("small", "large", "powers")
def test_arithmetic(record):
    g = group(record)
    cases = [{key: value(text) for key, text in case.items()} for case in record["cases"]]
    for case in cases:
        x, y = g(case["x"]), g(case["y"])
        ours = {"mul": x * y, "inv": ~x, "pow": x ** case["z"], "comm": x.commutator(y)}
        assert {key: list(z.exponents) for key, z in ours.items()} == {k: case[k] for k in ours}
        assert (x * y) / y == x == g(str(x))
        assert x**y == x * g(case["comm"])
    xs, ys = [case["x"] for case in cases], [case["y"] for case in cases]
    assert g.mul_batch(xs, ys).tolist() == [case["mul"] for case in cases]
    assert g.inv_batch(xs).tolist() == [case["inv"] for case in cases]
    assert g.pow_batch(xs[:1], cases[0]["z"]).tolist() == [cases[0]["pow"]]


@each_record("consistency", "powers-consistency")
def test_consistency(record):
    if record["consistent"]:
        assert len(group(record).generators) == record["n"]
    else:
        with pytest.raises(ValueError, match="inconsistent"):
            group(record)


@each_record("structure", "powers-structure")
def test_structure(record):
    g = group(record)

    def check(subgroup, expected):
        assert [list(x.exponents) for x in subgroup.generators] == [value(x) for x in expected]

    assert g.nilpotency_class == record["class"] == len(g.upper_central_series()) - 1
    check(g.center(), record["center"])
    check(g.torsion_subgroup(), record.get("torsion", []))
    for term, expected in zip(g.lower_central_series(), record["lower_central"]):
        check(term, expected)
    for case in record["subgroups"]:
        h = g.subgroup(case["generators"])
        check(h, case["canonical"])
        assert h.index() == value(case["index"])
        if "normalizer" in case:
            check(h.normalizer(), case["normalizer"])
            check(h.normal_closure(), case["normal_closure"])
    for case in record["conjugacy"]:
        x, y = g(case["x"]), g(case["y"])
        h = g.conjugator(x, y)
        assert (h is not None) == case["conjugate"]
        assert h is None or x**h == y
        check(g.centralizer(x), case["centralizer"])
        assert "order" not in case or x.order() == value(case["order"])


def is_quick(record):
    return sum(factor["rank"] + len(factor["torsion"]) for factor in record["factors"]) <= 32


@each_record("quotients", where=is_quick)
def test_nilpotent_quotients(record):
    q = hallpoly.nilpotent_quotient(
        record["input"], record["class"] or None, engel=record["engel"] or None
    )
    expected = [(f["rank"], tuple(map(int, f["torsion"]))) for f in record["factors"]]
    assert list(q.factors) == expected
    assert q.hirsch_length == q.group.hirsch_length == sum(rank for rank, _ in expected)
    assert q.group.subgroup(q.images).index() == 1
    assert hallpoly.Group(str(q)) == q.group


SAMPLES = json.loads((DATA / "formats" / "expected.json").read_text())


@pytest.mark.parametrize("name", [name for name in SAMPLES if "t" in SAMPLES[name]])
@pytest.mark.parametrize("form", [str, Path, Path.read_text, Path.read_bytes])
def test_formats(name, form):
    g = hallpoly.Group(form(DATA / "formats" / name))
    t = json.loads(g.to_text("json"))["t"]
    assert [list(map(int, entry)) for entry in t] == [list(map(int, e)) for e in SAMPLES[name]["t"]]


def test_polynomials_give_gaps_products_and_powers():
    record = next(record for record in records("small") if record["name"] == "dense-7")
    hall = group(record).hall_polynomials()
    lists = {"mul": hall.product(), "pow": hall.power(), "inv": hall.inverse()}
    for case in record["cases"][:3]:
        point = {f"{v}{i}": e for v in "xy" for i, e in enumerate(value(case[v]), 1)}
        point["z"] = value(case["z"])
        for key, polynomials in lists.items():
            assert [p(**point) for p in polynomials] == value(case[key])
        assert lists["mul"][-1].to_sympy().subs(point) == value(case["mul"])[-1]
