package io.sinkslot.testing;

import io.sinkslot.Directions;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A small problem with POT's answers, from the resource folder {@code reference}. */
public record ReferenceCase(String name) {
  /**
   * Returns every case; use it as {@code @MethodSource("io.sinkslot.testing.ReferenceCase#all")}.
   */
  public static List<ReferenceCase> all() {
    return List.of("power-1", "small-epsilon", "unequal-16d", "uniform-3d", "weighted-2d").stream()
        .map(ReferenceCase::new)
        .toList();
  }

  public PointCloud source() {
    return cloud("source.csv");
  }

  public PointCloud target() {
    return cloud("target.csv");
  }

  /** Returns the settings with this case's directions, ε and power. */
  public Settings apply(Settings settings) {
    return settings
        .withDirections(Directions.of(table("directions.csv")))
        .withEpsilon(expected("epsilon"))
        .withPower(expected("power"));
  }

  /** Returns a value of {@code expected.properties}. */
  public double expected(String key) {
    return text("expected.properties")
        .lines()
        .filter(line -> line.startsWith(key + "="))
        .mapToDouble(line -> Double.parseDouble(line.substring(key.length() + 1)))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the rows of a CSV file, without its header. */
  public double[][] table(String file) {
    return text(file)
        .lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private PointCloud cloud(String file) {
    double[][] rows = table(file);
    int dimension = rows[0].length - 1;
    return PointCloud.of(
            Arrays.stream(rows).map(row -> Arrays.copyOf(row, dimension)).toArray(double[][]::new))
        .withWeights(Arrays.stream(rows).mapToDouble(row -> row[dimension]).toArray());
  }

  private String text(String file) {
    try (InputStream in =
        ReferenceCase.class.getResourceAsStream("/reference/" + name + "/" + file)) {
      return new String(Objects.requireNonNull(in, file).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
