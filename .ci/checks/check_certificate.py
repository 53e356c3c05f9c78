"""Checks a certificate: check_certificate.py SOURCE.csv TARGET.csv FOLDER GAP [COST].

FOLDER holds result.json, plan.npz and potentials.npz.
"""

import csv
import json
import sys
from pathlib import Path

import numpy as np
from scipy.sparse import load_npz
from scipy.spatial.distance import cdist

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
        return np.ascontiguousarray(table[:, :-1]), table[:, -1] / table[:, -1].sum()
    return table, np.full(len(table), 1 / len(table))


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


def main(source, target, folder, gap, name="euclidean"):
    (x, a), (y, b) = read_cloud(source), read_cloud(target)
    result = json.loads((folder / "result.json").read_text())
    plan = load_npz(folder / "plan.npz").tocoo()
    potentials = np.load(folder / "potentials.npz")
    f, g, power = potentials["f"], potentials["g"], result["power"]

    error = np.abs(np.bincount(plan.row, plan.data, len(a)) - a).sum()
    error += np.abs(np.bincount(plan.col, plan.data, len(b)) - b).sum()
    require(plan.data.min() >= 0 and error < 1e-9, f"the marginal error is {error}")
    pieces = np.array_split(np.arange(plan.nnz), 1 + plan.nnz // 32)
    lengths = [distances(x[plan.row[k]], y[plan.col[k]], name).diagonal() for k in pieces]
    cost = plan.data @ np.concatenate(lengths) ** power
    bound = a @ f + b @ g
    require(abs(cost - result["cost"]) <= 1e-11 * cost, f"the plan costs {cost}")
    require(abs(bound - result["lower_bound"]) <= 1e-11 * cost, f"the bound is {bound}")
    require(gap == np.inf or cost <= (1 + gap) * bound, f"{cost} is too far above {bound}")

    rows = np.arange(len(a))
    if len(a) * len(b) > MOST_PAIRS:
        rows = np.random.default_rng(0).choice(rows, SAMPLED_ROWS, replace=False)
    for block in np.array_split(rows, min(len(rows), 1 + len(rows) * len(b) // 10**6)):
        costs = distances(x[block], y, name) ** power + ROUNDING.get(name, 0)
        require(np.all(f[block, None] + g <= costs), "f + g exceeds a cost")
    print(
        f"{len(a)} x {len(b)}: {bound:.10g} <= optimum <= {cost:.10g};"
        f" potentials checked in {len(rows)} rows"
    )


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], Path(sys.argv[3]), float(sys.argv[4]), *sys.argv[5:])
