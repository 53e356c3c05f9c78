package io.sinkslot.cli;

import io.sinkslot.Directions;
import io.sinkslot.Norm;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** The options that become a solver's {@link Settings}; every solving command mixes them in. */
final class SolverOptions extends OptionGroup {
  private final Flag<Integer> slices =
      add(
          Flag.of(
              "--slices",
              "L",
              Integer.class,
              "Number of random directions (default: 64). More come closer to the optimum."));

  private final Flag<Long> seed =
      add(Flag.of("--seed", "S", Long.class, "Seed of the directions (default: 0)."));

  private final Flag<Sampling> sampling =
      add(
          Flag.of(
              "--sampling",
              "uniform|spread",
              Sampling.class,
              "Independent directions as in the paper (default), or evenly spread ones."));

  private final Flag<Path> directions =
      add(Flag.ofFile("--directions", "Use these directions, one a row."));

  private final Flag<Double> epsilon =
      add(
          Flag.of(
              "--epsilon",
              "E",
              Double.class,
              "Regularisation, in units of the cost (default: follows the data's scale)."));

  private final CostOptions cost = include(new CostOptions());
  private final MarginalOptions marginals = include(new MarginalOptions());

  private final Flag<Double> tolerance =
      add(
          Flag.of(
              "--tolerance", "T", Double.class, "Stop at this marginal error (default: 1e-3)."));

  private final Flag<Norm> norm =
      add(
          Flag.of(
              "--norm",
              "l1|max",
              Norm.class,
              "Total (default) or largest marginal error. The paper's rule is max at 1e-6."));

  private final Flag<Integer> maxIterations =
      add(
          Flag.of(
              "--max-iterations",
              "K",
              Integer.class,
              "Give up after so many iterations (default: 10000)."));

  private final Flag<Boolean> plain =
      add(
          Flag.ofSwitch(
              List.of("--plain"), "The paper's Algorithm 1 to the letter, with no acceleration."));

  private final Flag<Precision> precision =
      add(
          Flag.of(
              "--precision",
              "float32|float64",
              Precision.class,
              "Of the kernel (default: float32, unless the tolerance or epsilon needs more)."));

  private final Flag<String> backend =
      add(
          Flag.of(
              "--backend",
              "cpu|opencl|ptx|cuda|metal",
              String.class,
              "Where to compute (default: cpu)."));

  private final Flag<Integer> device =
      add(
          Flag.of(
              "--device",
              "N",
              Integer.class,
              "The back end's device, as 'devices' lists them (default: 0)."));

  private final Flag<Integer> threads =
      add(
          Flag.of(
              "--threads",
              "T",
              Integer.class,
              "CPU threads (default: all cores). The result does not depend on it."));

  /** Returns the files that these options name, which no output may overwrite. */
  List<Path> files() {
    return paths(directions);
  }

  /** Returns the settings, after reading the directions if a file is named. */
  Settings settings() throws IOException {
    if (costMatrix().isPresent()) {
      throw new IllegalArgumentException(
          "--cost-matrix stands for two clouds without points; only solve and distance take it");
    }
    return settingsBesideMatrix();
  }

  /** Returns whether an option names the kind of marginals. */
  boolean nameMarginals() {
    return marginals.nameAKind();
  }

  /** Returns the file of --cost-matrix, if one is named. */
  Optional<Path> costMatrix() {
    return cost.matrix();
  }

  /** Like {@link #settings}, for a command that reads the cost matrix and sets it. */
  Settings settingsBesideMatrix() throws IOException {
    Settings usual = Settings.defaults();
    Settings settings =
        cost.applyTo(usual)
            .withMarginals(marginals.marginals())
            .withSeed(get(seed, usual.seed()))
            .withSampling(get(sampling, usual.sampling()))
            .withTolerance(get(tolerance, usual.tolerance()))
            .withNorm(get(norm, usual.norm()))
            .withPlain(isOn(plain))
            .withBackend(get(backend, usual.backend()))
            .withDevice(get(device, usual.device()));
    Integer count = get(slices);
    settings = count == null ? settings : settings.withSlices(count);
    Double blur = get(epsilon);
    settings = blur == null ? settings : settings.withEpsilon(blur);
    Integer limit = get(maxIterations);
    settings = limit == null ? settings : settings.withMaxIterations(limit);
    Precision digits = get(precision);
    settings = digits == null ? settings : settings.withPrecision(digits);
    Integer team = get(threads);
    settings = team == null ? settings : settings.withThreads(team);
    Path file = get(directions);
    return file == null ? settings : settings.withDirections(read(file));
  }

  private Directions read(Path file) throws IOException {
    double[][] rows = readMatrix(file);
    if (get(slices, rows.length) != rows.length) {
      throw new IllegalArgumentException(
          "--slices " + get(slices) + " contradicts the " + rows.length + " directions of " + file);
    }
    try {
      return Directions.of(rows);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage() + " (counting from 0)", e);
    }
  }

  /** Reads a plain matrix, such as the directions. */
  static double[][] readMatrix(Path file) throws IOException {
    Consumer<String> notes = LoggerFactory.getLogger(SolverOptions.class)::warn;
    Matrix matrix;
    try {
      matrix = CloudReader.defaults().readMatrix(file, notes);
    } catch (BadFileException doubt) {
      // --no-header does not reach this file, and a first row of "0,1" is a likely direction.
      if (!String.valueOf(doubt.getMessage()).contains("--no-header")) {
        throw doubt;
      }
      matrix = CloudReader.defaults().withHeader(false).readMatrix(file, notes);
    }
    return PointCloud.of(matrix.toRowMajor(), matrix.columns()).points();
  }
}
