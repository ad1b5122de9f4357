"""The manual's examples run, and the stubs say what the docstrings say."""

import ast
import doctest
import inspect
import re
import runpy
from pathlib import Path

import pytest
from matplotlib.figure import Figure
from reference import ROOT

import hallpoly


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


PAGES = [f"docs/{page.name}" for page in sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_the_page(page):
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {}, page, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 0 and failed == 0


def test_the_readmes():
    examples = blocks("README.md", "python") + blocks("python/README.md", "python")
    assert examples
    for example in examples:
        exec(example, {})


def test_the_package_docstring():
    assert doctest.testmod(hallpoly) == (0, 3)


def test_the_example_draws():
    example = runpy.run_path(ROOT / "python/examples/growth_and_walk.py")
    left, right = Figure().subplots(1, 2)
    example["plot_growth"](left, {"heisenberg:3": 4})
    assert left.lines[0].get_label() == "heisenberg:3, degree 4"
    assert left.lines[0].get_ydata().tolist() == [5, 17, 53, 135]
    example["plot_walk"](right, count=4000, length=100)
    heights, law = [bar.get_height() for bar in right.patches], right.lines[0].get_ydata()
    assert abs(heights - (law[1:] + law[:-1]) / 2).mean() < 0.05


def documented(body, owner):
    for node in body:
        if isinstance(node, ast.ClassDef | ast.FunctionDef) and not node.name.startswith("__"):
            yield node, getattr(owner, node.name)
            yield from documented(node.body, getattr(owner, node.name))


def test_the_stubs_have_the_docstrings():
    stubs = ast.parse(Path(hallpoly.__file__).with_name("_hallpoly.pyi").read_text("utf-8"))
    pairs = list(documented(stubs.body, hallpoly))
    assert pairs
    for node, runtime in pairs:
        assert ast.get_docstring(node).split() == inspect.getdoc(runtime).split(), node.name
