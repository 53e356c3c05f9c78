package io.sinkslot.bench.times;

import io.sinkslot.PointCloud;
import io.sinkslot.bench.measure.CloudPair;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.io.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a row on checkouts in turn, so that a change in the machine's speed meets them all. */
record Contest(List<Checkout> checkouts, int rounds, Path scratch) {
  private static final int COMMANDS_IN_A_ROUND = 5;

  /** One checkout's figures; the command's seconds are NaN if it was not run. */
  record Result(double command, List<Solves> jvms) {
    static final Result NONE = new Result(Double.NaN, List.of());
  }

  List<Result> run(Row row, CloudPair clouds) throws IOException {
    double[][] commands = row.command() ? commands(row, clouds) : new double[checkouts.size()][0];
    List<Result> results = new ArrayList<>();
    for (double[] seconds : commands) {
      results.add(new Result(Timing.median(seconds), new ArrayList<>()));
    }
    Path file = scratch.resolve("clouds.bin");
    clouds.write(file);
    for (int round = 0; round < rounds && row.solves() > 0; round++) {
      for (int k = 0; k < checkouts.size(); k++) {
        results.get(k).jvms().add(checkouts.get(k).solve(row, file));
      }
    }
    return results;
  }

  private double[][] commands(Row row, CloudPair clouds) throws IOException {
    boolean weighted = isWeighted(clouds.source()) || isWeighted(clouds.target());
    List<String> arguments = new ArrayList<>(List.of("solve"));
    arguments.add(table(clouds.source(), weighted, "source.csv"));
    arguments.add(table(clouds.target(), weighted, "target.csv"));
    arguments.addAll(row.work().options());
    if (weighted) {
      arguments.addAll(List.of("--weight-column", "weight"));
    }
    // The first call may build the command and its start-up cache.
    for (Checkout checkout : checkouts) {
      checkout.command(arguments);
    }
    double[][] seconds = new double[checkouts.size()][rounds * COMMANDS_IN_A_ROUND];
    for (int run = 0; run < rounds * COMMANDS_IN_A_ROUND; run++) {
      for (int k = 0; k < checkouts.size(); k++) {
        seconds[k][run] = checkouts.get(k).command(arguments);
      }
    }
    return seconds;
  }

  private static boolean isWeighted(PointCloud cloud) {
    return Arrays.stream(cloud.weights()).anyMatch(weight -> weight != cloud.weight(0));
  }

  private String table(PointCloud cloud, boolean weighted, String name) {
    List<String> columns = new ArrayList<>();
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      columns.add("x" + (axis + 1));
    }
    double[][] rows = cloud.points();
    if (weighted) {
      columns.add("weight");
      for (int i = 0; i < rows.length; i++) {
        rows[i] = Arrays.copyOf(rows[i], columns.size());
        rows[i][cloud.dimension()] = cloud.weight(i);
      }
    }
    Path file = scratch.resolve(name);
    Matrix.of(rows).withColumnNames(columns).write(file);
    return file.toString();
  }
}
