package io.sinkslot.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.SparsePlan;
import io.sinkslot.Transport;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlicedTest {
  private static Transport solve(ReferenceCase reference) {
    return Sliced.defaults()
        .withSettings(reference.apply(Settings.defaults()))
        .solve(reference.source(), reference.target());
  }

  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void thePlanIsTheReferencePrior(ReferenceCase reference) {
    Transport transport = solve(reference);
    assertThat(transport.cost()).isCloseTo(reference.expected("prior_cost"), within(1e-12));
    assertThat(transport.entries()).isEqualTo((long) reference.expected("entries"));
    SparsePlan plan = (SparsePlan) transport.plan();
    for (double[] entry : reference.table("plan.csv")) {
      assertThat(plan.mass((int) entry[0], (int) entry[1])).isCloseTo(entry[2], within(1e-14));
    }
  }

  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void thePotentialsProveTheObjectiveALowerBound(ReferenceCase reference) {
    Transport transport = solve(reference);
    PointCloud source = transport.source();
    PointCloud target = transport.target();
    double[] f = transport.potentials().source();
    double[] g = transport.potentials().target();
    double dual = 0;
    for (int i = 0; i < f.length; i++) {
      for (int j = 0; j < g.length; j++) {
        dual += source.weight(i) * target.weight(j) * (f[i] + g[j]);
        assertThat(f[i] + g[j])
            .isLessThan(Clouds.cost(source, i, target, j, reference.expected("power")) + 1e-12);
      }
    }
    assertThat(transport.objective())
        .isCloseTo(dual, within(1e-12))
        .isLessThan(reference.expected("exact_cost"));
  }

  @Test
  void takesNoRoot() {
    assertThat(Sliced.defaults().solve(Clouds.onLine(0, 2), Clouds.onLine(1, 5)).objective())
        .isCloseTo(5, within(1e-13));
  }
}
