package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.tornado.kernels.Layout;
import io.sinkslot.tornado.kernels.Measures;

/**
 * Sinkhorn's state on the device: float64 potentials, and float32 shifts that are folded into them
 * before their rounding can hold up convergence.
 */
final class DeviceIterates implements Iterates {
  /** The most iterations between two looks at the shifts. */
  private static final int LONGEST_RUN = 64;

  /** Shifts below this round no worse than the log-kernel does. */
  private static final double HARMLESS_DRIFT = 1;

  /** A shift of s is rounded by about 1e-7·s; it is folded when that is 1% of the error. */
  private static final double DRIFT_PER_ERROR = 1e5;

  /** Shifts above this are folded whatever the error is. */
  private static final double LARGEST_DRIFT = 256;

  private final Lease lease;
  private final Buffers buffers;
  private boolean shifted;
  private boolean kernelCurrent;
  private boolean settled;
  private int launches;

  DeviceIterates(Lease lease, double power) {
    this.lease = lease;
    buffers = lease.buffers();
    buffers.scalars.set(Layout.POWER, power);
    buffers.scalars.set(Layout.EPSILON, 0);
    buffers.scalars.set(Layout.INVERSE_EPSILON, 0);
  }

  /** Measures the prior. That is the plan until ε is set, since 1/ε starts at 0. */
  PriorSummary summarisePrior(long entries) {
    reduce(Stage.MEASURE_PLAN);
    return new PriorSummary(entries, sum(Measures.COST), largest(Measures.LARGEST_COST));
  }

  /** Notes that the log-kernel's array was used for something else. */
  void forgetKernel() {
    kernelCurrent = false;
  }

  @Override
  public void setEpsilon(double epsilon) {
    if (epsilon != buffers.scalars.get(Layout.EPSILON)) {
      absorb();
      buffers.scalars.set(Layout.EPSILON, epsilon);
      buffers.scalars.set(Layout.INVERSE_EPSILON, Math.min(1 / epsilon, Double.MAX_VALUE));
      kernelCurrent = false;
      settled = false;
    }
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    HostArrays.concatenate(lease.buffers().potentials, source, target);
    // Only the graph that owns an array can send it. It also clears the shifts and the count.
    lease.run(Stage.UPLOAD);
    launches = 0;
    shifted = false;
    kernelCurrent = false;
    settled = false;
  }

  @Override
  public double[] sourcePotential() {
    return potentials(0, buffers.sources());
  }

  @Override
  public double[] targetPotential() {
    return potentials(buffers.sources(), buffers.targets());
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    buffers.relaxation.set(0, (float) relaxation);
    MarginalError error = MarginalError.NONE;
    for (int left = count; left > 0; ) {
      // The first move after a jump may be of any size, so it is looked at on its own.
      int run = settled ? Math.min(left, LONGEST_RUN) : 1;
      error = run(run);
      left -= run;
    }
    return error;
  }

  @Override
  public Evaluation evaluate() {
    reduce(Stage.MEASURE_PLAN);
    return new Evaluation(error(), sum(Measures.COST), sum(Measures.OBJECTIVE));
  }

  private MarginalError run(int count) {
    if (!kernelCurrent) {
      lease.run(Stage.LOG_KERNEL);
      kernelCurrent = true;
    }
    for (int iteration = 0; iteration < count; iteration++) {
      lease.run(Stage.ITERATE);
    }
    shifted = true;
    launches += 2 * count;
    reduce(Stage.MEASURE_ITERATES);
    if (largest(Measures.LAUNCHES) != Math.max(launches, 0)) {
      throw lease.fail(
          new BackendException(
              "the device dropped a Sinkhorn launch; its driver may have printed why"));
    }
    MarginalError error = error();
    double drift = largest(Measures.DRIFT);
    settled = drift <= LARGEST_DRIFT;
    if (drift > Math.clamp(DRIFT_PER_ERROR * error.total(), HARMLESS_DRIFT, LARGEST_DRIFT)) {
      absorb();
    }
    return error;
  }

  private void absorb() {
    if (shifted) {
      lease.run(Stage.ABSORB);
      shifted = false;
      kernelCurrent = false;
    }
  }

  /** Adds the shifts to a copy, so that reading the potentials does not disturb the iteration. */
  private double[] potentials(int first, int count) {
    lease.fetch(buffers.potentials, first, count);
    lease.fetch(buffers.shifts, first, count);
    double[] values = HostArrays.copy(buffers.potentials, first, count);
    double epsilon = buffers.scalars.get(Layout.EPSILON);
    for (int k = 0; k < count; k++) {
      values[k] = Math.fma(epsilon, buffers.shifts.get(first + k), values[k]);
    }
    return values;
  }

  private void reduce(Stage measure) {
    lease.run(measure);
    lease.run(Stage.REDUCE);
    if (Double.isNaN(sum(Measures.ERROR))) {
      throw lease.fail(
          new BackendException(
              "the device computed NaN from finite input; check its compiler flags"));
    }
  }

  private MarginalError error() {
    return new MarginalError(sum(Measures.ERROR), largest(Measures.ERROR));
  }

  private double sum(int column) {
    return buffers.totals.get(2 * column);
  }

  private double largest(int column) {
    return buffers.totals.get(2 * column + 1);
  }
}
