package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * What is derived from a plan, given log(plan / prior) for each entry. The kernels leave a few
 * values for each part of a row, and the host adds those up in float64.
 */
public final class PlanReading {
  /** In {@link Control#READING}: the iteration goes on. */
  public static final int NOTHING = 0;

  /** In {@link Control#READING}: the measures of the prior, in place of the plan's. */
  public static final int PRIOR = 1;

  /** In {@link Control#READING}: the plan or its measures. */
  public static final int PLAN = 2;

  /** In {@link Control#READING}: the gradient. */
  public static final int GRADIENT = 3;

  /** In {@link Control#READING}: the barycentric map. */
  public static final int MAP = 4;

  /** A measure: the part's share of its row's mass. */
  public static final int MARGINAL = 0;

  /** A measure: its costs, weighted by those shares. */
  public static final int COST = 1;

  /** A measure: how far that share exceeds the prior's. */
  public static final int GROWTH = 2;

  /** A measure: the largest squared distance. */
  public static final int REACH = 3;

  /** The number of measures of a part. */
  public static final int MEASURES = 4;

  /** Before a part's vector stand the log of its unit of mass, and its mass in that unit. */
  public static final int VECTOR_HEADER = 2;

  private PlanReading() {}

  /** Leaves the measures of every part; a work-group to each. */
  public static void measurePlan(
      KernelContext context,
      IntArray control,
      FloatArray numbers,
      LongArray points,
      IntArray owners,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      FloatArray slacks,
      FloatArray partials) {
    float[] lanes = context.allocateFloatLocalArray(MEASURES * LANES);
    int part = context.groupIdx;
    int parts = Launch.size(context, control, Control.PARTS);
    int lane = Launch.lane(context);
    int node = Parts.row(owners, part, parts);
    int start = Parts.start(rowStart, node, part, parts);
    int end = Parts.end(rowStart, node, start);
    int dimension = control.get(Control.DIMENSION);
    int reading = control.get(Control.READING);
    float scale = numbers.get(Numbers.READING_SCALE);
    float marginal = 0;
    float cost = 0;
    float growth = 0;
    float reach = 0;
    for (int entry = start + lane; entry < end; entry += LANES) {
      float squared =
          Geometry.squaredDistance(numbers, points, dimension, node, neighbours.get(entry), 1);
      float gathered = slacks.get(entry);
      float slack = reading == PRIOR ? 0 : gathered;
      float prior = shares.get(entry);
      float share = share(prior, slack);
      marginal += share;
      cost += weighted(share, Geometry.cost(squared * scale * scale, numbers.get(Numbers.POWER)));
      growth += growth(prior, slack, share);
      reach = TornadoMath.max(reach, squared);
    }
    lanes[MARGINAL * LANES + lane] = marginal;
    lanes[COST * LANES + lane] = cost;
    lanes[GROWTH * LANES + lane] = growth;
    lanes[REACH * LANES + lane] = reach;
    context.localBarrier();
    if (lane < (part < parts ? MEASURES : 0)) {
      float sum = 0;
      float rest = 0;
      float largest = 0;
      for (int other = 0; other < TornadoMath.min(end - start, LANES); other++) {
        float value = lanes[lane * LANES + other];
        rest += Slack.lost(sum, value);
        sum = Slack.pinned(sum + value);
        largest = TornadoMath.max(largest, value);
      }
      partials.set(MEASURES * part + lane, lane == REACH ? largest : sum + rest);
    }
  }

