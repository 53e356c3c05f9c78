package io.sinkslot.internal.cpu.simd;

import static io.sinkslot.internal.cpu.blocks.LaneBlock.LANES;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import java.util.Arrays;

/** The inner loops for a JVM without the Vector API. */
final class ScalarLaneKernels implements LaneKernels {
  @Override
  public void multiply(LaneMatrix block, float[] scaling, float[] laneSums) {
    int[] chunkStart = block.chunkStart();
    for (int lane = 0; lane < block.laneRow().length; lane += 8) {
      multiplyEight(
          block, block.firstSlot(lane), chunkStart[lane / LANES + 1], scaling, laneSums, lane);
    }
  }

  /** Eight lanes at once hide the latency of the additions. */
  private static void multiplyEight(
      LaneMatrix block, int from, int end, float[] scaling, float[] laneSums, int lane) {
    float[] kernel = block.values();
    int[] columns = block.columns();
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    float sum4 = 0;
    float sum5 = 0;
    float sum6 = 0;
    float sum7 = 0;
    for (int at = from; at < end; at += LANES) {
      sum0 += kernel[at] * scaling[columns[at]];
      sum1 += kernel[at + 1] * scaling[columns[at + 1]];
      sum2 += kernel[at + 2] * scaling[columns[at + 2]];
      sum3 += kernel[at + 3] * scaling[columns[at + 3]];
      sum4 += kernel[at + 4] * scaling[columns[at + 4]];
      sum5 += kernel[at + 5] * scaling[columns[at + 5]];
      sum6 += kernel[at + 6] * scaling[columns[at + 6]];
      sum7 += kernel[at + 7] * scaling[columns[at + 7]];
    }
    laneSums[lane] = sum0;
    laneSums[lane + 1] = sum1;
    laneSums[lane + 2] = sum2;
    laneSums[lane + 3] = sum3;
    laneSums[lane + 4] = sum4;
    laneSums[lane + 5] = sum5;
    laneSums[lane + 6] = sum6;
    laneSums[lane + 7] = sum7;
  }

  @Override
  public void peaks(
      LaneBlock block, float[] potential, float[] laneScale, float epsilon, float[] lanePeaks) {
    float costPerBit = (float) (epsilon / Exponential.LOG2_E);
    Arrays.fill(lanePeaks, 0, block.laneRow().length, -Float.MAX_VALUE);
    for (int chunk = 0; chunk < block.chunkStart().length - 1; chunk++) {
      raisePeaks(block, chunk, potential, laneScale, costPerBit, lanePeaks);
    }
  }

  private static void raisePeaks(
      LaneBlock block,
      int chunk,
      float[] potential,
      float[] laneScale,
      float costPerBit,
      float[] lanePeaks) {
    int[] columns = block.columns();
    float[] costs = block.costs();
    float[] prior = block.prior();
    for (int at = block.chunkStart()[chunk], end = block.chunkStart()[chunk + 1]; at < end; at++) {
      int lane = chunk * LANES + (at & (LANES - 1));
      float gain = potential[columns[at]] - costs[at];
      float value = gain + Exponential.floorLog2(prior[at] * laneScale[lane]) * costPerBit;
      lanePeaks[lane] = Math.max(lanePeaks[lane], value);
    }
  }

  /** Short loops without branches: the JIT vectorises the two in the middle. */
  @Override
  public void exponentiate(
      LaneBlock block,
      float[] potential,
      float[] lanePotential,
      float[] laneScale,
      float epsilon,
      float[] kernel,
      float[] spare) {
    int slots = block.slots();
    int chunks = block.chunkStart().length - 1;
    for (int chunk = 0; chunk < chunks; chunk++) {
      spread(block, chunk, potential, lanePotential, kernel, spare);
    }
    exponents(kernel, spare, block.costs(), (float) (Exponential.LOG2_E / epsilon), slots);
    fractionalPowers(kernel, spare, slots);
    for (int chunk = 0; chunk < chunks; chunk++) {
      weigh(block, chunk, laneScale, spare, kernel);
    }
  }

  /** Writes the potentials of each slot's column and row. */
  private static void spread(
      LaneBlock block,
      int chunk,
      float[] potential,
      float[] lanePotential,
      float[] other,
      float[] own) {
    int[] columns = block.columns();
    for (int at = block.chunkStart()[chunk], end = block.chunkStart()[chunk + 1]; at < end; at++) {
      other[at] = potential[columns[at]];
      own[at] = lanePotential[chunk * LANES + (at & (LANES - 1))];
    }
  }

