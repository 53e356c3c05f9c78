package io.sinkslot.internal.policy.certified;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.geometry.Sites;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.runtime.CompensatedSum;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * The problem at one resolution, with the cheapest plan and the highest lower bound found so far.
 * Whatever the search does, these two always make a valid certificate.
 */
final class Level {
  /** Masses up to this, about 1e-15 of the total, come from the rounding of weights. */
  private static final long DUST = 1 << 10;

  private static final double WORTHWHILE_SHARE = 0.01;
  private static final double TIE = 0x1p-46;
  private static final int GRAIN = 4096;

  final Sites sources;
  final Sites targets;
  final PairCosts costs;
  final Workers workers;

  final Marginals marginals;
  final double totalMass;
  final double[] sourceWeights;
  final double[] targetWeights;
  final Machine machine;
  private final Runnable checkpoint;

  private Shipments plan = new Shipments(0);
  private double cost = Double.POSITIVE_INFINITY;
  private double[] sourcePotentials;
  private double[] targetPotentials;

  /** The potentials' value. Early ones may be worth less than zero, and are still a fair start. */
  private double value = Double.NEGATIVE_INFINITY;

  private Level(
      Sites sources,
      Sites targets,
      Cost cost,
      Marginals marginals,
      Machine machine,
      Runnable checkpoint) {
    this.sources = sources;
    this.targets = targets;
    this.marginals = marginals;
    this.machine = machine;
    workers = machine.workers();

    this.checkpoint = checkpoint;
    costs = new PairCosts(sources.points(), targets.points(), cost);
    totalMass = (double) Arrays.stream(sources.masses()).sum();
    sourceWeights = FixedPointMasses.shares(sources.masses(), totalMass);
    targetWeights = FixedPointMasses.shares(targets.masses(), totalMass);
    sourcePotentials = new double[sources.size()];
    targetPotentials = new double[targets.size()];
  }

  /** Returns the finest level: the problem's distinct points, which know the caller's by number. */
  static Level of(Problem problem, Machine machine, Runnable checkpoint) {
    Sites[] sites = new Sites[2];
    machine
        .workers()
        .run(
            2,
            (index, worker) -> {
              Side side = index == 0 ? Side.SOURCE : Side.TARGET;
              Points points =
                  new Points(
                      side.pick(problem.sourcePoints(), problem.targetPoints()),
                      problem.dimension());
              long[] masses = side.pick(problem.sourceMasses(), problem.targetMasses());
              sites[index] = Sites.distinct(points, masses, problem.cloud(side).origin());
            });
    return new Level(sites[0], sites[1], problem.cost(), problem.marginals(), machine, checkpoint);
  }

  /** Returns this problem with each side reduced to about so many cells. */
  Level coarsened(int cells) {
    return new Level(
        sources.coarsened(cells),
        targets.coarsened(cells),
        costs.cost(),
        marginals,
        machine,
        checkpoint);
  }

  /** Offers the plan of the next coarser level, dealt out to the points here. */
  void inheritPlan(Level coarse) {
    offer(Groups.split(coarse.plan, coarse.sources.groups(), coarse.targets.groups()));
  }

  /** Returns potentials for the targets here: the c-transform of a coarser level's f. */
  double[] extendToTargets(Level coarse) {
    PairCosts across = new PairCosts(targets.points(), coarse.sources.points(), costs.cost());
    return price(across, coarse.sourcePotentials, 1, 0).minima();
  }

  private Prices price(PairCosts matrix, double[] potentials, int perRow, double slack) {
    Points rows = matrix.rows();
    return machine
        .engine()
        .price(
            new PriceQuery(
                matrix.cost(),
                rows.dimension(),
                rows.coordinates(),
                matrix.columns().coordinates(),
                potentials,
                perRow,
                slack),
            checkpoint);
  }

  int size() {
    return Math.max(sources.size(), targets.size());
  }

  Shipments plan() {
    return plan;
  }

  /** Returns the cost of the plan without its dust. */
  double cost() {
    return cost;
  }

