package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Side;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.policy.newton.NewtonPath;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sinkhorn, with a leap by Newton's method where it crawls. At a small ε a few entries carry the
 * plan, and an error spreads along them one point a step; multigrid takes it out at once.
 *
 * <p>A leap only proposes potentials. The iteration measures them on the whole support, and a leap
 * that made the error worse is taken back. Each one that fails makes the next wait longer.
 */
final class NewtonLeaps implements Stepper {
  /** The error's pace is read over the last third of the iterations, and over at least so many. */
  private static final int SHORTEST_WINDOW = 6;

  /** A leap is judged after so many iterations, which mend what the light entries upset. */
  private static final int TRIAL = 12;

  /**
   * The pace of the first iterations misleads, so this share of a leap's price is spent on them.
   */
  private static final double FIRST_PATIENCE = 0.15;

  private static final double PATIENCE_PER_FAILURE = 4;

  /** What is expected until a plan has been read. */
  private static final int USUAL_HEAVY_PER_POINT = 4;

  /** Where the other entries carry more than this, a leap gains little and must be repeated. */
  private static final double MUCH_FIXED_MASS = 0.005;

  private static final double REPEATS = 4;

  /** A leap aims at this share of the goal, since the light entries will add to its error. */
  private static final double MARGIN = 0.4;

  private final Supplier<Stepper> steppers;
  private final Levelling iterates;
  private final StoredPlan plan;
  private final Supplier<Precision> precision;
  private final Runnable checkpoint;
  private final LeapPrice price;
  private Stepper stepper;
  private double epsilon;
  private double patience = FIRST_PATIENCE;

  /** How many heavy entries a leap at this ε would work on, counting repeats. */
  private double work;

  // Since this ε began or the last leap: the iterations, the least error, and both at a mark.
  private int iterations;
  private double leastError;
  private int markedIterations;
  private double markedError;

  /** The iterations that the goal would still take at the present pace; 0 between two marks. */
  private double remaining;

  /** The L1 error that the goal amounts to. */
  private double totalGoal;

  private @Nullable Takeoff takeoff;

  /** Where the last leap began, until it has been judged. */
  private record Takeoff(double[] potentials, double error) {}

  /** Takes a maker of the steppers that run between leaps. */
  NewtonLeaps(
      Supplier<Stepper> steppers,
      Loaded loaded,
      Levelling iterates,
      Supplier<Precision> precision,
      Runnable checkpoint) {
    this.steppers = steppers;
    this.precision = precision;
    this.checkpoint = checkpoint;
    this.iterates = iterates;
    Problem problem = loaded.problem();
    plan = loaded.plan().orElseThrow();
    long points = (long) problem.source().size() + problem.target().size();
    price = new LeapPrice(points, loaded.prior().entries());
    stepper = steppers.get();
  }

  @Override
  public void begin(double epsilon) {
    this.epsilon = epsilon;
    work = (double) Math.min(price.entries(), USUAL_HEAVY_PER_POINT * price.points());
    takeoff = null;
    restart();
  }

  private void restart() {
    stepper.begin(epsilon);
    iterations = 0;
    markedIterations = 0;
    leastError = Double.POSITIVE_INFINITY;
    markedError = Double.POSITIVE_INFINITY;
    remaining = 0;
  }

  @Override
  public Advance advance(int most, double goal, Norm norm) {
    if (takeoff != null && iterations >= TRIAL) {
      judge(takeoff);
    }
    if (takeoff == null && most > 2 * TRIAL && pays()) {
      tryLeap();
    }
    Advance advance = stepper.advance(most, goal, norm);
    record(advance.iterations(), advance.error(), goal, norm);
    return advance;
  }

  private void record(int count, MarginalError error, double goal, Norm norm) {
    iterations += count;
    leastError = Math.min(leastError, error.total());
    totalGoal = goal * error.total() / error.in(norm);
    remaining = 0;
    int window = iterations - markedIterations;
    if (window >= Math.max(SHORTEST_WINDOW, markedIterations / 2)) {
      remaining =
          window
              * StrictMath.log(leastError / totalGoal)
              / StrictMath.log(markedError / leastError);
      markedError = leastError;
      markedIterations = iterations;
    }
  }

  private boolean pays() {
    if (!(remaining > 0)) {
      return false;
    }
    double cost = price.of(leastError / totalGoal, work, precision.get());
    return remaining > cost && iterations >= patience * cost;
  }

  private void tryLeap() {
    Optional<double[]> proposed = LeapRoom.run(price.points(), price.entries(), this::propose);
    if (proposed.isPresent()) {
      double[] moves = proposed.get();
      double[] before = iterates.targetPotential();
      takeoff = new Takeoff(before, leastError);
      Arrays.setAll(moves, target -> before[target] + epsilon * moves[target]);
      moveTo(moves);
    } else if (pays()) {
      patience *= PATIENCE_PER_FAILURE;
    }
  }

  /** Returns the targets' moves in units of ε, unless the plan shows that a leap would not pay. */
  private Optional<double[]> propose() {
    HeavyEntries heavy =
        HeavyEntries.of(plan, iterates.wanted(Side.SOURCE), iterates.wanted(Side.TARGET));
    work = heavy.support().size() * (heavy.fixedMass() > MUCH_FIXED_MASS ? REPEATS : 1);
    if (!pays()) {
      return Optional.empty();
    }
    double[] moves =
        NewtonPath.solve(
            heavy.support(),
            heavy.sourceWeights(),
            heavy.targetWeights(),
            rulesPerEpsilon(),
            MARGIN * totalGoal,
            plan.workers(),
            checkpoint);
    return Double.isFinite(CompensatedSum.of(moves)) ? Optional.of(moves) : Optional.empty();
  }

  /** A row's potential takes only part of an update, so its mass yields as if ρ were ρ + ε. */
  private Penalties rulesPerEpsilon() {
    Penalties rules = iterates.penalties();
    return new Penalties(
        new Rule(rules.source().penalty() / epsilon + 1, 0),
        new Rule(rules.target().penalty() / epsilon, 0));
  }

  private void judge(Takeoff from) {
    takeoff = null;
    if (!(leastError < from.error() / 2)) {
      patience *= PATIENCE_PER_FAILURE;
    }
    if (!(leastError <= from.error())) {
      moveTo(from.potentials());
    }
  }

  /** The sources are updated first, so their potentials need not follow. */
  private void moveTo(double[] targetPotentials) {
    iterates.setPotentials(iterates.sourcePotential(), targetPotentials);
    stepper = steppers.get();
    restart();
  }

  @Override
  public int settle() {
    return stepper.settle();
  }
}
