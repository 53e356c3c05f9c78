package io.sinkslot.tornado.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Directions;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.PointCloud;
import io.sinkslot.Sampling;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.Devices;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Parts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/** Looks at the device's arrays between the stages that build the support. */
class SliceStagesTest {
  private static final int SLICES = 3;

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "33,2", "512,513", "1025,1537", "1000,4097"})
  void projectsSortsAndSumsEveryCloudOfEverySlice(int sources, int targets) {
    checkSlices(
        Problem.of(Devices.cloud(sources, 3, 1), Devices.cloud(targets, 3, 2), 2),
        Directions.draw(SLICES, 3, 5, Sampling.UNIFORM));
  }

  @Test
  void breaksTiesByCoordinatesAndThenByNumber() {
    double[] lattice = new Random(3).ints(3 * 1500, 0, 6).asDoubleStream().toArray();
    PointCloud cloud = PointCloud.of(lattice, 3);
    checkSlices(
        Problem.of(cloud, cloud, 2),
        Directions.of(new double[][] {{0, 0, 1}, {0, -1, 0}, {1, 0, 0}}));
  }

  @Test
  void columnsAreTheRowsTransposedWhateverTheBatch() {
    Problem problem = Problem.of(Devices.cloud(70, 2, 1), Devices.cloud(45, 2, 2), 2);
    Directions directions = Directions.draw(23, 2, 5, Sampling.UNIFORM);
    double[][] whole = prior(problem, directions, 23);
    for (int batch : new int[] {1, 5}) {
      double[][] batched = prior(problem, directions, batch);
      for (int row = 0; row < whole.length; row++) {
        assertThat(batched[row]).containsExactly(whole[row], within(1e-8));
      }
    }
  }

  @Test
  void batchShrinksToFitTheMemory() {
    Shape shape = new Shape(2000, 2000, 2, 100_000);
    Device roomy = new Device(Devices.device().handle(), 1L << 40, 1L << 40, true);
    Device tight = new Device(roomy.handle(), 200L << 20, 1L << 40, true);
    assertThat(Capacity.of(shape, roomy.batchFor(shape)).bytes()).isGreaterThan(tight.memory());
    assertThat(Capacity.of(shape, tight.batchFor(shape)).bytes()).isLessThan(tight.memory());
  }

  @Test
  void aHeavyPointsRowIsSharedOutAmongWorkGroups() {
    Problem problem = Problem.of(Devices.cloud(1, 2, 1), Devices.cloud(9000, 2, 2), 2);
    Directions directions = Directions.draw(2, 2, 5, Sampling.UNIFORM);
    try (Lease lease =
        new Lease(
            Devices.device(), Capacity.of(Shape.of(problem, directions), 2), new Profiler(false))) {
      LoadedProblem.sliced(lease, problem, directions, 2, done -> {});
      assertThat(lease.buffers().firstParts.get(1)).isEqualTo(Math.ceilDiv(9000, Parts.LONGEST));
    }
  }

  /** The CUDA back end reports a failed allocation as TornadoVM's own budget does here. */
  @Test
  void anAllocationThatThrowsLeavesNothingHeld() {
    Device boundless =
        new Device(Devices.device().handle(), 1L << 40, 1L << 40, Devices.device().wide());
    Profiler profiler = new Profiler(false);
    assertThatThrownBy(
            () -> new Lease(boundless, Capacity.of(new Shape(5000, 5000, 2, 1000), 1), profiler))
        .isInstanceOf(JobTooLargeException.class)
        .hasMessageContaining("out of memory");
    Lease next =
        new Lease(Devices.device(), Capacity.of(new Shape(5000, 5000, 2, 600), 1), profiler);
    next.close();
    assertThat(profiler.profile().deviceBytes()).isGreaterThan(180L << 20);
  }

  private static void checkSlices(Problem problem, Directions directions) {
    Shape shape = new Shape(problem.source().size(), problem.target().size(), 3, SLICES);
    int nodes = shape.nodes();
    try (Lease lease =
        new Lease(Devices.device(), Capacity.of(shape, SLICES), new Profiler(false))) {
      Buffers buffers = lease.buffers();
      SupportBuilder builder = new SupportBuilder(lease, shape);
      builder.upload(problem, directions);
      builder.project(0, SLICES);
      lease.fetch(buffers.keys, nodes * SLICES);
      long[] keys = IntStream.range(0, nodes * SLICES).mapToLong(buffers.keys::get).toArray();
      double[] points =
          HostArrays.concatenate(problem.source().centred(), problem.target().centred());
      double[] projections = new double[keys.length];
      for (int k = 0; k < 3 * keys.length; k++) {
        projections[k / 3] += points[k % points.length] * directions.get(k / points.length)[k % 3];
      }
      assertThat(Arrays.stream(keys).mapToDouble(key -> (double) key / HostArrays.ONE).toArray())
          .containsExactly(projections, within(1e-15));

      builder.sort();
      lease.run(Stage.MATCH);
      lease.fetch(buffers.order, 2 * keys.length);
      lease.fetch(buffers.cumulative, keys.length);
      for (int slice = 0; slice < SLICES; slice++) {
        int start = slice * nodes;
        Comparator<Integer> order =
            Comparator.<Integer>comparingLong(node -> keys[start + node])
                .thenComparing(
                    (a, b) -> Arrays.compare(points, 3 * a, 3 * a + 3, points, 3 * b, 3 * b + 3));
        checkSegment(buffers, start, 0, shape.sources(), order);
        checkSegment(buffers, start, shape.sources(), nodes, order);
      }
    }
  }

  private static void checkSegment(
      Buffers buffers, int start, int first, int end, Comparator<Integer> order) {
    int[] sorted =
        IntStream.range(first, end).boxed().sorted(order).mapToInt(node -> node).toArray();
    assertThat(ints(buffers.order, buffers.get(Control.SORTED) + start + first, end - first))
        .isEqualTo(sorted);
    long[] sums = Arrays.stream(sorted).mapToLong(buffers.masses::get).toArray();
    Arrays.parallelPrefix(sums, Long::sum);
    assertThat(
            IntStream.range(first, end).mapToLong(k -> buffers.cumulative.get(start + k)).toArray())
        .isEqualTo(sums);
  }

  /** Returns the prior from the sources' rows, after checking that the targets' rows agree. */
  private static double[][] prior(Problem problem, Directions directions, int batch) {
    Shape shape =
        new Shape(problem.source().size(), problem.target().size(), 2, directions.count());
    double[][] matrix = new double[shape.nodes()][shape.nodes()];
    try (Lease lease =
        new Lease(Devices.device(), Capacity.of(shape, batch), new Profiler(false))) {
      Buffers buffers = lease.buffers();
      SupportBuilder builder = new SupportBuilder(lease, shape);
      builder.upload(problem, directions);
      int entries = builder.build(batch, done -> {});
      lease.fetch(buffers.rowStart, shape.nodes() + 1);
      lease.fetch(buffers.neighbours, 2 * entries);
      lease.fetch(buffers.shares, 2 * entries);
      for (int node = 0; node < shape.nodes(); node++) {
        int start = buffers.rowStart.get(node);
        int[] row = ints(buffers.neighbours, start, buffers.rowStart.get(node + 1) - start);
        assertThat(row).isSorted().doesNotHaveDuplicates();
        double weight = (double) buffers.masses.get(node) / problem.totalMass();
        for (int k = 0; k < row.length; k++) {
          matrix[node][row[k]] = weight * buffers.shares.get(start + k);
        }
        assertThat(Arrays.stream(matrix[node]).sum()).isCloseTo(weight, withinPercentage(1e-4));
      }
    }
    for (int row = 0; row < shape.sources(); row++) {
      for (int column = shape.sources(); column < shape.nodes(); column++) {
        assertThat(matrix[column][row])
            .isCloseTo(matrix[row][column], within(1e-6 * matrix[row][column]));
      }
    }
    return matrix;
  }

  private static int[] ints(IntArray array, int offset, int length) {
    return IntStream.range(offset, offset + length).map(array::get).toArray();
  }
}
