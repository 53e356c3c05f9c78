package io.sinkslot.bench.certified;

import io.sinkslot.PointCloud;
import io.sinkslot.io.CloudReader;
import io.sinkslot.samples.DataSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A pair of clouds that another JVM can make again from these values.
 *
 * @param name a data set's label, or {@link #CYTOMETRY}
 * @param points the size of the source; the cytometry target gets four fifths as many cells
 * @param folder where the cytometry files are
 */
record Case(String name, int points, Path folder) {
  static final String CYTOMETRY = "cytometry";

  private static final String SOURCE_FILE = "W2_1_values.csv";
  private static final String TARGET_FILE = "FTV_1_values.csv";
  private static final long SEED = 0;

  static boolean hasCytometry(Path folder) {
    return Files.exists(folder.resolve(SOURCE_FILE)) && Files.exists(folder.resolve(TARGET_FILE));
  }

  PointCloud source() {
    return name.equals(CYTOMETRY)
        ? sample(SOURCE_FILE, points)
        : DataSet.named(name).source(points, SEED);
  }

  PointCloud target() {
    return name.equals(CYTOMETRY)
        ? sample(TARGET_FILE, points - points / 5)
        : DataSet.named(name).target(points, SEED);
  }

  private PointCloud sample(String file, int size) {
    PointCloud all = CloudReader.defaults().read(folder.resolve(file)).cloud();
    List<double[]> cells = new ArrayList<>(List.of(all.points()));
    Collections.shuffle(cells, new Random(SEED));
    return PointCloud.of(cells.stream().limit(size).toArray(double[][]::new));
  }
}
