"""Writes the inputs and values of this folder. Needs POT 0.9.5 or later, and SciPy.

The optima come from a linear programme (HiGHS), checked against POT's emd2 where no pair is
forbidden. The entropic objectives are <C,P> + epsilon KL(P | a x b) of POT's log-domain plan.
"""
from pathlib import Path

import numpy as np
import ot
from scipy.optimize import linprog
from scipy.spatial.distance import cdist
from scipy.special import xlogy

HERE = Path(__file__).parent
N, M = 17, 13
random = np.random.default_rng(14)


def save(name, values):
    np.savetxt(HERE / f"{name}.csv", values, fmt="%.6g", delimiter=",")
    return np.loadtxt(HERE / f"{name}.csv", delimiter=",")


def places(count):
    return np.c_[random.uniform(-89, 89, count), random.uniform(-180, 180, count)]


def haversine(first, second):
    p, q = np.radians(first)[:, None], np.radians(second)[None]
    half = np.sin((p - q) / 2) ** 2
    inside = half[..., 0] + np.cos(p[..., 0]) * np.cos(q[..., 0]) * half[..., 1]
    return 2 * 6371.0088 * np.arcsin(np.sqrt(inside))


def optimum(costs):
    allowed = np.isfinite(costs).ravel()
    sums = np.r_[np.kron(np.eye(N), np.ones(M)), np.kron(np.ones(N), np.eye(M))]
    value = linprog(costs.ravel()[allowed], A_eq=sums[:, allowed], b_eq=np.r_[a, b]).fun
    assert not allowed.all() or abs(value - ot.emd2(a, b, costs)) < 1e-11 * abs(value)
    return value


def entropic(costs, epsilon):
    plan = ot.sinkhorn(a, b, costs, epsilon, "sinkhorn_log", numItermax=10**6, stopThr=1e-14)
    transport = (plan * np.where(np.isfinite(costs), costs, 0)).sum()
    return transport + epsilon * xlogy(plan, plan / np.outer(a, b)).sum()


a, b = save("source-weights", random.uniform(1, 4, N)), save("target-weights", random.uniform(1, 4, M))
a, b = a / a.sum(), b / b.sum()
x, y = save("source", random.normal(size=(N, 4))), save("target", random.normal(0.5, 1, (M, 4)))
u, v = save("source-places", places(N)), save("target-places", places(M))
given = save("matrix", np.where(random.random((N, M)) < 0.4, np.inf, random.normal(-1, 3, (N, M))))
distances = {
    "euclidean": cdist(x, y),
    "manhattan": cdist(x, y, "cityblock"),
    "cosine": cdist(x, y, "cosine"),
    "great-circle": haversine(u, v),
    "function": cdist(x, y, "chebyshev"),
    "matrix": given,
}
with open(HERE / "values.csv", "w") as out:
    out.write("cost,power,optimum,epsilon,entropic\n")
    for name, distance in distances.items():
        for power in [1] if name == "matrix" else [0.4, 1, 2.5]:
            costs = distance**power
            epsilon = float(f"{0.3 * costs[np.isfinite(costs)].std():.2g}")
            out.write(f"{name},{power},{optimum(costs):.15g},{epsilon},{entropic(costs, epsilon):.15g}\n")
