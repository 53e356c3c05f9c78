package io.sinkslot.cli;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.Rows;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options that choose the cost; {@link SolverOptions} brings them to every command. */
final class CostOptions extends OptionGroup {
  private final Flag<String> name =
      add(
          Flag.of(
              "--cost",
              "NAME",
              String.class,
              "The distance: euclidean (default), manhattan, cosine, or great-circle (kilometres, from"
                  + " latitude and longitude in degrees)."));

  private final Flag<Path> matrix =
      add(
          Flag.ofFile(
              "--cost-matrix",
              "For solve and distance, in place of SOURCE and TARGET: the cost from each source (row)"
                  + " to each target (column); inf forbids a pair."));

  private final Flag<Double> power =
      add(
          Flag.of(
              "--power",
              "P",
              Double.class,
              "The cost is the distance to this power, P > 0 (default: 2 if euclidean, else 1)."));

  /** A cost, and the two sides that it lies between. */
  record Sides(Cost cost, List<Input> inputs) {}

  /** Returns the file of the cost matrix, if one is named. */
  Optional<Path> matrix() {
    return Optional.ofNullable(get(matrix));
  }

  /** Returns the settings with the named cost and the power. */
  Settings applyTo(Settings settings) {
    String word = get(name);
    Double exponent = get(power);
    if (word != null && get(matrix) != null) {
      throw new IllegalArgumentException("give either --cost or --cost-matrix, not both");
    }
    Settings named =
        word == null ? settings : settings.withCost(Cost.named(word.toLowerCase(Locale.ROOT)));
    return exponent == null ? named : named.withPower(exponent);
  }

  /** Reads a cost matrix, and makes points of its rows and its columns. */
  static Sides readMatrix(Path file, InputReader input, PrintWriter err) {
    InputReader.Costs costs = input.readCosts(file, err);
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
      Path file, String description, int count, double @Nullable [] weights, InputReader input) {
    PointCloud points = PointCloud.indices(count);
    return new Input(
        file,
        weights == null ? input.unweighted(points) : points.withWeights(weights),
        description,
        Rows.all(count),
        List.of());
  }
}
