package io.sinkslot.cli;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.cli.InputOptions.Input;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.Rows;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the cost; {@link SolverOptions} brings them to every command. */
final class CostOptions {
  @Option(
      names = "--cost",
      paramLabel = "NAME",
      description =
          "The distance: euclidean (default), manhattan, cosine, or great-circle (kilometres, from"
              + " latitude and longitude in degrees).")
  private @Nullable String name;

  @Option(
      names = "--cost-matrix",
      paramLabel = "FILE",
      description =
          "For solve and distance, in place of SOURCE and TARGET: the cost from each source (row)"
              + " to each target (column); inf forbids a pair.")
  private @Nullable Path matrix;

  @Option(
      names = "--power",
      paramLabel = "P",
      description =
          "The cost is the distance to this power, P > 0 (default: 2 if euclidean, else 1).")
  private @Nullable Double power;

  /** A cost, and the two sides that it lies between. */
  record Sides(Cost cost, List<Input> inputs) {}

  /** Returns the file of the cost matrix, if one is named. */
  Optional<Path> matrix() {
    return Optional.ofNullable(matrix);
  }

  /** Returns the settings with the named cost and the power. */
  Settings applyTo(Settings settings) {
    if (name != null && matrix != null) {
      throw new IllegalArgumentException("give either --cost or --cost-matrix, not both");
    }
    Settings named =
        name == null ? settings : settings.withCost(Cost.named(name.toLowerCase(Locale.ROOT)));
    return power == null ? named : named.withPower(power);
  }

  /** Reads a cost matrix, and makes points of its rows and its columns. */
  static Sides readMatrix(Path file, InputOptions input, PrintWriter err) {
    InputOptions.Costs costs = input.readCosts(file, err);
    Matrix entries = costs.matrix();
    Cost cost =
        Cost.matrix(
            entries.rows(),
            row -> {
              double[] values = new double[entries.columns()];
              Arrays.setAll(values, column -> entries.get(row, column));
              return values;
            });
    return new Sides(
        cost,
        input.completed(
            List.of(
                side(file, "its rows", entries.rows(), costs.sourceWeights(), input),
                side(file, "its columns", entries.columns(), costs.targetWeights(), input)),
            err));
  }

  private static Input side(
      Path file, String description, int count, double @Nullable [] weights, InputOptions input) {
    PointCloud points = PointCloud.indices(count);
    return new Input(
        file,
        weights == null ? input.unweighted(points) : points.withWeights(weights),
        description,
        Rows.all(count),
        List.of());
  }
}
