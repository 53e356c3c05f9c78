package io.sinkslot.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RigidAlignerTest {
  private static final RigidAligner RIGID = RigidAligner.defaults();

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 12})
  void recoversTheMotionOfAShuffledRoundCloudFarFromTheOrigin(int dimension) {
    PointCloud source = Clouds.weighted(random, 300, dimension);
    double[][] rotation = Shapes.rotation(random, dimension);
    RigidAlignment found =
        RIGID.align(source, Clouds.shuffled(Shapes.turned(source, rotation, 5e6), random));
    Shapes.assertSound(found);
    assertThat(Shapes.largestDifference(found.rotation(), rotation)).isLessThan(1e-8);
    assertThat(found.translation()[0]).isCloseTo(5e6, within(1e-7));
    assertThat(found.objective()).isLessThan(1e-14);
  }

  @Test
  void findsThePoseOfANoisyRoundCloudThatItsCellsCannotTell() {
    PointCloud source = Clouds.normal(random, 1200, 3);
    double[][] rotation = Shapes.rotation(random, 3);
    PointCloud target = Shapes.noisy(Shapes.turned(source, rotation, 1), random, 0.01);
    assertThat(Shapes.largestDifference(RIGID.align(source, target).rotation(), rotation))
        .isLessThan(0.002);
  }

  @Test
  void reportsTheCostOfItsPlanWhichIsOptimalAtItsPoseForAnotherSample() {
    double[][] rotation = Shapes.rotation(random, 3);
    PointCloud target = Shapes.turned(Shapes.coil(random, 350), rotation, -3);
    RigidAlignment found = RIGID.align(Shapes.coil(random, 300), target);
    Shapes.assertSound(found);
    assertThat(Shapes.largestDifference(found.rotation(), rotation)).isLessThan(0.03);
    assertThat(found.objective())
        .isCloseTo(Clouds.cost(found.plan(), found.moved(), target, 2), withinPercentage(1e-9))
        .isLessThan(1.006 * ExactSolver.defaults().solve(found.moved(), target).cost());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void alignsScansThatOverlapInPart(double noise) {
    PointCloud whole = Shapes.coil(random, 400);
    double[][] rotation = Shapes.rotation(random, 3);
    PointCloud target = Shapes.turned(Shapes.part(whole, 80, 400), rotation, 3);
    RigidAlignment found =
        RIGID
            .withMarginals(Marginals.partial(0.75))
            .withStarts(64)
            .align(Shapes.part(whole, 0, 320), Shapes.noisy(target, random, noise));
    assertThat(Shapes.largestDifference(found.rotation(), rotation)).isLessThan(1e-9 + noise);
    assertThat(found.convergence().converged()).isTrue();
    assertThat(found.mass()).isCloseTo(0.75, within(1e-12));
    assertThat(found.objective())
        .isCloseTo(Clouds.cost(found.plan(), found.moved(), found.target(), 2), within(1e-14));
  }

  @Test
  void penaltiesLetAnOutlierStayAndCountInTheObjective() {
    PointCloud source = Clouds.onLine(0, 1, 3, 100).withWeights(new double[] {1, 1, 1, 2});
    PointCloud target = Clouds.onLine(5, 6, 8).withWeights(new double[] {1, 1, 1});
    Marginals free = Marginals.unbalanced(0.01, Double.POSITIVE_INFINITY).keepingTotals();
    RigidAlignment found = RIGID.withMarginals(free).align(source, target);
    assertThat(found.translation()[0]).isCloseTo(5, within(1e-6));
    assertThat(found.objective()).isCloseTo(2 * 0.01, withinPercentage(0.5));
  }

  @Test
  void reflectsOnlyOnRequest() {
    PointCloud source = Shapes.coil(random, 60);
    double[][] mirror = {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}};
    PointCloud target = Shapes.turned(source, mirror, 2);
    RigidAlignment turned = RIGID.align(source, target);
    double[][] r = turned.rotation();
    double determinant = 0;
    for (int k = 0; k < 3; k++) {
      determinant +=
          r[0][k] * (r[1][(k + 1) % 3] * r[2][(k + 2) % 3] - r[1][(k + 2) % 3] * r[2][(k + 1) % 3]);
    }
    assertThat(determinant).isCloseTo(1, within(1e-12));
    assertThat(turned.reflects()).isFalse();
    assertThat(turned.objective()).isGreaterThan(0.01);
    RigidAlignment reflected = RIGID.withReflections(true).align(source, target);
    assertThat(reflected.reflects()).isTrue();
    assertThat(Shapes.largestDifference(reflected.rotation(), mirror)).isLessThan(1e-12);
  }

  @Test
  void featuresTellThePosesOfASymmetricShapeApart() {
    PointCloud square = PointCloud.of(new double[] {1, 0, 0, 1, -1, 0, 0, -1}, 2);
    RigidAlignment plain = RIGID.align(square, square);
    assertThat(Shapes.largestDifference(plain.rotation(), new double[][] {{1, 0}, {0, 1}}))
        .isLessThan(1e-12);
    RigidAlignment coloured =
        RIGID.align(square, square, Clouds.onLine(0, 1, 2, 3), Clouds.onLine(3, 0, 1, 2));
    assertThat(Shapes.largestDifference(coloured.rotation(), new double[][] {{0, -1}, {1, 0}}))
        .isLessThan(1e-12);
  }

  @Test
  void refusesCloudsOfDifferentDimensionsAndNamesTheMethodThatTakesThem() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RIGID.align(Clouds.normal(random, 5, 2), Clouds.normal(random, 5, 3)))
        .withMessageContainingAll("dimension 2", "has 3", "Gromov-Wasserstein");
    RigidAlignment found = RIGID.align(Clouds.onLine(0, 1), Clouds.onLine(4, 5));
    assertThat(found.apply(Clouds.onLine(7)).coordinate(0, 0)).isEqualTo(11);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> found.apply(Clouds.normal(random, 5, 2)))
        .withMessageContaining("dimension 2");
  }
}
