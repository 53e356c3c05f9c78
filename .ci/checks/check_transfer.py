"""Judges 'sinkslot transfer' with its defaults: check_transfer.py FOLDER CYTOMETRY_FOLDER."""

import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree

VOTERS = 100


def column(path, place):
    with open(path, newline="") as file:
        return np.array([row[place] for row in csv.reader(file)][1:])


def judge(name, source, target, labels, truth, least, *files):
    out = work / "labels.csv"
    command = ["./sinkslot", "transfer", files[0], files[1], "--labels", files[2], "--out", out]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    right = column(out, 0) == truth
    confidence = column(out, 1).astype(float)
    names, codes = np.unique(labels, return_inverse=True)
    nearest = codes[cKDTree(source).query(target, VOTERS, workers=-1)[1]]
    vote = np.mean(names[[np.bincount(row).argmax() for row in nearest]] == truth)
    print(
        f"{name}: {right.mean():.1%}; a vote {vote:.1%};"
        f" the nearest {np.mean(names[nearest[:, 0]] == truth):.1%};"
        f" at a confidence above 0.9, {right[confidence > 0.9].mean():.1%}"
    )
    if not (right.mean() >= least and right.mean() > vote):
        sys.exit(f"{name}: the labels are not good enough")
    if confidence[right].mean() <= confidence[~right].mean():
        sys.exit(f"{name}: wrong labels have the higher confidence")


def made_up(seed, dimension, shift):
    """Eight stretched types, whose shares are drawn anew for each sample."""
    random = np.random.default_rng(seed)
    centres = random.normal(size=(8, dimension)) / np.sqrt(dimension)
    shapes = 0.4 * random.normal(size=(8, dimension, dimension)) / dimension
    way = random.normal(size=dimension)
    samples = []
    for offset in (0, shift * way / np.linalg.norm(way)):
        types = random.choice(8, 4000, p=random.dirichlet(np.full(8, 4)))
        noise = np.einsum("ijk,ik->ij", shapes[types], random.normal(size=(4000, dimension)))
        samples.append((1000 * (centres[types] + noise + offset), types.astype(str)))
    (source, labels), (target, truth) = samples
    files = [work / name for name in ("source.npy", "target.npy", "types.csv")]
    np.save(files[0], source)
    np.save(files[1], target)
    files[2].write_text("\n".join(["type", *labels]) + "\n")
    judge(f"made up, {dimension}D, shift {shift}", source, target, labels, truth, 0.91, *files)


def real(first, second):
    files = [data / f"{name}_values.csv" for name in (first, second)]
    source, target = (np.loadtxt(f, delimiter=",", skiprows=1, usecols=range(1, 8)) for f in files)
    labels, truth = (column(data / f"{name}_clust.csv", 1) for name in (first, second))
    files.append(data / f"{first}_clust.csv")
    judge(f"{first} to {second}", source, target, labels, truth, 0.91, *files)


work, data = Path(sys.argv[1]), Path(sys.argv[2])
made_up(1, 6, 0.7)
made_up(2, 20, 3)
if data.is_dir():
    real("W2_1", "FTV_1")
    real("FTV_1", "W2_1")
else:
    print(f"skipped the cytometry samples: {data} is absent")