  double[] sourcePotentials() {
    return sourcePotentials;
  }

  double[] targetPotentials() {
    return targetPotentials;
  }

  double lowerBound() {
    return Math.max(0, Math.min(value, cost));
  }

  double excess() {
    return cost - lowerBound();
  }

  double gap() {
    return cost <= lowerBound() ? 0 : cost / lowerBound() - 1;
  }

  boolean proves(double gap) {
    return gap() <= gap && cost <= (1 + gap) * lowerBound();
  }

  /** Keeps a plan with exact marginals if it is the cheapest yet, and returns its cost. */
  double offer(Shipments candidate) {
    double offered = costOf(candidate);
    // Within rounding the sparser plan wins, so that a tie does not keep the simplex's plan out.
    if (offered <= (candidate.size() < plan.size() ? cost * (1 + TIE) : cost)) {
      cost = offered;
      plan = candidate;
    }
    return offered;
  }

  private double costOf(Shipments shipments) {
    double[] terms = new double[shipments.size()];
    workers.forRanges(
        terms.length,
        GRAIN,
        (from, to, worker) -> {
          for (int entry = from; entry < to; entry++) {
            double unitCost = costs.at(shipments.source(entry), shipments.target(entry));
            terms[entry] = isDust(shipments, entry) ? 0 : (double) shipments.mass(entry) * unitCost;
          }
        });
    return CompensatedSum.of(terms.length, entry -> terms[entry]) / totalMass;
  }

  /** Keeps feasible potentials if their value is the highest yet. */
  void offer(double[] sourceSide, double[] targetSide) {
    double[] f = lowered(sourceSide);
    double[] g = lowered(targetSide);
    double offered = value(f, g);
    if (offered > value) {
      value = offered;
      sourcePotentials = f;
      targetPotentials = g;
    }
  }

  /** Finds each source's cheapest targets under g, and offers the bound that this gives. */
  Prices priceSources(double[] targetSide, int perPoint, double slack) {
    Prices prices = price(costs, targetSide, perPoint, slack);
    offer(prices.minima(), targetSide);
    return prices;
  }

  /** Finds each target's cheapest sources under f, and offers the bound that this gives. */
  Prices priceTargets(double[] sourceSide, int perPoint, double slack) {
    Prices prices = price(costs.transposed(), sourceSide, perPoint, slack);
    offer(sourceSide, prices.minima());
    return prices;
  }

  /** Returns the dual value of two potentials. */
  double value(double[] sourceSide, double[] targetSide) {
    return marginals.value(sourceWeights, sourceSide, targetWeights, targetSide);
  }

  /** Returns the plan without the entries that would keep the cost of a perfect match above 0. */
  Shipments planWithoutDust() {
    Shipments kept = new Shipments(plan.size());
    for (int entry = 0; entry < plan.size(); entry++) {
      if (!isDust(plan, entry)) {
        kept.add(plan.source(entry), plan.target(entry), plan.mass(entry));
      }
    }
    return kept;
  }

  /** Returns the most that a pair could carry. */
  long capacity(int source, int target) {
    return Math.min(sources.masses()[source], targets.masses()[target]);
  }

  /** Returns whether a pair with this mass belongs in the next support. */
  boolean isWorthKeeping(int source, int target, double mass) {
    return mass > WORTHWHILE_SHARE * (double) capacity(source, target);
  }

  private boolean isDust(Shipments shipments, int entry) {
    long mass = shipments.mass(entry);
    return mass <= DUST && mass <= capacity(shipments.source(entry), shipments.target(entry)) >> 24;
  }

  /** Leaves a margin, so that f + g ≤ C holds in whatever order a checker rounds. */
  private double[] lowered(double[] potentials) {
    double margin = 2 * costs.roundoff();
    double[] lowered = new double[potentials.length];
    Arrays.setAll(lowered, point -> potentials[point] - margin * Math.abs(potentials[point]));
    return lowered;
  }
}
