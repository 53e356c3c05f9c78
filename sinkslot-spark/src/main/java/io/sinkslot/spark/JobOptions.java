package io.sinkslot.spark;

import io.sinkslot.Cost;
import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The job's options. Those of the solver mean what they mean to {@code sinkslot pairwise}. */
final class JobOptions {
  private static final Settings DEFAULTS = Settings.defaults();

  @Option(names = "--id-column", paramLabel = "NAME", description = "Sample ids (default: id).")
  private String idColumn = PointColumns.DEFAULTS.id();

  @Option(
      names = "--columns",
      paramLabel = "A,B,C",
      split = ",",
      hideParamSyntax = true,
      description = "One column of arrays, or one of numbers for each axis (default: coordinates).")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--weight-column",
      paramLabel = "NAME",
      description = "Weights (default: weight, if there is such a column).")
  private @Nullable String weightColumn;

  @Option(
      names = "--blocks",
      paramLabel = "B",
      description = "Make B(B+1)/2 tasks (default: follows the cluster and the data).")
  private @Nullable Integer blocks;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "As for sinkslot pairwise (default: sinkslot).")
  private @Nullable String method;

  @Option(
      names = "--distance",
      description = "Certify the costs, and add their roots as the column distance.")
  private boolean distance;

  @Option(names = "--samples", paramLabel = "S", description = "For spar-sink: the sampled pairs.")
  private @Nullable Long samples;

  @Option(names = "--gap", paramLabel = "G", description = "Costs certified to this gap.")
  private @Nullable Double gap;

  @Option(names = "--slices", paramLabel = "L", description = "Default: ${DEFAULT-VALUE}.")
  private int slices = DEFAULTS.slices();

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = DEFAULTS.seed();

  @Option(names = "--sampling", paramLabel = "uniform|spread", description = "Default: uniform.")
  private Sampling sampling = DEFAULTS.sampling();

  @Option(names = "--epsilon", paramLabel = "E", description = "Default: follows the data's scale.")
  private @Nullable Double epsilon;

  @Option(
      names = "--cost",
      paramLabel = "NAME",
      description = "euclidean (default), manhattan, cosine or great-circle.")
  private String cost = DEFAULTS.cost().name();

  @Option(names = "--power", paramLabel = "P", description = "Default: 2 if euclidean, else 1.")
  private @Nullable Double power;

  @Option(names = "--tolerance", paramLabel = "T", description = "Default: ${DEFAULT-VALUE}.")
  private double tolerance = DEFAULTS.tolerance();

  @Option(names = "--norm", paramLabel = "l1|max", description = "Default: l1.")
  private Norm norm = DEFAULTS.norm();

  @Option(names = "--max-iterations", paramLabel = "K", description = "Default: ${DEFAULT-VALUE}.")
  private int maxIterations = DEFAULTS.maxIterations();

  @Option(names = "--plain", description = "The paper's Algorithm 1, with no acceleration.")
  private boolean plain;

  @Option(names = "--precision", paramLabel = "float32|float64", description = "Of the kernel.")
  private @Nullable Precision precision;

  boolean distance() {
    return distance;
  }

  Solver<?> solver() {
    Settings settings =
        DEFAULTS
            .withSlices(slices)
            .withSeed(seed)
            .withSampling(sampling)
            .withCost(Cost.named(cost.toLowerCase(Locale.ROOT)))
            .withTolerance(tolerance)
            .withNorm(norm)
            .withMaxIterations(maxIterations)
            .withPlain(plain);
    settings = power == null ? settings : settings.withPower(power);
    settings = epsilon == null ? settings : settings.withEpsilon(epsilon);
    settings = precision == null ? settings : settings.withPrecision(precision);
    return method().withSettings(settings);
  }

  private Solver<?> method() {
    String name = method != null ? method : distance ? "certified" : "sinkslot";
    String wanted = gap != null && name.equals("sinkslot") ? "certified" : name;
    List<Solver<?>> methods =
        List.of(
            SinkSlot.defaults(),
            gap == null ? CertifiedSolver.defaults() : CertifiedSolver.defaults().withGap(gap),
            ExactSolver.defaults(),
            DenseSinkhorn.defaults(),
            SinkhornDivergence.defaults(),
            Srot.defaults(),
            samples == null ? SparSink.defaults() : SparSink.defaults().withSamples(samples),
            Sliced.defaults());
    List<String> names = methods.stream().map(Solver::methodName).toList();
    require(names.contains(wanted), "there is no method '" + name + "'; choose from " + names);
    require(
        gap == null || wanted.equals("certified"),
        "--gap is a method of its own; leave out --method");
    require(
        samples == null || wanted.equals("spar-sink"),
        "--samples applies only to --method spar-sink");
    require(
        !distance || wanted.equals("certified") || wanted.equals("exact"),
        "--distance needs --method certified or exact");
    return methods.get(names.indexOf(wanted));
  }

  private static void require(boolean valid, String message) {
    if (!valid) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Returns the options that mean nothing to a solver, whether or not they were given. */
  static Stream<String> unreadBy(Solver<?> solver) {
    return Stream.of("slices", "sampling", "epsilon", "tolerance", "norm", "plain", "precision")
        .filter(
            name -> !solver.methodSettings().containsKey(name.equals("sampling") ? "slices" : name))
        .map("--"::concat);
  }

  SparkPairwise pairwise(Solver<?> solver) {
    SparkPairwise pairwise = SparkPairwise.of(solver);
    pairwise =
        columns.isEmpty()
            ? pairwise
            : pairwise.withCoordinateColumns(columns.toArray(String[]::new));
    pairwise = weightColumn == null ? pairwise : pairwise.withWeightColumn(weightColumn);
    pairwise = blocks == null ? pairwise : pairwise.withBlocks(blocks);
    return pairwise.withIdColumn(idColumn);
  }
}
