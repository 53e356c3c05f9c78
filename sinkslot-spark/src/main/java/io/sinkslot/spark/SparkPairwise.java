package io.sinkslot.spark;

import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.certified.CertifiedSolver;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Compares every sample of a DataFrame with every other. Immutable.
 *
 * <p>The input has a row for each point: the sample's {@code id}, its {@code coordinates} and,
 * optionally, its {@code weight}. The output has a row for each pair: {@code first_id}, {@code
 * second_id} (the greater), {@code objective}, {@code cost} and {@code converged}. The values are
 * those that {@link io.sinkslot.pairwise.Pairwise} gives for the samples in the order of their ids,
 * each with its points in the order of the rows. Ids are compared as in SQL, by their collation.
 *
 * <p>The samples are cut into blocks, and a task solves the pairs of two blocks, with {@code
 * spark.task.cpus} threads. The solver's own threads, listeners and warm start are not used.
 *
 * <pre>{@code
 * Dataset<Row> pairs = SparkPairwise.of(SinkSlot.defaults()).solve(spark.read().parquet(path));
 * }</pre>
 */
public final class SparkPairwise {
  private final Solver<?> solver;
  private final PointColumns columns;

  /** 0 leaves the choice to {@link Blocks#suiting}. */
  private final int blockCount;

  private final @Nullable CollectionAccumulator<String> reasons;

  private SparkPairwise(
      Solver<?> solver,
      PointColumns columns,
      int blockCount,
      @Nullable CollectionAccumulator<String> reasons) {
    this.solver = solver;
    this.columns = columns;
    this.blockCount = blockCount;
    this.reasons = reasons;
  }

