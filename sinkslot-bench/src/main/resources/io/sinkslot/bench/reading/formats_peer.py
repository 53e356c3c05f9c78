"""CASE FILE ROWS RUNS: writes the file with its field's library unless it is there, and times that library's reader.

Prints the median seconds until the values are one NumPy matrix, their sum, and the reader's name.
"""

import importlib.metadata
import os
import statistics
import sys
import timeit

import numpy as np

case, path, rows, runs = sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])


def values(columns):
    return np.random.default_rng(0).standard_normal((rows, columns), dtype="float32")


def fcs():
    import flowio

    def write(file):
        flowio.create_fcs(file, memoryview(values(12).ravel()), [f"FL{k}-A" for k in range(12)])

    return "flowio", write, lambda: flowio.FlowData(path).as_array()


def las():
    import laspy

    def write(file):
        scan = laspy.LasData(laspy.LasHeader(point_format=3, version="1.2"))
        scan.x, scan.y, scan.z = values(3).cumsum(axis=0).T
        scan.write(file, do_compress=case.endswith("laz"))

    return "laspy", write, lambda: laspy.read(path).xyz


def h5ad():
    import anndata

    def write(file):
        anndata.AnnData(values(50)).write_h5ad(file.name, compression="gzip" if "gzip" in case else None)

    return "anndata", write, lambda: anndata.read_h5ad(path).X


def parquet():
    import pyarrow as pa
    import pyarrow.parquet as pq

    if "vectors" in case:
        return ("pyarrow",
                lambda file: pq.write_table(pa.table({"v": pa.FixedSizeListArray.from_arrays(values(50).ravel(), 50)}), file),
                lambda: pq.read_table(path)["v"].combine_chunks().values.to_numpy().reshape(-1, 50))
    return ("pyarrow",
            lambda file: pq.write_table(pa.table({f"c{k}": column for k, column in enumerate(values(50).T)}), file),
            lambda: pq.read_table(path).to_pandas().to_numpy())


library, write, read = {"fcs": fcs, "las": las, "laz": las, "h5ad": h5ad, "parquet": parquet}[case.split(".")[-1]]()
if not os.path.exists(path):
    with open(path + ".part", "wb+") as draft:
        write(draft)
    os.rename(path + ".part", path)
if runs:
    total = read().sum(dtype="float64")
    print(statistics.median(timeit.repeat(read, number=1, repeat=runs)), total, library, importlib.metadata.version(library))
