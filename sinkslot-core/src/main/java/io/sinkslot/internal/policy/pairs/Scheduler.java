package io.sinkslot.internal.policy.pairs;

import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.internal.policy.pairs.PairMethod.Lane;
import io.sinkslot.internal.policy.pairs.PairQueue.Choice;
import io.sinkslot.internal.policy.pairs.PairQueue.Pair;
import io.sinkslot.internal.runtime.Monitor;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the pairs of one job. A pair on each thread wastes no time on waiting, so pairs share
 * threads only where the heap holds too few of them. An instance serves once, for the thread that
 * made it.
 */
public final class Scheduler {
  /** Made before the lanes start: SLF4J complains if two threads are the first to ask for one. */
  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

  private final PairMethod method;
  private final int[] sizes;
  private final Settings settings;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  public Scheduler(PairMethod method, int[] sizes, Settings settings) {
    this.method = method;
    this.sizes = sizes;
    Thread caller = Thread.currentThread();
    this.settings =
        settings
            .withProgress(report -> {})
            .withCancellation(
                () ->
                    failure.get() != null
                        || caller.isInterrupted()
                        || settings.cancellation().getAsBoolean());
  }

  /**
   * Solves the chosen pairs. The listener is called by one thread at a time.
   *
   * @param earlier the pairs that progress counts as done from the start
   */
  public void run(Choice choice, long earlier, long memoryLimit, Tally.Listener progress) {
    Workload work = Workload.of(sizes, choice, method);
    // A device works on one pair at a time.
    int mostLanes =
        work.pairs() > 0 && Backend.named(settings.backend()).runsOnHost() ? threads() : 1;
    long[] cloudBytes = Arrays.stream(work.clouds()).mapToLong(method::keptBytes).toArray();
    HeapPlan plan = HeapPlan.within(memoryLimit, cloudBytes, work.largestPair(), mostLanes);
    keep(work.clouds(), plan.keptClouds(), plan.lanesFor(work.largestPair()));

    Tally tally =
        new Tally(earlier, earlier + work.pairs(), work.points(), progress, System::nanoTime);
    // The largest pairs go first, so that a refusal for lack of memory comes early.
    for (int halvings = 31 - Integer.numberOfLeadingZeros(mostLanes); halvings >= 0; halvings--) {
      int lanes = mostLanes >> halvings;
      solveAll(
          (i, j) ->
              choice.includes(i, j) && plan.lanesFor(method.pairBytes(sizes[i], sizes[j])) == lanes,
          lanes,
          tally);
    }
  }

  private int threads() {
    try (Workers team = new Workers(settings.threads())) {
      return team.count();
    }
  }

  private void keep(int[] clouds, int count, int threads) {
    if (count < clouds.length) {
      LOG.warn(
          "Memory holds only {} of {} clouds in prepared form; the others are prepared anew"
              + " for each pair. A larger heap would save that time.",
          count,
          clouds.length);
    }
    Monitor monitor = new Monitor(settings.progress(), settings.cancellation());
    sideBySide(
        threads,
        count,
        index -> {
          monitor.checkCancelled();
          method.keep(clouds[index]);
        });
  }

  private void solveAll(Choice choice, int mostLanes, Tally tally) {
    PairQueue count = new PairQueue(sizes.length, choice);
    int lanes = 0;
    while (lanes < mostLanes && count.next() != null) {
      lanes++;
    }
    if (lanes == 0) {
      return;
    }
    Settings ofLane = settings.withThreads(Math.max(1, threads() / lanes));
    PairQueue queue = new PairQueue(sizes.length, choice);
    Monitor monitor = new Monitor(settings.progress(), settings.cancellation());
    sideBySide(
        lanes,
        lanes,
        index -> {
          try (Lane lane = method.open(ofLane)) {
            for (Pair pair = queue.next(); pair != null; pair = queue.next()) {
              monitor.checkCancelled();
              Runnable handOn = lane.solve(pair.first(), pair.second());
              synchronized (tally) {
                handOn.run();
                tally.finish((long) sizes[pair.first()] + sizes[pair.second()]);
              }
            }
          }
        });
  }

  /** The first failure cancels the other tasks, and is thrown in place of their cancellations. */
  private void sideBySide(int threads, int tasks, IntConsumer task) {
    try (Workers team = new Workers(threads)) {
      team.run(
          tasks,
          (index, worker) -> {
            try {
              task.accept(index);
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            }
          });
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
  }
}
