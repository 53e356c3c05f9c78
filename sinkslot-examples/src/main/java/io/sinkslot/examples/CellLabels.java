package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.baseline.PricedSinkhorn;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.ResultFiles;
import io.sinkslot.io.Rows;
import io.sinkslot.transfer.LabelTransfer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Labels the cells of one cytometry sample from those of another. Transport undoes the drift
 * between two measurements, and its penalty lets a cell type be commoner in one than in the other.
 */
public final class CellLabels {
  private CellLabels() {}

  /** Takes {@code [SOURCE SOURCE_LABELS TARGET [TARGET_LABELS]]}; the last only judges. */
  public static void main(String[] words) throws IOException {
    Arguments arguments = new Arguments(words, 3, 4);
    Path result = arguments.output("transferred-labels.csv");
    List<Path> files =
        arguments.files().isEmpty() ? MadeCells.twoSamples(arguments) : arguments.files();
    List<PointCloud> samples = arguments.read(List.of(files.get(0), files.get(2)));
    PointCloud source = samples.get(0);
    PointCloud target = samples.get(1);
    List<String> known = CloudReader.defaults().readLabels(files.get(1), source.size());

    LabelTransfer.Result<String> found =
        LabelTransfer.defaults()
            .withSolver(PricedSinkhorn.defaults().withBackend(arguments.backend()))
            .solve(source, known, target);

    ResultFiles.writeLabels(result, found.labels(), found.confidences(), Rows.all(target.size()));
    System.out.println(found.transport().convergence());
    if (files.size() == 4) {
      List<String> truth = CloudReader.defaults().readLabels(files.get(3), target.size());
      printAccuracy("transport", found.labels(), truth);
      printAccuracy("nearest neighbour", nearestLabels(source, known, target), truth);
    }
    System.out.println("wrote " + result + ": each target cell's label and its confidence");
  }

  private static List<String> nearestLabels(
      PointCloud source, List<String> known, PointCloud target) {
    double[][] cells = source.points();
    return Arrays.stream(target.points())
        .parallel()
        .map(cell -> known.get(nearest(cell, cells)))
        .toList();
  }

  private static int nearest(double[] cell, double[][] cells) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cells.length; i++) {
      double square = 0;
      for (int marker = 0; marker < cell.length; marker++) {
        square += (cell[marker] - cells[i][marker]) * (cell[marker] - cells[i][marker]);
      }
      if (square < least) {
        least = square;
        nearest = i;
      }
    }
    return nearest;
  }

  private static void printAccuracy(String rule, List<String> found, List<String> truth) {
    long right =
        IntStream.range(0, truth.size()).filter(i -> found.get(i).equals(truth.get(i))).count();
    System.out.printf(
        Locale.ROOT, "accuracy of %s: %.1f%%%n", rule, 100.0 * (double) right / truth.size());
  }
}
