package io.sinkslot.cli;

import io.sinkslot.Directions;
import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that become a solver's {@link Settings}; every solving command mixes them in. */
final class SolverOptions {
  @Option(
      names = "--slices",
      paramLabel = "L",
      description = "Number of random directions (default: 64). More come closer to the optimum.")
  private @Nullable Integer slices;

  @Option(names = "--seed", paramLabel = "S", description = "Seed of the directions (default: 0).")
  private long seed = Settings.defaults().seed();

  @Option(
      names = "--sampling",
      paramLabel = "uniform|spread",
      description = "Independent directions as in the paper (default), or evenly spread ones.")
  private Sampling sampling = Settings.defaults().sampling();

  @Option(
      names = "--directions",
      paramLabel = "FILE",
      description = "Use these directions, one a row.")
  private @Nullable Path directions;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "Regularisation, in units of the cost (default: follows the data's scale).")
  private @Nullable Double epsilon;

  @Mixin private CostOptions cost = new CostOptions();
  @Mixin private MarginalOptions marginals = new MarginalOptions();

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Stop at this marginal error (default: 1e-3).")
  private double tolerance = Settings.defaults().tolerance();

  @Option(
      names = "--norm",
      paramLabel = "l1|max",
      description = "Total (default) or largest marginal error. The paper's rule is max at 1e-6.")
  private Norm norm = Settings.defaults().norm();

  @Option(
      names = "--max-iterations",
      paramLabel = "K",
      description = "Give up after so many iterations (default: 10000).")
  private @Nullable Integer maxIterations;

  @Option(
      names = "--plain",
      description = "The paper's Algorithm 1 to the letter, with no acceleration.")
  private boolean plain;

  @Option(
      names = "--precision",
      paramLabel = "float32|float64",
      description = "Of the kernel (default: float32, unless the tolerance or epsilon needs more).")
  private @Nullable Precision precision;

  @Option(
      names = "--backend",
      paramLabel = "cpu|opencl|ptx|cuda|metal",
      description = "Where to compute (default: cpu).")
  private String backend = Settings.defaults().backend();

  @Option(
      names = "--device",
      paramLabel = "N",
      description = "The back end's device, as 'devices' lists them (default: 0).")
  private int device;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "CPU threads (default: all cores). The result does not depend on it.")
  private @Nullable Integer threads;

  /** Returns the files that these options name, which no output may overwrite. */
  List<Path> files() {
    return directions == null ? List.of() : List.of(directions);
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
    Settings settings =
        cost.applyTo(Settings.defaults())
            .withMarginals(marginals.marginals())
            .withSeed(seed)
            .withSampling(sampling)
            .withTolerance(tolerance)
            .withNorm(norm)
            .withPlain(plain)
            .withBackend(backend)
            .withDevice(device);
    settings = slices == null ? settings : settings.withSlices(slices);
    settings = epsilon == null ? settings : settings.withEpsilon(epsilon);
    settings = maxIterations == null ? settings : settings.withMaxIterations(maxIterations);
    settings = precision == null ? settings : settings.withPrecision(precision);
    settings = threads == null ? settings : settings.withThreads(threads);
    return directions == null ? settings : settings.withDirections(read(directions));
  }

  private Directions read(Path file) throws IOException {
    double[][] rows = InputOptions.readMatrix(file);
    if (slices != null && slices != rows.length) {
      throw new IllegalArgumentException(
          "--slices " + slices + " contradicts the " + rows.length + " directions of " + file);
    }
    try {
      return Directions.of(rows);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage() + " (counting from 0)", e);
    }
  }
}
