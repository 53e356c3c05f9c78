"""Writes the test files of this folder with each field's own library: make.py parquet frames h5ad laz."""

import datetime
import decimal
import sys
import zlib

import numpy as np

ROWS = 40
# The tests know this formula. A quarter is exact in every type, and some values are 0.
VALUES = np.fromfunction(lambda i, j: ((7 * i + 3 * j) % 11 - 3) / 4, (ROWS, 5))


def parquet():
    import pyarrow as pa
    import pyarrow.parquet as pq

    x = VALUES[:, 0]
    whole = (4 * x).astype("int64")
    decimals = [decimal.Decimal(str(value)) for value in x]
    kinds = ["T cell", "B cell", "Ω"]
    table = pa.table({
        "id": [2**60 + i for i in range(ROWS)],
        "double": x, "float": x.astype("float32"), "half": x.astype("float16"),
        "split": x, "delta32": whole.astype("int32"), "delta64": whole * 2**60 // 4,
        "unsigned": (whole + 2**31 + 3).astype("uint32"),
        "decimal9": pa.array(decimals, pa.decimal128(9, 2)),
        "decimal30": pa.array(decimals, pa.decimal128(30, 5)),
        "gaps": [None if i % 3 == 1 else x[i] for i in range(ROWS)],
        "kind": [kinds[i % 3] for i in range(ROWS)],
        "prefixed": [f"cell {i}" for i in range(ROWS)],
        "lengths": [None if i == 1 else "x" * (i + 1) for i in range(ROWS)],
        "even": [i % 2 == 0 for i in range(ROWS)],
        "day": [datetime.date(2020, 1, 1 + i % 2) for i in range(ROWS)],
        "place": [{"east": value} for value in x],
    })
    encodings = {"split": "BYTE_STREAM_SPLIT", "delta32": "DELTA_BINARY_PACKED", "delta64": "DELTA_BINARY_PACKED",
                 "prefixed": "DELTA_BYTE_ARRAY", "lengths": "DELTA_LENGTH_BYTE_ARRAY"}
    small = dict(row_group_size=25, data_page_size=64, write_batch_size=8, store_schema=False, write_statistics=False)
    for k, codec in enumerate(["none", "snappy", "gzip", "zstd", "lz4", "brotli"]):
        pq.write_table(table, f"{codec}.parquet", compression=codec, data_page_version=["1.0", "2.0"][k % 2],
                       use_dictionary=["double", "gaps", "kind", "decimal30"], column_encoding=encodings,
                       store_decimal_as_integer=k < 3, write_page_checksum=codec == "snappy", **small)
    vectors = [None if i == 2 else [None] * 5 if i == 4 else list(VALUES[i]) for i in range(ROWS)]
    pq.write_table(pa.table({"year": 2000 + np.arange(ROWS) % 2, "tokens": [[1] * (1 + i % 2) for i in range(ROWS)],
                             "vector": pa.array(vectors, pa.list_(pa.float32()))}), "vectors.parquet", **small)


def frames():
    import pandas as pd
    import pyarrow as pa
    import pyarrow.parquet as pq

    index = pd.MultiIndex.from_arrays([[7, 7, 8], [1.5, 2.5, 1.5]], names=["run", "größe"])
    pd.DataFrame({"float": VALUES[:3, 0], "none": None, "nulls": np.nan,
                  "when": pd.date_range("2020-01-01", periods=3, freq="12h")}, index).to_parquet("pandas.parquet")
    vector = pa.struct({"indices": pa.list_(pa.int32()), "values": pa.list_(pa.float64())})
    pq.write_table(pa.table({"dense": pa.array([(None, [1, 2]), (None, [3, 4])], vector),
                             "sparse": pa.array([([0], [1]), ([1], [1])], vector)}), "spark.parquet", store_schema=False)


