package io.sinkslot.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class BatchSolverTest extends OnPyTorch {
  private static final SinkSlot SLOT = SinkSlot.defaults().withSlices(16).withThreads(2);

  private final NDArray many = uniform(0, 1, 3, 100, 2);
  private final NDList others = new NDList(uniform(0, 2, 3, 80, 2));

  @Test
  void pairsRunSideBySideAndKeepTheirBits() {
    CountDownLatch threads = new CountDownLatch(2);
    ThreadLocal<Boolean> met = ThreadLocal.withInitial(() -> meet(threads));
    AtomicBoolean alone = new AtomicBoolean();
    SinkSlot solver = SLOT.withEpsilon(0.01);
    TransportLoss loss =
        TransportLoss.of(solver.withProgress(report -> alone.compareAndSet(false, !met.get())));

    double[] values = loss.each(new NDList(many), others).toDoubleArray();

    assertThat(alone).isFalse();
    assertThat(values)
        .containsExactly(
            TransportLoss.of(solver.withThreads(1)).each(new NDList(many), others).toDoubleArray());
  }

  private static boolean meet(CountDownLatch threads) {
    threads.countDown();
    try {
      return threads.await(20, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void theFirstPairSetsEpsilonForAllSteps() {
    TransportLoss loss = TransportLoss.of(SLOT).withoutWarmStarts();
    double epsilon = SLOT.solve(first(many), first(others.head())).epsilon();
    assertThat(loss.epsilon()).isEmpty();

    loss.each(new NDList(many), others);
    double later = loss.each(new NDList(many.mul(3)), others).getDouble(0);

    assertThat(loss.epsilon()).hasValue(epsilon);
    assertThat(later)
        .isEqualTo(
            SLOT.withEpsilon(epsilon).solve(first(many.mul(3)), first(others.head())).objective());
  }

  private static PointCloud first(NDArray batch) {
    return PointCloud.of(batch.get(0).toDoubleArray(), 2);
  }

  @Test
  void smallStepsStartWarmAndSaveIterations() {
    TransportLoss warm = TransportLoss.of(SLOT);
    TransportLoss cold = warm.withoutWarmStarts();

    for (int step = 0; step < 6; step++) {
      NDList moved = new NDList(many.add(0.001 * step));
      assertThat(warm.evaluate(others, moved).getDouble())
          .isCloseTo(cold.evaluate(others, moved).getDouble(), within(1e-4));
    }

    assertThat(warm.counts().warmStarts()).isEqualTo(15);
    assertThat(cold.counts().warmStarts()).isZero();
    assertThat(warm.counts().iterations()).isLessThan(cold.counts().iterations() / 2);
  }

  @Test
  void aNewSampleOfTheTargetOrANewSizeStartsCold() {
    TransportLoss loss = TransportLoss.of(SLOT);

    loss.each(new NDList(many), new NDList(uniform(0, 2, 3, 80, 2)));
    loss.each(new NDList(many), others);
    loss.each(new NDList(many.get(":, :50")), others);

    assertThat(loss.counts().solves()).isEqualTo(9);
    assertThat(loss.counts().warmStarts()).isZero();
  }

  @Test
  void aSolveThatStopsShortThrowsOrIsCountedAndLogged() {
    TransportLoss loss = TransportLoss.of(SLOT.withMaxIterations(1));
    TransportLoss lenient = loss.allowingUnconverged();
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    Logger logger = (Logger) LoggerFactory.getLogger(BatchSolver.class);
    logger.addAppender(log);

    assertThatThrownBy(() -> loss.evaluate(others, new NDList(many)))
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("pair 0 of the batch");
    lenient.evaluate(others, new NDList(many));

    logger.detachAppender(log);
    assertThat(lenient.counts().unconverged()).isEqualTo(3);
    assertThat(log.list).hasSize(2).allMatch(event -> event.getMessage().contains("not converge"));
  }

  @Test
  void anInterruptCancelsTheBatchAndTheLossStaysUsable() {
    TransportLoss loss = TransportLoss.of(SLOT.withEpsilon(0.01));

    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> loss.each(new NDList(many), others))
        .isInstanceOf(CancellationException.class);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(loss.evaluate(others, new NDList(many)).getDouble()).isPositive();
  }
}
