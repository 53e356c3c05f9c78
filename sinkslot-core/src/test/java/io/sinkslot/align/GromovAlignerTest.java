package io.sinkslot.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.PointCloud;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GromovAlignerTest {
  private static final GromovAligner GROMOV = GromovAligner.defaults();

  private final Random random = new Random(2);

  @ParameterizedTest
  @ValueSource(strings = {"arc-spiral", "clusters-2-5"})
  void reportsItsPlansDistortionAtMostOnePercentAbovePot(String name) {
    ReferenceCase pot = new ReferenceCase("alignment/" + name);
    Alignment found = GROMOV.align(pot.source(), pot.target());
    Shapes.assertSound(found);
    assertThat(found.objective())
        .isCloseTo(
            Shapes.distortion(found.plan(), pot.source(), pot.target()), withinPercentage(1e-8))
        .isLessThan(1.01 * pot.expected("objective"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused-clusters", "fused-spiral-arc"})
  void reportsItsPlansFusedObjectiveAtMostOnePercentAbovePot(String name) {
    ReferenceCase pot = new ReferenceCase("alignment/" + name);
    PointCloud u = PointCloud.of(pot.table("source-features.csv"));
    PointCloud v = PointCloud.of(pot.table("target-features.csv"));
    double alpha = pot.expected("alpha");
    Alignment found = GROMOV.withAlpha(alpha).align(pot.source(), pot.target(), u, v);
    Shapes.assertSound(found);
    double direct =
        (1 - alpha) * Clouds.cost(found.plan(), u, v, 2)
            + alpha * Shapes.distortion(found.plan(), pot.source(), pot.target());
    assertThat(found.objective())
        .isCloseTo(direct, withinPercentage(1e-8))
        .isLessThan(1.01 * pot.expected("objective"));
  }

  @Test
  void recoversAMirroredCopyInMoreDimensionsAndPlacesAWeightlessPoint() {
    double[] weights = random.doubles(400, 0.1, 1).toArray();
    weights[7] = 0;
    PointCloud source = Clouds.normal(random, 400, 3).withWeights(weights);
    PointCloud image =
        Shapes.turned(Clouds.mapped(source, value -> -value), Shapes.rotation(random, 5), 9);
    Alignment found = GROMOV.align(source, Clouds.shuffled(image, random));
    Shapes.assertSound(found);
    assertThat(Shapes.largestDifference(found.moved().points(), image.points())).isLessThan(1e-9);
    assertThat(found.objective()).isLessThan(1e-20);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsTheDigitsOfATinyDistortion(boolean downwards) {
    PointCloud flat = Clouds.normal(random, 50, 2);
    PointCloud raised =
        Shapes.noisy(Shapes.turned(flat, Shapes.rotation(random, 3), 1), random, 1e-9);
    Alignment found = downwards ? GROMOV.align(raised, flat) : GROMOV.align(flat, raised);
    assertThat(found.objective())
        .isLessThan(1e-15)
        .isCloseTo(
            Shapes.distortion(found.plan(), found.source(), found.target()),
            withinPercentage(1e-3));
  }

  @Test
  void matchesACopyOfAnotherSizePointForPoint() {
    PointCloud source = Shapes.coil(random, 220);
    PointCloud image =
        Clouds.mapped(Shapes.turned(source, Shapes.rotation(random, 3), 1), value -> 1e3 * value);
    Alignment found = GROMOV.align(source, image);
    Shapes.assertSound(found);
    assertThat(Shapes.largestDifference(found.moved().points(), image.points())).isLessThan(1e-6);
  }

  @Test
  void theEndsOfAlphaAreTransportOfTheFeaturesAndPlainGromovWasserstein() {
    PointCloud x = Clouds.normal(random, 20, 2);
    PointCloud y = Clouds.normal(random, 25, 3);
    PointCloud u = Clouds.normal(random, 20, 4);
    PointCloud v = Clouds.normal(random, 25, 4);
    assertThat(GROMOV.withAlpha(0).align(x, y, u, v).objective())
        .isCloseTo(ExactSolver.defaults().solve(u, v).cost(), withinPercentage(1e-9));
    assertThat(GROMOV.withAlpha(1).align(x, y, u, v).objective())
        .isCloseTo(GROMOV.align(x, y).objective(), withinPercentage(1e-9));
  }
}
