package io.sinkslot.djl;

import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.backend.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves batch after batch: pairs side by side, at one ε, from warm starts, with convergence
 * checked.
 */
final class BatchSolver {
  private static final Logger LOG = LoggerFactory.getLogger(BatchSolver.class);

  private final Solver<?> solver;
  private final boolean strict;
  private final boolean warm;
  private final List<WarmStart> starts = new ArrayList<>();
  private final Object counting = new Object();
  private volatile SolveCounts counts = new SolveCounts(0, 0, 0, 0);
  private volatile Settings settings;

  BatchSolver(Solver<?> solver, boolean strict, boolean warm) {
    this.solver = solver;
    this.strict = strict;
    this.warm = warm;
    settings = solver.settings().withoutWarmStart();
  }

  BatchSolver allowingUnconverged() {
    return new BatchSolver(solver, false, warm);
  }

  BatchSolver withoutWarmStarts() {
    return new BatchSolver(solver, strict, false);
  }

  boolean isStrict() {
    return strict;
  }

  SolveCounts counts() {
    return counts;
  }

  OptionalDouble epsilon() {
    return isEntropic() ? settings.epsilon() : OptionalDouble.empty();
  }

  private boolean isEntropic() {
    return solver.methodSettings().containsKey("epsilon");
  }

  /** Returns what the reading, on the thread of each solve, makes of its result. */
  synchronized <T> List<T> solve(PairBatch batch, Function<Transport, T> reading) {
    while (starts.size() < batch.size()) {
      starts.add(new WarmStart());
    }
    List<T> results = new ArrayList<>();
    if (isEntropic() && settings.epsilon().isEmpty()) {
      // An ε that followed the data would make the loss another function at every step.
      Transport first = solve(batch, 0, settings);
      results.add(reading.apply(first));
      first.settings().epsilon().ifPresent(epsilon -> settings = settings.withEpsilon(epsilon));
    }
    Lanes lanes = lanes(batch, batch.size() - results.size());
    Settings shared =
        settings
            .withThreads(settings.threads() / lanes.count())
            .withCancellation(() -> lanes.isAbandoned() || settings.cancellation().getAsBoolean());
    results.addAll(
        lanes.map(results.size(), batch.size(), pair -> reading.apply(solve(batch, pair, shared))));
    return results;
  }

  /** Returns as many lanes as the threads and half of the heap allow; a device is one. */
  Lanes lanes(PairBatch batch, int pairs) {
    long bytes =
        solver.pairBytes(batch.points(Side.SOURCE), batch.points(Side.TARGET), batch.dimension());
    long fitting = Runtime.getRuntime().maxMemory() / 2 / Math.max(1, bytes);
    int threads = Backend.named(settings.backend()).runsOnHost() ? settings.threads() : 1;
    return new Lanes((int) Math.max(1, Math.min(fitting, Math.min(threads, pairs))));
  }

  private Transport solve(PairBatch batch, int pair, Settings shared) {
    PointCloud source = batch.cloud(Side.SOURCE, pair);
    PointCloud target = batch.cloud(Side.TARGET, pair);
    WarmStart memory = starts.get(pair);
    Optional<Potentials> start = memory.suiting(source, target);
    Transport transport;
    try {
      Settings own = batch.withCosts(start.map(shared::withWarmStart).orElse(shared), pair);
      transport = solver.withSettings(own).solve(source, target);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(PairBatch.name(pair) + ": " + e.getMessage(), e);
    }
    count(new SolveCounts(1, start.isPresent() ? 1 : 0, transport.convergence().iterations(), 0));
    if (!transport.convergence().converged()) {
      stoppedShort(PairBatch.name(pair), transport.convergence().marginalError());
    }
    if (strict) {
      NotConvergedException.check(transport, PairBatch.name(pair));
    }
    if (warm && isEntropic()) {
      memory.remember(transport, start.isPresent());
    }
    return transport;
  }

  private SolveCounts count(SolveCounts more) {
    synchronized (counting) {
      counts = counts.plus(more);
      return counts;
    }
  }

  /** Counts a solve that did not converge. Where that is allowed, the 1st, 2nd, 4th... warn. */
  void stoppedShort(String what, double error) {
    long soFar = count(new SolveCounts(0, 0, 0, 1)).unconverged();
    if (!strict && Long.bitCount(soFar) == 1) {
      LOG.warn(
          "{} did not converge (error {}), so its gradient is an estimate; {} such so far",
          what,
          (float) error,
          soFar);
    }
  }
}
