package io.sinkslot.internal.cpu.simd;

import static io.sinkslot.internal.cpu.blocks.LaneBlock.LANES;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on the Vector API; {@link ScalarLaneKernels} spells out the same steps. No vector
 * crosses a method boundary, and methods stay short: where the JIT stops inlining, it boxes.
 */
final class VectorLaneKernels implements LaneKernels {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = FLOATS.length();

  /** For a loop: written out, the polynomial is so long that the JIT boxes it in some runs. */
  private static final float[] LOWER_COEFFICIENTS = {
    Exponential.P6,
    Exponential.P5,
    Exponential.P4,
    Exponential.P3,
    Exponential.P2,
    Exponential.P1,
    1
  };

  @Override
  public void multiply(LaneMatrix block, float[] scaling, float[] laneSums) {
    float[] kernel = block.values();
    int[] chunkStart = block.chunkStart();
    int[] columns = block.columns();
    for (int lane = 0; lane < block.laneRow().length; lane += WIDTH) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int at = block.firstSlot(lane), end = chunkStart[lane / LANES + 1];
          at < end;
          at += LANES) {
        FloatVector gathered = FloatVector.fromArray(FLOATS, scaling, 0, columns, at);
        sum = sum.add(FloatVector.fromArray(FLOATS, kernel, at).mul(gathered));
      }
      sum.intoArray(laneSums, lane);
    }
  }

  @Override
  public void peaks(
      LaneBlock block, float[] potential, float[] laneScale, float epsilon, float[] lanePeaks) {
    float costPerBit = (float) (epsilon / Exponential.LOG2_E);
    for (int lane = 0; lane < block.laneRow().length; lane += WIDTH) {
      FloatVector scale = FloatVector.fromArray(FLOATS, laneScale, lane);
      FloatVector peak = FloatVector.broadcast(FLOATS, -Float.MAX_VALUE);
      int end = block.chunkStart()[lane / LANES + 1];
      for (int at = block.firstSlot(lane); at < end; at += LANES) {
        FloatVector value =
            FloatVector.fromArray(FLOATS, block.prior(), at)
                .mul(scale)
                .reinterpretAsInts()
                .lanewise(LSHR, 23)
                .or(0x4B00_0000)
                .reinterpretAsFloats()
                .sub(0x1p23f + 127)
                .mul(costPerBit)
                .add(
                    FloatVector.fromArray(FLOATS, potential, 0, block.columns(), at)
                        .sub(FloatVector.fromArray(FLOATS, block.costs(), at)));
        peak = peak.blend(value, value.compare(GT, peak));
      }
      peak.intoArray(lanePeaks, lane);
    }
  }

  @Override
  public void exponentiate(
      LaneBlock block,
      float[] potential,
      float[] lanePotential,
      float[] laneScale,
      float epsilon,
      float[] kernel,
      float[] spare) {
    exponents(block, potential, lanePotential, (float) (Exponential.LOG2_E / epsilon), kernel);
    powersOfTwo(kernel, block.slots());
    weigh(block, laneScale, kernel);
  }

  private static void exponents(
      LaneBlock block,
      float[] potential,
      float[] lanePotential,
      float bitsPerCost,
      float[] kernel) {
    for (int lane = 0; lane < block.laneRow().length; lane += WIDTH) {
      FloatVector own = FloatVector.fromArray(FLOATS, lanePotential, lane);
      int end = block.chunkStart()[lane / LANES + 1];
      for (int at = block.firstSlot(lane); at < end; at += LANES) {
        FloatVector other = FloatVector.fromArray(FLOATS, potential, 0, block.columns(), at);
        FloatVector cost = FloatVector.fromArray(FLOATS, block.costs(), at);
        FloatVector gain = other.sub(cost);
        FloatVector taken = gain.sub(other);
        FloatVector lost = other.sub(gain.sub(taken)).sub(cost.add(taken));
        gain.add(own)
            .add(lost)
            .mul(bitsPerCost)
            .min(Exponential.FLOAT_LIMIT)
            .max(-Exponential.FLOAT_LIMIT)
            .intoArray(kernel, at);
      }
    }
  }

  private static void powersOfTwo(float[] values, int count) {
    for (int at = 0; at < count; at += WIDTH) {
      FloatVector x = FloatVector.fromArray(FLOATS, values, at);
      FloatVector rounded = x.add(Exponential.FLOAT_ROUNDER);
      FloatVector r = x.sub(rounded.sub(Exponential.FLOAT_ROUNDER));
      FloatVector sum = FloatVector.broadcast(FLOATS, Exponential.P7);
      for (float coefficient : LOWER_COEFFICIENTS) {
        sum = sum.mul(r).add(coefficient);
      }
      sum.reinterpretAsInts()
          .add(rounded.reinterpretAsInts().lanewise(LSHL, 23))
          .reinterpretAsFloats()
          .intoArray(values, at);
    }
  }

  private static void weigh(LaneBlock block, float[] laneScale, float[] kernel) {
    for (int lane = 0; lane < block.laneRow().length; lane += WIDTH) {
      FloatVector scale = FloatVector.fromArray(FLOATS, laneScale, lane);
      int end = block.chunkStart()[lane / LANES + 1];
      for (int at = block.firstSlot(lane); at < end; at += LANES) {
        FloatVector share = FloatVector.fromArray(FLOATS, block.prior(), at).mul(scale);
        FloatVector entry = FloatVector.fromArray(FLOATS, kernel, at).mul(share);
        entry.blend(0, entry.lt(Exponential.NEGLIGIBLE)).intoArray(kernel, at);
      }
    }
  }

  @Override
  public void count(LaneBlock block, float[] kernel, float least, float[] laneCounts) {
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    for (int lane = 0; lane < block.laneRow().length; lane += WIDTH) {
      FloatVector count = FloatVector.zero(FLOATS);
      for (int at = block.firstSlot(lane), end = block.chunkStart()[lane / LANES + 1];
          at < end;
          at += LANES) {
        count =
            count.blend(
                count.add(one), FloatVector.fromArray(FLOATS, kernel, at).compare(GE, least));
      }
      count.intoArray(laneCounts, lane);
    }
  }

  @Override
  public void surplus(float[] sums, int count, float[] scaling, int offset, float[] surplus) {
    int k = 0;
    for (; k + WIDTH <= count; k += WIDTH) {
      FloatVector.fromArray(FLOATS, scaling, offset + k)
          .mul(FloatVector.fromArray(FLOATS, sums, k))
          .sub(1)
          .intoArray(surplus, offset + k);
    }
    for (; k < count; k++) {
      surplus[offset + k] = scaling[offset + k] * sums[k] - 1;
    }
  }

  @Override
  public boolean relax(float[] sums, int count, float[] scaling, int offset, float overshoot) {
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    boolean inRange = true;
    int k = 0;
    for (; k + WIDTH <= count; k += WIDTH) {
      FloatVector sum = FloatVector.fromArray(FLOATS, sums, k);
      FloatVector excess =
          FloatVector.fromArray(FLOATS, scaling, offset + k).mul(sum).sub(one).mul(overshoot);
      VectorMask<Float> tooLight = excess.lt(0);
      FloatVector updated =
          one.blend(one.sub(excess), tooLight).div(excess.add(one).blend(one, tooLight).mul(sum));
      updated.intoArray(scaling, offset + k);
      inRange &=
          updated
              .compare(GE, 1 / LARGEST_SCALING)
              .and(updated.compare(LE, LARGEST_SCALING))
              .allTrue();
    }
    return ScalarLaneKernels.relaxFrom(k, sums, count, scaling, offset, overshoot) && inRange;
  }

  @Override
  public double dot(float[] first, float[] second, int from, int to) {
    float[] lanes = new float[LANES];
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int j = from + lane; j < to; j += LANES) {
        sum =
            sum.add(
                FloatVector.fromArray(FLOATS, first, j)
                    .mul(FloatVector.fromArray(FLOATS, second, j)));
      }
      sum.intoArray(lanes, lane);
    }
    return ScalarLaneKernels.total(lanes);
  }

  @Override
  public float largestProduct(float[] first, float[] second, int from, int to) {
    FloatVector largest = FloatVector.zero(FLOATS);
    for (int j = from; j < to; j += WIDTH) {
      largest =
          largest.max(
              FloatVector.fromArray(FLOATS, first, j)
                  .mul(FloatVector.fromArray(FLOATS, second, j)));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void exp(double[] values, int count) {
    int k = 0;
    for (; k + DOUBLES.length() <= count; k += DOUBLES.length()) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, values, k);
      DoubleVector x = value.min(Exponential.LIMIT).max(-Exponential.LIMIT);
      DoubleVector rounded = x.mul(Exponential.LOG2_E).add(Exponential.ROUNDER);
      DoubleVector whole = rounded.sub(Exponential.ROUNDER);
      DoubleVector r = x.sub(whole.mul(Exponential.LN2_HIGH)).sub(whole.mul(Exponential.LN2_LOW));
      DoubleVector sum = DoubleVector.broadcast(DOUBLES, Exponential.SERIES[0]);
      for (int term = 1; term < Exponential.TERMS; term++) {
        sum = sum.mul(r).add(Exponential.SERIES[term]);
      }
      sum.reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
          .reinterpretAsDoubles()
          .blend(0.0, value.lt(-Exponential.LIMIT))
          .intoArray(values, k);
    }
    for (; k < count; k++) {
      values[k] = Exponential.exp(values[k]);
    }
  }

  @Override
  public boolean isVectorised() {
    return true;
  }
}