def h5ad():
    import anndata
    import h5py
    import pandas as pd
    from scipy import sparse

    cells = [f"cell{i}" for i in range(ROWS)]
    obs = pd.DataFrame({
        "day": pd.Categorical([10.0, 10.5] * (ROWS // 2)),
        "cluster": pd.Categorical([["1.1", "1.10", None, "2"][i % 4] for i in range(ROWS)]),
        "count": pd.array([None if i == 3 else i + 1 for i in range(ROWS)], dtype="Int64"),
        "CD4": np.arange(ROWS) % 2 == 0,
    }, index=cells)
    data = anndata.AnnData(
        sparse.csr_matrix(VALUES.astype("float32")), obs, pd.DataFrame(index=["CD3", "CD4", "CD8", "CD19", "CD56"]),
        layers={"csc": sparse.csc_matrix(VALUES), "dense": VALUES},
        obsm={"X_pca": VALUES.astype("float16"), "frame": pd.DataFrame(VALUES, cells, list("abcde"))})
    data.raw = data
    anndata.settings.allow_write_nullable_strings = True
    data.write_h5ad("cells.h5ad", compression="gzip")

    with h5py.File("old.h5ad", "w") as file:  # The layout of AnnData 0.6.
        matrix = sparse.csr_matrix(VALUES)
        group = file.create_group("X")
        group.attrs.update(h5sparse_format="csr", h5sparse_shape=matrix.shape)
        group.update(data=matrix.data, indices=matrix.indices, indptr=matrix.indptr)
        file["obs"] = np.array([(name, i % 2) for i, name in enumerate(cells)], [("index", "S8"), ("kind", "i1")])
        file["var"] = np.array([(name,) for name in data.var_names], [("index", "S4")])
        file["obsm"] = np.array([(row[:2], row) for row in VALUES], [("X_umap", "f8", 2), ("X_pca", "f4", 5)])
        file["uns/kind_categories"] = np.array([b"T", b"B"])

    with h5py.File("odd.h5", "w", libver="latest", userblock_size=512) as file:
        # LZF gives up on chunks as small as these, and HDF5 then marks them as not packed.
        file.create_dataset("lzf", data=VALUES, chunks=(1, 2), compression="lzf", shuffle=True)
        file.create_dataset("checked", data=VALUES.astype(">f4"), chunks=(7, 2), compression="gzip", shuffle=True,
                            fletcher32=True)
        file["soft"] = h5py.SoftLink("/checked")
        file["loop"] = h5py.SoftLink("/loop")
        file["outside"] = h5py.ExternalLink("cells.h5ad", "/layers")
        file["detour"] = h5py.SoftLink("/outside/dense")
        file.create_group("raw").create_dataset("bytes", (2, 2), "u1", external=[("cells.h5ad", 0, 4)])
        layout = h5py.VirtualLayout((ROWS, 5), "f8")
        layout[:] = h5py.VirtualSource("cells.h5ad", "layers/dense", (ROWS, 5))
        file.create_group("virtual").create_virtual_dataset("dense", layout)
        file.create_dataset("promise", (10**8, 3), "f8", chunks=(1000, 3))
        swelling = zlib.compress(bytes(10**7), 9)
        file.create_dataset("swells", (2, 2), "f8", chunks=(2, 2), compression="gzip").id.write_direct_chunk((0, 0), swelling)
        wide = file.create_group("wide")
        wide.attrs.update({"encoding-type": "csc_matrix", "shape": (10**6, 1500)})
        wide.update(data=[2.0], indices=[7], indptr=np.array([0] + [1] * 1500, "i1"))


def laz():
    import laspy

    for point_format, version in [(3, "1.2"), (8, "1.4")]:
        header = laspy.LasHeader(point_format=point_format, version=version)
        header.scales, header.offsets = [0.25] * 3, [100, -50, 0]
        header.add_extra_dim(laspy.ExtraBytesParams("height", "i2", scales=[0.25], offsets=[1]))
        scan = laspy.LasData(header)
        scan.x, scan.y, scan.z = VALUES.T[:3]
        scan.height = VALUES[:, 3]
        rows = np.arange(ROWS)
        scan.classification, scan.withheld, scan.blue = 2 + rows % 2, rows % 2, 60000 + rows
        scan.return_number = scan.number_of_returns = 1 + rows % 3
        scan.write(f"format{point_format}.las")
        scan.write(f"format{point_format}.laz")


for name in sys.argv[1:]:
    {"parquet": parquet, "frames": frames, "h5ad": h5ad, "laz": laz}[name]()
