package io.sinkslot.internal.policy.certified;

import org.jspecify.annotations.Nullable;

/**
 * Solves a level from a guess at its potentials, by the methods in the order that suits the
 * problem. Each keeps what it finds in the level, and the simplex, which cannot stall, comes last.
 */
final class Refiner {
  /** Only the simplex is asked for gaps below this; it gets there sooner. */
  private static final double LEAST_ROUGH_GAP = 2e-4;

  /** Where the simplex has to finish, the others aim for this gap first. */
  private static final double HANDOVER_GAP = 2e-3;

  // A coarser level need not get much nearer its optimum than the next will start from its own. An
  // auction's potentials are rougher than Newton's at the same gap.
  private static final double COARSE_GAIN = 8;
  private static final double COARSE_GAIN_BY_AUCTION = 24;

  /** A few bad potentials can make a start seem so poor that any plan would be gain enough. */
  private static final double MOST_EXCESS_PER_COST = 2;

  // The stalls that Newton's method may have. The simplex's time grows much faster with the size.
  private static final int STALLS_BEFORE_AUCTION = 2;
  private static final int MOST_STALLS = 3;
  private static final int MOST_STALLS_IF_LARGE = 6;
  private static final int LARGE = 8000;

  private final Rounds rounds;

  private final Level finestLevel;

  /** Chosen for the first level that is not small and easy, and true until an auction fails. */
  private @Nullable Boolean auctionFirst;

  /** That of the level before. */
  private Trail coarser = new Trail();

  Refiner(Level finest, Rounds rounds) {
    this.rounds = rounds;
    finestLevel = finest;
  }

  /** Returns whether the level reached the gap or its optimum within the limit on rounds. */
  boolean refine(Level level, double[] g, double gap) {
    boolean finished = solve(level, g, gap);
    coarser = level.trail;
    return finished;
  }

  private boolean solve(Level level, double[] g, double gap) {
    boolean finest = level == finestLevel;
    FirstPairs start = new FirstPairs(level, g, coarser);
    boolean bidding = (finest || !AuctionChoice.isNeedless(level, start.excess)) && bidsFirst();
    double excess = Math.min(start.excess, MOST_EXCESS_PER_COST * level.cost());
    double enough = finest ? 0 : excess / (bidding ? COARSE_GAIN_BY_AUCTION : COARSE_GAIN);
    boolean handover = finest && gap < LEAST_ROUGH_GAP && level.penalties.areNone();
    Aim aim = new Aim(handover ? HANDOVER_GAP : Math.max(gap, LEAST_ROUGH_GAP), enough);
    boolean sold = bidding && AuctionRounds.run(level, start, aim, rounds);
    if (bidding && !sold) {
      auctionFirst = false;
    }
    boolean mayBid = !bidding && AuctionChoice.isPossible(level);
    PairList pairs = sold ? new PairList() : solveByNewton(level, start, aim, mayBid, handover);
    if (level.proves(gap) || (!finest && aim.isMetBy(level))) {
      return level.proves(gap);
    }
    if (rounds.areUsedUp()) {
      return false;
    }
    if (pairs.isEmpty()) {
      pairs = SimplexRounds.firstPairs(level, level.targetPotentials());
    }
    return SimplexRounds.run(level, pairs, Math.max(gap, enough / level.cost()), rounds);
  }

  private boolean bidsFirst() {
    if (auctionFirst == null) {
      auctionFirst = AuctionChoice.isFastest(finestLevel);
    }
    return auctionFirst;
  }

  /** Returns pairs with which the simplex can go on, if it leaves any. */
  private PairList solveByNewton(
      Level level, FirstPairs start, Aim aim, boolean mayBid, boolean handover) {
    EntropicRounds newton = new EntropicRounds(level, start, aim, rounds);
    if (handover) {
      return newton.approach(mostStalls(level));
    }
    if (mayBid) {
      newton.run(STALLS_BEFORE_AUCTION);
      if (aim.isMetBy(level) || rounds.areUsedUp()) {
        return new PairList();
      }
      FirstPairs again = new FirstPairs(level, level.targetPotentials().clone(), coarser);
      AuctionRounds.run(level, again, aim, rounds);
    }
    return newton.run(mostStalls(level));
  }

  private static int mostStalls(Level level) {
    return level.size() < LARGE ? MOST_STALLS : MOST_STALLS_IF_LARGE;
  }
}
