"""Prints POT's Gromov-Wasserstein objective and its seconds, for x and y, or fused with u and v."""
import sys
import time

import numpy as np
import ot

x, y, *features = (np.load(path) for path in sys.argv[1:])
start = time.perf_counter()
problem = (ot.dist(x, x), ot.dist(y, y), ot.unif(len(x)), ot.unif(len(y)), "square_loss")
if features:
    _, log = ot.gromov.fused_gromov_wasserstein(ot.dist(*features), *problem, alpha=0.5, log=True)
else:
    _, log = ot.gromov.gromov_wasserstein(*problem, log=True)
print(float(log["fgw_dist" if features else "gw_dist"]), time.perf_counter() - start)
