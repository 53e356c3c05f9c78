"""NumPy and SciPy on the other side of each file, and real files where they are at hand."""

import numpy
import scipy.io
import scipy.sparse

from command import ROOT, CommandTest

DATA = ROOT.parent / "shared" / "data"


class ExchangeTest(CommandTest):
    def test_scipy_loads_plans_and_potentials(self):
        random = numpy.random.default_rng(0)
        source, target = random.normal(size=(40, 3)), random.normal(size=(30, 3))
        numpy.savez("clouds.npz", source=source, target=target)
        clouds = ["clouds.npz/source", "clouds.npz/target"]
        german = "-Duser.language=de -Duser.country=DE"
        result = self.solve(*clouds, "--plan", "plan.npz", "--potentials", "dual.npz")
        self.solve(*clouds, "--plan", "plan.mtx", java_opts=german)
        self.solve(*clouds, "--plan", "plan.csv", java_opts=german)

        plan = scipy.sparse.load_npz("plan.npz")
        plan.check_format(full_check=True)
        costs = ((source[:, None] - target) ** 2).sum(axis=2)
        numpy.testing.assert_allclose((plan.toarray() * costs).sum(), result["cost"], rtol=1e-5)
        numpy.testing.assert_array_equal(scipy.io.mmread("plan.mtx").toarray(), plan.toarray())
        rows, columns, masses = numpy.loadtxt("plan.csv", delimiter=",", skiprows=1).T
        self.assertEqual(len(masses), plan.nnz)
        numpy.testing.assert_array_equal(plan.toarray()[rows.astype(int), columns.astype(int)], masses)
        dual = numpy.load("dual.npz")
        self.assertEqual((dual["f"].shape, dual["g"].shape), ((40,), (30,)))
        numpy.testing.assert_allclose(dual["f"].mean() + dual["g"].mean(), result["objective"], rtol=1e-2)

    def test_reads_what_numpy_writes(self):
        points = numpy.array([[1, 0, 7], [20, 3, 100]])
        names = []
        for kind in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split():
            for version, order, layout in (1, "<", "C"), (2, ">", "F"), (3, "<", "F"):
                names.append(f"{kind}-{version}.npy")
                with open(names[-1], "wb") as file:
                    numpy.lib.format.write_array(file, points.astype(order + kind, layout), (version, 0))
        if numpy.finfo(numpy.longdouble).nmant == 63:
            names.append("long.npy")
            numpy.save("long.npy", points.astype(numpy.longdouble))
        numpy.savez_compressed("packed.npz", points)
        numpy.savetxt("text.txt.gz", points, header="x y z")
        numpy.save("moved.npy", points + [0, 3, 4])
        names += ["packed.npz", "text.txt.gz", "moved.npy"]

        run = self.run_command("pairwise", *names, "--epsilon", "0.01", "--out", "all.npy")

        self.assertEqual(run.returncode, 0, run.stderr)
        objectives = numpy.load("all.npy")
        numpy.testing.assert_allclose(objectives[:-1, :-1], 0, atol=1e-9)
        numpy.testing.assert_allclose(objectives[-1, :-1], 25, rtol=1e-3)

    def test_reads_real_files(self):
        if not DATA.is_dir():
            print(f"skipped the real files: there is no {DATA}")
            self.skipTest("no real files")
        formats, images = DATA / "formats", DATA / "images"
        quickly = ["--method", "sliced", "--slices", 2]
        for source, target, count in (
            ("icosahedron.ply", "icosahedron_ascii.ply", 12),
            ("points_bin.ply", "points_ascii.ply", 5),
            ("points_bin.ply", "points_ascii_with_lists.ply", 5),
            ("points_agisoft.xyz", "points_agisoft.xyz", 100),
            ("elephant.ply", "elephant.ply", 19753),
            ("win64python2.npy", "win64python2.npy", 2),
        ):
            result = self.solve(formats / source, formats / target, *quickly)
            self.assertEqual((result["n"], result["m"]), (count, count))
            self.assertLess(result["cost"], 1e-12)
        result = self.solve(images / "density_a.png", images / "density_b.png", "--image", "density", *quickly)
        self.assertEqual(result["dimension"], 2)
        result = self.solve(images / "ocean_day.jpg", images / "ocean_sunset.jpg", *quickly)
        self.assertEqual((result["n"], result["m"], result["dimension"]), (669000, 750000, 3))
