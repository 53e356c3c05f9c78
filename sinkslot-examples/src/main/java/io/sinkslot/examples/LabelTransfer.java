package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Transport;
import io.sinkslot.gradient.Transfer;
import io.sinkslot.gradient.Transfer.Labelling;
import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.CloudReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Labels the cells of one cytometry sample from those of another. Transport undoes the drift
 * between two measurements, but takes each cell type to be equally common in both.
 */
public final class LabelTransfer {
  private LabelTransfer() {}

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

    Transport transport =
        SinkSlot.defaults().withBackend(arguments.backend()).solve(source, target);
    Labelling<String> found = Transfer.toTarget(transport).labels(known);

    write(found, result);
    System.out.println(transport.convergence());
    if (files.size() == 4) {
      List<String> truth = CloudReader.defaults().readLabels(files.get(3), target.size());
      printAccuracy("transport", found.labels(), truth);
      printAccuracy("nearest neighbour", nearestLabels(source, known, target), truth);
    }
    System.out.println("wrote " + result + ": each target cell's label, and its share of the mass");
  }

  private static void write(Labelling<String> found, Path file) {
    StringBuilder csv = new StringBuilder("label,share\n");
    for (int cell = 0; cell < found.labels().size(); cell++) {
      String label = found.labels().get(cell).replace("\"", "\"\"");
      csv.append(String.format(Locale.ROOT, "\"%s\",%.4f\n", label, found.shares()[cell]));
    }
    AtomicFile.write(file, out -> out.write(csv.toString().getBytes(StandardCharsets.UTF_8)));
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
