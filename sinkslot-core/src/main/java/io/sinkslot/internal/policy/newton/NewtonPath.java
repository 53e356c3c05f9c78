package io.sinkslot.internal.policy.newton;

import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.runtime.CompensatedSum;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * Follows the entropic optimum on a support as ε falls. A step corrects the error and predicts the
 * effect of the next ε in one linear solve; a few local updates then mend what was not linear.
 */
public final class NewtonPath {
  private static final double STEEPEST_SHRINK = 0.42;

  /** The blur falls like ε when points share their mass widely, and like ε² when they do not. */
  private static final double BLUR_POWER = 1.35;

  /** A step may lose this share of the blur in value. More would let whole clusters overshoot. */
  private static final double LENIENCE = 0.02;

  /** ε stays as it is while the L1 error is above this. */
  private static final double NEAR = 0.3;

  private static final int FIRST_RELAXATIONS = 2;
  private static final int RELAXATIONS = 2;
  private static final int RELAXATIONS_IF_CUT = 4;
  private static final int MOST_HALVINGS = 5;

  // The range of the damping; see Spokes.brace. It rises where steps are cut.
  private static final double LEAST_DOUBT = 0.1;
  private static final double MOST_DOUBT = 2;

  // A step that lowers ε much is far from linear, so a rough solve is as good.
  private static final double SLIGHT_SHRINK = 0.8;
  private static final double ROUGH_GAIN = 0.25;
  private static final double FINE_GAIN = 0.05;

  /** Beyond this solves get finer: smooth errors have little energy, but add up to large flows. */
  private static final double MANY_COLUMNS = 40_000;

  /** A row whose ε is below this share of the wanted blur is sharp enough. */
  private static final double SHARP_ENOUGH = 0.8;

  // For a precise plan at a fixed ε.
  private static final double DOUBT_PER_ERROR = 10;
  private static final double PRECISE_GAIN = 0.01;
  private static final int PRECISE_RELAXATIONS = 1;

  /** So many steps that do not halve the error are a stall. */
  private static final int MOST_IDLE_STEPS = 4;

  /** What the value may seem to lose in a good step. */
  private static final double ROUNDING = 1e-14;

  private final SoftPlan plan;
  private final NewtonSystem system;
  private final Runnable checkpoint;
  private final double[] start;
  private final double[] step;
  private final double[] nextEpsilons;

  /** Beside spares, more mass is blurred than moves. */
  private final double blurredMass;

  private double doubt = LEAST_DOUBT;
  private int steps;

  /**
   * Starts from target potentials and an ε for each row, and changes both arrays as it goes. A last
   * row of the support that has no weight and no ε is the spare of the demands.
   *
   * @param checkpoint called at each step, so that the caller can cancel by throwing
   */
  public NewtonPath(
      Support support,
      double[] sourceWeights,
      Marginals.Rule sourceRule,
      Demands demands,
      double[] epsilons,
      double[] targetPotentials,
      Workers workers,
      Runnable checkpoint) {
    this(
        new SoftPlan(
            support,
            sourceWeights,
            sourceRule,
            demands,
            epsilons,
            targetPotentials,
            false,
            workers),
        checkpoint);
    relax(FIRST_RELAXATIONS);
  }

  private NewtonPath(SoftPlan plan, Runnable checkpoint) {
    this.plan = plan;
    this.checkpoint = checkpoint;
    system = new NewtonSystem(plan);
    blurredMass = CompensatedSum.of(plan.sourceWeights);
    start = new double[plan.potentials.length];
    step = new double[plan.potentials.length];
    nextEpsilons = plan.epsilons.clone();
    plan.evaluate();
  }

  /**
   * Returns the target potentials of the entropic optimum at an ε of 1, which must lie near 0. They
   * leave about the given L1 error, or more where the steps stall.
   */
  public static double[] solve(
      Support support,
      double[] sourceWeights,
      double[] targetWeights,
      Penalties rules,
      double error,
      Workers workers,
      Runnable checkpoint) {
    double[] epsilons = new double[sourceWeights.length];
    Arrays.fill(epsilons, 1);
    SoftPlan plan =
        new SoftPlan(
            support,
            shares(sourceWeights),
            rules.source(),
            Demands.of(shares(targetWeights), rules.target()),
            epsilons,
            new double[targetWeights.length],
            true,
            workers);
    new NewtonPath(plan, checkpoint).converge(error);
    return plan.potentials;
  }