  private static void exponents(
      float[] values, float[] own, float[] costs, float bitsPerCost, int count) {
    for (int at = 0; at < count; at++) {
      float other = values[at];
      float gain = other - costs[at];
      float taken = gain - other;
      float lost = (other - (gain - taken)) - (costs[at] + taken);
      float exponent = (gain + own[at] + lost) * bitsPerCost;
      values[at] = Math.max(Math.min(exponent, Exponential.FLOAT_LIMIT), -Exponential.FLOAT_LIMIT);
    }
  }

  /** Takes 2 to each value's distance from a whole number, which goes to the low bits beside it. */
  private static void fractionalPowers(float[] values, float[] wholes, int count) {
    for (int at = 0; at < count; at++) {
      float rounded = values[at] + Exponential.FLOAT_ROUNDER;
      wholes[at] = rounded;
      values[at] = Exponential.exp2Near0(values[at] - (rounded - Exponential.FLOAT_ROUNDER));
    }
  }

  private static void weigh(
      LaneBlock block, int chunk, float[] laneScale, float[] wholes, float[] kernel) {
    float[] prior = block.prior();
    int belowKept = Float.floatToRawIntBits(Exponential.NEGLIGIBLE) - 1;
    for (int at = block.chunkStart()[chunk], end = block.chunkStart()[chunk + 1]; at < end; at++) {
      float power =
          Float.intBitsToFloat(
              Float.floatToRawIntBits(kernel[at]) + (Float.floatToRawIntBits(wholes[at]) << 23));
      int entry =
          Float.floatToRawIntBits(
              power * (prior[at] * laneScale[chunk * LANES + (at & (LANES - 1))]));
      kernel[at] = Float.intBitsToFloat(entry & (belowKept - entry) >> 31);
    }
  }

  @Override
  public void count(LaneBlock block, float[] kernel, float least, float[] laneCounts) {
    int below = Float.floatToRawIntBits(least) - 1;
    for (int lane = 0; lane < block.laneRow().length; lane++) {
      laneCounts[lane] =
          (float)
              countAbove(
                  kernel, block.firstSlot(lane), block.chunkStart()[lane / LANES + 1], below);
    }
  }

  private static int countAbove(float[] kernel, int from, int end, int bits) {
    int count = 0;
    for (int at = from; at < end; at += LANES) {
      count += (bits - Float.floatToRawIntBits(kernel[at])) >>> 31;
    }
    return count;
  }

  @Override
  public void surplus(float[] sums, int count, float[] scaling, int offset, float[] surplus) {
    for (int k = 0; k < count; k++) {
      surplus[offset + k] = scaling[offset + k] * sums[k] - 1;
    }
  }

  @Override
  public boolean relax(float[] sums, int count, float[] scaling, int offset, float overshoot) {
    return relaxFrom(0, sums, count, scaling, offset, overshoot);
  }

  static boolean relaxFrom(
      int first, float[] sums, int count, float[] scaling, int offset, float overshoot) {
    boolean inRange = true;
    for (int k = first; k < count; k++) {
      float excess = (scaling[offset + k] * sums[k] - 1) * overshoot;
      float updated = excess < 0 ? (1 - excess) / sums[k] : 1 / ((excess + 1) * sums[k]);
      scaling[offset + k] = updated;
      inRange &= updated >= 1 / LARGEST_SCALING && updated <= LARGEST_SCALING;
    }
    return inRange;
  }

  @Override
  public double dot(float[] first, float[] second, int from, int to) {
    float[] lanes = new float[LANES];
    for (int lane = 0; lane < LANES; lane += 4) {
      dotFour(first, second, from + lane, to, lanes, lane);
    }
    return total(lanes);
  }

  private static void dotFour(
      float[] first, float[] second, int from, int to, float[] lanes, int lane) {
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    for (int j = from; j < to; j += LANES) {
      sum0 += first[j] * second[j];
      sum1 += first[j + 1] * second[j + 1];
      sum2 += first[j + 2] * second[j + 2];
      sum3 += first[j + 3] * second[j + 3];
    }
    lanes[lane] = sum0;
    lanes[lane + 1] = sum1;
    lanes[lane + 2] = sum2;
    lanes[lane + 3] = sum3;
  }

  static double total(float[] lanes) {
    double total = 0;
    for (float lane : lanes) {
      total += lane;
    }
    return total;
  }

  @Override
  public float largestProduct(float[] first, float[] second, int from, int to) {
    float largest = 0;
    for (int j = from; j < to; j++) {
      if (first[j] * second[j] > largest) {
        largest = first[j] * second[j];
      }
    }
    return largest;
  }

  @Override
  public void exp(double[] values, int count) {
    for (int k = 0; k < count; k++) {
      values[k] = Exponential.exp(values[k]);
    }
  }

  @Override
  public boolean isVectorised() {
    return false;
  }
}
