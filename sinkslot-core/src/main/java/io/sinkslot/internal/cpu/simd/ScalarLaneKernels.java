package io.sinkslot.internal.cpu.simd;

import static io.sinkslot.internal.cpu.blocks.LaneBlock.LANES;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;

/** The inner loops for a JVM without the Vector API. */
final class ScalarLaneKernels implements LaneKernels {
  @Override
  public void multiply(LaneMatrix block, float[] scaling, float[] laneSums) {
    float[] kernel = block.values();
    int[] chunkStart = block.chunkStart();
    int[] columns = block.columns();
    // Four lanes at once hide the latency of the additions.
    for (int lane = 0; lane < block.laneRow().length; lane += 4) {
      float first = 0;
      float second = 0;
      float third = 0;
      float fourth = 0;
      for (int at = block.firstSlot(lane), end = chunkStart[lane / LANES + 1];
          at < end;
          at += LANES) {
        first += kernel[at] * scaling[columns[at]];
        second += kernel[at + 1] * scaling[columns[at + 1]];
        third += kernel[at + 2] * scaling[columns[at + 2]];
        fourth += kernel[at + 3] * scaling[columns[at + 3]];
      }
      laneSums[lane] = first;
      laneSums[lane + 1] = second;
      laneSums[lane + 2] = third;
      laneSums[lane + 3] = fourth;
    }
  }

  @Override
  public void peaks(
      LaneBlock block, float[] potential, float[] laneScale, float epsilon, float[] lanePeaks) {
    float costPerBit = (float) (epsilon / Exponential.LOG2_E);
    for (int lane = 0; lane < block.laneRow().length; lane++) {
      float peak = -Float.MAX_VALUE;
      for (int at = block.firstSlot(lane); at < block.chunkStart()[lane / LANES + 1]; at += LANES) {
        float gain = potential[block.columns()[at]] - block.costs()[at];
        float value =
            gain + Exponential.floorLog2(block.prior()[at] * laneScale[lane]) * costPerBit;
        peak = value > peak ? value : peak;
      }
      lanePeaks[lane] = peak;
    }
  }

  @Override
  public void exponentiate(
      LaneBlock block,
      float[] potential,
      float[] lanePotential,
      float[] laneScale,
      float epsilon,
      float[] kernel) {
    float bitsPerCost = (float) (Exponential.LOG2_E / epsilon);
    for (int lane = 0; lane < block.laneRow().length; lane++) {
      for (int at = block.firstSlot(lane); at < block.chunkStart()[lane / LANES + 1]; at += LANES) {
        float other = potential[block.columns()[at]];
        float cost = block.costs()[at];
        float gain = other - cost;
        float taken = gain - other;
        float lost = (other - (gain - taken)) - (cost + taken);
        float exponent = (gain + lanePotential[lane] + lost) * bitsPerCost;
        float share = block.prior()[at] * laneScale[lane];
        float bounded =
            Math.abs(exponent) < Exponential.FLOAT_LIMIT
                ? exponent
                : Math.copySign(Exponential.FLOAT_LIMIT, exponent);
        float entry = Exponential.exp2(bounded) * share;
        kernel[at] = entry < Exponential.NEGLIGIBLE ? 0 : entry;
      }
    }
  }

  @Override
  public void count(LaneBlock block, float[] kernel, float least, float[] laneCounts) {
    for (int lane = 0; lane < block.laneRow().length; lane++) {
      int count = 0;
      int below = Float.floatToRawIntBits(least) - 1;
      for (int at = block.firstSlot(lane), end = block.chunkStart()[lane / LANES + 1];
          at < end;
          at += LANES) {
        count += (below - Float.floatToRawIntBits(kernel[at])) >>> 31;
      }
      laneCounts[lane] = (float) count;
    }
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
    for (int j = from; j < to; j++) {
      lanes[j & (LANES - 1)] += first[j] * second[j];
    }
    return total(lanes);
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
