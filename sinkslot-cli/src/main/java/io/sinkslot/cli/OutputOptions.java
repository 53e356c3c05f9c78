package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.Transport;
import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.OutputKind;
import io.sinkslot.io.ResultFiles;
import io.sinkslot.io.Rows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The options that save a solve's plan and potentials. */
final class OutputOptions extends OptionGroup {
  private final Flag<Path> plan =
      add(
          Flag.ofFile(
              "--plan",
              "Write the plan: .npz (for scipy.sparse.load_npz), .mtx, or .csv (source,target,mass, from 0)."));

  private final Flag<Path> potentials =
      add(
          Flag.of(
              "--potentials",
              "FILE.npz",
              Path.class,
              "Write the potentials as the arrays f and g, in units of the cost."));

  /** Returns the files to be written, after refusing a name of an unknown format. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    DerivedOutputs.add(get(plan), OutputKind.PLAN, files);
    DerivedOutputs.add(get(potentials), OutputKind.POTENTIALS, files);
    return files;
  }

  /** Refuses an output that is unwritable, is named twice, or is also an input. */
  static void check(List<Path> outputs, List<Path> inputs) throws IOException {
    List<Path> taken = new ArrayList<>(inputs);
    for (Path output : outputs) {
      AtomicFile.checkWritable(output, taken);
      taken.add(output);
    }
  }

  /** Writes what was asked for, with the row numbers of the clouds' files. */
  void write(Transport transport, Rows sources, Rows targets) throws IOException {
    for (Path file : paths(plan)) {
      ResultFiles.writePlan(file, transport.plan(), sources, targets);
    }
    for (Path file : paths(potentials)) {
      ResultFiles.writePotentials(file, transport.potentials(), sources, targets);
    }
  }

  /** Writes a CSV with the columns x0, x1, ... and weight. */
  static void writeCloud(Path file, PointCloud cloud) throws IOException {
    int width = cloud.dimension() + 1;
    List<String> names = new ArrayList<>();
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      names.add("x" + axis);
    }
    names.add("weight");
    double[] rows = new double[Math.multiplyExact(cloud.size(), width)];
    for (int point = 0; point < cloud.size(); point++) {
      for (int axis = 0; axis < cloud.dimension(); axis++) {
        rows[point * width + axis] = cloud.coordinate(point, axis);
      }
      rows[point * width + width - 1] = cloud.weight(point);
    }
    Matrix.of(rows, width).withColumnNames(names).write(file);
  }
}
