package io.sinkslot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.Hessian;
import io.sinkslot.testing.Clouds;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** What no solver may get wrong. */
class EverySolverTest {
  private static final List<Solver<?>> SOLVERS =
      List.of(
          SinkSlot.defaults(),
          DenseSinkhorn.defaults(),
          SinkhornDivergence.defaults(),
          Srot.defaults(),
          SparSink.defaults(),
          Sliced.defaults(),
          CertifiedSolver.defaults(),
          ExactSolver.defaults());

  @Test
  void aPowerBeyondFloat64IsNamed() {
    PointCloud source = Clouds.onLine(0.2, 0.4, 0.5, 0.9);
    PointCloud target = Clouds.onLine(0.2, 0.4, 0.5, 0.7);
    for (Solver<?> solver : SOLVERS) {
      assertThatThrownBy(() -> solver.withPower(540).solve(source, target), solver.methodName())
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("power");
    }
    assertThatThrownBy(
            () -> SinkSlot.defaults().withPower(540).withEpsilon(1e-100).solve(source, target))
        .hasMessageContaining("lower the power");
  }

  @Test
  void aResultKeepsNoCallbackOfItsSolve() {
    Random random = new Random(1);
    PointCloud source = Clouds.weighted(random, 20, 2);
    PointCloud target = Clouds.weighted(random, 30, 2);
    for (Solver<?> solver : SOLVERS) {
      AtomicBoolean late = new AtomicBoolean();
      Transport transport =
          solver
              .withCancellation(late::get)
              .withProgress(report -> assertThat(late).isFalse())
              .solve(source, target);
      late.set(true);
      assertThat(transport.settings().cancellation().getAsBoolean()).isFalse();
      transport.settings().progress().accept(new Progress("late", 0, 0, 0));
      assertThat(transport.plan().entries()).isPositive();
    }
  }

  @Test
  void theHessianOutlivesTheDeadlineOfItsSolve() {
    Random random = new Random(2);
    PointCloud source = Clouds.weighted(random, 20, 2);
    PointCloud target = Clouds.weighted(random, 30, 2);
    SinkSlot solver = SinkSlot.defaults().withEpsilon(0.5);
    AtomicBoolean late = new AtomicBoolean();
    SlotTransport transport = solver.withCancellation(late::get).solve(source, target);
    late.set(true);
    assertThat(Hessian.of(transport).times(source.coordinates()))
        .usingRecursiveComparison()
        .isEqualTo(Hessian.of(solver.solve(source, target)).times(source.coordinates()));
  }
}
