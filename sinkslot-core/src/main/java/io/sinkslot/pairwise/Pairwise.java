package io.sinkslot.pairwise;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.internal.policy.pairs.Scheduler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Compares every cloud of a collection with every other. Immutable and safe to share between
 * threads.
 *
 * <p>A pair is solved once, from the earlier cloud to the later one, and has the bits of a single
 * solve with the same settings. Pairs run side by side on the solver's threads, as far as the heap
 * holds them. Any of those threads may ask the solver's cancellation test. The solver's progress
 * listener and warm start, which concern one pair, are not used.
 *
 * <pre>{@code
 * double[][] divergences = Pairwise.of(SinkSlot.defaults()).solve(clouds).objectives();
 * }</pre>
 */
public final class Pairwise {
  private final Solver<?> solver;
  private final Consumer<PairwiseProgress> progress;
  private final List<String> names;
  private final long memoryLimit;
  private final @Nullable Consumer<RefusedPair> refusals;

  private Pairwise(
      Solver<?> solver,
      Consumer<PairwiseProgress> progress,
      List<String> names,
      long memoryLimit,
      @Nullable Consumer<RefusedPair> refusals) {
    this.solver = solver;
    this.progress = progress;
    this.names = names;
    this.memoryLimit = memoryLimit;
    this.refusals = refusals;
  }

  /**
   * Compares by the objective of any solver. Where its method has directions or ε, all pairs share
   * them; the default ε is {@link CollectionScale#epsilon that of the whole collection}.
   */
  public static Pairwise of(Solver<?> solver) {
    Objects.requireNonNull(solver, "solver");
    return new Pairwise(solver, report -> {}, List.of(), Long.MAX_VALUE, null);
  }

  /**
   * Compares by the divergence SLOT_ε, which cannot rank clouds that differ by no more than a few
   * ε. Each cloud is projected and sorted once, if memory holds the orders: 4 bytes a point and
   * slice.
   */
  public static Pairwise of(SinkSlot solver) {
    return of((Solver<?>) solver);
  }

  /** Compares by certified costs. {@link PairwiseMatrix#roots()} makes distances of them. */
  public static Pairwise of(CertifiedSolver solver) {
    return of((Solver<?>) solver);
  }

  /**
   * Carries on past a pair that the solver refuses with an {@link IllegalArgumentException}, and
   * tells the listener, on one thread at a time. Such a pair is not saved; in a matrix it is NaN
   * and not converged, and {@link #solveSome} leaves it out. By default the first refusal is
   * thrown.
   */
  public Pairwise withRefusals(Consumer<RefusedPair> refusals) {
    return new Pairwise(
        solver, progress, names, memoryLimit, Objects.requireNonNull(refusals, "refusals"));
  }

  /**
   * Sets a listener, which is called before the first pair and after each, by one thread at a time.
   */
  public Pairwise withProgress(Consumer<PairwiseProgress> progress) {
    return new Pairwise(
        solver, Objects.requireNonNull(progress, "progress"), names, memoryLimit, refusals);
  }

  /** Names the clouds for error messages, which otherwise count them from 0. */
  public Pairwise withNames(List<String> names) {
    return new Pairwise(solver, progress, List.copyOf(names), memoryLimit, refusals);
  }

  /**
   * Limits the heap that prepared clouds and running pairs take, where other work shares it. The
   * default is all that is free. A pair that needs more runs alone. No result depends on it.
   *
   * @throws IllegalArgumentException unless the limit is positive
   */
  public Pairwise withMemoryLimit(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("the memory limit must be positive, not " + bytes);
    }
    return new Pairwise(solver, progress, names, bytes, refusals);
  }

  /**
   * Solves all pairs.
   *
   * @throws IllegalArgumentException if there is no cloud, or their dimensions differ, or the cost
   *     does not suit them, before any solving; otherwise whatever {@link Solver#solve} throws
   */
  public PairwiseMatrix solve(List<PointCloud> clouds) {
    List<PointCloud> all = List.copyOf(clouds);
    Settings shared = share(all);
    PairwiseMatrix matrix = new PairwiseMatrix(all.size(), shared);
    run(all, shared, (first, second) -> true, 0, matrix::put);
    return matrix;
  }

  /**
   * Solves the pairs that the saved work lacks, and saves each as it finishes.
   *
   * @throws IllegalArgumentException as {@link #solve(List)}, or if the saved work belongs to other
   *     clouds or settings
   */
  public PairwiseMatrix solve(List<PointCloud> clouds, SavedWork saved) {
    List<PointCloud> all = List.copyOf(clouds);
    Settings shared = share(all);
    PairwiseMatrix matrix = new PairwiseMatrix(all.size(), shared);
    long[] earlier = new long[1];
    saved.resume(
        solver.withSettings(shared),
        all,
        pair -> {
          earlier[0] += matrix.isPending(pair.first(), pair.second()) ? 1 : 0;
          matrix.put(pair);
        });
    Consumer<PairResult> save = saved::save;
    run(all, shared, matrix::isPending, earlier[0], save.andThen(matrix::put));
    return matrix;
  }

  /**
   * Solves only some pairs, such as new samples against old ones, and returns them in order. The
   * default ε follows all the clouds given, so set ε to compare the results of several calls.
   *
   * @throws IllegalArgumentException as {@link #solve(List)}
   */
  public List<PairResult> solveSome(List<PointCloud> clouds, PairChoice choice) {
    List<PointCloud> all = List.copyOf(clouds);
    List<PairResult> results = new ArrayList<>();
    run(all, share(all), choice, 0, results::add);
    results.sort(Comparator.comparingInt(PairResult::first).thenComparingInt(PairResult::second));
    return results;
  }

  /** Checks the collection, and fills in the settings that its pairs must have in common. */
  private Settings share(List<PointCloud> clouds) {
    if (clouds.isEmpty()) {
      throw new IllegalArgumentException("there are no clouds");
    }
    if (!names.isEmpty() && names.size() != clouds.size()) {
      throw new IllegalArgumentException(names.size() + " names for " + clouds.size() + " clouds");
    }
    int dimension = clouds.get(0).dimension();
    for (int i = 1; i < clouds.size(); i++) {
      int other = clouds.get(i).dimension();
      if (other != dimension) {
        throw new IllegalArgumentException(
            name(i) + " has dimension " + other + ", " + name(0) + " has " + dimension);
      }
    }
    Cost cost = solver.settings().cost();
    for (int i = 0; i < clouds.size(); i++) {
      try {
        cost.requireComparable(clouds.get(i));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(name(i) + ": " + e.getMessage(), e);
      }
    }
    return solver.sharedSettings(
        dimension,
        () ->
            clouds.stream()
                .map(cloud -> CollectionScale.of(cost.embed(cloud)))
                .reduce(CollectionScale::and)
                .orElseThrow()
                .epsilon(cost));
  }

  private void run(
      List<PointCloud> clouds,
      Settings shared,
      PairChoice choice,
      long earlier,
      Consumer<PairResult> results) {
    SolverOnClouds method =
        new SolverOnClouds(solver.withSettings(shared), clouds, this::name, results, refusals);
    int[] sizes = clouds.stream().mapToInt(PointCloud::size).toArray();
    new Scheduler(method, sizes, shared)
        .run(
            choice::includes,
            earlier,
            memoryLimit,
            (done, total, left) -> progress.accept(new PairwiseProgress(done, total, left)));
  }

  private String name(int cloud) {
    return names.isEmpty() ? "cloud " + cloud : names.get(cloud);
  }
}
