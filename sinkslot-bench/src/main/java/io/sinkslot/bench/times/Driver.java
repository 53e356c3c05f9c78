package io.sinkslot.bench.times;

import io.sinkslot.bench.measure.CloudPair;
import io.sinkslot.bench.measure.Timing;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** A user's short program, which runs in a fresh JVM on the class path of either checkout. */
public final class Driver {
  private static final double MOST_WARM_UP_SECONDS = 15;

  /** The JIT is done when it works for less than this share of the time. */
  private static final double IDLE_SHARE = 0.1;

  private static final double WARM_SECONDS = 2;
  private static final int FEWEST_WARM_SOLVES = 5;

  private Driver() {}

  /**
   * Takes a work, a file of clouds, a number of first solves, and whether to go on until warm.
   * Prints the fields of a {@link Solves}.
   */
  public static void main(String[] arguments) {
    Work work = Work.valueOf(arguments[0]);
    CloudPair clouds = CloudPair.read(Path.of(arguments[1]));
    Supplier<Double> solve = () -> work.cost(clouds.source(), clouds.target());
    // A program that logs has done so before it solves.
    LoggerFactory.getLogger(Driver.class).debug("timing {}", work);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long threadsBefore = threads.getTotalStartedThreadCount();

    double[] early = new double[Integer.parseInt(arguments[2])];
    double cost = Double.NaN;
    for (int run = 0; run < early.length; run++) {
      Timing<Double> timing = Timing.once(solve);
      early[run] = timing.seconds();
      cost = timing.result();
    }
    double warm = Double.NaN;
    if (Boolean.parseBoolean(arguments[3])) {
      warmUp(solve);
      double budget = Math.max(WARM_SECONDS, FEWEST_WARM_SOLVES * Timing.once(solve).seconds());
      warm = Timing.median(100_001, budget, solve).seconds();
    }
    long started = threads.getTotalStartedThreadCount() - threadsBefore;
    System.out.println(
        early[0] + " " + Timing.median(early) + " " + warm + " " + cost + " " + started);
  }

  /** Solves until the JIT has been idle for two seconds running. */
  private static void warmUp(Supplier<Double> solve) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long start = System.nanoTime();
    for (int idle = 0; idle < 2 && secondsSince(start) < MOST_WARM_UP_SECONDS; ) {
      long from = System.nanoTime();
      long before = compiler.getTotalCompilationTime();
      Timing.warmUp(1, () -> Timing.once(solve));
      double compiling = (double) (compiler.getTotalCompilationTime() - before) * 1e-3;
      idle = compiling < IDLE_SHARE * secondsSince(from) ? idle + 1 : 0;
    }
  }

  private static double secondsSince(long start) {
    return (double) (System.nanoTime() - start) * 1e-9;
  }
}
