package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * The pass over all pairs, which stores none of them. A work-group takes {@link Launch#LANES} rows
 * and one <em>strip</em> of their columns, tile by tile; a row's strips are its parts. The points
 * of a tile go through local memory a few axes at a time, so any dimension fits.
 *
 * <p>One kernel serves every use, because a local array cannot be handed to a helper. The use is
 * compiled in, which removes the loops of the others.
 */
public final class Tiles {
  /** A use: {@link Shortlists} for pricing. */
  public static final int PRICE = 0;

  /** A use: what {@link Sinkhorn#sweepRows} leaves. */
  public static final int SWEEP = 1;

  /** A use: what {@link PlanReading#measurePlan} leaves. */
  public static final int MEASURE = 2;

  /** A use: what {@link PlanReading#sumVectors} leaves, with each row's own point as its anchor. */
  public static final int VECTORS = 3;

  /** The columns in a tile. */
  public static final int WIDTH = 32;

  private static final int AXES = 16;

  /** Odd, so that the lanes read their rows from different banks. */
  private static final int ROW_STRIDE = AXES + 1;

  /** A tile whose slacks are all this far below the largest adds nothing, whatever it weighs. */
  private static final float NEGLIGIBLE = 70;

  private Tiles() {}

  /** Sweeps the rows of the side {@code firstSide} + {@link Control#SIDE}. */
  public static void sweepTiles(
      KernelContext context,
      IntArray control,
      int use,
      int firstSide,
      int wide,
      FloatArray numbers,
      FloatArray coarse,
      LongArray points,
      FloatArray weights,
      FloatArray potentials,
      FloatArray shifts,
      FloatArray partials,
      IntArray listed) {
    float[] rows = context.allocateFloatLocalArray(LANES * ROW_STRIDE);
    float[] columns = context.allocateFloatLocalArray(AXES * WIDTH);
    float[] tile = context.allocateFloatLocalArray(WIDTH * LANES);
    int side = firstSide + control.get(Control.SIDE);
    int sources = control.get(Control.SOURCES);
    int nodes = control.get(Control.NODES);
    int dimension = control.get(Control.DIMENSION);
    int strips = control.get(Control.SOURCE_STRIPS + side);
    int lane = Launch.lane(context);
    int block = context.groupIdx / strips;
    int strip = context.groupIdx - block * strips;
    int firstRow = side * sources + control.get(Control.FIRST_ROW) + block * LANES;
    int wanted = use == SWEEP ? Sinkhorn.isMoving(control, side) : 1;
    int height =
        TornadoMath.min(
            LANES, wanted * Launch.size(context, control, Control.SOURCES + side) - firstRow);
    int owned = TornadoMath.min(TornadoMath.max(height - lane, 0), 1);
    int node = TornadoMath.min(firstRow + lane, nodes - 1);
    int part = side * control.get(Control.SOURCE_PARTS) + (block * LANES + lane) * strips + strip;
    int firstColumn = (1 - side) * sources;
    int endColumn = nodes - side * (nodes - sources);
    int each = (endColumn - firstColumn + strips - 1) / strips;
    int from = firstColumn + strip * each;
    int to =
        TornadoMath.min(from + each, endColumn) * TornadoMath.min(TornadoMath.max(height, 0), 1);

    int listLength = use == PRICE ? owned * control.get(Control.LIST_LENGTH) : 0;
    Shortlists.clear(partials, listed, part * listLength, listLength);
    int vector = part * (PlanReading.VECTOR_HEADER + dimension) + PlanReading.VECTOR_HEADER;
    for (int axis = 0; axis < (use == VECTORS ? owned * dimension : 0); axis++) {
      partials.set(vector + axis, 0);
    }
    float manhattan = numbers.get(Numbers.MANHATTAN);
    float longest = PlanReading.longest(control, numbers);
    float limit = Shortlists.EMPTY;
    float largest = Sinkhorn.LOWEST;
    float mass = 0;
    float massRest = 0;
    float cost = 0;
    float costRest = 0;
    float growth = 0;
    float reach = 0;

    for (int first = from; first < to; first += WIDTH) {
      int width = TornadoMath.min(WIDTH, to - first);
      int mine = owned * width;
      for (int firstAxis = 0; firstAxis < dimension; firstAxis += AXES) {
        int depth = TornadoMath.min(AXES, dimension - firstAxis);
        // Rows that fit whole stay from one tile to the next.
        int stale = TornadoMath.min((dimension - 1) / AXES + (first == from ? 1 : 0), 1);
        for (int k = lane; k < stale * height * depth; k += LANES) {
          int row = k / depth;
          int axis = k - row * depth;
          rows[row * ROW_STRIDE + axis] =
              coarse.get((firstRow + row) * dimension + firstAxis + axis);
        }
        for (int k = lane; k < WIDTH * depth; k += LANES) {
          int column = k / depth;
          int axis = k - column * depth;
          int point = TornadoMath.min(first + column, to - 1);
          columns[axis * WIDTH + column] = coarse.get(point * dimension + firstAxis + axis);
        }
        context.localBarrier();
        for (int column = 0; column < mine; column += 4) {
          int at = column * LANES + lane;
          float sum0 = firstAxis == 0 ? 0 : tile[at];
          float sum1 = firstAxis == 0 ? 0 : tile[at + LANES];
          float sum2 = firstAxis == 0 ? 0 : tile[at + 2 * LANES];
          float sum3 = firstAxis == 0 ? 0 : tile[at + 3 * LANES];
          for (int axis = 0; axis < depth; axis++) {
            float own = rows[lane * ROW_STRIDE + axis];
            sum0 += Geometry.term(own - columns[axis * WIDTH + column], manhattan);
            sum1 += Geometry.term(own - columns[axis * WIDTH + column + 1], manhattan);
            sum2 += Geometry.term(own - columns[axis * WIDTH + column + 2], manhattan);
            sum3 += Geometry.term(own - columns[axis * WIDTH + column + 3], manhattan);
          }
          tile[at] = sum0;
          tile[at + LANES] = sum1;
          tile[at + 2 * LANES] = sum2;
          tile[at + 3 * LANES] = sum3;
        }
        context.localBarrier();
      }

      for (int column = 0; column < (use == PRICE ? mine : 0); column++) {
        float squared = Geometry.squared(tile[column * LANES + lane], manhattan);
        float floor = Shortlists.floor(numbers, squared, potentials.get(first + column));
        if (floor < limit) {
          limit =
              Shortlists.insert(
                  partials, listed, part * listLength, listLength, floor, first + column);
        }
      }

      // Summing a tile on its own first keeps the rounding of a long row down.
      float tileLargest = Sinkhorn.LOWEST;
      float tileMass = 0;
      float tileCost = 0;
      for (int column = 0; column < (use == PRICE ? 0 : mine); column++) {
        int other = first + column;
        float squared = Geometry.squared(tile[column * LANES + lane], manhattan);
        float rough = Gibbs.cost(numbers, squared);
        float slack = Gibbs.roughSlack(numbers, potentials, node, other, rough);
        if (Gibbs.needsCare(numbers, squared, rough, slack + shifts.get(other) + shifts.get(node))
            > 0) {
          slack =
              wide == 1
                  ? Slack.inFloat64(numbers, points, potentials, dimension, node, other)
                  : Slack.inPairs(numbers, points, potentials, dimension, node, other);
        }
        slack += shifts.get(other);
        if (use == MEASURE) {
          float scale = numbers.get(Numbers.READING_SCALE);
          float exact = Gibbs.squaredDistance(numbers, points, dimension, node, other, squared);
          float logRatio =
              (control.get(Control.READING) - PlanReading.PRIOR) * (slack + shifts.get(node));
          float share = PlanReading.share(weights.get(other), logRatio);
          tileMass += share;
          tileCost +=
              PlanReading.weighted(
                  share, Geometry.cost(exact * scale * scale, numbers.get(Numbers.POWER)));
          growth += PlanReading.growth(weights.get(other), logRatio, share);
          reach = TornadoMath.max(reach, exact);
        }
        tile[column * LANES + lane] = slack;
        tileLargest = TornadoMath.max(tileLargest, slack);
      }

      // A weight is at least 2^-62, so no term that matters underflows beside the largest slack.
      float kept = use == MEASURE ? 1 : TornadoMath.exp(TornadoMath.min(largest - tileLargest, 0f));
      largest = TornadoMath.max(largest, tileLargest);
      for (int column = 0; column < (use == SWEEP || use == VECTORS ? mine : 0); column++) {
        float share =
            weights.get(first + column) * TornadoMath.exp(tile[column * LANES + lane] - largest);
        tileMass += share;
        tile[column * LANES + lane] = share;
      }
      int pulling = tileLargest > largest - NEGLIGIBLE ? mine : 0;
      for (int column = 0; column < (use == VECTORS ? pulling : 0); column++) {
        tile[column * LANES + lane] *=
            PlanReading.pull(control, numbers, points, node, first + column);
      }
      for (int axis = 0;
          axis < (use == VECTORS ? TornadoMath.min(pulling, 1) * dimension : 0);
          axis++) {
        float sum = 0;
        for (int column = 0; column < pulling; column++) {
          float apart = (float) Geometry.apart(points, dimension, first + column, node, axis);
          sum += tile[column * LANES + lane] * PlanReading.clamp(apart, longest);
        }
        partials.set(vector + axis, kept * partials.get(vector + axis) + sum);
      }
      mass = Slack.pinned(kept * mass);
      massRest = kept * massRest + Slack.lost(mass, tileMass);
      mass = Slack.pinned(mass + tileMass);
      costRest += Slack.lost(cost, tileCost);
      cost = Slack.pinned(cost + tileCost);
    }

    if (owned == 1) {
      if (use == SWEEP) {
        partials.set(2 * part, largest);
        partials.set(2 * part + 1, mass + massRest);
      }
      if (use == MEASURE) {
        partials.set(PlanReading.MEASURES * part + PlanReading.MARGINAL, mass + massRest);
        partials.set(PlanReading.MEASURES * part + PlanReading.COST, cost + costRest);
        partials.set(PlanReading.MEASURES * part + PlanReading.GROWTH, growth);
        partials.set(PlanReading.MEASURES * part + PlanReading.REACH, reach);
      }
      if (use == VECTORS) {
        partials.set(vector - 2, largest + shifts.get(node));
        partials.set(vector - 1, mass + massRest);
        listed.set(part, node);
      }
    }
  }
}
