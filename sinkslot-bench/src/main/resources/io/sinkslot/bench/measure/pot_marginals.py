"""POT on the clouds that PotPeer wrote, with unbalanced or partial marginals.

FILE KIND VALUE OPTIMUM        finds the fastest route to within 1% of the optimum, and prints it
FILE KIND VALUE OPTIMUM ROUTE  runs that route, and prints its seconds and its share above the optimum

A route is METHOD:EPSILON:ITERATIONS. The search knows the optimum, as no user of POT would.
"""
import sys
import time
import warnings
from contextlib import redirect_stdout

import numpy as np
import ot
from scipy.special import kl_div

GAP = 0.01
# An entropic partial plan is feasible only in the limit.
INFEASIBLE = 1e-3

warnings.simplefilter("ignore")
kind, value, optimum = sys.argv[2], float(sys.argv[3]), float(sys.argv[4])
values = np.fromfile(sys.argv[1], dtype=">f8").astype(np.float64)
n, m, d = values[:3].astype(int)
x, y, a, b = np.split(values[3:], np.cumsum([n * d, m * d, n]))
x, y = x.reshape(n, d), y.reshape(m, d)


def solve(method, costs, epsilon, steps):
    if method == "exact":
        return ot.partial.partial_wasserstein(a, b, costs, value, numItermax=2**31 - 1)
    if method == "dykstra":
        return ot.partial.entropic_partial_wasserstein(a, b, costs, epsilon, value, numItermax=steps)
    if method == "mm":
        return ot.unbalanced.mm_unbalanced(a, b, costs, value, numItermax=steps, stopThr=0)
    return ot.unbalanced.sinkhorn_unbalanced(
        a, b, costs, epsilon, value, method=method, numItermax=steps, stopThr=0
    )


def run(method, epsilon, steps):
    start = time.perf_counter()
    costs = ot.dist(x, y)
    # POT prints some warnings, and the answer goes to the same stream.
    with redirect_stdout(None):
        plan = solve(method, costs, epsilon, steps)
    seconds = time.perf_counter() - start
    objective, rows, columns = np.vdot(plan, costs), plan.sum(1), plan.sum(0)
    if kind == "unbalanced":
        objective += value * (kl_div(rows, a).sum() + kl_div(columns, b).sum())
    elif np.maximum(rows - a, 0).sum() + np.maximum(columns - b, 0).sum() > INFEASIBLE:
        objective = np.inf
    return seconds, np.nan_to_num(objective / optimum - 1, nan=1e9, posinf=1e9)


def search():
    methods = ["sinkhorn", "sinkhorn_translation_invariant"] if kind == "unbalanced" else ["dykstra"]
    routes = [(method, optimum / 2**k) for k in range(2, 9) for method in methods]
    routes = routes + [("mm", 0)] if kind == "unbalanced" else [("exact", 0)] + routes
    best, least = None, 1.0
    for method, epsilon in routes:
        steps, last = 4, np.inf
        while True:
            seconds, excess = run(method, epsilon, steps)
            if excess <= GAP and seconds < least:
                best, least = f"{method}:{epsilon}:{steps}", seconds
            if excess <= GAP or seconds > least or 0.99 * last < excess < 1e9 or steps > 10**4:
                break
            steps, last = steps * 3 // 2, excess
    return best or "none"


if len(sys.argv) == 5:
    print(search())
else:
    name, regularisation, iterations = sys.argv[5].split(":")
    print(*run(name, float(regularisation), int(iterations)))