  private static double[] shares(double[] weights) {
    double total = CompensatedSum.of(weights);
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** The damping falls with the error, or the last steps would gain little. */
  private void converge(double error) {
    doubt = Math.min(LEAST_DOUBT, DOUBT_PER_ERROR * plan.error);
    double errorToHalve = plan.error;
    for (int idle = 0; plan.error > error && idle < MOST_IDLE_STEPS; idle++) {
      checkpoint.run();
      double length = takeStep(plan.value - ROUNDING, PRECISE_GAIN);
      doubt =
          length < 1
              ? Math.min(MOST_DOUBT, 2 * doubt / length)
              : Math.min(doubt / 2, Math.max(doubt / 10, DOUBT_PER_ERROR * plan.error));
      relax(length < 1 ? RELAXATIONS_IF_CUT : PRECISE_RELAXATIONS);
      if (plan.error < errorToHalve / 2) {
        errorToHalve = plan.error;
        idle = -1;
      }
    }
  }

  /**
   * Takes a step towards a plan with at most this blur and no error.
   *
   * @return the share of the full step that could be taken
   */
  public double advance(double blur) {
    checkpoint.run();
    steps++;
    double floor = SHARP_ENOUGH * blur / blurredMass;
    double shrink = 1;
    if (plan.blur > blur && plan.error < NEAR) {
      double whole = Math.pow(blur / plan.blur, 1 / BLUR_POWER);
      double needed = Math.ceil(Math.log(whole) / Math.log(STEEPEST_SHRINK));
      shrink = whole > 0 ? Math.pow(whole, 1 / needed) : STEEPEST_SHRINK;
    }
    shrinkEpsilons(shrink, floor);
    double before = plan.value - LENIENCE * plan.blur;
    plan.demands.sharpen(shrink, floor, plan.potentials, plan.wanted, plan.residuals);
    double gain = shrink < SLIGHT_SHRINK ? ROUGH_GAIN : FINE_GAIN;
    double length = takeStep(before, gain);
    doubt = Math.max(LEAST_DOUBT, Math.min(MOST_DOUBT, 0.7 * doubt / length));
    relax(length < 1 ? RELAXATIONS_IF_CUT : RELAXATIONS);
    return length;
  }

  /** Takes as much of a step as keeps the plan's value above a floor, and returns that share. */
  private double takeStep(double before, double gain) {
    system.solve(nextEpsilons, doubt, gain * Math.min(1, MANY_COLUMNS / step.length), step);
    System.arraycopy(plan.potentials, 0, start, 0, start.length);
    System.arraycopy(nextEpsilons, 0, plan.epsilons, 0, nextEpsilons.length);
    double length = 1;
    Krylov.addMultiple(length, step, plan.potentials);
    plan.evaluate();
    for (int halvings = 0; !(plan.value >= before) && halvings < MOST_HALVINGS; halvings++) {
      length /= 2;
      System.arraycopy(start, 0, plan.potentials, 0, start.length);
      Krylov.addMultiple(length, step, plan.potentials);
      plan.evaluate();
    }
    if (!(plan.value >= before)) {
      System.arraycopy(start, 0, plan.potentials, 0, start.length);
      plan.evaluate();
    }
    return length;
  }

  private void shrinkEpsilons(double shrink, double floor) {
    for (int row = 0; row < nextEpsilons.length; row++) {
      nextEpsilons[row] =
          Math.max(shrink * plan.epsilons[row], Math.min(plan.epsilons[row], floor));
    }
  }

  private void relax(int times) {
    for (int time = 0; time < times; time++) {
      plan.relax();
    }
  }

  public int steps() {
    return steps;
  }

  /** Returns the L1 error of the targets' marginals. */
  public double error() {
    return plan.error;
  }

  /** Returns what the plan pays above each source's cheapest pair of the support. */
  public double blur() {
    return plan.blur;
  }

  /** Returns each source's least C_ij − g_j on the support; the next step overwrites it. */
  public double[] minima() {
    int rows = plan.minima.length;
    if (rows == plan.support.rowStart().length - 1) {
      return plan.minima;
    }
    double[] minima = Arrays.copyOf(plan.minima, rows + 1);
    minima[rows] = -Arrays.stream(plan.potentials).max().orElseThrow();
    return minima;
  }

  /** Returns the marginal that the potentials want on one side; the next step overwrites it. */
  public double[] wanted(Side side) {
    return side.pick(plan.rowMasses, plan.wanted);
  }

  /**
   * Returns the plan: a mass for each entry of the support, for weights that add up to a total. The
   * next call or step overwrites it.
   */
  public double[] masses(double total) {
    int[] rowStart = plan.support.rowStart();
    double[] masses = system.room();
    for (int row = 0; row < plan.rowMasses.length; row++) {
      scaleShares(rowStart[row], rowStart[row + 1], total * plan.rowMasses[row], masses);
    }
    for (int entry = rowStart[plan.rowMasses.length]; entry < masses.length; entry++) {
      int column = plan.support.columns()[entry];
      masses[entry] = total * (plan.demands.weight(column) - plan.wanted[column]);
    }
    return masses;
  }

  private void scaleShares(int from, int to, double mass, double[] masses) {
    for (int entry = from; entry < to; entry++) {
      masses[entry] = mass * plan.shares[entry];
    }
  }
}