  /**
   * Compares by the objective of any solver. Where its method has directions or ε, all pairs share
   * them, and the column {@code objective} records ε in its metadata, as {@code epsilon}. A solver
   * of your own needs its class on the executors.
   *
   * @throws IllegalArgumentException if the solver holds something that is not serializable
   */
  public static SparkPairwise of(Solver<?> solver) {
    try (ObjectOutputStream trial = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      trial.writeObject(Objects.requireNonNull(solver, "solver"));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "the solver "
              + solver.methodName()
              + " cannot be sent to executors, because it holds something that is not serializable: "
              + e.getMessage(),
          e);
    }
    return new SparkPairwise(solver, PointColumns.DEFAULTS, 0, null);
  }

  /** Compares by the divergence SLOT_ε. */
  public static SparkPairwise of(SinkSlot solver) {
    return of((Solver<?>) solver);
  }

  /** Compares by certified costs. */
  public static SparkPairwise of(CertifiedSolver solver) {
    return of((Solver<?>) solver);
  }

  /**
   * Carries on past a pair that the solver refuses, which by default fails the job. Its row has NaN
   * for the objective and the cost, and is not converged.
   *
   * @param reasons a registered accumulator, which gets the first refusal of each task
   */
  public SparkPairwise withRefusals(CollectionAccumulator<String> reasons) {
    return new SparkPairwise(
        solver, columns, blockCount, Objects.requireNonNull(reasons, "reasons"));
  }

  /** Names the column of sample ids, strings or whole numbers. The default is {@code id}. */
  public SparkPairwise withIdColumn(String name) {
    Objects.requireNonNull(name, "name");
    return with(new PointColumns(name, columns.coordinates(), columns.weight()));
  }

  /**
   * Names one column of arrays of numbers, or a column of numbers for each axis. The default is
   * {@code coordinates}.
   *
   * @throws IllegalArgumentException if there is no name
   */
  public SparkPairwise withCoordinateColumns(String... names) {
    if (names.length == 0) {
      throw new IllegalArgumentException("the coordinates need at least one column");
    }
    return with(new PointColumns(columns.id(), List.of(names), columns.weight()));
  }

  /**
   * Names the column of weights, which must then exist. The default is {@code weight}, if there is
   * such a column. A sample whose weights are all null has uniform ones.
   */
  public SparkPairwise withWeightColumn(String name) {
    Objects.requireNonNull(name, "name");
    return with(new PointColumns(columns.id(), columns.coordinates(), name));
  }

  private SparkPairwise with(PointColumns changed) {
    return new SparkPairwise(solver, changed, blockCount, reasons);
  }

  /**
   * Cuts the samples into B blocks, or one a sample if they are fewer. That makes B(B+1)/2 tasks,
   * and sends each sample to B of them. The default follows the cores that the cluster has or may
   * get, and the samples' number and size. No result depends on it.
   *
   * @throws IllegalArgumentException unless B is from 1 to 1,000
   */
  public SparkPairwise withBlocks(int blocks) {
    if (blocks < 1 || blocks > Blocks.MOST) {
      throw new IllegalArgumentException(
          "the number of blocks must be from 1 to " + Blocks.MOST + ", not " + blocks);
    }
    return new SparkPairwise(solver, columns, blocks, reasons);
  }

  /**
   * Checks and numbers the samples at once, and returns their pairs, which are solved by each
   * action on them: write or cache them once. No sample and no result passes through the driver.
   *
   * @throws IllegalArgumentException if a column is missing or of the wrong type, there is no row,
   *     or a sample is no valid cloud; the message names the column or the sample
   */
  public Dataset<Row> solve(Dataset<Row> points) {
    Dataset<Row> selected = columns.select(points);
    JavaRDD<Row> rows = selected.javaRDD();
    Cluster cluster = new Cluster(rows.context().getConf());
    int partitions =
        Math.max(cluster.slots(rows.context().defaultParallelism(), 0), rows.getNumPartitions());
    DataType idType = selected.schema().fields()[PointColumns.ID].dataType();
    IdKey key = new IdKey(idType);
    JavaPairRDD<Object, SamplePoints> samples =
        rows.mapToPair(row -> new Tuple2<Object, Row>(key.of(row), row))
            .combineByKey(SamplePoints::new, SamplePoints::add, SamplePoints::addAll, partitions);
    Survey survey = Survey.of(samples.values(), solver.settings().cost());
    Solver<?> shared =
        solver.withSettings(
            solver.sharedSettings(
                survey.dimension(), () -> survey.scale().epsilon(solver.settings().cost())));

    // Asked again, because the survey has made executors start.
    int slots = cluster.slots(rows.context().defaultParallelism(), survey.pairPoints());
    Blocks blocks =
        blockCount > 0
            ? new Blocks(survey.samples(), blockCount)
            : Blocks.suiting(survey.samples(), survey.bytesInTask(shared), slots);
    LoggerFactory.getLogger(SparkPairwise.class)
        .info(
            "{} samples in {} blocks make {} tasks",
            survey.samples(),
            blocks.count(),
            blocks.tasks());
    BlockTask task = new BlockTask(shared, blocks, cluster.executorCores(), reasons);
    JavaRDD<Row> pairs =
        samples
            .sortByKey(new IdOrder())
            .values()
            .zipWithIndex()
            .flatMapToPair(ranked -> copies(ranked._1().toSample(ranked._2()), blocks).iterator())
            .partitionBy(new HashPartitioner(blocks.tasks()))
            .values()
            .mapPartitions(task);
    return points.sparkSession().createDataFrame(pairs, schema(idType, shared));
  }

  /** Keyed by task: the hash partitioner then makes each task a partition. */
  private static List<Tuple2<Integer, Sample>> copies(Sample sample, Blocks blocks) {
    List<Tuple2<Integer, Sample>> copies = new ArrayList<>();
    for (int task : blocks.tasksOf(sample.rank())) {
      copies.add(new Tuple2<>(task, sample));
    }
    return copies;
  }

  private static StructType schema(DataType idType, Solver<?> shared) {
    MetadataBuilder metadata = new MetadataBuilder();
    if (shared.methodSettings().containsKey("epsilon")) {
      shared.settings().epsilon().ifPresent(epsilon -> metadata.putDouble("epsilon", epsilon));
    }
    return new StructType()
        .add("first_id", idType, false)
        .add("second_id", idType, false)
        .add("objective", DataTypes.DoubleType, false, metadata.build())
        .add("cost", DataTypes.DoubleType, false)
        .add("converged", DataTypes.BooleanType, false);
  }
}
