"""What needs a process of its own: a small heap, a disk that fills, an interrupt."""

import glob
import gzip
import io
import os
import pathlib
import resource
import signal
import struct
import subprocess
import time
import zipfile
import zlib

import numpy

from command import SINKSLOT, CommandTest

MEGABYTE = 1 << 20


def npy_header(shape):
    header = io.BytesIO()
    numpy.lib.format.write_array_header_1_0(header, {"descr": "<f8", "fortran_order": False, "shape": shape})
    return header.getvalue()


def black_png(side):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0)
    rows = zlib.compress(bytes(side * (1 + side // 8)))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


class FailuresTest(CommandTest):
    def test_a_small_heap_refuses_what_is_too_large(self):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped, zipped.open("a.npy", "w") as array:
            array.write(npy_header((300 * MEGABYTE // 8,)))
            for _ in range(300):
                array.write(bytes(MEGABYTE))
        ply = b"ply\nformat binary_big_endian 1.0\nelement vertex 900000000\nproperty float x\nend_header\n"
        cases = {
            "claim.npy": (npy_header((10**9, 2)) + bytes(64), "cut off"),
            "claim.npy.gz": (gzip.compress(npy_header((10**8, 2))), "-Xmx"),
            "claim.ply": (ply + bytes(64), "cut off"),
            "zeros.npz": (archive.getvalue(), "expands"),
            "blanks.csv.gz": (gzip.compress(b"1,2\n" * 99) + gzip.compress((b" " * 1023 + b"\n") * 1024) * 9999, "expands"),
            "rows.csv.gz": (gzip.compress(b"1,2\n" * (MEGABYTE // 4)) * 200, "-Xmx"),
            "line.csv.gz": (gzip.compress(b"7" * MEGABYTE) * 200, "16 MB"),
            "wide.png": (black_png(20_000), "limit"),
            "large.png": (black_png(8_000), "-Xmx"),
        }
        for name, (content, cause) in cases.items():
            with self.subTest(name):
                pathlib.Path(name).write_bytes(content)
                run = self.run_command("solve", name, name, java_opts="-Xmx128m -XX:+ExitOnOutOfMemoryError")
                self.assertEqual(run.returncode, 2, run.stdout + run.stderr)
                self.assertRegex(run.stderr, f"sinkslot: {name}.*{cause}")

    def test_a_failed_write_leaves_the_earlier_file(self):
        def fill_the_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (MEGABYTE // 8, MEGABYTE // 8))

        run = self.run_command(*self.job(500), preexec_fn=fill_the_disk)

        self.assertNotEqual(run.returncode, 0)
        self.assertRegex(run.stderr, "sinkslot: plan.csv: it was not written")
        self.assert_nothing_changed()

    def test_an_interrupt_leaves_the_earlier_file(self):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen([SINKSLOT, *self.job(20_000)], **quiet) as process:
            while process.poll() is None and not self.is_writing():
                time.sleep(0.01)
            process.terminate()

        self.assertEqual(process.returncode, 128 + signal.SIGTERM)
        self.assert_nothing_changed()

    def job(self, points):
        random = numpy.random.default_rng(0)
        numpy.savez("clouds.npz", a=random.normal(size=(points, 8)), b=random.normal(size=(points, 8)))
        pathlib.Path("plan.csv").write_text("earlier")
        return "solve clouds.npz/a clouds.npz/b --slices 128 --epsilon 100 --plan plan.csv".split()

    def is_writing(self):
        try:
            return any(os.path.getsize(draft) for draft in glob.glob(".sinkslot-*"))
        except FileNotFoundError:
            return False

    def assert_nothing_changed(self):
        self.assertEqual(pathlib.Path("plan.csv").read_text(), "earlier")
        self.assertEqual(sorted(os.listdir()), ["clouds.npz", "plan.csv"])
