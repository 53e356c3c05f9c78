package io.sinkslot.internal.cpu.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector loops against the scalar ones, bit for bit, and both against plain arithmetic. */
class LaneKernelsTest {
  private static final LaneKernels SCALAR = new ScalarLaneKernels();
  private static final LaneKernels VECTOR = new VectorLaneKernels();

  private final Random random = new Random(1);

  private float[] floats(int length, float low, float high) {
    float[] values = new float[length];
    for (int k = 0; k < length; k++) {
      values[k] = random.nextFloat(low, high);
    }
    return values;
  }

  private static float[] agreed(float[] start, BiConsumer<LaneKernels, float[]> loop) {
    float[] scalar = start.clone();
    float[] vector = start.clone();
    loop.accept(SCALAR, scalar);
    loop.accept(VECTOR, vector);
    assertThat(vector).isEqualTo(scalar);
    return scalar;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 15, 16, 17, 33, 127, 128, 129, 300})
  void agreeOnRowsOfAwkwardLength(int longest) {
    int[] rowStart = new int[1 + 1 + longest % 19];
    for (int row = 1; row < rowStart.length; row++) {
      rowStart[row] = rowStart[row - 1] + (row == 1 ? longest : 1 + random.nextInt(longest));
    }
    int entries = rowStart[rowStart.length - 1];
    RowBlock rows =
        new RowBlock(
            rowStart,
            random.ints(entries, 0, 50).toArray(),
            random.doubles(entries, 1e-9, 1e-3).toArray());
    LaneBlock block = LaneBlock.of(rows, random.doubles(entries, 0.5, 0.5005).toArray());
    int lanes = block.laneRow().length;
    float[] potential = floats(50, 0.1f, 0.1005f);
    float[] own = floats(lanes, 0.4f, 0.40001f);
    float[] scale = floats(lanes, 100, 200);
    float epsilon = 1e-5f;

    agreed(
        new float[lanes], (kernels, out) -> kernels.peaks(block, potential, scale, epsilon, out));
    float[] kernel =
        agreed(
            new float[block.slots()],
            (kernels, out) ->
                kernels.exponentiate(
                    block, potential, own, scale, epsilon, out, new float[block.slots()]));
    float[] sums =
        agreed(
            new float[lanes],
            (kernels, out) ->
                kernels.multiply(
                    new LaneMatrix(block.chunkStart(), block.laneRow(), block.columns(), kernel),
                    potential,
                    out));
    float[] counts =
        agreed(new float[lanes], (kernels, out) -> kernels.count(block, kernel, 1e-3f, out));
    for (int lane = 0; lane < lanes; lane++) {
      double sum = 0;
      int count = 0;
      for (int k = 0; k < block.laneLength()[lane]; k++) {
        int at = block.firstSlot(lane) + k * LaneBlock.LANES;
        count += kernel[at] >= 1e-3f ? 1 : 0;
        double other = potential[block.columns()[at]];
        sum +=
            other
                * block.prior()[at]
                * scale[lane]
                * Math.exp((own[lane] + other - block.costs()[at]) / epsilon);
      }
      assertThat(counts[lane]).isEqualTo(count);
      assertThat((double) sums[lane]).isCloseTo(sum, within(2e-5 * sum + 1e-22));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 7, 8, 9, 15, 16, 17, 31, 100})
  void agreeOnVectorsOfAwkwardLength(int count) {
    float[] sums = floats(count, 0.1f, 5);
    float[] scaling = floats(count + 3, 0.1f, 5);
    agreed(new float[count + 3], (kernels, out) -> kernels.surplus(sums, count, scaling, 3, out));
    float[] relaxed =
        agreed(
            scaling,
            (kernels, out) -> assertThat(kernels.relax(sums, count, out, 3, 0.5f)).isTrue());
    for (int k = 0; k < count; k++) {
      double q = scaling[k + 3] * sums[k];
      assertThat((double) relaxed[k + 3] * sums[k])
          .isCloseTo(q < 1 ? 1 + (1 - q) / 2 : 1 / (1 + (q - 1) / 2), within(1e-6));
    }
    for (float wild : new float[] {0, Float.NaN, Float.POSITIVE_INFINITY, 1e-10f}) {
      if (count > 0) {
        sums[count / 2] = wild;
        agreed(
            scaling,
            (kernels, out) -> assertThat(kernels.relax(sums, count, out, 3, 0.5f)).isFalse());
      }
    }

    int end = 16 * (count + 1);
    float[] first = floats(end, -1, 1);
    float[] second = floats(end, -1, 1);
    assertThat(VECTOR.dot(first, second, 16, end)).isEqualTo(SCALAR.dot(first, second, 16, end));
    assertThat(VECTOR.largestProduct(first, second, 16, end))
        .isEqualTo(SCALAR.largestProduct(first, second, 16, end));
  }

  @Test
  void theExponentialIsExactToFloat64() {
    double[] arguments = random.doubles(1003, -750, 700).toArray();
    double[] scalar = arguments.clone();
    double[] vector = arguments.clone();
    SCALAR.exp(scalar, scalar.length);
    VECTOR.exp(vector, vector.length);
    assertThat(vector).isEqualTo(scalar);
    double[] expected =
        Arrays.stream(arguments).map(x -> x < -700 ? 0 : StrictMath.exp(x)).toArray();
    for (int k = 0; k < expected.length; k++) {
      assertThat(scalar[k]).isCloseTo(expected[k], within(1e-15 * expected[k]));
    }
  }
}
