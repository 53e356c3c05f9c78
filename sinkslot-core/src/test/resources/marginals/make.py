"""Writes expected.csv: other solvers' answers for the clouds of ../reference/weighted-2d.

It needs POT 0.9.5 or later and SciPy. Objectives are computed here from the plans, since POT's
own values leave out terms.
"""

from pathlib import Path

import numpy as np
import ot
from scipy import sparse
from scipy.optimize import linprog
from scipy.special import kl_div

HERE = Path(__file__).parent
CASE = HERE.parent / "reference" / "weighted-2d"


def load(name):
    return np.loadtxt(CASE / name, delimiter=",", skiprows=1)


def penalties(plan, a, b, rho):
    sides = zip(rho, (plan.sum(1), plan.sum(0)), (a, b))
    return sum(r * kl_div(p, w).sum() for r, p, w in sides if np.isfinite(r))


def entropic(cost, a, b, rho, epsilon, prior):
    plan = ot.unbalanced.sinkhorn_knopp_unbalanced(
        a, b, cost, epsilon, rho, reg_type="kl", c=prior, numItermax=10**6, stopThr=1e-14
    )
    return plan, penalties(plan, a, b, rho) + epsilon * kl_div(plan, prior).sum()


def unregularised(cost, a, b, rho):
    plan = ot.unbalanced.mm_unbalanced(a, b, cost, rho, div="kl", numItermax=10**5, stopThr=0)
    return plan, penalties(plan, a, b, rho)


def partial(cost, a, b, mass):
    rows, columns = cost.shape
    sums = sparse.vstack(
        [
            sparse.kron(sparse.eye(rows), np.ones((1, columns))),
            sparse.kron(np.ones((1, rows)), sparse.eye(columns)),
        ]
    )
    found = linprog(cost.ravel(), sums, np.r_[a, b], np.ones((1, cost.size)), [mass])
    return found.x.reshape(cost.shape), 0


def main():
    source, target, pairs = load("source.csv"), load("target.csv"), load("plan.csv")
    cost = ot.dist(source[:, :-1], target[:, :-1])
    sliced = np.zeros_like(cost)
    sliced[pairs[:, 0].astype(int), pairs[:, 1].astype(int)] = pairs[:, 2]
    lines = ["method,totals,rho1,rho2,epsilon,partial,objective,cost,mass"]

    def write(method, totals, rho, epsilon, mass, answer):
        plan, rest = answer
        paid = (plan * cost).sum()
        figures = [*rho, epsilon, mass, paid + rest, paid, plan.sum()]
        text = ",".join(f"{figure:.12g}" for figure in figures).replace("inf", "Infinity")
        lines.append(f"{method},{str(totals).lower()},{text}")

    for totals in (False, True):
        a, b = (w if totals else w / w.sum() for w in (source[:, -1], target[:, -1]))
        priors = {"dense": np.outer(a, b), "sinkslot": sliced * np.sqrt(a.sum() * b.sum())}
        for rho in ((1.0, 1.0), (0.05, 20.0), (0.5, np.inf), (np.inf, 3.0)):
            for method, prior in priors.items():
                write(method, totals, rho, 0.2, 0, entropic(cost, a, b, rho, 0.2, prior))
        for rho in ((1.0, 1.0), (0.2, 3.0)):
            write("certified", totals, rho, 0, 0, unregularised(cost, a, b, rho))
        for share in (0.05, 0.6, 1.0):
            mass = float(f"{share * min(a.sum(), b.sum()):.12g}")
            write("exact", totals, (np.inf, np.inf), 0, mass, partial(cost, a, b, mass))
    (HERE / "expected.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
