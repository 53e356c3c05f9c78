package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.PAPER;
import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.gradient.Fixtures.blob;
import static io.sinkslot.gradient.Fixtures.crescent;
import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import java.util.List;
import org.junit.jupiter.api.Test;

class BarycentreTest {
  @Test
  void onALineItAveragesTheQuantiles() {
    List<PointCloud> clouds = List.of(onLine(4, 0), onLine(8, 10, 20, 30), onLine(-4));
    for (Solver<?> solver : List.of(TIGHT.withEpsilon(1), ExactSolver.defaults())) {
      Barycentre.Result result = Barycentre.of(solver).solve(clouds, 2, 1, 1);

      assertThat(result.cloud().coordinates())
          .containsExactly(new double[] {7.25, 1.25}, within(1e-9));
      assertThat(result.converged()).isTrue();
    }
  }

  @Test
  void copiesOfAShapeGiveThatShapeFromAnotherStart() {
    PointCloud shape = crescent(300);
    List<PointCloud> copies = List.of(shape, Clouds.mapped(shape, x -> 3 * x + 1));
    PointCloud expected = Clouds.mapped(shape, x -> 2 * x + 0.5);

    Barycentre.Result result =
        Barycentre.of(SinkSlot.defaults()).withStart(blob(200)).solve(copies);

    assertThat(result.cloud().size()).isEqualTo(200);
    assertThat(ExactSolver.defaults().solve(result.cloud(), expected).cost())
        .isLessThan(0.01 * ExactSolver.defaults().solve(blob(200), expected).cost());
  }

  @Test
  void theObjectiveIsThatOfTheCloudReturned() {
    Barycentre.Result result =
        Barycentre.of(PAPER).withMaxRounds(2).solve(List.of(blob(80), crescent(90)), 1, 3);

    assertThat(result.converged()).isFalse();
    assertThat(result.rounds()).isEqualTo(2);
    assertThat(result.objective())
        .isCloseTo(
            0.25 * PAPER.solve(result.cloud(), blob(80)).objective()
                + 0.75 * PAPER.solve(result.cloud(), crescent(90)).objective(),
            withinPercentage(0.01));
  }

  @Test
  void refusesWhatItCannotAnswer() {
    Barycentre barycentre = Barycentre.of(PAPER);
    List<PointCloud> clouds = List.of(blob(50), crescent(50));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Barycentre.of(PAPER.withPower(1)))
        .withMessageContaining("power 2");
    assertThatIllegalArgumentException().isThrownBy(() -> barycentre.solve(List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> barycentre.solve(clouds, 1))
        .withMessage("1 shares for 2 clouds");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> barycentre.solve(clouds, 1, -1))
        .withMessageContaining("shares");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> barycentre.solve(List.of(blob(5), onLine(1))))
        .withMessageContaining("cloud 1 has dimension 1");
    assertThatThrownBy(() -> Barycentre.of(PAPER.withMaxIterations(1)).solve(clouds))
        .isInstanceOf(NotConvergedException.class);
  }
}
