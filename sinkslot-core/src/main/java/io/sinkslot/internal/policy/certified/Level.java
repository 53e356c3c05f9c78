package io.sinkslot.internal.policy.certified;

import io.sinkslot.Cost;
import io.sinkslot.Marginals.Rule;
import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.geometry.Sites;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.runtime.CompensatedSum;
import io.sinkslot.internal.runtime.Workers;

/**
 * The problem at one resolution, with the cheapest plan and the highest lower bound found so far.
 * Whatever the search does, these two always make a valid certificate.
 *
 * <p>The mass that moves is 1. Partial transport is balanced here, between sites with {@link
 * Spares}. Under penalties a plan's cost includes them, and its marginals are its own.
 */
final class Level {
  /** Masses up to this, about 1e-15 of the total, come from the rounding of weights. */
  private static final long DUST = 1 << 10;

  private static final double WORTHWHILE_SHARE = 0.01;
  private static final double TIE = 0x1p-46;
  private static final int GRAIN = 4096;

  /** Beyond this, marginals that yield gain less than their rounding would cost. */
  private static final double VAST_PENALTY = 1e13;

  final Sites sources;
  final Sites targets;
  final PairCosts costs;
  final Workers workers;

  final Penalties penalties;
  final double totalMass;
  final double[] sourceWeights;
  final double[] targetWeights;
  final Machine machine;
  final Pricing pricing;
  final Trail trail = new Trail();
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
      Penalties penalties,
      Machine machine,
      Runnable checkpoint) {
    this.sources = sources;
    this.targets = targets;
    this.penalties = penalties;
    this.machine = machine;
    workers = machine.workers();

    this.checkpoint = checkpoint;
    costs = new PairCosts(sources.points(), targets.points(), cost, sources.hasSpare());
    pricing = new Pricing(costs, isBalanced(), machine, checkpoint);
    long kept =
        costs.spares()
            ? sources.masses()[sources.size() - 1] + targets.masses()[targets.size() - 1]
            : 0;
    totalMass = (double) (FixedPointMasses.sum(sources.masses()) - kept);
    sourceWeights = FixedPointMasses.shares(sources.masses(), totalMass);
    targetWeights = FixedPointMasses.shares(targets.masses(), totalMass);
    sourcePotentials = new double[sources.size()];
    targetPotentials = new double[targets.size()];
  }

  /** Returns the finest level: the problem's distinct points, which know the caller's by number. */
  static Level of(Problem problem, Machine machine, Runnable checkpoint) {
    Sites[] sites = new Sites[2];
    Spares spares = Spares.areNeeded(problem) ? new Spares(problem) : null;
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
              long[] masses =
                  spares == null
                      ? side.pick(problem.sourceMasses(), problem.targetMasses())
                      : spares.masses(side);
              Sites own = Sites.distinct(points, masses, problem.cloud(side).origin());
              int label = problem.cloud(side).original().size();
              sites[index] = spares == null ? own : own.withSpare(spares.spareMass(side), label);
            });
    return new Level(
        sites[0],
        sites[1],
        problem.cost(),
        problem.penalties().exactAbove(VAST_PENALTY),
        machine,
        checkpoint);
  }

  /** Returns this problem with each side reduced to about so many cells. */
  Level coarsened(int cells) {
    Sites[] sites = {sources, targets};
    workers.run(2, (side, worker) -> sites[side] = sites[side].coarsened(cells));
    return new Level(sites[0], sites[1], costs.cost(), penalties, machine, checkpoint);
  }

  /** Returns this problem from the targets to the sources, with nothing found yet. */
  Level transposed() {
    Penalties exchanged = new Penalties(penalties.target(), penalties.source());
    return new Level(targets, sources, costs.cost().reversed(), exchanged, machine, checkpoint);
  }

  /** Keeps what is better of what was found for the {@link #transposed()} problem. */
  void takeFrom(Level transposed) {
    if (transposed.cost <= cost) {
      cost = transposed.cost;
      plan = transposed.plan.transposed(sources.size());
    }
    if (transposed.value > value) {
      value = transposed.value;
      sourcePotentials = transposed.targetPotentials;
      targetPotentials = transposed.sourcePotentials;
    }
  }

  /** Offers the plan of the next coarser level, dealt out to the points here. */
  void inheritPlan(Level coarse) {
    offer(coarse.split(coarse.plan));
  }

  /** Deals a plan here out to the members of the sites. */
  Shipments split(Shipments shipments) {
    return penalties.areNone()
        ? Groups.split(shipments, sources.groups(), targets.groups())
        : Groups.split(
            shipments,
            sources.groups().carrying(shipments.sums(Side.SOURCE, sources.size())),
            targets.groups().carrying(shipments.sums(Side.TARGET, targets.size())));
  }

  /** Returns the distinct pairs of a list, and remembers them for the next finer level. */
  Support supportOf(PairList pairs) {
    trail.support = pairs.build(costs, workers);
    return trail.support;
  }

  /** Returns whether there are neither penalties nor spares. */
  boolean isBalanced() {
    return penalties.areNone() && !costs.spares();
  }

  boolean hasManyDimensions() {
    return costs.rows().dimension() >= PriceMemory.LEAST_DIMENSION;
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

  /** Keeps a feasible plan if it is the cheapest yet, and returns its cost. */
  double offer(Shipments candidate) {
    double offered =
        costOf(candidate) + (penalties.areNone() ? 0 : PenalisedPlans.penalty(this, candidate));
    // Within rounding the sparser plan wins, so that a tie does not keep the simplex's plan out.
    if (offered <= (candidate.size() < plan.size() ? cost * (1 + TIE) : cost)) {
      cost = offered;
      plan = candidate;
    }
    return offered;
  }

  private double costOf(Shipments shipments) {
    double[] terms = new double[shipments.size()];
    workers.forStrides(
        terms.length,
        GRAIN,
        (from, to, worker) -> {
          for (int entry = from; entry < to; entry++) {
            double unitCost = costs.at(shipments.source(entry), shipments.target(entry));
            terms[entry] = isDust(shipments, entry) ? 0 : (double) shipments.mass(entry) * unitCost;
          }
        });
    return CompensatedSum.of(terms) / totalMass;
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
    Prices prices = pricing.ofRows(costs, targetSide, perPoint, slack);
    offer(prices.minima(), targetSide);
    return prices;
  }

  /** Like {@link #priceSources} for lists of one, where g was solved for on a support. */
  Prices check(Support solved, double[] targetSide) {
    Prices prices = pricing.beyond(solved, targetSide);
    offer(prices.minima(), targetSide);
    return prices;
  }

  /** Finds each target's cheapest sources under f, and offers the bound that this gives. */
  Prices priceTargets(double[] sourceSide, int perPoint, double slack) {
    Prices prices = pricing.ofRows(costs.transposed(), sourceSide, perPoint, slack);
    offer(sourceSide, prices.minima());
    return prices;
  }

  /** Returns the dual value of two potentials. */
  double value(double[] sourceSide, double[] targetSide) {
    return value(penalties.source(), sourceWeights, sourceSide)
        + value(penalties.target(), targetWeights, targetSide);
  }

  /** With the mass held at 1, a penalised side is worth the offset at which it wants that mass. */
  private static double value(Rule rule, double[] weights, double[] potential) {
    return rule.isExact()
        ? CompensatedSum.ofProducts(weights, potential)
        : Penalties.levelled(rule, weights, potential).offset();
  }

  /** Returns the plan without the entries that would keep the cost of a perfect match above 0. */
  Shipments planWithoutDust() {
    if (plan.lightest() > DUST) {
      return plan;
    }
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
    for (int point = 0; point < lowered.length; point++) {
      lowered[point] = potentials[point] - margin * Math.abs(potentials[point]);
    }
    return lowered;
  }
}
