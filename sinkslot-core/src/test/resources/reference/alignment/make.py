"""Writes the alignment cases beside this file, with the objectives that POT reaches on them."""
from pathlib import Path

import numpy as np
import ot
from scipy.spatial.distance import cdist

random = np.random.default_rng(0)


def clusters(count, dimension):
    centres = np.random.default_rng(dimension).normal(size=(4, dimension))
    return centres[random.choice(4, count, p=[0.4, 0.3, 0.2, 0.1])] + 0.3 * random.normal(size=(count, dimension))


def arc(count):
    turn = random.uniform(0, np.pi, count)
    return np.c_[np.cos(turn), np.sin(turn)] + 0.05 * random.normal(size=(count, 2))


def spiral(count):
    turn = random.uniform(0, 3 * np.pi, count)
    return np.c_[turn * np.cos(turn), turn * np.sin(turn), random.uniform(0, 6, count)] / 6


def save(path, rows, last=()):
    names = [f"x{k}" for k in range(rows.shape[1] - len(last))] + list(last)
    np.savetxt(path, rows, fmt="%.3f", delimiter=",", header=",".join(names), comments="")


def case(name, x, y, alpha=None):
    folder = Path(__file__).parent / name
    folder.mkdir(exist_ok=True)
    x, y = x.round(3), y.round(3)
    a, b = (random.uniform(0.1, 1.1, len(points)).round(3) for points in (x, y))
    save(folder / "source.csv", np.c_[x, a], ["weight"])
    save(folder / "target.csv", np.c_[y, b], ["weight"])
    problem = (cdist(x, x, "sqeuclidean"), cdist(y, y, "sqeuclidean"), a / a.sum(), b / b.sum())
    if alpha is None:
        expected = f"objective={ot.gromov.gromov_wasserstein2(*problem):.12g}\n"
    else:
        u, v = ((np.sin(2 * p[:, :2]) + 0.3 * random.normal(size=(len(p), 2))).round(3) for p in (x, y))
        save(folder / "source-features.csv", u)
        save(folder / "target-features.csv", v)
        objective = ot.gromov.fused_gromov_wasserstein2(cdist(u, v, "sqeuclidean"), *problem, alpha=alpha)
        expected = f"objective={objective:.12g}\nalpha={alpha}\n"
    (folder / "expected.properties").write_text(f"# POT {ot.__version__}\n{expected}")


case("arc-spiral", arc(150), spiral(140))
case("clusters-2-5", clusters(40, 2), clusters(55, 5))
case("fused-clusters", clusters(140, 3), clusters(130, 3), alpha=0.5)
case("fused-spiral-arc", spiral(45), arc(50), alpha=0.1)
