package io.sinkslot.internal.cpu.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.cpu.simd.ScalarScreenKernels;
import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.cpu.simd.Simd;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.Sites;
import io.sinkslot.internal.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PricerTest {
  private static final Workers WORKERS = new Workers(1);

  enum Landscape {
    /** Mass moves far: g is steep and smooth. */
    STEEP,
    NOISY,
    /** Many exact ties. */
    GRID,
    /** Two far clusters, inside which float32 tells no pairs apart. */
    FINER_THAN_FLOAT32
  }

  static List<Arguments> problems() {
    int[] columnCounts = {1, 5, 33, 517, 4200, 1100, 17_000};
    List<Arguments> problems = new ArrayList<>();
    for (Landscape landscape : Landscape.values()) {
      for (double power : new double[] {0.6, 1, 1.3, 2, 5}) {
        for (int dimension : new int[] {1, 2, 3, 6, 19}) {
          int columns = columnCounts[problems.size() % columnCounts.length];
          problems.add(
              Arguments.of(landscape, Cost.euclidean().withPower(power), dimension, columns));
        }
      }
      for (double power : new double[] {0.6, 1, 2.3}) {
        for (int dimension : new int[] {2, 3, 7}) {
          int columns = columnCounts[3 + problems.size() % 3];
          problems.add(
              Arguments.of(landscape, Cost.manhattan().withPower(power), dimension, columns));
        }
      }
    }
    return problems;
  }

  private static Points points(Landscape landscape, int size, int dimension, Random random) {
    double[] values = new double[size * dimension];
    Arrays.setAll(
        values,
        at ->
            switch (landscape) {
              case GRID -> random.nextInt(16) / 64.0;
              case FINER_THAN_FLOAT32 -> at / dimension % 2 * 0.2 + 1e-7 * random.nextDouble();
              default -> 0.2 * random.nextDouble();
            });
    long[] masses = new long[size];
    Arrays.fill(masses, 1);
    int[] labels = IntStream.range(0, size).toArray();
    return Sites.distinct(new Points(values, dimension), masses, labels).points();
  }

  private static double[] potentials(Landscape landscape, Points columns, Random random) {
    double[] potentials = new double[columns.size()];
    Arrays.setAll(
        potentials,
        column -> {
          double first = columns.get(column)[0];
          return switch (landscape) {
            case STEEP -> 3 + 0.2 * first - first * first;
            case NOISY -> 0.01 * random.nextGaussian();
            case GRID -> first;
            case FINER_THAN_FLOAT32 -> 1e-15 * random.nextGaussian();
          };
        });
    return potentials;
  }

  @Test
  void theVectorKernelsAreUnderTest() {
    assertThat(Simd.available()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("problems")
  void everyPricerAgreesWithBruteForce(
      Landscape landscape, Cost cost, int dimension, int columnCount) {
    Random random = new Random(31L * dimension + columnCount);
    PairCosts costs =
        new PairCosts(
            points(landscape, 39, dimension, random),
            points(landscape, columnCount, dimension, random),
            cost);
    double[] g = potentials(landscape, costs.columns(), random);

    // A solve's usual list, a short one, and the longest that a query may ask for.
    for (int wanted : new int[] {12, 3, 31}) {
      assertListsAsByBruteForce(costs, g, wanted);
    }
  }

  private static void assertListsAsByBruteForce(PairCosts costs, double[] g, int wanted) {
    int perRow = Math.min(wanted, g.length);
    int[] cheapest = new int[costs.rows().size() * perRow];
    double[] minima = new double[costs.rows().size()];
    for (int row = 0; row < minima.length; row++) {
      double[] values = new double[g.length];
      for (int column = 0; column < g.length; column++) {
        values[column] = costs.at(row, column) - g[column];
      }
      double[] ascending = values.clone();
      Arrays.sort(ascending);
      List<Integer> sorted =
          IntStream.range(0, g.length)
              .filter(column -> values[column] <= ascending[perRow - 1])
              .boxed()
              .sorted(Comparator.comparingDouble(column -> values[column]))
              .toList();
      for (int rank = 0; rank < perRow; rank++) {
        cheapest[row * perRow + rank] = sorted.get(rank);
      }
      minima[row] = values[sorted.get(0)];
    }

    for (Pricer pricer :
        List.of(
            Pricer.of(costs, wanted, WORKERS, () -> {}),
            new BlockedPricer(costs, WORKERS, () -> {}, work -> new ScalarScreenKernels()),
            new BlockedPricer(costs, WORKERS, () -> {}, work -> ScreenKernels.fastest()))) {
      Prices prices = pricer.price(g, wanted, 0);
      assertThat(prices.columns()).isEqualTo(cheapest);
      assertThat(prices.minima()).isEqualTo(minima);
      double[] floors = pricer.price(g, 1, 1e-3).minima();
      for (int row = 0; row < minima.length; row++) {
        assertThat(floors[row]).isBetween(minima[row] - 1e-3, minima[row]);
      }
      // Right guesses, near ones and wild ones.
      int[] guesses = new int[minima.length];
      Arrays.setAll(
          guesses, row -> row % 5 == 0 ? row % g.length : cheapest[row * perRow + row % perRow]);
      Prices guessed = pricer.price(g, 1, 0, guesses);
      assertThat(guessed.minima()).isEqualTo(minima);
      assertThat(guessed.columns())
          .isEqualTo(Indices.pick(cheapest, Indices.multiples(perRow, minima.length)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "STEEP, 2, 1e-4",
    "STEEP, 3, 2e-3",
    "NOISY, 2, 3e-4",
    "GRID, 3, 4e-3",
    "FINER_THAN_FLOAT32, 2, 1e-13",
    "FINER_THAN_FLOAT32, 3, 1e-15"
  })
  void denseRowsGetFloorsAndColumnsWithinTheSlack(
      Landscape landscape, int dimension, double slack) {
    Random random = new Random(dimension);
    PairCosts costs =
        new PairCosts(
            points(landscape, 6000, dimension, random),
            points(landscape, 700, dimension, random),
            Cost.euclidean());
    double[] g = potentials(landscape, costs.columns(), random);

    Prices prices = Pricer.of(costs, 1, WORKERS, () -> {}).price(g, 1, slack);

    for (int row = 0; row < costs.rows().size(); row++) {
      double least = Double.POSITIVE_INFINITY;
      for (int column = 0; column < g.length; column++) {
        least = Math.min(least, costs.at(row, column) - g[column]);
      }
      int listed = prices.columns()[row];
      assertThat(prices.minima()[row]).isLessThanOrEqualTo(least);
      assertThat(costs.at(row, listed) - g[listed] - prices.minima()[row])
          .isLessThanOrEqualTo(slack + 2 * Math.ulp(least));
    }
  }

  /** Far from the columns, potentials that are a distance make whole geodesics nearly tie. */
  @ParameterizedTest
  @CsvSource({"1, 20", "1, 175", "2, 90", "0.5, 20"})
  void arcsArePricedAsByBruteForce(double power, double degreesApart) {
    Random random = new Random(3);
    PointCloud west = PointCloud.of(random.doubles(2 * 60, 0, 15).toArray(), 2);
    double[] east = random.doubles(2 * 3000, -15, 15).toArray();
    Arrays.setAll(east, at -> east[at] + at % 2 * degreesApart);
    Settings settings = Settings.defaults().withCost(Cost.greatCircle()).withPower(power);
    Problem problem = Problem.of(west, PointCloud.of(east, 2), settings);
    Points columns =
        Sites.distinct(
                problem.pairCosts().columns(), problem.targetMasses(), problem.target().origin())
            .points();
    PairCosts costs = new PairCosts(problem.pairCosts().rows(), columns, problem.cost());
    double[] g = IntStream.range(0, columns.size()).mapToDouble(j -> costs.at(0, j)).toArray();

    double[] minima = Pricer.of(costs, 1, WORKERS, () -> {}).price(g, 1, 0).minima();

    for (int row = 0; row < minima.length; row++) {
      double least = Double.POSITIVE_INFINITY;
      for (int column = 0; column < g.length; column++) {
        least = Math.min(least, costs.at(row, column) - g[column]);
      }
      assertThat(minima[row]).isEqualTo(least);
    }
  }
}
