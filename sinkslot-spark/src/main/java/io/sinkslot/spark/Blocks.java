package io.sinkslot.spark;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The schedule. Samples are cut, by rank, into B blocks of equal number, and there is a task for
 * each two blocks and for each block with itself. So a sample goes to B ≈ √(2·tasks) tasks, where a
 * task for each pair would send it to one for every other sample.
 */
final class Blocks implements Serializable {
  /** These make half a million tasks, and the driver keeps a record of each. */
  static final int MOST = 1_000;

  private static final long serialVersionUID = 1;

  /** Enough that cores do not wait long for the last task. */
  private static final int TASKS_A_CORE = 8;

  /** Bounds the work that is lost with an executor, and the results that a task holds. */
  private static final int MOST_SAMPLES = 128;

  private static final long MOST_BYTES = 128L << 20;

  private final long samples;
  private final int count;

  Blocks(long samples, int wanted) {
    this.samples = samples;
    count = (int) Math.min(samples, wanted);
  }

  /** Returns the fewest blocks that keep the cores busy and the tasks small. */
  static Blocks suiting(long samples, long bytes, int cores) {
    double forCores = Math.sqrt(2.0 * TASKS_A_CORE * cores);
    double forSize =
        Math.max((double) samples / MOST_SAMPLES, (double) bytes / (double) MOST_BYTES);
    return new Blocks(samples, (int) Math.min(MOST, Math.ceil(Math.max(forCores, forSize))));
  }

  int count() {
    return count;
  }

  int tasks() {
    return count * (count + 1) / 2;
  }

  int blockOf(long rank) {
    return (int) (rank * count / samples);
  }

  /** Returns the tasks that need a sample. */
  int[] tasksOf(long rank) {
    int block = blockOf(rank);
    int[] tasks = new int[count];
    Arrays.setAll(tasks, other -> task(Math.min(block, other), Math.max(block, other)));
    return tasks;
  }

  /** A block with itself has half the pairs, so those tasks come last and fill the gaps. */
  private int task(int earlier, int later) {
    return earlier == later ? tasks() - count + earlier : later * (later - 1) / 2 + earlier;
  }
}
