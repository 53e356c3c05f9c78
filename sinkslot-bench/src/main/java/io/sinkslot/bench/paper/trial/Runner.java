package io.sinkslot.bench.paper.trial;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.Workspace;
import io.sinkslot.backend.Backend;
import io.sinkslot.bench.measure.Timing;
import java.io.PrintWriter;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Times trials from scratch in a warm JVM, unless the ledger already has them. */
public final class Runner {
  private static final int MOST_REPEATS = 7;
  private static final double REPEAT_SECONDS = 0.1;
  private static final int MOST_ATTEMPTS = 4;
  private static final double LONG_SECONDS = 1.5;
  private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();
  private static final double WARM_UP_SECONDS = 1;
  private static final int WARM_UP_POINTS = 1500;

  /** What a device's first solve may take beyond the cap, to compile its kernels. */
  private static final double COMPILE_SECONDS = 60;

  /** A solve has all its arrays by then. */
  private static final int MEMORY_ITERATIONS = 6;

  private final Settings shared;
  private final double cap;
  private final Ledger ledger;
  private final PrintWriter log;
  private final Set<String> warm = new HashSet<>();
  private final Set<Trial> measured = new HashSet<>();
  private final Set<Trial> resumed = new HashSet<>();
  private @Nullable Instance drawn;
  private Instance.@Nullable Clouds clouds;

  /**
   * Creates a runner.
   *
   * @param shared the back end, the threads, the seed and the stopping rule
   * @param cap the seconds after which a solve is cancelled
   */
  public Runner(Settings shared, double cap, Ledger ledger, PrintWriter log) {
    this.shared = shared;
    this.cap = cap;
    this.ledger = ledger;
    this.log = log;
  }

  public double cap() {
    return cap;
  }

  /** Returns how many runs came from an earlier invocation. */
  public int resumed() {
    return resumed.size();
  }

  /** Returns the shared settings, on the back end or on the CPU. */
  public Settings settings(boolean onBackend) {
    return onBackend ? shared : shared.withBackend("cpu").withDevice(0);
  }

  /** Returns settings that cancel whatever still runs so many seconds from now. */
  public static Settings within(double seconds, Settings settings) {
    long start = System.nanoTime();
    return settings.withCancellation(() -> (double) (System.nanoTime() - start) > seconds * 1e9);
  }

  /** Returns a trial's run. One that met a lower cap, or a full heap, is tried again. */
  public Run run(Trial trial) {
    Settings settings = settings(trial.method().takesBackend());
    // Every gap is measured against the exact solver, so it has no cap.
    double limit = trial.method() == Method.EXACT ? Double.POSITIVE_INFINITY : cap;
    Run known = ledger.find(trial, settings).orElse(null);
    if (known != null && measured.contains(trial)) {
      return known;
    }
    if (known != null
        && known.status() != Run.Status.TOO_LARGE
        && (known.status() != Run.Status.CAPPED || known.seconds() >= limit)) {
      resumed.add(trial);
      return known;
    }
    Run run = measure(trial, settings, limit);
    measured.add(trial);
    ledger.add(run, settings);
    return run;
  }

  /** Times a trial now, whatever the ledger holds. */
  public Run measure(Trial trial, Settings settings, double limit) {
    Run run;
    try {
      run =
          Backend.named(settings.backend()).runsOnHost()
              ? onCpu(trial, settings, limit)
              : onDevice(trial, limit);
    } catch (CancellationException e) {
      run = Run.unfinished(trial, Run.Status.CAPPED, limit);
    } catch (JobTooLargeException e) {
      run = Run.unfinished(trial, Run.Status.TOO_LARGE, 0);
    }
    log.printf(
        Locale.ROOT,
        "%s N=%d %s %s: %s, %.3g s, %d iterations, cost %.6g%n",
        trial.instance().set(),
        trial.instance().points(),
        trial.method(),
        trial.settings(),
        run.status(),
        run.seconds(),
        run.iterations(),
        run.cost());
    log.flush();
    return run;
  }

