package io.sinkslot.internal.policy.auction;

import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows bid for columns. A row with mass left puts it on its cheapest column, and bids the price at
 * which the next cheapest would be better by an increment ε. A column with too much hands back the
 * weakest bids, and takes the weakest that remains as its price. So no mass ever pays more than ε
 * above its row's cheapest pair, and once all is placed the marginals are exact.
 */
public final class Auction {
  /** The first increment, in the market's units. */
  private static final double FIRST_INCREMENT = 0x1p40;

  /** An update of the prices takes about as long as so many scans of the support. */
  private static final int SCANS_PER_UPDATE = 3;

  // The scans' worth of bids between updates: while ε is still falling, and for the last rows.
  private static final int EARLY_PERIOD = 3;
  private static final int LATE_PERIOD = 2;

  /** A row that a bid displaces bids next, so many times over, while the cache holds its region. */
  private static final int LONGEST_CHAIN = 128;

  private final Market market;
  private final double[] firstPotentials;
  private final double[] firstMinima;
  private final double unit;
  private final Runnable checkpoint;
  private final Holdings holdings;
  private @Nullable PriceUpdate update;

  // What each row has yet to place, and what each column has yet to get.
  private final long[] left;
  private final long[] room;

  /** The rows with mass left, in a ring. */
  private final int[] queue;

  private int first;
  private int waiting;

  // Each row's least value and the next, as of the last measurement.
  private final long[] bests;
  private final long[] seconds;

  private long increment;
  private long scanned;

  /**
   * Starts with no mass placed.
   *
   * @param support that holds a feasible plan, and {@linkplain #suits suits}
   * @param minima each row's least C_ij − g_j, or nearly
   * @param checkpoint called now and then, so that the caller can cancel by throwing
   */
  public Auction(
      Support support,
      long[] sourceMasses,
      long[] targetMasses,
      double[] targetPotentials,
      double[] minima,
      double epsilon,
      Runnable checkpoint) {
    this.checkpoint = checkpoint;
    firstPotentials = targetPotentials;
    firstMinima = minima;
    unit = epsilon / FIRST_INCREMENT;
    market = new Market(support, targetPotentials, minima, unit);
    holdings = new Holdings(targetMasses.length, sourceMasses.length + targetMasses.length + 2);
    left = sourceMasses.clone();
    room = targetMasses.clone();
    queue = new int[left.length];
    bests = new long[left.length];
    seconds = new long[left.length];
    sharpen(epsilon);
  }

  /** Returns whether every row has a choice. */
  public static boolean suits(Support support) {
    int[] rowStart = support.rowStart();
    for (int row = 0; row + 1 < rowStart.length; row++) {
      if (rowStart[row + 1] - rowStart[row] < 2) {
        return false;
      }
    }
    return true;
  }

  /** Places those parts of a plan on the support with which their rows are content. */
  public void adopt(Shipments plan) {
    measure();
    for (int shipment = 0; shipment < plan.size(); shipment++) {
      int row = plan.source(shipment);
      keep(row, pairOf(row, plan.target(shipment)), plan.mass(shipment));
    }
    enqueueAll();
  }

  private long pairOf(int row, int column) {
    int at = market.rowStart[row];
    while (market.column(market.pairs[at]) != column) {
      at++;
    }
    return market.pairs[at];
  }

  /** Finds each row's cheapest pairs, and returns the sum of mass × what it pays above them. */
  public double measure() {
    for (int row = 0; row < bests.length; row++) {
      market.scan(row);
      bests[row] = market.best;
      seconds[row] = market.second;
    }
    scanned += market.pairs.length;
    return slack() * unit;
  }

  private double slack() {
    double slack = 0;
    for (int from = 1; from < holdings.end; from += Strides.LENGTH) {
      slack = addSlack(from, Strides.end(from, holdings.end), slack);
    }
    return slack;
  }

  private double addSlack(int from, int to, double before) {
    double slack = before;
    for (int holding = from; holding < to; holding++) {
      long above = market.value(holdings.pairs[holding]) - bests[holdings.rows[holding]];
      slack += (double) holdings.masses[holding] * (double) above;
    }
    return slack;
  }

  /** Lowers the increment after a measurement, and takes back the mass that pays more than that. */
  public void sharpen(double epsilon) {
    increment = Math.max(market.tick, (long) (epsilon / unit) & -market.tick);
    int count = holdings.end;
    int[] rows = Arrays.copyOf(holdings.rows, count);
    long[] pairs = Arrays.copyOf(holdings.pairs, count);
    long[] masses = Arrays.copyOf(holdings.masses, count);
    holdings.clear();
    for (int from = 1; from < count; from += Strides.LENGTH) {
      keep(from, Strides.end(from, count), rows, pairs, masses);
    }
    enqueueAll();
  }

