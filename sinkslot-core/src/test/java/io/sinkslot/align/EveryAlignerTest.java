package io.sinkslot.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.Progress;
import io.sinkslot.testing.Clouds;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EveryAlignerTest {
  private final Random random = new Random(3);

  static List<Aligner<?, ?>> aligners() {
    return List.of(RigidAligner.defaults(), GromovAligner.defaults());
  }

  private static PointCloud cloud(int size, IntFunction<double[]> point) {
    return PointCloud.of(IntStream.range(0, size).mapToObj(point).toArray(double[][]::new));
  }

  @ParameterizedTest
  @MethodSource("aligners")
  void matchesSymmetricFlatAndRepeatedShapesWithTheirCopies(Aligner<?, ?> aligner) {
    double turn = 2 * Math.PI / 24;
    List<PointCloud> shapes =
        List.of(
            cloud(1, i -> new double[] {1, 2, 3}),
            cloud(210, i -> new double[] {0.1, 0.2, 0.3}),
            cloud(210, i -> new double[] {i % 2, i % 5 == 0 ? 3 : 0, 0}),
            cloud(210, i -> new double[] {i * i, 2.0 * i * i, 0}),
            cloud(210, i -> new double[] {random.nextDouble(), random.nextDouble(), 7}),
            cloud(24, i -> new double[] {Math.cos(i * turn), Math.sin(i * turn), 0}),
            cloud(27, i -> new double[] {i % 3, Math.floor(i / 3.0) % 3, Math.floor(i / 9.0)}));
    for (PointCloud shape : shapes) {
      PointCloud copy = Shapes.turned(shape, Shapes.rotation(random, 3), 4);
      Alignment found = aligner.align(shape, Clouds.shuffled(copy, random));
      Shapes.assertSound(found);
      assertThat(Clouds.cost(found.plan(), found.moved(), found.target(), 2))
          .as("%s", shape)
          .isLessThan(1e-18);
    }
  }

  @Test
  void aSinglePointGoesToTheCentre() {
    PointCloud point = PointCloud.of(new double[] {5, 5}, 2);
    PointCloud pair = PointCloud.of(new double[] {0, 0, 0, 2}, 2);
    RigidAlignment rigid = RigidAligner.defaults().align(point, pair);
    assertThat(rigid.objective()).isCloseTo(1, within(1e-14));
    assertThat(rigid.translation()).containsExactly(new double[] {-5, -4}, within(1e-14));
    assertThat(GromovAligner.defaults().align(point, pair).objective()).isCloseTo(8, within(1e-13));
    assertThat(GromovAligner.defaults().align(pair, point).objective()).isCloseTo(8, within(1e-13));
  }

  @ParameterizedTest
  @MethodSource("aligners")
  void hasTheSameBitsOnAnyThreadsAndReportsAnObjectiveThatNeverRises(Aligner<?, ?> aligner) {
    PointCloud source = Clouds.weighted(random, 300, 2);
    PointCloud target = Clouds.weighted(random, 280, 2);
    List<Progress> reports = new ArrayList<>();
    Aligner<?, ?> few = aligner.withStarts(6);
    Alignment alone = few.withThreads(1).align(source, target);
    Alignment shared = few.withThreads(3).withProgress(reports::add).align(source, target);
    assertThat(shared.starts()).isEqualTo(6);
    assertThat(shared.objectives()).isEqualTo(alone.objectives());
    assertThat(shared.moved().coordinates()).isEqualTo(alone.moved().coordinates());
    assertThat(reports.stream().map(Progress::stage)).contains("searching on 64 cells", "refining");
    assertThat(reports.stream().map(report -> -report.error()).toList())
        .isSorted()
        .endsWith(-shared.objective());
  }

  @ParameterizedTest
  @MethodSource("aligners")
  void stopsAtItsLimitOrWhenCancelled(Aligner<?, ?> aligner) {
    PointCloud source = Clouds.normal(random, 40, 3);
    PointCloud target = Clouds.normal(random, 40, 3);
    Alignment cut = aligner.withStarts(1).withMaxIterations(1).align(source, target);
    assertThat(cut.convergence().converged()).isFalse();
    assertThat(cut.convergence().iterations()).isEqualTo(1);
    Thread caller = Thread.currentThread();
    int[] asked = {0};
    Aligner<?, ?> cancelled =
        aligner.withCancellation(
            () -> {
              assertThat(Thread.currentThread()).isSameAs(caller);
              return ++asked[0] > 3;
            });
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> cancelled.align(source, target));
  }

  @ParameterizedTest
  @MethodSource("aligners")
  void namesWhatIsWrongWithItsInput(Aligner<?, ?> aligner) {
    PointCloud five = Clouds.normal(random, 5, 2);
    PointCloud six = Clouds.normal(random, 6, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> aligner.align(five, six, five, five))
        .withMessage("the target has 6 points, but its features have 5 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> aligner.align(five, five, five, Clouds.normal(random, 5, 3)))
        .withMessageContainingAll("2 columns", "have 3");
    for (double scale : new double[] {1e-100, 1e200}) {
      PointCloud scaled = Clouds.mapped(five, value -> scale * value);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> aligner.align(scaled, scaled))
          .withMessageContaining("rescale");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> aligner.withAlpha(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> aligner.withStarts(0));
    assertThatIllegalArgumentException().isThrownBy(() -> aligner.withGap(0));
  }
}
