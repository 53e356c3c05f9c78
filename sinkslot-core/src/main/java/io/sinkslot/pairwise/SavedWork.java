package io.sinkslot.pairwise;

import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import java.util.List;
import java.util.function.Consumer;

/**
 * Keeps finished pairs beyond the life of a run. {@code io.sinkslot.io.Checkpoint} keeps them in a
 * file. Calls may come from different threads, but never two at once.
 */
public interface SavedWork {
  /**
   * Hands over the pairs that earlier runs finished. It is called once, before any solving.
   *
   * @param solver with the directions and ε that all pairs share, if its method has them
   * @throws IllegalArgumentException if the work belongs to other clouds or settings
   */
  void resume(Solver<?> solver, List<PointCloud> clouds, Consumer<PairResult> finished);

  /** Keeps a pair that has just finished. */
  void save(PairResult pair);
}
