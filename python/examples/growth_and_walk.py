"""Plots growth and a random walk: python growth_and_walk.py [picture.svg]"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import hallpoly


def plot_growth(axes, radii):
    """A ball of radius r has about r^d elements, where d comes from the lower central series."""
    for name, radius in radii.items():
        g = hallpoly.Group(name)
        degree = sum(term.hirsch_length for term in g.lower_central_series())
        balls = np.cumsum(g.growth(radius))
        axes.loglog(range(1, radius + 1), balls[1:], ".-", label=f"{name}, degree {degree}")
    axes.set(title="Growth", xlabel="radius", ylabel="elements in the ball")
    axes.legend()


def plot_walk(axes, count, length):
    """All walkers take each step together, in one call."""
    g = hallpoly.Group("< x, y, z | [x, y] = z >")
    moves = np.array([g(word).exponents for word in ["x", "x^-1", "y", "y^-1"]])
    random, walkers = np.random.default_rng(1), np.zeros((count, 3), dtype=np.int64)
    for _ in range(length):
        walkers = g.mul_batch(walkers, moves[random.integers(4, size=count)])

    # The central coordinate of the logarithm is the area that the walk sweeps out in the plane.
    x, y, z = walkers.T
    area = np.linspace(-1.5, 1.5, 61)
    axes.hist((z + x * y / 2) / length, area, density=True, color="lightsteelblue", label="walkers")
    axes.plot(area, 2 / np.cosh(2 * np.pi * area), label="Lévy's area law")
    axes.set(title=f"{count:,} walks of {length} steps in the Heisenberg group", ylabel="density")
    axes.set(xlabel="central coordinate of the logarithm, per step")
    axes.legend()


if __name__ == "__main__":
    plt.rcParams["svg.hashsalt"] = "hallpoly"
    figure, (left, right) = plt.subplots(1, 2, figsize=(10, 3.8), layout="constrained")
    plot_growth(left, {"free:2,3": 13, "filiform:4": 18, "heisenberg:3": 40, "abelian:3": 40})
    plot_walk(right, count=50_000, length=400)
    if len(sys.argv) > 1:
        figure.savefig(sys.argv[1], metadata={"Date": None})
    else:
        plt.show()
