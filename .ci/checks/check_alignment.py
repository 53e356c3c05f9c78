"""Aligns a binary PLY scan with noisy, turned copies of it, and checks what the command wrote."""
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.sparse import load_npz
from scipy.spatial.transform import Rotation

scan, work = Path(sys.argv[1]), Path(sys.argv[2])
header, body = scan.read_bytes().split(b"end_header\n", 1)
count = int(re.search(rb"element vertex (\d+)", header).group(1))
x = np.frombuffer(body, "<f4", 3 * count).reshape(count, 3).astype(float)
random = np.random.default_rng(0)
rotation = Rotation.from_rotvec([1.9, -0.8, 1.2]).as_matrix()
radius = np.sqrt(x.var(axis=0).sum())
noise = 0.005 * radius
images = x @ rotation.T + [40, -7, 3]


def align(y, *options):
    np.save(work / "target.npy", y)
    outputs = ["--json", "--plan", work / "plan.npz", "--out", work / "moved.npy"]
    result = json.loads(subprocess.check_output(["./sinkslot", "align", scan, work / "target.npy", *outputs, *options]))
    plan = load_npz(work / "plan.npz").tocoo()
    assert (plan.sum(1).A1 <= (1 + 1e-9) / len(x)).all() and (plan.sum(0).A1 <= (1 + 1e-9) / len(y)).all()
    assert result["objectives"] == sorted(result["objectives"], reverse=True)
    print(*options, f"took {result['seconds']:.1f} s, objective {result['objective']:.5g}")
    return result, plan, np.load(work / "moved.npy")


def copy(kept):
    part = images[np.argsort(x.sum(axis=1))[: int(kept * count)]]
    return random.permutation(part + noise * random.normal(size=part.shape))


def distortion(plan, y):
    """With z = (x, y) a pair and J = diag(1, -1), the mean of ((z - z')' J (z - z'))^2."""
    z = np.c_[x[plan.row], y[plan.col]]
    z -= plan.data @ z
    signs = np.r_[np.ones(x.shape[1]), -np.ones(y.shape[1])]
    lengths = z**2 @ signs
    moments = (z.T * plan.data) @ z * signs
    return 2 * plan.data @ lengths**2 + 2 * (plan.data @ lengths) ** 2 + 4 * np.trace(moments @ moments)


for kept, options in ((1, []), (0.7, ["--partial", "0.7"])):
    y = copy(kept)
    result, plan, moved = align(y, "--by", "rigid", *options)
    assert abs(plan.sum() - kept) < 1e-9
    assert np.linalg.norm(result["rotation"] - rotation) < 0.01
    assert np.allclose(moved, x @ np.transpose(result["rotation"]) + result["translation"])
    assert np.isclose(result["objective"], plan.data @ ((moved[plan.row] - y[plan.col]) ** 2).sum(1), rtol=1e-9)

y = np.c_[copy(1), np.full(count, 2.0)]
result, plan, moved = align(y, "--by", "gromov")
assert abs(plan.sum() - 1) < 1e-9
assert np.isclose(result["objective"], distortion(plan, y), rtol=1e-7)
assert np.sqrt(((moved[:, :3] - images) ** 2).sum(1).mean()) < 4 * noise
