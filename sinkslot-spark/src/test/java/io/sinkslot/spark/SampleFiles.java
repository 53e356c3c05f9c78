package io.sinkslot.spark;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.pairwise.PairResult;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes a job's input and checks its output without Spark, for the cluster check and timing. */
public final class SampleFiles {
  private static final MessageType POINT =
      MessageTypeParser.parseMessageType(
          "message point { required int32 id; repeated double coordinates; required double weight; }");

  private SampleFiles() {}

  /** Takes {@code write FILE CLOUDS POINTS}, or {@code compare FOLDER CLOUDS POINTS}. */
  public static void main(String[] arguments) throws IOException {
    Path path = Path.of(arguments[1]);
    List<PointCloud> clouds = draw(Integer.parseInt(arguments[2]), Integer.parseInt(arguments[3]));
    if (arguments[0].equals("write")) {
      write(path, clouds);
      return;
    }
    List<PointCloud> asRead =
        clouds.stream().map(cloud -> cloud.withWeights(cloud.weights())).toList();
    List<PairResult> expected = Pairwise.of(SinkSlot.defaults()).solveSome(asRead, (i, j) -> true);
    List<PairResult> found = read(path);
    if (!found.equals(expected)) {
      throw new AssertionError(
          "the " + found.size() + " pairs are not the " + expected.size() + " of a single machine");
    }
    System.out.println("All " + found.size() + " pairs have the bits of a single machine.");
  }

  static List<PointCloud> draw(int clouds, int points) {
    return IntStream.range(0, clouds)
        .mapToObj(k -> DataSet.values()[k % 3].target(points, k))
        .toList();
  }

  static void write(Path file, List<PointCloud> clouds) throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(POINT).build()) {
      for (int id = 0; id < clouds.size(); id++) {
        PointCloud cloud = clouds.get(id);
        for (int point = 0; point < cloud.size(); point++) {
          Group row = new SimpleGroup(POINT).append("id", id).append("weight", cloud.weight(point));
          for (int axis = 0; axis < cloud.dimension(); axis++) {
            row.add("coordinates", cloud.coordinate(point, axis));
          }
          writer.write(row);
        }
      }
    }
  }

  /** Returns the pairs that a job wrote, in order. */
  static List<PairResult> read(Path folder) throws IOException {
    List<PairResult> pairs = new ArrayList<>();
    org.apache.hadoop.fs.Path location = new org.apache.hadoop.fs.Path(folder.toUri());
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), location).build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        pairs.add(
            new PairResult(
                row.getInteger("first_id", 0),
                row.getInteger("second_id", 0),
                row.getDouble("objective", 0),
                row.getDouble("cost", 0),
                row.getBoolean("converged", 0)));
      }
    }
    pairs.sort(Comparator.comparingInt(PairResult::first).thenComparingInt(PairResult::second));
    return pairs;
  }
}
