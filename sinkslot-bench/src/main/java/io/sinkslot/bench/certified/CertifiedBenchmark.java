package io.sinkslot.bench.certified;

import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.PotPeer;
import io.sinkslot.samples.DataSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The certified and the exact solver against POT's exact solver, and their scaling. */
@Command(
    name = "certified",
    description = "Times --gap 0.01 and --method exact against POT's exact solver.")
public final class CertifiedBenchmark implements Callable<Integer> {
  private static final double GAP = 0.01;
  private static final String SMALL_HEAP = "512m";
  private static final String LARGE_HEAP = "4g";

  @Option(
      names = "--points",
      description = "Points a side against POT; 0 skips that part. Default: ${DEFAULT-VALUE}.")
  private int points = 10_000;

  @Option(
      names = "--large-points",
      description = "Points a side for scaling; 0 skips that part. Default: ${DEFAULT-VALUE}.")
  private int largePoints = 1_000_000;

  @Option(
      names = "--cytometry",
      paramLabel = "DIR",
      description = "Holds CytOpT's W2_1_values.csv and FTV_1_values.csv.")
  private Path cytometry =
      Path.of(System.getProperty("sinkslot.home", "."), "../shared/data/cytometry");

  @Option(names = "--cytometry-only", description = "Leave out the generated sets.")
  private boolean cytometryOnly;

  private final List<String> goals = new ArrayList<>();

  @Override
  public Integer call() {
    boolean hasCytometry = Case.hasCytometry(cytometry);
    if (!hasCytometry) {
      System.out.println("The cytometry cases are skipped: name their folder with --cytometry.");
    }
    if (points > 0) {
      print("Seconds, warm (and first run), in a heap of %s.", SMALL_HEAP);
      print("%-16s %9s %16s %7s %16s", "set", "POT exact", "--gap 0.01", "proved", "exact");
      for (DataSet set : cytometryOnly ? new DataSet[0] : DataSet.values()) {
        compare(new Case(set.label(), points, cytometry));
      }
      if (hasCytometry) {
        compare(new Case(Case.CYTOMETRY, points, cytometry));
      }
    }
    if (hasCytometry) {
      certify(
          "all cytometry cells",
          new Case(Case.CYTOMETRY, Integer.MAX_VALUE, cytometry),
          SMALL_HEAP);
    }
    if (largePoints > 0 && !cytometryOnly) {
      double small = certifyEightGaussians(largePoints / 10);
      double large = certifyEightGaussians(largePoints);
      goals.add(Goal.atMost("eight-gaussians, time for ten times the points", large / small, 20));
    }
    goals.forEach(System.out::println);
    return 0;
  }

  private void compare(Case problem) {
    PotPeer.Result pot = PotPeer.exact(problem.source(), problem.target());
    TimedRun certified = TimedRun.of(problem, GAP, SMALL_HEAP);
    TimedRun exact = TimedRun.of(problem, 0, SMALL_HEAP);
    String name = problem.name();
    print(
        "%-16s %9.2f %16s %6.2f%% %16s",
        name, pot.seconds(), times(certified), 100 * certified.gap(), times(exact));
    goals.add(
        Goal.atLeast(name + ", --gap 0.01, times sooner", pot.seconds() / certified.seconds(), 25));
    goals.add(Goal.atLeast(name + ", exact, times sooner", pot.seconds() / exact.seconds(), 3));
    goals.add(
        Goal.atMost(
            name + ", exact, relative difference", Math.abs(exact.cost() / pot.cost() - 1), 1e-8));
  }

  private double certifyEightGaussians(int size) {
    String label = DataSet.EIGHT_GAUSSIANS.label();
    return certify(label + " at " + size, new Case(label, size, cytometry), LARGE_HEAP);
  }

  private double certify(String title, Case problem, String heap) {
    TimedRun run = TimedRun.of(problem, GAP, heap);
    print("%s, in a heap of %s: %s s", title, heap, times(run));
    goals.add(Goal.atMost(title + ", gap proved", run.gap(), GAP));
    return run.seconds();
  }

  private static String times(TimedRun run) {
    return String.format(Locale.ROOT, "%.3f (%.2f)", run.seconds(), run.firstSeconds());
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
