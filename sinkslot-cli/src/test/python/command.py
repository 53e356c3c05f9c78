"""Runs ./sinkslot in a folder of its own."""

import json
import os
import pathlib
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[4]
SINKSLOT = str(ROOT / "sinkslot")


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def run_command(self, *arguments, java_opts="", **options):
        return subprocess.run(
            [SINKSLOT, *map(str, arguments)],
            env={**os.environ, "JAVA_OPTS": java_opts},
            capture_output=True,
            text=True,
            timeout=100,
            **options,
        )

    def solve(self, *arguments, **options):
        run = self.run_command("solve", *arguments, "--json", **options)
        self.assertEqual(run.returncode, 0, run.stderr)
        return json.loads(run.stdout)