  private Run onCpu(Trial trial, Settings settings, double limit) {
    Instance.Clouds pair = clouds(trial.instance());
    warmUp(trial, settings);
    for (int attempt = 1; ; attempt++) {
      long compiled = COMPILER.getTotalCompilationTime();
      Timing<Transport> timing =
          Timing.median(
              MOST_REPEATS, REPEAT_SECONDS, () -> solve(trial, within(limit, settings), pair));
      // A short run is not warm while the JIT still works on it, and takes a core to do so.
      double compiling = (double) (COMPILER.getTotalCompilationTime() - compiled) * 1e-3;
      if (attempt == MOST_ATTEMPTS
          || timing.seconds() > LONG_SECONDS
          || compiling < 0.2 * Math.max(timing.seconds(), REPEAT_SECONDS)) {
        return finished(trial, timing);
      }
    }
  }

  /** The kernels for few dimensions and for many are compiled apart. */
  private void warmUp(Trial trial, Settings settings) {
    if (warm.add(trial.method() + (trial.instance().dimension() <= 3 ? " near" : " far"))) {
      int points = Math.min(WARM_UP_POINTS, trial.instance().points());
      Instance.Clouds small = new Instance(trial.instance().set(), points).draw(settings.seed());
      long size = trial.method() == Method.SPAR_SINK ? 64L * points : 16;
      Trial brief = new Trial(trial.instance(), trial.method(), size, 0, 0.05);
      double seconds = WARM_UP_SECONDS * points / WARM_UP_POINTS;
      Timing.warmUp(seconds, () -> solve(brief, settings.withMaxIterations(50), small));
    }
  }

  private Run onDevice(Trial trial, double limit) {
    Instance.Clouds pair = clouds(trial.instance());
    Settings settings = trial.method().solver(trial, shared).settings();
    try (Workspace workspace = SinkSlot.defaults().withSettings(settings).openWorkspace()) {
      workspace.solve(pair.source(), pair.target(), within(limit + COMPILE_SECONDS, settings));
      Timing<Transport> timing =
          Timing.median(
              MOST_REPEATS,
              REPEAT_SECONDS,
              () -> workspace.solve(pair.source(), pair.target(), within(limit, settings)));
      return finished(trial, timing);
    }
  }

  private static Run finished(Trial trial, Timing<Transport> timing) {
    Transport result = timing.result();
    return new Run(
        trial,
        result.convergence().converged() ? Run.Status.CONVERGED : Run.Status.NOT_CONVERGED,
        timing.seconds(),
        result.convergence().iterations(),
        result.entries(),
        result.cost(),
        result.convergence().marginalError(),
        0);
  }

  /** Returns a converged run with its peak memory, which takes a solve of its own. */
  public Run withPeak(Run run) {
    Trial trial = run.trial();
    Settings settings = settings(trial.method().takesBackend());
    Run known = ledger.find(trial, settings).orElse(run);
    if (known.peakBytes() > 0 || !run.converged()) {
      return known;
    }
    Settings brief =
        trial.method().isEntropic() ? settings.withMaxIterations(MEMORY_ITERATIONS) : settings;
    Run weighed =
        run.withPeak(
            Backend.named(settings.backend()).runsOnHost()
                ? heapPeak(run, brief)
                : devicePeak(trial, brief));
    ledger.add(weighed, settings);
    return weighed;
  }

  private long heapPeak(Run run, Settings settings) {
    Instance.Clouds pair = clouds(run.trial().instance());
    try (PeakHeap heap = new PeakHeap(run.seconds() / 10)) {
      solve(run.trial(), settings.withProgress(progress -> heap.sampleAt(progress.stage())), pair);
      return Math.max(1, heap.bytes());
    }
  }

  private long devicePeak(Trial trial, Settings settings) {
    Instance.Clouds pair = clouds(trial.instance());
    Settings sliced = trial.method().solver(trial, settings).settings();
    try (Workspace workspace = SinkSlot.defaults().withSettings(sliced).openProfiledWorkspace()) {
      workspace.solve(pair.source(), pair.target());
      return workspace.profile().deviceBytes();
    }
  }

  private static Transport solve(Trial trial, Settings settings, Instance.Clouds pair) {
    Solver<?> solver = trial.method().solver(trial, settings);
    return solver.solve(pair.source(), pair.target());
  }

  private Instance.Clouds clouds(Instance instance) {
    if (clouds == null || !instance.equals(drawn)) {
      clouds = instance.draw(shared.seed());
      drawn = instance;
    }
    return clouds;
  }
}
