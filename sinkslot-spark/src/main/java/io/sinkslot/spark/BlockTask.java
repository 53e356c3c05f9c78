package io.sinkslot.spark;

import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import io.sinkslot.backend.Backend;
import io.sinkslot.pairwise.PairResult;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.RefusedPair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Solves, on an executor, the pairs between two blocks or within one. */
final class BlockTask implements FlatMapFunction<Iterator<Sample>, Row> {
  private static final long serialVersionUID = 1;

  /** The rest of an executor's heap is left to Spark. */
  private static final double HEAP_SHARE = 0.6;

  private final Solver<?> solver;
  private final Blocks blocks;

  /** 0 if an executor has all the cores of its machine. */
  private final int executorCores;

  /** Null if a refused pair fails the task. */
  private final @Nullable CollectionAccumulator<String> reasons;

  BlockTask(
      Solver<?> solver,
      Blocks blocks,
      int executorCores,
      @Nullable CollectionAccumulator<String> reasons) {
    this.solver = solver;
    this.blocks = blocks;
    this.executorCores = executorCores;
    this.reasons = reasons;
  }

  @Override
  public Iterator<Row> call(Iterator<Sample> arriving) {
    List<Sample> samples = new ArrayList<>();
    arriving.forEachRemaining(samples::add);
    samples.sort(Comparator.comparingLong(Sample::rank));
    int[] block = samples.stream().mapToInt(sample -> blocks.blockOf(sample.rank())).toArray();
    boolean within = block[0] == block[block.length - 1];
    List<PointCloud> clouds = samples.stream().map(Sample::cloud).toList();

    TaskContext task = TaskContext.get();
    @SuppressWarnings("deprecation") // Spark before 4.3 has no other way to ask.
    int threads = Math.max(1, task.cpus());
    LoggerFactory.getLogger(BlockTask.class)
        .info(
            "Solving {} samples; this executor has {}",
            samples.size(),
            Backend.named(solver.settings().backend()).devices().get(0));
    List<String> names = samples.stream().map(sample -> Sample.name(sample.id())).toList();
    Pairwise pairwise =
        Pairwise.of(solver.withThreads(threads).withCancellation(task::isInterrupted))
            .withNames(names)
            .withMemoryLimit(heapFor(threads));
    List<RefusedPair> refused = new ArrayList<>();
    List<PairResult> pairs =
        new ArrayList<>(
            (reasons == null ? pairwise : pairwise.withRefusals(refused::add))
                .solveSome(clouds, (first, second) -> within || block[first] != block[second]));
    if (reasons != null && !refused.isEmpty()) {
      RefusedPair pair = refused.get(0);
      reasons.add(
          names.get(pair.first()) + " and " + names.get(pair.second()) + ": " + pair.reason());
    }
    for (RefusedPair pair : refused) {
      pairs.add(new PairResult(pair.first(), pair.second(), Double.NaN, Double.NaN, false));
    }
    return pairs.stream()
        .map(
            pair ->
                RowFactory.create(
                    samples.get(pair.first()).id(),
                    samples.get(pair.second()).id(),
                    pair.objective(),
                    pair.cost(),
                    pair.converged()))
        .iterator();
  }

  /** The tasks of an executor share its heap. */
  private long heapFor(int taskCores) {
    Runtime runtime = Runtime.getRuntime();
    int cores = executorCores > 0 ? executorCores : runtime.availableProcessors();
    return (long) (HEAP_SHARE * (double) runtime.maxMemory() / Math.max(1, cores / taskCores));
  }
}
