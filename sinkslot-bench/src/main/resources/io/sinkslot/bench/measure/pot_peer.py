"""Solves the clouds that PotPeer wrote, and prints the plan's cost and the seconds taken."""
import sys
import time

import numpy as np
import ot

path, method, epsilon, tolerance = sys.argv[1], sys.argv[2], float(sys.argv[3]), float(sys.argv[4])
values = np.fromfile(path, dtype=">f8").astype(np.float64)
n, m, d = values[:3].astype(int)
x, y, a, b = np.split(values[3:], np.cumsum([n * d, m * d, n]))

start = time.perf_counter()
costs = ot.dist(x.reshape(n, d), y.reshape(m, d))
if method == "exact":
    cost, log = ot.emd2(a, b, costs, numItermax=2**31 - 1, log=True)
    seconds = time.perf_counter() - start
    if log["warning"]:
        sys.exit(log["warning"])
else:
    # POT stops on the Euclidean norm of the error, and the L1 norm is at most sqrt(m) times that.
    plan = ot.sinkhorn(a, b, costs, epsilon, numItermax=10_000, stopThr=tolerance / np.sqrt(m))
    seconds = time.perf_counter() - start
    cost = np.vdot(plan, costs)
print(float(cost), seconds)
