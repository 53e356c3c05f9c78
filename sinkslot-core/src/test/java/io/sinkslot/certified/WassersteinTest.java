package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.testing.Clouds;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WassersteinTest {
  private static final PointCloud CLOUD = Clouds.weighted(new Random(1), 300, 4);

  @Test
  void theIntervalOfAShiftHoldsItsLength() {
    Wasserstein.Distance distance = Wasserstein.distance(CLOUD, Clouds.mapped(CLOUD, x -> x + 1.5));

    assertThat(distance.converged()).isTrue();
    assertThat(distance.lowerBound()).isBetween(3 / 1.005, 3 + 1e-12);
    assertThat(distance.value()).isBetween(3 - 1e-12, 1.005 * distance.lowerBound());
  }

  @Test
  void aCloudIsAtNoDistanceFromItself() {
    assertThat(Wasserstein.distance(CLOUD, CLOUD)).isEqualTo(new Wasserstein.Distance(0, 0, true));
  }

  @Test
  void theRootFollowsThePower() {
    CertifiedTransport transport =
        ExactSolver.defaults().withPower(3).solve(Clouds.onLine(0, 1), Clouds.onLine(0, 3));

    assertThat(transport.distance()).isCloseTo(Math.cbrt(4), within(1e-12));
    assertThat(transport.distanceLowerBound()).isCloseTo(Math.cbrt(4), within(1e-9));
  }
}