  /**
   * Leaves a weighted sum of differences for every part of one side; a work-item to each. For the
   * gradient they are taken from the row's own point. For the map they are taken from the
   * <em>anchor</em>, the neighbour with most mass, so that its rounding is that of the spread of
   * the neighbours. Masses are relative to the anchor's, so a row that underflows still has a mean.
   */
  public static void sumVectors(
      KernelContext context,
      IntArray control,
      FloatArray numbers,
      LongArray points,
      IntArray owners,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      FloatArray slacks,
      FloatArray partials,
      IntArray anchors) {
    int side = control.get(Control.SIDE);
    int parts = Launch.size(context, control, Control.SOURCE_PARTS + side);
    int part = side * control.get(Control.SOURCE_PARTS) + context.globalIdx;
    if (part < parts) {
      int node = owners.get(part);
      int start = Parts.start(rowStart, node, part, parts);
      int end = Parts.end(rowStart, node, start);
      int dimension = control.get(Control.DIMENSION);
      int reading = control.get(Control.READING);
      float longest = longest(control, numbers);
      float largest = Sinkhorn.LOWEST;
      int anchor = node;
      for (int entry = start; entry < end; entry++) {
        float logShare = slacks.get(entry) + TornadoMath.log(shares.get(entry));
        int neighbour = neighbours.get(entry);
        anchor = logShare > largest ? neighbour : anchor;
        largest = TornadoMath.max(largest, logShare);
      }
      int from = reading == MAP ? anchor : node;
      int at = part * (VECTOR_HEADER + dimension) + VECTOR_HEADER;
      for (int axis = 0; axis < dimension; axis++) {
        partials.set(at + axis, 0);
      }
      float total = 0;
      for (int entry = start; entry < end; entry++) {
        int neighbour = neighbours.get(entry);
        float share = share(shares.get(entry), slacks.get(entry) - largest);
        float pull = share * pull(control, numbers, points, node, neighbour);
        total += share;
        for (int axis = 0; axis < dimension; axis++) {
          float apart = (float) Geometry.apart(points, dimension, neighbour, from, axis);
          partials.set(at + axis, partials.get(at + axis) + pull * clamp(apart, longest));
        }
      }
      partials.set(at - 2, largest);
      partials.set(at - 1, total);
      anchors.set(part, from);
    }
  }

  /** What turns a share of mass and a fixed-point difference into the vector being read. */
  static float pull(IntArray control, FloatArray numbers, LongArray points, int node, int other) {
    float scale = numbers.get(Numbers.READING_SCALE);
    float pull = scale;
    if (control.get(Control.READING) == GRADIENT) {
      float squared =
          Geometry.squaredDistance(
              numbers, points, control.get(Control.DIMENSION), node, other, scale);
      float manhattan = numbers.get(Numbers.MANHATTAN);
      // Coinciding points have cost 0, and so add nothing.
      float length = TornadoMath.sqrt(TornadoMath.max(squared, 1e-37f));
      pull =
          Geometry.cost(squared, numbers.get(Numbers.POWER))
              / length
              * (manhattan + (1 - manhattan) * scale / length);
    }
    return pull;
  }

  /** The bound on a difference: 1 for the Manhattan gradient, which takes only its sign. */
  static float longest(IntArray control, FloatArray numbers) {
    float manhattan = numbers.get(Numbers.MANHATTAN);
    float signs = control.get(Control.READING) == GRADIENT ? manhattan : 0;
    return 1 + (1 - signs) * 1e30f;
  }

  static float clamp(float value, float bound) {
    return TornadoMath.min(TornadoMath.max(value, -bound), bound);
  }

  /** Returns prior·exp(slack), kept finite. */
  static float share(float prior, float slack) {
    return prior * TornadoMath.exp(TornadoMath.min(slack, Sinkhorn.LARGEST_EXPONENT));
  }

  static float weighted(float share, float cost) {
    return TornadoMath.min(share * cost, Geometry.LARGEST_COST);
  }

  /** The share less the prior, by a series where they nearly cancel, as they do at a large ε. */
  static float growth(float prior, float slack, float share) {
    float x = TornadoMath.min(TornadoMath.max(slack, -1f), 1f);
    float series = x * (1 + x * (1f / 2 + x * (1f / 6 + x * (1f / 24 + x * (1f / 120)))));
    return TornadoMath.abs(x) < 0.1f ? prior * series : share - prior;
  }
}
