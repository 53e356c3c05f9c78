"""Solves the clouds that PotPeer wrote, and prints the plan's cost and the seconds taken."""
import statistics
import sys
import time
import warnings

import numpy as np
import ot

path, method, epsilon, tolerance = sys.argv[1], sys.argv[2], float(sys.argv[3]), float(sys.argv[4])
values = np.fromfile(path, dtype=">f8").astype(np.float64)
n, m, d = values[:3].astype(int)
x, y, a, b = np.split(values[3:], np.cumsum([n * d, m * d, n]))
x, y = x.reshape(n, d), y.reshape(m, d)
if method == "matrix":
    # The source's points are the rows of the matrix.
    b = np.full(d, 1 / d)
if method != "sinkhorn":
    # POT only warns where it stops short of the optimum.
    warnings.simplefilter("error", UserWarning)

# A short solve is repeated for a second, so that the median is a warm one.
times = []
end = time.perf_counter() + 1
while time.perf_counter() < end:
    start = time.perf_counter()
    costs = x if method == "matrix" else ot.dist(x, y)
    if method != "sinkhorn":
        cost = ot.emd2(a, b, costs, numItermax=2**31 - 1)
        times.append(time.perf_counter() - start)
    else:
        # POT stops on the Euclidean norm of the error, and the L1 norm is at most sqrt(m) times that.
        plan = ot.sinkhorn(a, b, costs, epsilon, numItermax=10_000, stopThr=tolerance / np.sqrt(m))
        times.append(time.perf_counter() - start)
        cost = np.vdot(plan, costs)
print(float(cost), statistics.median(times))
