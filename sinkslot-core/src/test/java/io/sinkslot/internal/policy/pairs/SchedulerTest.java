package io.sinkslot.internal.policy.pairs;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.Settings;
import io.sinkslot.internal.policy.pairs.PairQueue.Choice;
import io.sinkslot.internal.policy.pairs.PairQueue.Pair;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  /** A pair takes a byte a point. Each solve waits until so many have begun. */
  private static final class Recorder implements PairMethod {
    final Queue<Integer> kept = new ConcurrentLinkedQueue<>();
    final Map<List<Integer>, Integer> threadsOfPair = new ConcurrentHashMap<>();
    final AtomicLong peakBytes = new AtomicLong();
    private final AtomicLong liveBytes = new AtomicLong();
    private final List<Pair> results = new ArrayList<>();
    private final int[] sizes;
    private final CountDownLatch together;

    Recorder(int together, int... sizes) {
      this.sizes = sizes;
      this.together = new CountDownLatch(together);
    }

    List<Pair> run(int threads, long memory, Choice choice) {
      new Scheduler(this, sizes, Settings.defaults().withThreads(threads))
          .run(choice, 0, memory, (done, total, left) -> {});
      return results;
    }

    @Override
    public long pairBytes(int sourceSize, int targetSize) {
      return sourceSize + targetSize;
    }

    @Override
    public long keptBytes(int cloud) {
      return 1;
    }

    @Override
    public void keep(int cloud) {
      kept.add(cloud);
      liveBytes.incrementAndGet();
    }

    @Override
    public Lane open(Settings settings) {
      return (first, second) -> {
        long bytes = pairBytes(sizes[first], sizes[second]);
        peakBytes.accumulateAndGet(liveBytes.addAndGet(bytes), Math::max);
        threadsOfPair.put(List.of(first, second), settings.threads());
        together.countDown();
        try {
          assertThat(together.await(60, SECONDS)).as("pairs run side by side").isTrue();
        } catch (InterruptedException e) {
          throw new AssertionError(e);
        }
        liveBytes.addAndGet(-bytes);
        return () -> results.add(new Pair(first, second));
      };
    }
  }

  @Test
  void smallPairsRunSideBySideOnAThreadEach() {
    Recorder method = new Recorder(4, 10, 10, 10, 10, 10);

    assertThat(method.run(4, 1000, (i, j) -> true)).hasSize(10).doesNotHaveDuplicates();
    assertThat(method.threadsOfPair.values()).containsOnly(1);
    assertThat(method.kept).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
  }

  @Test
  void largePairsGoFirstAndShareThreadsToStayWithinTheLimit() {
    Recorder method = new Recorder(1, 5, 5, 5, 5, 35, 35, 60);

    List<Pair> results = method.run(4, 110, (i, j) -> true);

    assertThat(results).hasSize(21).doesNotHaveDuplicates();
    assertThat(method.peakBytes).hasValueLessThanOrEqualTo(110);
    assertThat(method.threadsOfPair)
        .containsEntry(List.of(0, 1), 1)
        .containsEntry(List.of(0, 4), 2)
        .containsEntry(List.of(0, 6), 4);
    assertThat(results.get(0).second()).isEqualTo(6);
  }

  @Test
  void aLonePairGetsAllThreadsAndOnlyItsCloudsAreSorted() {
    Recorder method = new Recorder(1, 10, 10, 10, 10);

    method.run(4, 1000, (i, j) -> i == 1 && j == 3);

    assertThat(method.threadsOfPair).isEqualTo(Map.of(List.of(1, 3), 4));
    assertThat(method.kept).containsExactlyInAnyOrder(1, 3);
  }

  @Test
  void sortedCloudsGiveWayToPairs() {
    long[] clouds = {30, 30, 30, 30};

    assertThat(HeapPlan.of(200, clouds, 10, 4)).isEqualTo(new HeapPlan(4, 80, 4));
    assertThat(HeapPlan.of(100, clouds, 10, 4)).isEqualTo(new HeapPlan(2, 40, 4));
    assertThat(HeapPlan.of(100, clouds, 95, 4)).isEqualTo(new HeapPlan(0, 100, 4));
    assertThat(HeapPlan.of(100, clouds, 500, 4).lanesFor(500)).isOne();
  }

  @Test
  void timeLeftWeighsPairsByTheirSize() {
    AtomicLong now = new AtomicLong(77);
    List<Optional<Duration>> reports = new ArrayList<>();
    Tally tally = new Tally(90, 92, 100 + 700, (done, total, left) -> reports.add(left), now::get);

    now.addAndGet(Duration.ofSeconds(2).toNanos());
    tally.finish(100);

    assertThat(reports.get(1)).contains(Duration.ofSeconds(14));
  }

  @Test
  void timeLeftForgetsASlowStart() {
    AtomicLong now = new AtomicLong();
    List<Optional<Duration>> reports = new ArrayList<>();
    Tally tally = new Tally(0, 100, 100, (done, total, left) -> reports.add(left), now::get);

    for (int pair = 0; pair < 10; pair++) {
      now.addAndGet(Duration.ofSeconds(pair == 0 ? 10 : 1).toNanos());
      tally.finish(1);
    }

    assertThat(reports.get(10)).contains(Duration.ofSeconds(90));
  }
}
