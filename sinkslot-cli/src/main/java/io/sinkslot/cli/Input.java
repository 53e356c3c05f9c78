package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.io.Rows;
import java.nio.file.Path;
import java.util.List;

/**
 * A cloud that was read.
 *
 * @param description for the summary, which columns it came from and which were left out
 * @param rows the rows of the file that its points are
 * @param labels each point's label, if they were asked for
 */
record Input(Path file, PointCloud cloud, String description, Rows rows, List<String> labels) {
  /** Returns the file's name, and the description. */
  String summary() {
    return file + (description.isEmpty() ? "" : "; " + description);
  }
}
