package io.sinkslot.growth;

import io.sinkslot.Convergence;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.SparsePlan;
import io.sinkslot.cpu.CpuBackend;
import io.sinkslot.parallel.Workers;

/** The way in: from two clouds to a plan and the proof of its accuracy. */
public final class Search {
  /** What a search found, in the caller's order and units. */
  public record Result(
      SparsePlan plan,
      Potentials potentials,
      double cost,
      double lowerBound,
      Convergence convergence) {}

  private Search() {}

  /**
   * Searches until the gap is proved or the limit on rounds is reached.
   *
   * @param gap 0 for the optimum
   */
  public static Result run(PointCloud source, PointCloud target, Settings settings, double gap) {
    CpuBackend.require(settings, gap == 0 ? "exact transport" : "certified transport");
    try (Workers workers = new Workers(settings.threads())) {
      Rounds rounds = new Rounds(settings);
      rounds.checkCancelled();
      Frame frame = new Frame(source, target, settings.power(), workers, rounds::checkCancelled);
      Level level = frame.level();
      boolean finished =
          DirectSolutions.solve(level)
              || new CoarseToFine(gap, settings.seed(), rounds).solve(level, gap);
      if (!finished) {
        // Potentials from a coarse level may prove nothing; the nearest neighbours prove something.
        level.priceTargets(
            level.priceSources(new double[level.targets.size()], 1, 0).minima(), 1, 0);
      }
      return frame.result(gap == 0 ? finished : level.proves(gap), rounds.done());
    }
  }
}
