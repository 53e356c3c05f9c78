package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;

/**
 * Short pairs for the few points whose mass goes far, as between clusters. All their cheapest pairs
 * are long, so their potentials would follow the other cluster's, and nothing in the support would
 * tell when they come to undercut their neighbours at home.
 */
final class HomePairs {
  /** A pair is long if it costs so many times the usual cheapest pair. */
  private static final double FAR = 30;

  /** And so many times what its source's list spans: in a thin tail all pairs are dear. */
  private static final double FAR_IN_SPREADS = 2;

  /** Weighing the potentials by less than the costs puts long pairs at a disadvantage. */
  private static final double POTENTIAL_SHARE = 0.4;

  /** Up to this share of the sources have a long pair by chance, even in a cloud with no voids. */
  private static final double FEW = 0.01;

  private static final int PER_POINT = 5;
  private static final int SAMPLES = 255;
  private static final int GRAIN = 1024;

  private final Level level;
  private final Prices bySource;
  private final double[] spreads;
  private final double farCost;

  // 1 for each point that has a long pair.
  private final double[] farSources;
  private final double[] farTargets;

  private HomePairs(Level level, Prices bySource, double[] spreads) {
    this.spreads = spreads;
    this.level = level;
    this.bySource = bySource;
    farSources = new double[level.sources.size()];
    farTargets = new double[level.targets.size()];
    double[] sample = new double[SAMPLES];
    for (int place = 0; place < SAMPLES; place++) {
      int source = (int) ((long) place * farSources.length / SAMPLES);
      sample[place] = level.costs.at(source, bySource.columns()[source * bySource.perRow()]);
    }
    Arrays.sort(sample);
    farCost = FAR * sample[SAMPLES / 2];
  }

  /** Adds them, given the sources' lists under these target potentials, and their spreads. */
  static void add(
      Level level, Prices bySource, double[] spreads, double[] targetPotentials, PairList pairs) {
    HomePairs home = new HomePairs(level, bySource, spreads);
    home.markListed();
    home.markPlanned(level.plan());
    int[] sources = marked(home.farSources);
    int[] targets = marked(home.farTargets);
    level.trail.hasLongPairs |= sources.length > FEW * home.farSources.length;
    pairs.addRows(
        level.pricing.ofPoints(Side.SOURCE, sources, lessened(targetPotentials), PER_POINT),
        sources);
    pairs.addColumns(
        level.pricing.ofPoints(Side.TARGET, targets, lessened(bySource.minima()), PER_POINT),
        targets);
  }

  private void markListed() {
    level.workers.forStrides(
        farSources.length,
        GRAIN,
        (from, to, worker) -> {
          for (int source = from; source < to; source++) {
            markListed(source);
          }
        });
  }

  /** Threads may mark one target at once, which does no harm. */
  private void markListed(int source) {
    for (int rank = 0; rank < bySource.perRow(); rank++) {
      mark(source, bySource.columns()[source * bySource.perRow() + rank]);
    }
  }

  private void markPlanned(Shipments plan) {
    for (int from = 0; from < plan.size(); from += Strides.LENGTH) {
      markPlanned(from, Strides.end(from, plan.size()), plan);
    }
  }

  private void markPlanned(int from, int to, Shipments plan) {
    for (int entry = from; entry < to; entry++) {
      mark(plan.source(entry), plan.target(entry));
    }
  }

  private void mark(int source, int target) {
    if (level.costs.at(source, target) > Math.max(farCost, FAR_IN_SPREADS * spreads[source])) {
      farSources[source] = 1;
      farTargets[target] = 1;
    }
  }

  private static int[] marked(double[] marks) {
    return Indices.between(marks, 0, 2);
  }

  private static double[] lessened(double[] potentials) {
    double[] lessened = new double[potentials.length];
    Arrays.setAll(lessened, point -> POTENTIAL_SHARE * potentials[point]);
    return lessened;
  }
}
