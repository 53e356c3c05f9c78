"""Bad files of each field's format get a refusal, in a heap of 256 MB."""

import pathlib
import struct

import numpy
import scipy.sparse

from command import ROOT, CommandTest

SAMPLES = ROOT / "sinkslot-io/src/test/resources/formats"


def fcs(events):
    text = f"/$DATATYPE/F/$BYTEORD/1,2,3,4/$PAR/1/$P1N/A/$P1B/32/$TOT/{events}/"
    return f"FCS3.1    {58:8}{57 + len(text):8}{200:8}{207:8}{0:8}{0:8}{text}".ljust(208).encode()


def with_points(name, count):
    scan = bytearray((SAMPLES / name).read_bytes())
    struct.pack_into("<I", scan, 107, count)
    return scan


class FormatsTest(CommandTest):
    def assert_refused(self, file, cause):
        with self.subTest(str(file)):
            run = self.run_command("distance", file, file, java_opts="-Xmx256m -XX:+ExitOnOutOfMemoryError")
            self.assertEqual(run.returncode, 2, run.stdout + run.stderr)
            self.assertRegex(run.stderr, f"sinkslot: .*{cause}")
            self.assertNotIn("Exception", run.stderr)

    def test_cuts_and_false_promises(self):
        swelling = b"FIELDS x\nPOINTS 100000000\nDATA binary_compressed\n" + struct.pack("<IIH", 2, 4 * 10**8, 0)
        cases = {
            "claim.fcs": (fcs(10**9), "cut off"),
            "claim.las": (with_points("format3.las", 10**9), "cut off"),
            "claim.laz": (with_points("format3.laz", 10**6), "cut off or damaged"),
            "swells.pcd": (swelling, "expands"),
            "cut.parquet": ((SAMPLES / "snappy.parquet").read_bytes()[:-99], "cut off"),
            "cut.h5ad": ((SAMPLES / "cells.h5ad").read_bytes()[:-99], "cut off"),
        }
        for name, (content, cause) in cases.items():
            pathlib.Path(name).write_bytes(content)
            self.assert_refused(name, cause)

    def test_hdf5_that_leads_elsewhere_or_swells(self):
        for part, cause in {"outside/dense": "never followed", "swells": "stated size", "wide": "obsm/X_pca"}.items():
            self.assert_refused(SAMPLES / "odd.h5" / part, cause)

    def test_a_sparse_matrix_that_is_too_large_has_a_way_out(self):
        rows = numpy.arange(2000)
        scipy.sparse.save_npz("peaks.npz", scipy.sparse.csr_matrix((rows + 1.0, (rows, 250 * rows)), (2000, 500_000)))

        self.assert_refused("peaks.npz", "--columns")
        result = self.solve("peaks.npz", "peaks.npz", "--columns", "1-3", java_opts="-Xmx256m")
        self.assertEqual((result["n"], result["dimension"]), (2000, 3))
