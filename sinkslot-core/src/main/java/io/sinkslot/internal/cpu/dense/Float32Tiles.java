package io.sinkslot.internal.cpu.dense;

import static io.sinkslot.internal.cpu.simd.Panels.GROUP;
import static io.sinkslot.internal.cpu.simd.Panels.PANEL;

import io.sinkslot.internal.cpu.simd.Bits;
import io.sinkslot.internal.cpu.simd.FloatLoops;
import io.sinkslot.internal.cpu.simd.Panels;
import java.util.Arrays;

/**
 * The squared cost in float32, on the Vector API. Up to three dimensions it comes from differences;
 * above, from ‖x‖² − 2⟨x,y⟩ + ‖y‖², which halves the arithmetic. Points are centred on the columns'
 * centre of mass, and scaled so that squared distances are in bits.
 */
final class Float32Tiles extends Tiles {
  private static final int NEAR_AXES = 3;

  private final boolean near;
  private final double[] centre;
  private final float[] coordinates;
  private final double[] squaredNorms;
  private final float[] columnTerms;
  private final float[] remainders;
  private double bitsPerLength;

  Float32Tiles(PairGrid pairs) {
    super(pairs);
    near = pairs.dimension() <= NEAR_AXES;
    centre = pairs.columnCentre();
    coordinates = new float[Math.multiplyExact(paddedColumns, Math.max(centre.length, NEAR_AXES))];
    squaredNorms = new double[pairs.columns()];
    columnTerms = new float[paddedColumns];
    remainders = new float[paddedColumns];
    Arrays.fill(columnTerms, Float.POSITIVE_INFINITY);
  }

  @Override
  void setScale(double bitsPerCost) {
    if (Math.sqrt(bitsPerCost) != bitsPerLength) {
      bitsPerLength = Math.sqrt(bitsPerCost);
      for (int column = 0; column < squaredNorms.length; column++) {
        int first = near ? column : Panels.slot(column, 0, centre.length);
        int step = near ? paddedColumns : PANEL;
        squaredNorms[column] = pack(pairs.columnPoints(), column, 1, coordinates, first, step);
      }
    }
  }

  /** Packs a point, and returns the part of the squared distance that it has to itself. */
  private double pack(double[] points, int point, float factor, float[] into, int first, int step) {
    double squaredNorm = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      float value = (float) ((points[point * centre.length + axis] - centre[axis]) * bitsPerLength);
      into[first + axis * step] = factor * value;
      squaredNorm += (double) value * value;
    }
    return near ? 0 : squaredNorm;
  }

  @Override
  void setBias(int column, double bits) {
    double term = squaredNorms[column] - bits;
    columnTerms[column] = (float) term;
    remainders[column] = (float) Bits.exp2(Math.max(-1, Math.min(columnTerms[column] - term, 1)));
  }

  @Override
  double remainder(int column) {
    return remainders[column];
  }

  @Override
  Strip newStrip() {
    return new Rows();
  }

  private final class Rows extends Strip {
    private final float[][] groups =
        new float[points.length / GROUP][GROUP * Math.max(centre.length, NEAR_AXES)];
    private final float[][] entries = new float[points.length][paddedColumns];
    private final float[][] laneSums = new float[points.length][FloatLoops.WIDTH];
    private final float[] columnSums = new float[paddedColumns];

    Rows() {
      super(Float32Tiles.this);
    }

    @Override
    double load(int slot) {
      float[] group = groups[slot / GROUP];
      return pack(pairs.rowPoints(), points[slot], near ? 1 : -2, group, slot % GROUP, GROUP);
    }

    @Override
    double round(double shift) {
      return (float) shift;
    }

    @Override
    void reduce(int from, int to) {
      for (int slot = 0; slot < points.length; slot += GROUP) {
        float[] group = groups[slot / GROUP];
        if (near) {
          FloatLoops.distances(group, 0, coordinates, columnTerms, entries, from, to);
          FloatLoops.distances(group, 2, coordinates, columnTerms, entries, from, to);
        } else {
          FloatLoops.products(group, coordinates, columnTerms, entries, slot, from, to);
        }
      }
    }

    @Override
    void boost(int slot, int column, double bits) {
      entries[slot][column] -= (float) bits;
    }

    @Override
    double leastReducedCost(int slot) {
      float least = Float.MAX_VALUE;
      for (float value : entries[slot]) {
        least = value < least ? value : least;
      }
      return least;
    }

    @Override
    void exponentiate(int slot, int from, int to, double shift) {
      FloatLoops.exponentiate(entries[slot], from, to, (float) shift, remainders, laneSums[slot]);
    }

    @Override
    double takeSum(int slot) {
      double sum = 0;
      for (float lane : laneSums[slot]) {
        sum += lane;
      }
      Arrays.fill(laneSums[slot], 0);
      return sum;
    }

    @Override
    void accumulate(double[] factors) {
      for (int slot = 0; slot < points.length; slot += GROUP) {
        FloatLoops.accumulate(entries, factors, slot, columnSums);
      }
    }

    @Override
    void takeColumnSums(double[] into) {
      for (int column = 0; column < into.length; column++) {
        into[column] = columnSums[column];
      }
      Arrays.fill(columnSums, 0);
    }
  }
}
