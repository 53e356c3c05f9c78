package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.policy.auction.Auction;

/**
 * Rounds of an auction on a support and pricing. The gap has two parts: the slack that the bids'
 * increment ε allows, and pairs that the support misses.
 */
final class AuctionRounds {
  private static final double EPSILON_PER_SPREAD = 0.4;
  private static final double STEEPEST_SHRINK = 0.1;

  // Shares of the allowed excess: the slack aimed at, the most before the last bids, and after.
  private static final double SLACK_SHARE = 0.55;
  private static final double MOST_SLACK_SHARE = 0.7;
  private static final double FINISHED_SHARE = 0.9;

  /** The last rows take most bids, so this share may keep its mass under the first ε. */
  private static final double UNPLACED_SHARE = 0.05;

  /** That share falls like this power of ε, or those rows would need too many small steps. */
  private static final double UNPLACED_POWER = 0.7;

  /** In scans of the support, after which another method takes over. */
  private static final double MOST_WORK = 600;

  private static final int MOST_ROUNDS = 10;

  /** What later rounds may add to the first support, within the heap that was asked for. */
  private static final long MOST_LATER_PAIRS_PER_POINT = 18;

  private final Level level;
  private final Aim aim;
  private final Rounds rounds;
  private double[] potentials;
  private double[] minima;
  private double epsilon;
  private double workLeft = MOST_WORK;

  private AuctionRounds(Level level, FirstPairs start, Aim aim, Rounds rounds) {
    this.level = level;
    this.aim = aim;
    this.rounds = rounds;
    potentials = start.potentials;
    minima = start.bySource.minima();
    for (int source = 0; source < minima.length; source++) {
      epsilon += EPSILON_PER_SPREAD * level.sourceWeights[source] * start.spreads[source];
    }
  }

  /** Returns whether the aim was met. The start stays as it is, for another method to try. */
  static boolean run(Level level, FirstPairs start, Aim aim, Rounds rounds) {
    return new AuctionRounds(level, start, aim, rounds).run(start.pairs);
  }

  private boolean run(PairList firstPairs) {
    PairList pairs = firstPairs;
    long mostPairs = 0;
    for (int round = 0; !aim.isMetBy(level); round++) {
      if (round == MOST_ROUNDS || !(epsilon > 0) || !rounds.start("bidding", level, aim.gap())) {
        return false;
      }
      Support support = level.supportOf(pairs);
      if (round == 0) {
        mostPairs = support.size() + MOST_LATER_PAIRS_PER_POINT * level.size();
      }
      if (support.size() > mostPairs || !Auction.suits(support) || !solve(support, round > 0)) {
        return false;
      }
      pairs = new PairList();
      HeavyPoints.lowerUndercutters(level, minima, potentials, pairs);
      Prices cheapest = level.check(support, potentials);
      if (!aim.isMetBy(level)) {
        MissedPairs.add(level, potentials, minima, cheapest, epsilon, pairs);
        minima = cheapest.minima();
        pairs.addAll(support);
        pairs.addAll(level.plan());
      }
    }
    return true;
  }

  private boolean solve(Support support, boolean resuming) {
    Auction auction =
        new Auction(
            support,
            level.sources.masses(),
            level.targets.masses(),
            potentials,
            minima,
            epsilon,
            rounds::checkCancelled);
    if (resuming) {
      auction.adopt(level.plan());
    }
    if (!settle(auction)) {
      return false;
    }
    workLeft -= auction.work();
    auction.lowerPrices();
    potentials = auction.potentials();
    minima = auction.minima();
    level.offer(auction.plan());
    return true;
  }

  /** Lowers ε until all mass is placed, and the support alone would meet the aim. */
  private boolean settle(Auction auction) {
    int few = 1 + (int) (UNPLACED_SHARE * minima.length);
    while (auction.run(few, workLeft)) {
      double slack = auction.measure() / level.totalMass;
      double bound = level.value(auction.minima(), auction.potentials());
      double allowed = aim.allowed(level, bound, slack);
      if (few == 0 && slack <= FINISHED_SHARE * allowed) {
        return true;
      }
      if (slack <= MOST_SLACK_SHARE * allowed) {
        few = 0;
        continue;
      }
      double whole = SLACK_SHARE * allowed / slack;
      double steps = Math.ceil(Math.log(whole) / Math.log(STEEPEST_SHRINK));
      double shrink = whole > 0 ? Math.pow(whole, 1 / steps) : STEEPEST_SHRINK;
      epsilon *= shrink;
      few = (int) Math.ceil(few * Math.pow(shrink, UNPLACED_POWER));
      auction.sharpen(epsilon);
    }
    return false;
  }
}
