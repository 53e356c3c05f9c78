package io.sinkslot.pairwise;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.cpu.CpuBackend;
import io.sinkslot.pairwise.PairMethod.Lane;
import io.sinkslot.pairwise.PairQueue.Pair;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sinkhorn.Monitor;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs the pairs of one job. A pair on each thread wastes no time on waiting, so pairs share
 * threads only where the heap holds too few of them. An instance serves once, for the thread that
 * made it.
 */
final class Scheduler {
  private final PairMethod method;
  private final int[] sizes;
  private final IntFunction<String> names;
  private final Settings settings;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  Scheduler(PairMethod method, int[] sizes, IntFunction<String> names, Settings settings) {
    this.method = method;
    this.sizes = sizes;
    this.names = names;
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
   * Solves the chosen pairs. The two listeners are called by one thread at a time.
   *
   * @param earlier the pairs that progress counts as done from the start
   */
  void run(
      PairChoice choice,
      long earlier,
      long memoryLimit,
      Consumer<PairResult> results,
      Consumer<PairwiseProgress> progress) {
    Workload work = Workload.of(sizes, choice, method);
    // A device works on one pair at a time.
    int mostLanes = settings.backend().equals(CpuBackend.NAME) ? threads() : 1;
    long[] cloudBytes = Arrays.stream(work.clouds()).mapToLong(method::keptBytes).toArray();
    HeapPlan plan = HeapPlan.within(memoryLimit, cloudBytes, work.largestPair(), mostLanes);
    keep(work.clouds(), plan.keptClouds(), plan.lanesFor(work.largestPair()));

    Tally tally =
        new Tally(earlier, earlier + work.pairs(), work.points(), progress, System::nanoTime);
    Consumer<PairResult> finish =
        pair -> {
          synchronized (tally) {
            results.accept(pair);
            tally.finish((long) sizes[pair.first()] + sizes[pair.second()]);
          }
        };
    // The largest pairs go first, so that one that cannot fit is refused at once.
    for (int halvings = 31 - Integer.numberOfLeadingZeros(mostLanes); halvings >= 0; halvings--) {
      int lanes = mostLanes >> halvings;
      solveAll(
          (i, j) ->
              choice.includes(i, j) && plan.lanesFor(method.pairBytes(sizes[i], sizes[j])) == lanes,
          lanes,
          finish);
    }
  }

  private int threads() {
    try (Workers team = new Workers(settings.threads())) {
      return team.count();
    }
  }

  private void keep(int[] clouds, int count, int threads) {
    if (count < clouds.length && method.keptBytes(clouds[count]) > 0) {
      LoggerFactory.getLogger(Scheduler.class)
          .warn(
              "Memory holds the sorted slices of only {} of {} clouds; the others are sorted anew"
                  + " for each pair. A larger heap would save that time.",
              count,
              clouds.length);
    }
    Monitor monitor = new Monitor(settings);
    sideBySide(
        threads,
        count,
        index -> {
          monitor.checkCancelled();
          method.keep(clouds[index]);
        });
  }

  private void solveAll(PairChoice choice, int mostLanes, Consumer<PairResult> finish) {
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
    Monitor monitor = new Monitor(settings);
    sideBySide(
        lanes,
        lanes,
        index -> {
          try (Lane lane = method.open(ofLane)) {
            for (Pair pair = queue.next(); pair != null; pair = queue.next()) {
              monitor.checkCancelled();
              finish.accept(solve(lane, pair.first(), pair.second()));
            }
          }
        });
  }

  private PairResult solve(Lane lane, int first, int second) {
    try {
      Transport transport = lane.solve(first, second);
      return new PairResult(
          first,
          second,
          transport.objective(),
          transport.cost(),
          transport.convergence().converged());
    } catch (IllegalArgumentException e) {
      String message = names.apply(first) + " and " + names.apply(second) + ": " + e.getMessage();
      throw e instanceof JobTooLargeException
          ? new JobTooLargeException(message)
          : new IllegalArgumentException(message, e);
    }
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
