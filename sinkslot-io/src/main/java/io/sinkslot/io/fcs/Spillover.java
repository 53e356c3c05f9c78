package io.sinkslot.io.fcs;

import io.sinkslot.io.columns.Records.Batch;
import io.sinkslot.io.columns.Records.Field;
import io.sinkslot.io.columns.TextColumn;
import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Undoes the light that each dye spills into the others' channels. */
final class Spillover {
  private static final List<String> KEYWORDS =
      List.of("$SPILLOVER", "SPILL", "$SPILL", "SPILLOVER");
  private static final double SINGULAR = 1e-12;

  private final List<Channel> mixed = new ArrayList<>();
  private final double[][] inverse;
  private final double[][] observed;
  private long observedFrom = -1;

  /** The matrix in a data set's text: a count, the channels' names, and a row for each dye. */
  Spillover(DataSet set, List<Channel> channels, boolean raw, Origin origin) {
    String keyword =
        KEYWORDS.stream()
            .filter(key -> set.text(key).contains(","))
            .findFirst()
            .orElseThrow(() -> origin.fault("it has no spillover matrix for --compensate."));
    List<String> cells = Stream.of(set.text(keyword).split(",", -1)).map(String::strip).toList();
    int size = cells.get(0).matches("\\d{1,3}") ? Integer.parseInt(cells.get(0)) : 0;
    if (size > 0 && cells.size() == 1 + size) {
      throw origin.fault("its " + keyword + " lists channels, but no matrix for --compensate.");
    }
    if (size == 0 || cells.size() != 1 + size + size * size) {
      throw set.invalid(keyword);
    }
    double[][] matrix = new double[size][size];
    for (int row = 0; row < size; row++) {
      Channel channel = find(cells.get(1 + row), channels, origin);
      if (raw && channel.linear() != null) {
        throw origin.fault("--compensate needs linear values, which --raw does not give here.");
      }
      mixed.add(channel);
      int first = 1 + size + row * size;
      Arrays.setAll(matrix[row], column -> TextColumn.parse(cells.get(first + column)));
      if (!Arrays.stream(matrix[row]).allMatch(Double::isFinite) || mixed.indexOf(channel) < row) {
        throw set.invalid(keyword);
      }
    }
    inverse = invert(matrix, origin);
    observed = new double[size][0];
  }

  /** A channel's compensated values: an event, as a row, times the inverse of the matrix. */
  Field compensated(Channel channel, Field otherwise) {
    int column = mixed.indexOf(channel);
    if (column < 0) {
      return otherwise;
    }
    return (batch, values) -> {
      observe(batch);
      Arrays.fill(values, 0, batch.count(), 0);
      for (int row = 0; row < inverse.length; row++) {
        double share = inverse[row][column];
        double[] light = observed[row];
        for (int k = 0; k < batch.count() && share != 0; k++) {
          values[k] += share * light[k];
        }
      }
    };
  }

  private void observe(Batch batch) {
    for (int row = 0; row < observed.length && batch.first() != observedFrom; row++) {
      if (observed[row].length < batch.count()) {
        observed[row] = new double[batch.count()];
      }
      mixed.get(row).values(false).read(batch, observed[row]);
    }
    observedFrom = batch.first();
  }

  private static Channel find(String name, List<Channel> channels, Origin origin) {
    List<Channel> found = channels.stream().filter(c -> c.name().equals(name)).toList();
    if (found.isEmpty()
        && name.matches("[1-9]\\d{0,5}")
        && Integer.parseInt(name) <= channels.size()) {
      return channels.get(Integer.parseInt(name) - 1);
    }
    if (found.size() != 1) {
      throw origin.fault(
          "its spillover matrix names "
              + Origin.quote(name)
              + ", which is not one of its channels.");
    }
    return found.get(0);
  }

  /** Gauss and Jordan's elimination, with the largest pivot of each column. */
  private static double[][] invert(double[][] matrix, Origin origin) {
    int size = matrix.length;
    double[][] both = new double[size][];
    for (int row = 0; row < size; row++) {
      both[row] = Arrays.copyOf(matrix[row], 2 * size);
      both[row][size + row] = 1;
    }
    for (int column = 0; column < size; column++) {
      int best = column;
      for (int row = column; row < size; row++) {
        best = Math.abs(both[row][column]) > Math.abs(both[best][column]) ? row : best;
      }
      double[] pivotRow = both[best];
      both[best] = both[column];
      both[column] = pivotRow;
      double pivot = pivotRow[column];
      if (!(Math.abs(pivot) > SINGULAR)) {
        throw origin.fault("its spillover matrix has no inverse.");
      }
      Arrays.setAll(pivotRow, k -> pivotRow[k] / pivot);
      for (int row = 0; row < size; row++) {
        double factor = row == column ? 0 : both[row][column];
        for (int k = 0; k < 2 * size; k++) {
          both[row][k] -= factor * pivotRow[k];
        }
      }
    }
    return Stream.of(both)
        .map(row -> Arrays.copyOfRange(row, size, 2 * size))
        .toArray(double[][]::new);
  }
}
