package io.sinkslot.internal.policy.align;

import io.sinkslot.internal.runtime.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Many starts race on a coarse copy. The best go on to a finer one, and so on, until one is left on
 * the clouds themselves.
 */
final class Tournament {
  private static final int COARSEST = 64;
  private static final int GROWTH = 4;

  /** Clouds up to this size are searched as they are: a copy would mislead more than it saves. */
  private static final int SMALL = 200;

  /** Copies finer than this tell little more about a pose. */
  private static final int FINEST = 4096;

  /** For each start, the points of all the contenders that enter a finer scene. */
  private static final int POINTS_PER_START = 64;

  private final Scene full;
  private final AlignSettings options;
  private final Workers workers;

  Tournament(Scene full, AlignSettings options, Workers workers) {
    this.full = full;
    this.options = options;
    this.workers = workers;
  }

  /**
   * Returns the winner on the clouds themselves.
   *
   * @param guesses starts that enter each scene anew while they stay near the lead: the cells of a
   *     round cloud can draw a descent away from a pose that its points would confirm
   */
  Contender run(List<Pose> guesses, List<Pose> starts) {
    long budget = (long) POINTS_PER_START * (guesses.size() + starts.size());
    CellTree sources = new CellTree(full.source, full.featureScale());
    CellTree targets = new CellTree(full.target, full.featureScale());
    List<Pose> standing = guesses;
    List<Pose> entrants = starts;
    int coarsest =
        Math.max(COARSEST, 2 * Math.min(full.source.dimension(), full.target.dimension()));
    for (int cells = coarsest; isCoarse(cells); cells *= GROWTH) {
      options.monitor().report("coarsening", 0);
      Scene scene = full.on(sources.copy(cells), targets.copy(cells));
      int nextSize = isCoarse(GROWTH * cells) ? GROWTH * cells : full.size();
      List<Contender> field = field(scene, standing, entrants);
      List<Contender> placed =
          new Race(scene, true, options, workers)
              .run(field, (int) Math.max(1, budget / nextSize), cells == coarsest);
      Scene.Step leader = placed.get(0).best();
      entrants = placed.stream().map(contender -> contender.best().pose()).toList();
      List<Pose> near = new ArrayList<>();
      for (int k = 0; k < standing.size(); k++) {
        if (Race.isWithinReach(field.get(k).values().get(0), leader)) {
          near.add(standing.get(k));
        }
      }
      standing = scene.isPerfect(leader) ? List.of() : near;
      if (scene.isPerfect(leader)) {
        break;
      }
    }
    return new Race(full, false, options, workers)
        .run(field(full, standing, entrants), 1, !isCoarse(coarsest))
        .get(0);
  }

  private boolean isCoarse(int cells) {
    return cells <= FINEST && Math.max(2 * cells, SMALL) < full.size();
  }

  private static List<Contender> field(Scene scene, List<Pose> guesses, List<Pose> others) {
    return Stream.concat(guesses.stream(), others.stream())
        .map(pose -> new Contender(scene, pose))
        .toList();
  }
}
