package io.sinkslot.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.bench.paper.trial.Instance;
import io.sinkslot.bench.paper.trial.Method;
import io.sinkslot.bench.paper.trial.Run;
import io.sinkslot.bench.paper.trial.Trial;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search on made-up curves, whose exact cost is 1 and whose time is 1/ε. */
class EpsilonSearchTest {
  private static final double NO_RIVAL = Double.POSITIVE_INFINITY;

  private static EpsilonSearch searchOf(DoubleUnaryOperator gap, double cap) {
    return new EpsilonSearch(
        1,
        epsilon ->
            new Run(
                new Trial(new Instance("half-moons", 100), Method.SINKSLOT, 8, epsilon, 0),
                1 / epsilon > cap ? Run.Status.CAPPED : Run.Status.CONVERGED,
                Math.min(cap, 1 / epsilon),
                1,
                1600,
                1 / epsilon > cap ? Double.NaN : 1 + gap.applyAsDouble(epsilon),
                0,
                0),
        () -> true);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "0.008, 0.7, 1", "0.002, 40, 2", "0, 0.1, 0.8", "0.009, 3, 1"})
  void findsWhatASweepOfEveryRungWould(double floor, double factor, double power) {
    DoubleUnaryOperator curve = epsilon -> floor + factor * Math.pow(epsilon, power);
    EpsilonSearch search = searchOf(curve, 1e9);
    for (double gap : MethodSweep.GAPS) {
      search.search(gap, NO_RIVAL);
      double largest =
          IntStream.rangeClosed(-14, 18)
              .mapToDouble(search::epsilon)
              .filter(epsilon -> curve.applyAsDouble(epsilon) <= gap)
              .max()
              .orElseThrow();
      assertThat(search.runs()).anyMatch(run -> run.trial().epsilon() == largest);
    }
    assertThat(search.runs()).hasSizeLessThan(15);
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "0.05, 2"})
  void givesUpOnAPlateau(double floor, int runs) {
    EpsilonSearch search = searchOf(epsilon -> floor + epsilon, 1e9);
    search.search(0.01, NO_RIVAL);
    assertThat(search.runs()).hasSize(runs);
  }

  @Test
  void givesUpOnceItIsSlowerThanTheRival() {
    EpsilonSearch search = searchOf(epsilon -> epsilon, 1e9);
    search.search(0.01, 20);
    assertThat(search.runs()).hasSize(1);
  }

  @Test
  void triesALargerEpsilonAfterACappedRun() {
    EpsilonSearch search = searchOf(epsilon -> epsilon, 20);
    search.search(0.1, NO_RIVAL);
    assertThat(search.runs()).anyMatch(run -> run.converged() && run.cost() <= 1.1);
  }
}
