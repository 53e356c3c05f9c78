package io.sinkslot.tornado.graphs;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.LogKernel;
import io.sinkslot.tornado.kernels.Numbers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;

/**
 * The potentials on the device: pairs of floats in a unit near ε, and float32 shifts in units of ε.
 * Changes wait here until the next log-kernel is built, which carries them out.
 */
final class DevicePotentials {
  /** Units stay within float32's range, with room for a pair's smaller half. */
  private static final int LARGEST_EXPONENT = 110;

  /** The device only changes the unit by factors up to this. */
  private static final double LARGEST_RESCALE = 0x1p40;

  private final Lease lease;
  private final Buffers buffers;
  private final Cost cost;
  private double epsilon = 1;

  /** The unit of the pairs on the device, or 0 while they are all 0. */
  private double unit;

  /** The ε of the shifts, or 0 while they hold nothing. */
  private double shiftUnit;

  private boolean foldDue = true;
  private double @Nullable [] unsent;
  private double @Nullable [] known;

  DevicePotentials(Lease lease, Cost cost) {
    this.lease = lease;
    this.buffers = lease.buffers();
    this.cost = cost;
  }

  double epsilon() {
    return epsilon;
  }

  void setEpsilon(double value) {
    double rescale = unit / unitFor(value);
    if (unit > 0 && Math.max(rescale, 1 / rescale) > LARGEST_RESCALE) {
      unsent = values();
    }
    epsilon = value;
    foldDue = true;
  }

  /** Writes a side's rule in the unit of the pairs, once no fold is due, and returns ε/ρ. */
  double putRule(int side, Marginals.Rule rule) {
    double softness = Math.min(epsilon / rule.penalty(), 1e20);
    double limit = LogKernel.LARGEST_POTENTIAL;
    buffers.numbers.set(Numbers.SOFTNESS + side, (float) softness);
    buffers.numbers.set(Numbers.TILT + side, (float) Math.min(softness * unit / epsilon, 1e30));
    HostArrays.putPair(
        buffers.numbers,
        Numbers.OFFSET + 2 * side,
        Math.clamp(rule.offset() / unit, -limit, limit));
    return softness;
  }

  /** Replaces the potentials of all nodes, and keeps the array. */
  void set(double[] values) {
    unsent = values;
    known = values;
    foldDue = true;
  }

  /** Notes that the device has moved the shifts. */
  void moved() {
    shiftUnit = epsilon;
    known = null;
  }

  /** Has the shifts folded into the pairs, before their rounding holds up convergence. */
  void foldSoon() {
    foldDue = true;
  }

  boolean isFoldDue() {
    return foldDue;
  }

  /** Returns the potentials of all nodes, in an array that must not be written. */
  double[] values() {
    if (known == null) {
      known = fetch();
    }
    return known;
  }

  /** Runs a stage that begins with {@link LogKernel#absorbShifts}. */
  void absorbIn(Stage stage) {
    if (foldDue) {
      prepareFold();
    } else {
      lease.set(Control.SHIFTS, LogKernel.KEEP);
    }
    lease.run(stage);
  }

  private void prepareFold() {
    double next = unitFor(epsilon);
    if (unsent != null) {
      for (int node = 0; node < unsent.length; node++) {
        double limit = LogKernel.LARGEST_POTENTIAL;
        HostArrays.putPair(
            buffers.potentials, 2 * node, Math.clamp(unsent[node] / next, -limit, limit));
      }
      // Only the graph that owns an array can send it.
      lease.run(Stage.UPLOAD);
      unsent = null;
      unit = next;
      shiftUnit = 0;
    } else if (shiftUnit > 0) {
      known = null;
    }
    lease.set(Control.SHIFTS, shiftUnit > 0 ? LogKernel.FOLD : LogKernel.CLEAR);
    buffers.numbers.set(Numbers.RESCALE, (float) (unit / next));
    buffers.numbers.set(Numbers.SHIFT_SCALE, (float) Math.min(shiftUnit / next, 1e30));
    buffers.numbers.set(Numbers.SLACK_SCALE, (float) Math.min(next / epsilon, 1e30));
    // The length whose cost is the unit, as far as the squares of all lengths then fit a float.
    double radius = Math.clamp(cost.toLength(next), 1 / HostArrays.ONE, 1);
    HostArrays.putPair(buffers.numbers, Numbers.COST_SCALE, cost.ofLength(radius) / next);
    HostArrays.putPair(buffers.numbers, Numbers.LENGTH_SCALE, 1 / (radius * HostArrays.ONE));
    unit = next;
    shiftUnit = 0;
    foldDue = false;
  }

  /** A power of 4, so that changing it is exact, and so is its square root. */
  private static double unitFor(double epsilon) {
    int exponent = Math.clamp(Math.getExponent(epsilon), -LARGEST_EXPONENT, LARGEST_EXPONENT);
    return Math.scalb(1.0, exponent & -2);
  }

  /** Adds the shifts to a copy, so that reading the potentials does not disturb the iteration. */
  private double[] fetch() {
    double[] values = new double[buffers.nodes()];
    if (unit > 0) {
      FloatArray pairs = lease.fetch(buffers.potentials, 2 * values.length);
      Arrays.setAll(
          values, node -> unit * ((double) pairs.get(2 * node) + pairs.get(2 * node + 1)));
    }
    if (shiftUnit > 0) {
      FloatArray shifts = lease.fetch(buffers.shifts, values.length);
      Arrays.setAll(values, node -> Math.fma(shiftUnit, shifts.get(node), values[node]));
    }
    return values;
  }
}