  private void keep(int from, int to, int[] rows, long[] pairs, long[] masses) {
    for (int holding = from; holding < to; holding++) {
      if (masses[holding] > 0) {
        left[rows[holding]] += masses[holding];
        room[market.column(pairs[holding])] += masses[holding];
        keep(rows[holding], pairs[holding], masses[holding]);
      }
    }
  }

  private void keep(int row, long pair, long mass) {
    long value = market.value(pair);
    if (value <= bests[row] + increment) {
      int column = market.column(pair);
      long rival = value == bests[row] ? seconds[row] : bests[row];
      holdings.place(column, row, pair, mass, market.prices[column] + rival - value + increment);
      left[row] -= mass;
      room[column] -= mass;
    }
  }

  private void enqueueAll() {
    first = 0;
    waiting = 0;
    for (int row = 0; row < left.length; row++) {
      queue[waiting] = row;
      waiting += Long.signum(left[row]);
    }
  }

  /**
   * Takes bids until at most so many rows have mass left, and returns whether that came first.
   *
   * @param mostWork a limit on {@link #work()}
   */
  public boolean run(int few, double mostWork) {
    while (work() <= mostWork) {
      checkpoint.run();
      takeBids(few, scanned + (long) (few > 0 ? EARLY_PERIOD : LATE_PERIOD) * market.pairs.length);
      if (waiting <= few) {
        return true;
      }
      if (update == null) {
        update = new PriceUpdate(market, holdings);
      }
      update.run(left, waiting, room, increment);
      scanned += (long) SCANS_PER_UPDATE * market.pairs.length;
    }
    return false;
  }

  /** Returns the work so far, in scans of the support. */
  public double work() {
    return (double) (scanned + holdings.steps) / market.pairs.length;
  }

  private void takeBids(int few, long until) {
    while (waiting > few && scanned < until) {
      int row = queue[first];
      first = first + 1 < queue.length ? first + 1 : 0;
      waiting--;
      followChain(row);
    }
  }

  private void followChain(int firstRow) {
    int others = waiting;
    bid(firstRow);
    for (int length = 0; waiting > others && length < LONGEST_CHAIN; length++) {
      bid(queue[placeInQueue(--waiting)]);
    }
  }

  private int placeInQueue(int rank) {
    return rank < queue.length - first ? first + rank : rank - (queue.length - first);
  }

  private void bid(int row) {
    long pair = market.scan(row);
    scanned += market.rowStart[row + 1] - market.rowStart[row];
    int column = market.column(pair);
    long mass = left[row];
    long price = market.prices[column];
    left[row] = 0;
    holdings.place(column, row, pair, mass, price + market.second - market.best + increment);
    long excess = mass - room[column];
    room[column] = -Market.lesser(excess, 0);
    if (excess >= 0) {
      handBack(column, excess);
      market.prices[column] = Math.max(price, holdings.bids[holdings.weakest[column]]);
    }
  }

  private void handBack(int column, long excess) {
    for (long rest = excess; rest > 0; ) {
      int row = holdings.rows[holdings.weakest[column]];
      long taken = holdings.take(column, rest);
      if (left[row] == 0) {
        queue[placeInQueue(waiting++)] = row;
      }
      left[row] += taken;
      rest -= taken;
    }
  }

  /**
   * Lowers each price, after a measurement, until some row would change its mind. That takes about
   * half of the slack off, and ends the bidding.
   */
  public void lowerPrices() {
    market.lowerPrices(bests);
  }

  /** Returns the target potentials that the prices stand for. */
  public double[] potentials() {
    double[] potentials = new double[firstPotentials.length];
    for (int column = 0; column < potentials.length; column++) {
      potentials[column] = firstPotentials[column] - unit * (double) market.prices[column];
    }
    return potentials;
  }

  /** Returns each row's least C_ij − g_j on the support, as of the last measurement. */
  public double[] minima() {
    double[] minima = new double[bests.length];
    for (int row = 0; row < minima.length; row++) {
      minima[row] = firstMinima[row] + unit * (double) bests[row];
    }
    return minima;
  }

  /** Returns the mass that is placed. */
  public Shipments plan() {
    Shipments plan = new Shipments(holdings.end);
    for (int from = 1; from < holdings.end; from += Strides.LENGTH) {
      ship(from, Strides.end(from, holdings.end), plan);
    }
    return plan;
  }

  private void ship(int from, int to, Shipments plan) {
    for (int holding = from; holding < to; holding++) {
      plan.add(
          holdings.rows[holding], market.column(holdings.pairs[holding]), holdings.masses[holding]);
    }
  }
}
