package io.sinkslot.bench.paper;

import io.sinkslot.bench.paper.trial.Instance;
import io.sinkslot.bench.paper.trial.Method;
import io.sinkslot.bench.paper.trial.Run;
import io.sinkslot.bench.paper.trial.Runner;
import io.sinkslot.bench.paper.trial.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One method's search of its sizes and ε, on one instance, for the least time to each gap. */
final class MethodSweep {
  static final List<Double> GAPS = List.of(0.1, 0.05, 0.01);

  private static final int MOST_SLICES = 8192;

  /** Doubling a size shrinks the least gap by less than this. */
  private static final double HOPELESS = 5;

  private final Instance instance;
  private final Method method;
  private final double exactCost;
  private final Runner runner;
  private final List<Run> runs = new ArrayList<>();
  private final List<Double> cutShort = new ArrayList<>();

  /**
   * Runs the sweep.
   *
   * @param budget the seconds of solving after which no further run starts. Dense has none, since
   *     cutting it short would flatter the others.
   */
  MethodSweep(Instance instance, Method method, Run exact, Runner runner, double budget) {
    this.instance = instance;
    this.method = method;
    this.exactCost = exact.cost();
    this.runner = runner;
    switch (method) {
      case EXACT -> runs.add(exact);
      case CERTIFIED -> GAPS.forEach(gap -> run(0, 0, gap));
      case DENSE -> sweep(List.of(0L), Double.POSITIVE_INFINITY);
      case SROT ->
          sweep(instance.dimension() <= 2 ? List.of(32L, 256L) : List.of(512L, 4096L), budget);
      case SPAR_SINK -> sweep(samples(instance.points()), budget);
      case SINKSLOT, SINKSLOT_SPREAD ->
          sweep(LongStream.iterate(4, l -> l <= MOST_SLICES, l -> 2 * l).boxed().toList(), budget);
    }
  }

  /** The paper's 5 to 20 times s₀ = N·ln⁴(N)/1000. */
  private static List<Long> samples(int points) {
    double unit = points * Math.pow(Math.log(points), 4) / 1000;
    return LongStream.rangeClosed(1, 4).mapToObj(k -> Math.round(5 * k * unit)).toList();
  }

  private Run run(long size, double epsilon, double gap) {
    Run run = runner.run(new Trial(instance, method, size, epsilon, gap));
    runs.add(run);
    return run;
  }

  private void sweep(List<Long> sizes, double budget) {
    List<Double> open = new ArrayList<>(GAPS);
    for (int index = 0; index < sizes.size() && !open.isEmpty(); index++) {
      long size = sizes.get(index);
      EpsilonSearch search =
          new EpsilonSearch(
              exactCost,
              epsilon -> run(size, epsilon, 0),
              () -> runs.stream().mapToDouble(Run::seconds).sum() < budget);
      open.forEach(gap -> search.search(gap, leastSeconds(gap)));
      if (search.cutShort()) {
        cutShort.addAll(open);
        return;
      }
      if (search.runs().stream()
          .allMatch(
              run -> run.status() == Run.Status.CAPPED || run.status() == Run.Status.TOO_LARGE)) {
        return;
      }
      if (search.leastGap() > HOPELESS * open.get(0) && index + 2 < sizes.size()) {
        index++;
      }
      // No larger size will be quicker than the quickest run of this one.
      double quickest =
          search.runs().stream().filter(Run::converged).mapToDouble(Run::seconds).min().orElse(0);
      open.removeIf(gap -> quickest > leastSeconds(gap));
    }
  }

  private double leastSeconds(double gap) {
    return best(gap).map(Run::seconds).orElse(Double.POSITIVE_INFINITY);
  }

  Method method() {
    return method;
  }

  double gapOf(Run run) {
    return run.cost() / exactCost - 1;
  }

  /**
   * Returns the fastest converged run within a gap; of the certified solver, one that proves it.
   */
  Optional<Run> best(double gap) {
    return within(gap).filter(run -> run.trial().gap() <= gap).findFirst();
  }

  /** Returns the converged runs whose cost is within a gap, fastest first. */
  Stream<Run> within(double gap) {
    return runs.stream()
        .filter(run -> run.converged() && gapOf(run) <= gap)
        .sorted(Comparator.comparingDouble(Run::seconds));
  }

  /** Returns whether the budget ended while a faster run to this gap was still possible. */
  boolean wasCutShort(double gap) {
    return cutShort.contains(gap);
  }

  /** Returns the ways in which runs ended without a usable plan. */
  List<Run.Status> failures() {
    return runs.stream().filter(run -> !run.converged()).map(Run::status).distinct().toList();
  }

  /** Returns the converged runs that no faster run matches in cost, fastest first. */
  List<Run> paretoFront() {
    List<Run> front = new ArrayList<>();
    for (Run run : within(Double.POSITIVE_INFINITY).toList()) {
      if (front.isEmpty() || run.cost() < front.get(front.size() - 1).cost()) {
        front.add(run);
      }
    }
    return front;
  }
}
