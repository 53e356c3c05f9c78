"""Checks a certificate: check_certificate.py SOURCE.csv TARGET.csv FOLDER GAP [COST] [OPTION...].

FOLDER holds result.json, plan.npz and potentials.npz. The options are the solve's --unbalanced,
--partial and --no-normalise; others are passed over.
"""

import argparse
import csv
import json
import sys
from pathlib import Path

import numpy as np
from scipy.sparse import load_npz
from scipy.spatial.distance import cdist
from scipy.special import kl_div

MOST_PAIRS = 10**9
SAMPLED_ROWS = 200
# The absolute error of the formulas here.
ROUNDING = {"cosine": 1e-15, "great-circle": 1e-10}


def read_cloud(path):
    with open(path, newline="") as file:
        names = next(csv.reader(file))
    # R writes row names in a column with no name.
    named = [column for column, name in enumerate(names) if name]
    table = np.loadtxt(path, delimiter=",", skiprows=1, usecols=named)
    if names[-1] == "weight":
        return np.ascontiguousarray(table[:, :-1]), table[:, -1]
    return table, np.ones(len(table))


def distances(x, y, name):
    if name != "great-circle":
        return cdist(x, y, {"manhattan": "cityblock"}.get(name, name))
    p, q = np.radians(x)[:, None], np.radians(y)[None]
    half = np.sin((p - q) / 2) ** 2
    inside = half[..., 0] + np.cos(p[..., 0]) * np.cos(q[..., 0]) * half[..., 1]
    return 2 * 6371.0088 * np.arcsin(np.sqrt(inside))


def require(holds, claim):
    if not holds:
        sys.exit(f"the certificate fails: {claim}")


def judge_side(sums, weights, potential, rho, partial):
    """Returns a side's misplaced mass, its penalty, and its part of the bound."""
    if partial is not None:
        top = potential.max()
        error = np.maximum(sums - weights, 0).sum() + abs(sums.sum() - partial)
        return error, 0, partial * top - weights @ (top - potential)
    if rho == np.inf:
        return np.abs(sums - weights).sum(), 0, weights @ potential
    held = weights > 0
    bound = -rho * weights[held] @ np.expm1(-potential[held] / rho)
    return 0, rho * kl_div(sums, weights).sum(), bound


def main(source, target, folder, gap, name, unbalanced, partial, no_normalise):
    (x, a), (y, b) = read_cloud(source), read_cloud(target)
    if not no_normalise:
        a, b = a / a.sum(), b / b.sum()
    rho = [float(word) for word in unbalanced.split(",")]
    result = json.loads((folder / "result.json").read_text())
    plan = load_npz(folder / "plan.npz").tocoo()
    potentials = np.load(folder / "potentials.npz")
    f, g, power = potentials["f"], potentials["g"], result["power"]

    error, penalty, bound = np.add(
        judge_side(np.bincount(plan.row, plan.data, len(a)), a, f, rho[0], partial),
        judge_side(np.bincount(plan.col, plan.data, len(b)), b, g, rho[-1], partial),
    )
    mass = plan.data.sum()
    require(plan.data.min() >= 0 and error < 1e-9 * mass, f"the marginal error is {error}")
    require(abs(mass - result["mass"]) <= 1e-11 * mass, f"the plan moves {mass}")
    pieces = np.array_split(np.arange(plan.nnz), 1 + plan.nnz // 32)
    lengths = [distances(x[plan.row[k]], y[plan.col[k]], name).diagonal() for k in pieces]
    cost = plan.data @ np.concatenate(lengths) ** power
    objective = cost + penalty
    require(abs(cost - result["cost"]) <= 1e-11 * cost, f"the plan costs {cost}")
    require(abs(objective - result["objective"]) <= 1e-11 * objective, f"the objective is {objective}")
    require(abs(bound - result["lower_bound"]) <= 1e-11 * objective, f"the bound is {bound}")
    require(gap == np.inf or objective <= (1 + gap) * bound, f"{objective} is too far above {bound}")

    rows = np.arange(len(a))
    if len(a) * len(b) > MOST_PAIRS:
        rows = np.random.default_rng(0).choice(rows, SAMPLED_ROWS, replace=False)
    for block in np.array_split(rows, min(len(rows), 1 + len(rows) * len(b) // 10**6)):
        costs = distances(x[block], y, name) ** power + ROUNDING.get(name, 0)
        require(np.all(f[block, None] + g <= costs), "f + g exceeds a cost")
    print(
        f"{len(a)} x {len(b)}: {bound:.10g} <= optimum <= {objective:.10g};"
        f" potentials checked in {len(rows)} rows"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(allow_abbrev=False)
    for positional, kind in (("source", str), ("target", str), ("folder", Path), ("gap", float)):
        parser.add_argument(positional, type=kind)
    parser.add_argument("name", nargs="?", default="euclidean")
    parser.add_argument("--unbalanced", default="inf")
    parser.add_argument("--partial", type=float)
    parser.add_argument("--no-normalise", action="store_true")
    main(**vars(parser.parse_known_args()[0]))
