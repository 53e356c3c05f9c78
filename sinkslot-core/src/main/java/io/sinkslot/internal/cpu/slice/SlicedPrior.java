package io.sinkslot.internal.cpu.slice;

import io.sinkslot.Directions;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Workers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Builds the prior, the mean of the 1D plans along all directions. Slices are merged in batches, so
 * memory follows the support that results, not the bound L·(N + M − 1). An instance serves problems
 * of one shape, and keeps its buffers from one to the next while they are small.
 */
public final class SlicedPrior {
  private static final long LARGEST_BATCH_BYTES = 256L << 20;
  private static final long LARGEST_KEPT_BYTES = 32L << 20;

  /** Weights, potentials, scalings and row tables of the iteration that follows. */
  private static final int BYTES_PER_POINT = 72;

  private final Workers workers;
  private final List<LinePlan> lines = new ArrayList<>();
  private final List<BlockMerger> mergers = new ArrayList<>();
  private final List<BucketedPieces> batch = new ArrayList<>();
  private Shape shape = new Shape(0, 0, 0, 0);

  private record Shape(int rows, int columns, int piecesPerSlice, int blockShift) {
    /** A record's own equals generates classes when it first runs, which a short solve feels. */
    boolean isSameAs(Shape other) {
      return rows == other.rows
          && columns == other.columns
          && piecesPerSlice == other.piecesPerSlice
          && blockShift == other.blockShift;
    }

    long workerBytes() {
      return LinePlan.bytes(rows, columns) + 4L * columns;
    }

    long sliceBytes() {
      return (long) piecesPerSlice * BucketedPieces.BYTES_PER_PIECE
          + 4L * (rows >> blockShift)
          + 128;
    }
  }

  public SlicedPrior(Workers workers) {
    this.workers = workers;
  }

  /**
   * Returns the prior, with a row for each source point and a total mass of 1.
   *
   * @param bytesPerEntry what the caller will need for an entry, at its peak
   * @throws io.sinkslot.JobTooLargeException as soon as the support outgrows the heap
   */
  public BlockedRows build(
      Problem problem, Directions directions, int bytesPerEntry, DoubleConsumer progress) {
    int rows = problem.source().size();
    int columns = problem.target().size();
    int slices = directions.count();
    int piecesPerSlice = piecesPerSlice(problem);
    long bound = Math.min((long) slices * piecesPerSlice, (long) rows * columns);
    Shape needed = new Shape(rows, columns, piecesPerSlice, BlockedRows.shiftFor(rows, bound));
    if (!needed.isSameAs(shape)) {
      release();
      shape = needed;
    }
    long batchBytes = Math.min(LARGEST_BATCH_BYTES, HeapBudget.usable() / 8);
    int batchSize = (int) Math.min(slices, Math.max(1, batchBytes / shape.sliceBytes()));
    long bufferBytes = workers.count() * shape.workerBytes() + batchSize * shape.sliceBytes();
    SupportBudget budget =
        new SupportBudget(
            bound, bytesPerEntry, BYTES_PER_POINT * ((long) rows + columns), bufferBytes, slices);
    progress.accept(0);
    budget.check(0, 0);
    allocate(batchSize);

    BlockedRows prior = BlockedRows.empty(rows, columns, shape.blockShift());
    for (int done = 0; done < slices; done += batchSize) {
      int size = Math.min(batchSize, slices - done);
      addBatch(prior, problem, directions, done, size);
      progress.accept((double) (done + size) / slices);
      budget.check(prior.entries(), done + size);
    }
    // The budget counts on their room, so they may stay only within the heap's own margin.
    if (bufferBytes > Math.min(LARGEST_KEPT_BYTES, HeapBudget.usable() / 32)) {
      release();
    }
    return prior;
  }

  /** Uniform weights end together at every common multiple, which saves pieces. */
  private static int piecesPerSlice(Problem problem) {
    int rows = problem.source().size();
    int columns = problem.target().size();
    int shared = 1;
    if (isUniform(problem.sourceMasses()) && isUniform(problem.targetMasses())) {
      shared = BigInteger.valueOf(rows).gcd(BigInteger.valueOf(columns)).intValue();
    }
    return Math.toIntExact((long) rows + columns - shared);
  }

  private static boolean isUniform(long[] masses) {
    return Arrays.stream(masses).allMatch(mass -> mass == masses[0]);
  }

  private void allocate(int batchSize) {
    while (lines.size() < workers.count()) {
      lines.add(new LinePlan(shape.rows(), shape.columns()));
      mergers.add(new BlockMerger(shape.columns()));
    }
    int blocks = BlockedRows.blockCount(shape.rows(), shape.blockShift());
    BucketedPieces[] added = new BucketedPieces[Math.max(0, batchSize - batch.size())];
    workers.run(
        added.length, (k, worker) -> added[k] = new BucketedPieces(blocks, shape.piecesPerSlice()));
    batch.addAll(List.of(added));
  }

  private void addBatch(
      BlockedRows prior, Problem problem, Directions directions, int firstSlice, int size) {
    workers.run(
        size,
        (k, worker) -> {
          LinePlan line = lines.get(worker);
          line.solve(problem, directions, firstSlice + k);
          batch.get(k).fill(line, shape.blockShift());
        });
    List<BucketedPieces> filled = batch.subList(0, size);
    double massUnit = 1 / ((double) problem.totalMass() * directions.count());
    RowBlock[] blocks = prior.blocks();
    workers.run(
        blocks.length,
        (block, worker) ->
            blocks[block] = mergers.get(worker).merge(blocks[block], filled, block, massUnit));
  }

  private void release() {
    lines.clear();
    mergers.clear();
    batch.clear();
  }
}
