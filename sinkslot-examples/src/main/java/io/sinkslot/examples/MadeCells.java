package io.sinkslot.examples;

import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Simulates two labelled cytometry samples, the second on an instrument that has drifted. */
final class MadeCells {
  private static final int CELLS = 3_000;
  private static final List<String> MARKERS = List.of("CD3", "CD4", "CD8", "CD19");
  private static final List<String> TYPES = List.of("helper", "cytotoxic", "B", "other");
  private static final double[][] LEVELS = {{1, 1, 0, 0}, {1, 0, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}};

  private MadeCells() {}

  /** Returns the files of the first sample's cells and labels, and then those of the second. */
  static List<Path> twoSamples(Arguments arguments) throws IOException {
    Random random = new Random(0);
    List<Path> files = new ArrayList<>();
    for (int sample = 0; sample < 2; sample++) {
      double[] drift = {0.5 * sample, 0.2 * sample, -0.3 * sample, 0.4 * sample};
      double[][] cells = new double[CELLS][MARKERS.size()];
      StringBuilder labels = new StringBuilder("type\n");
      for (double[] cell : cells) {
        int type = random.nextInt(TYPES.size());
        labels.append(TYPES.get(type)).append('\n');
        for (int marker = 0; marker < cell.length; marker++) {
          cell[marker] = LEVELS[type][marker] + drift[marker] + 0.2 * random.nextGaussian();
        }
      }
      Path cellFile = arguments.output("made-cells-" + (sample + 1) + ".csv");
      Path labelFile = arguments.output("made-labels-" + (sample + 1) + ".csv");
      Matrix.of(cells).withColumnNames(MARKERS).write(cellFile);
      AtomicFile.write(
          labelFile, out -> out.write(labels.toString().getBytes(StandardCharsets.UTF_8)));
      files.addAll(List.of(cellFile, labelFile));
    }
    return files;
  }
}
