package io.sinkslot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sinkslot.Cost;
import io.sinkslot.Directions;
import io.sinkslot.Norm;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.samples.DataSet;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** All tests that need Spark share one session, because it is slow to start. */
class SparkPairwiseTest {
  private static final SinkSlot SOLVER = SinkSlot.defaults().withSlices(8).withSeed(2);
  private static final List<PointCloud> DRAWN =
      IntStream.range(0, 7).mapToObj(k -> DataSet.values()[k % 3].target(15 + 4 * k, k)).toList();

  /** Reading the weights from rows normalises them once more. */
  private static final List<PointCloud> WEIGHTED =
      DRAWN.stream().map(cloud -> cloud.withWeights(cloud.weights())).toList();

  private static final List<PointCloud> UNIFORM =
      DRAWN.stream().map(cloud -> PointCloud.of(cloud.points())).toList();

  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        LocalSpark.on(2)
            // The cluster check covers the default serializer.
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.codegen.wholeStage", false)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> frame(String schema, List<Row> rows) {
    return spark.createDataFrame(rows, StructType.fromDDL(schema));
  }

  /** The samples' rows take turns, so each sample is spread over the partitions. */
  private static Dataset<Row> points() {
    List<Row> rows = new ArrayList<>();
    for (int point = 0; point < DRAWN.get(6).size(); point++) {
      for (int k = 6; k >= 0 && point < DRAWN.get(k).size(); k--) {
        rows.add(LocalSpark.rows(id(k), DRAWN.get(k)).get(point));
      }
    }
    return frame(LocalSpark.SCHEMA, rows);
  }

  /** In another order as text than as numbers. */
  private static long id(int cloud) {
    return 4L * cloud - 8;
  }

  private static void assertEquals(
      Dataset<Row> pairs, PairwiseMatrix matrix, IntFunction<Object> ids) {
    List<Row> expected = new ArrayList<>();
    for (int j = 0; j < matrix.size(); j++) {
      for (int i = 0; i < j; i++) {
        expected.add(
            RowFactory.create(
                ids.apply(i),
                ids.apply(j),
                matrix.objective(i, j),
                matrix.cost(i, j),
                matrix.converged(i, j)));
      }
    }
    assertThat(pairs.columns())
        .containsExactly("first_id", "second_id", "objective", "cost", "converged");
    assertThat(pairs.collectAsList()).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void hasTheBitsOfTheSingleMachine() {
    PairwiseMatrix matrix = Pairwise.of(SOLVER).solve(WEIGHTED);

    Dataset<Row> pairs = SparkPairwise.of(SOLVER).withBlocks(3).solve(points());

    assertEquals(pairs, matrix, SparkPairwiseTest::id);
    assertThat(pairs.javaRDD().getNumPartitions()).isEqualTo(6);
    assertThat(pairs.schema().apply("objective").metadata().getDouble("epsilon"))
        .isEqualTo(matrix.settings().epsilon().orElseThrow());
  }

  @Test
  void measuresTheCollectionWhereItsCostEmbedsIt() {
    SinkSlot solver = SOLVER.withCost(Cost.greatCircle());

    Dataset<Row> pairs = SparkPairwise.of(solver).withBlocks(1).solve(points());

    assertEquals(pairs, Pairwise.of(solver).solve(WEIGHTED), SparkPairwiseTest::id);
  }

  @Test
  void everySettingReachesTheExecutorsAndColumnsCanBeNamed() {
    SinkSlot solver =
        SinkSlot.defaults()
            .withDirections(Directions.of(new double[][] {{1, 3}, {-7, 2}, {0.3, 0.1}}))
            .withEpsilon(0.05)
            .withPower(1.5)
            .withNorm(Norm.MAX)
            .withTolerance(3e-3)
            .withPlain(true)
            .withPrecision(Precision.FLOAT64)
            .withMaxIterations(40);
    PairwiseMatrix matrix = Pairwise.of(solver).solve(UNIFORM);
    assertThat(matrix.unconverged()).hasSizeBetween(1, 20);
    Dataset<Row> points =
        points()
            .selectExpr(
                "concat('p', id + 108) as `patient.id`",
                "coordinates[0] as x",
                "coordinates[1] as y");

    Dataset<Row> pairs =
        SparkPairwise.of(solver)
            .withIdColumn("patient.id")
            .withCoordinateColumns("x", "Y")
            .solve(points);

    assertEquals(pairs, matrix, cloud -> "p" + (id(cloud) + 108));
  }

  @Test
  void certifiesCosts() {
    CertifiedSolver solver = CertifiedSolver.defaults().withGap(0.05);

    Dataset<Row> pairs =
        SparkPairwise.of(solver)
            .withBlocks(1)
            .withWeightColumn("mass")
            .solve(points().withColumnRenamed("weight", "mass"));

    assertEquals(pairs, Pairwise.of(solver).solve(WEIGHTED), SparkPairwiseTest::id);
  }

  /** A user's solver, with a setting of its own. */
  private static final class Seeded extends Solver<Seeded> {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // One test gives it what cannot be sent.
    private final Object salt;

    Seeded(Settings settings, Object salt) {
      super(settings);
      this.salt = salt;
    }

    @Override
    public Transport solve(PointCloud source, PointCloud target) {
      Settings salted = settings().withSlices(2).withSeed(salt.hashCode());
      return Sliced.defaults().withSettings(salted).solve(source, target);
    }

    @Override
    public Seeded withSettings(Settings settings) {
      return new Seeded(settings, salt);
    }
  }

  @Test
  void aUsersSolverTravelsWithItsOwnSettings() {
    Seeded solver = new Seeded(Settings.defaults(), "salt").withPower(3).withProgress(report -> {});

    assertEquals(
        SparkPairwise.of(solver).withBlocks(1).solve(points()),
        Pairwise.of(solver).solve(WEIGHTED),
        SparkPairwiseTest::id);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkPairwise.of(new Seeded(Settings.defaults(), new Object())))
        .withMessageContaining("not serializable: java.lang.Object");
  }

  @Test
  void idsAreGroupedAndOrderedByTheirCollation() {
    Dataset<Row> points =
        spark.sql(
            "select id collate UTF8_LCASE as id, array(x) as coordinates"
                + " from values ('a', 0d), ('B', 1d), ('b', 1d), ('A', 2d), ('_', 1d) as t(id, x)");

    List<Row> pairs =
        SparkPairwise.of(Sliced.defaults()).withBlocks(1).solve(points).collectAsList();

    // By bytes the underscore lies between the cases; here it comes before both.
    assertThat(pairs)
        .map(pair -> pair.get(0) + " " + pair.get(1) + " " + Math.round(pair.getDouble(3)))
        .containsExactlyInAnyOrder("_ A 1", "_ B 0", "A B 1");
  }

  @Test
  void moreBlocksThanADriverCanFollowAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkPairwise.of(SOLVER).withBlocks(10_000))
        .withMessageContaining("from 1 to 1000");
  }

  @Test
  void theJobGivesDistancesAndCarriesOnPastARefusedPair(@TempDir Path folder) {
    String in = folder.resolve("points").toString();
    String out = folder.resolve("pairs").toString();
    frame(
            LocalSpark.SCHEMA,
            List.of(point(1L, 1.0, 0.0), point(2L, 1.0, 3.0), point(3L, 1.0, 1e200)))
        .coalesce(1)
        .write()
        .parquet(in);
    StringWriter err = new StringWriter();

    int status =
        job(err).execute(in, "--out", out, "--distance", "--method=exact", "--plain", "--blocks=1");

    assertThat(status).isEqualTo(2);
    assertThat(err.toString())
        .contains(
            "exact does not read --plain", "2 pairs were refused", "  2 and 3", "and sample 3: ")
        .doesNotContain("did not converge");
    assertThat(spark.read().parquet(out).select("distance").collectAsList())
        .map(row -> String.valueOf(row.get(0)))
        .containsExactlyInAnyOrder("3.0", "NaN", "NaN");
    assertThat(job(err).execute(in, "--out", out + "2", "--distance", "--method=dense"))
        .isEqualTo(2);
    assertThat(err.toString()).contains("--distance needs");
  }

  private static CommandLine job(StringWriter err) {
    return PairwiseJob.commandLine(() -> spark)
        .setOut(new PrintWriter(new StringWriter()))
        .setErr(new PrintWriter(err));
  }

  private static Row point(Long id, Double weight, Double... coordinates) {
    return RowFactory.create(id, coordinates, weight);
  }

  private static void assertRefused(String cause, Row... bad) {
    List<Row> rows = new ArrayList<>(List.of(point(1L, 1.0, 0.0, 0.0), point(2L, 1.0, 1.0, 1.0)));
    rows.addAll(Arrays.asList(bad));
    assertRefused(cause, SparkPairwise.of(SOLVER), frame(LocalSpark.SCHEMA, rows));
  }

  private static void assertRefused(String cause, SparkPairwise pairwise, Dataset<Row> points) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pairwise.solve(points))
        .withMessageContaining(cause);
  }

  @Test
  void aBadSampleIsNamedBeforeAnySolving() {
    assertRefused("sample 2: point 1, coordinate 0 is NaN", point(2L, 1.0, Double.NaN, 0.0));
    assertRefused("sample 1: a point has a null coordinate", point(1L, 1.0, 0.0, null));
    assertRefused(
        "sample 3: a point has null for its coordinates", point(3L, 1.0, (Double[]) null));
    assertRefused("sample 1: its points have both 1 and 2 coordinates", point(1L, 1.0, 0.0));
    assertRefused("sample 2: weight 1 is -1.0", point(2L, -1.0, 0.0, 0.0));
    assertRefused("sample 2: only 1 of its 2 points have a weight", point(2L, null, 0.0, 0.0));
    assertRefused("every row needs an id", point(null, 1.0, 0.0, 0.0));
    assertRefused("sample 3 has", point(3L, null, 0.0));
  }

  @Test
  void badColumnsAreNamed() {
    SparkPairwise pairwise = SparkPairwise.of(SOLVER);
    Dataset<Row> empty = frame(LocalSpark.SCHEMA, List.of());

    assertRefused(
        "no column 'w'; the columns are id, coordinates, weight",
        pairwise.withWeightColumn("w"),
        empty);
    assertRefused(
        "'weight' must hold strings or whole numbers, not double",
        pairwise.withIdColumn("weight"),
        empty);
    assertRefused(
        "must hold arrays of numbers",
        pairwise,
        frame("id int, coordinates array<string>", List.of()));
    assertRefused("the input has no rows", pairwise, empty);
  }

  @Test
  void theJobGoesFromParquetToParquet(@TempDir Path folder) {
    String in = folder.resolve("points").toString();
    String out = folder.resolve("pairs").toString();
    points().coalesce(1).write().parquet(in);
    StringWriter err = new StringWriter();
    CommandLine job = job(err);

    assertThat(
            job.execute(
                in, "--out", out, "--slices=8", "--seed=2", "--max-iterations=2", "--blocks=2"))
        .isEqualTo(3);
    assertThat(err.toString()).contains("21 pairs did not converge", "  -8 and -4");
    assertThat(job.execute(in, "--out", out)).isEqualTo(2);
    assertThat(err.toString()).contains("already exists");
    assertThat(job.execute(in + "-missing", "--out", out + "2")).isEqualTo(2);
    assertThat(job.execute(in, "--out", out + "2", "--epsilon=0")).isEqualTo(2);

    assertEquals(
        spark.read().parquet(out),
        Pairwise.of(SOLVER.withMaxIterations(2)).solve(WEIGHTED),
        SparkPairwiseTest::id);
  }
}
