package io.sinkslot.internal.policy.align;

import io.sinkslot.Settings;
import io.sinkslot.internal.runtime.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Contenders descend in one scene, a step a round, and after each round the weakest drop out. */
final class Race {
  /** Steps before a fresh start is judged by its rank. */
  private static final int GRACE_STEPS = 4;

  private static final double KEPT_A_ROUND = 0.8;
  private static final int COARSE_STEPS = 30;
  private static final double COARSE_GAP = 0.01;

  /** A finer copy seldom makes up for more than this share of what the leader has at stake. */
  private static final double REACH = 0.5;

  /** After k judged rounds, a contender may trail by 1 + this / k times the reach. */
  private static final double EARLY_LEEWAY = 4;

  /** Up to this size the threads share out the contenders, and not the work of a solve. */
  private static final int SIDE_BY_SIDE_SIZE = 2048;

  private final Scene scene;
  private final boolean coarse;
  private final AlignSettings options;
  private final Workers workers;
  private int round;
  private double lead = Double.POSITIVE_INFINITY;

  Race(Scene scene, boolean coarse, AlignSettings options, Workers workers) {
    this.scene = scene;
    this.coarse = coarse;
    this.options = options;
    this.workers = workers;
  }

  static boolean isWithinReach(double value, Scene.Step leader) {
    return value <= leader.value() + REACH * leader.stake();
  }

  /**
   * Returns up to so many of the field, the best first.
   *
   * @param fresh whether they come from no earlier race
   */
  List<Contender> run(List<Contender> field, int places, boolean fresh) {
    int limit = coarse ? COARSE_STEPS : options.settings().maxIterations();
    List<Contender> ranking = field;
    List<Contender> moving = field;
    while (!moving.isEmpty() && round < limit) {
      advance(moving, 1 - (double) moving.size() / field.size());
      round++;
      ranking = distinct(ranking);
      Scene.Step leader = ranking.get(0).best();
      if (scene.isPerfect(leader)) {
        return ranking.subList(0, 1);
      }
      lead = coarse ? lead : leader.value();
      int judged = round - (fresh ? GRACE_STEPS : 0);
      if (judged > 0) {
        double worst = leader.value() + REACH * (1 + EARLY_LEEWAY / judged) * leader.stake();
        ranking =
            ranking.stream()
                .filter(contender -> contender.value() <= worst)
                .limit(Math.max(places, (int) (KEPT_A_ROUND * ranking.size())))
                .toList();
      }
      moving = ranking.stream().filter(contender -> !contender.isSettled()).toList();
    }
    Scene.Step leader = ranking.get(0).best();
    return ranking.stream()
        .filter(one -> isWithinReach(one.value(), leader))
        .limit(places)
        .toList();
  }

  /** Sorts, and drops those that have come to the pose of a better one. Ties keep their order. */
  private List<Contender> distinct(List<Contender> field) {
    List<Contender> sorted = new ArrayList<>(field);
    sorted.sort(Comparator.comparingDouble(one -> Math.max(one.value(), scene.negligible)));
    List<Contender> kept = new ArrayList<>();
    for (Contender contender : sorted) {
      Pose pose = contender.best().pose();
      if (kept.stream().noneMatch(other -> scene.areAlike(other.best().pose(), pose))) {
        kept.add(contender);
      }
    }
    return kept;
  }

  private void advance(List<Contender> moving, double decided) {
    double gap = coarse ? COARSE_GAP : options.gap();
    Settings solves = options.settings().withMaxIterations(Settings.defaults().maxIterations());
    report(decided);
    if (scene.size() <= SIDE_BY_SIDE_SIZE && moving.size() > 1) {
      // Only the caller's thread may ask for cancellation; the others stop when it has.
      Settings others = solves.detached().withThreads(1);
      Settings own = others.withCancellation(solves.cancellation());
      workers.run(
          moving.size(), (k, worker) -> moving.get(k).step(worker == 0 ? own : others, gap));
    } else {
      Settings watched = solves.withProgress(solve -> report(coarse ? decided : solve.fraction()));
      for (Contender contender : moving) {
        contender.learnFrom(moving);
        contender.step(watched, gap);
      }
    }
  }

  private void report(double fraction) {
    String stage = coarse ? "searching on " + scene.size() + " cells" : "refining";
    options.monitor().report(stage, fraction, coarse ? 0 : round, lead);
  }
}
