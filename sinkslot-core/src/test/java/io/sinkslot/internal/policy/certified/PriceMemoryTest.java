package io.sinkslot.internal.policy.certified;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.Cost;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.cpu.pricing.Pricer;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceMemoryTest {
  private static final int POINTS = 1000;
  private static final int DIMENSION = 16;
  private static final int LISTED = 4;

  private final Workers workers = new Workers(1);
  private final Random random = new Random(7);
  private final double[] sources = random.doubles(POINTS * DIMENSION, 0, 0.25).toArray();
  private final double[] targets = random.doubles(POINTS * DIMENSION, 0, 0.25).toArray();
  private long pairsSearched;

  private Prices search(PriceQuery query) {
    PairCosts costs =
        PairCosts.of(query.rowPoints(), query.columnPoints(), DIMENSION, query.cost());
    pairsSearched += (long) costs.rows().size() * costs.columns().size();
    return Pricer.of(costs, query.perRow(), workers, () -> {})
        .price(query.potentials(), query.perRow(), 0);
  }

  private static PriceQuery query(double[] rows, double[] columns, double[] potentials) {
    return new PriceQuery(Cost.euclidean(), DIMENSION, rows, columns, potentials, LISTED, 0);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0.3", "0.002, 0, 0.4", "0.002, 0.05, 0.5", "0.008, 0.05, 1", "0.1, 0, 3"})
  void laterMinimaAreThoseOfAFullSearch(double noise, double leap, double mostSearches) {
    PriceMemory memory = new PriceMemory(this::search, workers);
    memory.price(query(sources, targets, new double[POINTS]));
    double[] g = new double[POINTS];
    Arrays.setAll(g, column -> 5 + noise * random.nextGaussian() + (column % 50 == 0 ? leap : 0));

    pairsSearched = 0;
    Prices byRow = memory.price(query(sources, targets, g));
    double[] f = byRow.minima().clone();
    f[3] += leap;
    Prices byColumn = memory.price(query(targets, sources, f));
    assertThat((double) pairsSearched / POINTS / POINTS).isLessThan(mostSearches);

    Prices full = search(query(sources, targets, g));
    assertThat(byRow.minima()).isEqualTo(full.minima());
    double[] columnMinima = search(query(targets, sources, f)).minima();
    assertThat(IntStream.range(0, POINTS))
        .allMatch(row -> byRow.columns()[row * LISTED] == full.columns()[row * LISTED])
        .allMatch(column -> byColumn.minima()[column] <= columnMinima[column])
        .allMatch(point -> isDistinct(byRow, point) && isDistinct(byColumn, point));
  }

  private static boolean isDistinct(Prices prices, int row) {
    return Arrays.stream(prices.columns(), row * LISTED, (row + 1) * LISTED).distinct().count()
        == LISTED;
  }
}
