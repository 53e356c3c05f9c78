package io.sinkslot.spark;

import io.sinkslot.PointCloud;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** Spark inside this JVM, on loopback and with no web pages. */
final class LocalSpark {
  static final String SCHEMA = "id bigint, coordinates array<double>, weight double";

  private LocalSpark() {}

  static SparkSession.Builder on(int cores) {
    return SparkSession.builder()
        .master("local[" + cores + "]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false);
  }

  /** Returns rows of {@link #SCHEMA}. */
  static List<Row> rows(long id, PointCloud cloud) {
    List<Row> rows = new ArrayList<>();
    for (double[] point : cloud.points()) {
      rows.add(RowFactory.create(id, point, cloud.weight(rows.size())));
    }
    return rows;
  }
}
