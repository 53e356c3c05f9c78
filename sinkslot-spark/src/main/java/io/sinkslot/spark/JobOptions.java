package io.sinkslot.spark;

import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.certified.CertifiedSolver;
import java.util.ArrayList;
import java.util.List;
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

  @Option(names = "--power", paramLabel = "P", description = "Default: ${DEFAULT-VALUE}.")
  private double power = DEFAULTS.power();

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

  SparkPairwise pairwise() {
    Settings settings =
        DEFAULTS
            .withSlices(slices)
            .withSeed(seed)
            .withSampling(sampling)
            .withPower(power)
            .withTolerance(tolerance)
            .withNorm(norm)
            .withMaxIterations(maxIterations)
            .withPlain(plain);
    settings = epsilon == null ? settings : settings.withEpsilon(epsilon);
    settings = precision == null ? settings : settings.withPrecision(precision);
    SparkPairwise pairwise =
        gap == null
            ? SparkPairwise.of(SinkSlot.defaults().withSettings(settings))
            : SparkPairwise.of(CertifiedSolver.defaults().withSettings(settings).withGap(gap));
    pairwise =
        columns.isEmpty()
            ? pairwise
            : pairwise.withCoordinateColumns(columns.toArray(String[]::new));
    pairwise = weightColumn == null ? pairwise : pairwise.withWeightColumn(weightColumn);
    pairwise = blocks == null ? pairwise : pairwise.withBlocks(blocks);
    return pairwise.withIdColumn(idColumn);
  }
}
