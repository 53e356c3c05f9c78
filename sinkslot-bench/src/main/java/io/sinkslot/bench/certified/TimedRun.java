package io.sinkslot.bench.certified;

import io.sinkslot.PointCloud;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.CertifiedTransport;
import io.sinkslot.certified.ExactSolver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * One case solved in a JVM of its own, which has a fixed heap.
 *
 * @param seconds the median of the warm runs
 * @param firstSeconds the first run, which includes compilation
 */
public record TimedRun(double cost, double gap, double seconds, double firstSeconds) {
  private static final double WARM_UP_SECONDS = 2;

  /** Solves to the gap, or exactly if it is 0. */
  static TimedRun of(Case problem, double gap, String heap) {
    String printed =
        Child.java(
            heap,
            TimedRun.class,
            problem.name(),
            Integer.toString(problem.points()),
            problem.folder().toString(),
            Double.toString(gap));
    double[] values = Arrays.stream(printed.split(" ")).mapToDouble(Double::parseDouble).toArray();
    return new TimedRun(values[0], values[1], values[2], values[3]);
  }

  /** The other JVM's entry point. */
  public static void main(String[] arguments) {
    Case problem = new Case(arguments[0], Integer.parseInt(arguments[1]), Path.of(arguments[2]));
    double gap = Double.parseDouble(arguments[3]);
    PointCloud source = problem.source();
    PointCloud target = problem.target();
    Supplier<CertifiedTransport> solve =
        gap == 0
            ? () -> ExactSolver.defaults().solve(source, target)
            : () -> CertifiedSolver.defaults().withGap(gap).solve(source, target);

    double firstSeconds = Timing.once(solve).seconds();
    if (firstSeconds < WARM_UP_SECONDS) {
      Timing.warmUp(WARM_UP_SECONDS - firstSeconds, () -> Objects.requireNonNull(solve.get()));
    }
    Timing<CertifiedTransport> warm = Timing.median(5, 5, solve);
    CertifiedTransport transport = warm.result();
    if (!transport.convergence().converged()) {
      throw new IllegalStateException(problem.name() + " did not converge");
    }
    System.out.println(
        transport.cost() + " " + transport.gap() + " " + warm.seconds() + " " + firstSeconds);
  }
}
