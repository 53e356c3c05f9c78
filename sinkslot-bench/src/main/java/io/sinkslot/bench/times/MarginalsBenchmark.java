package io.sinkslot.bench.times;

import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.bench.measure.CloudPair;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.PotPeer;
import io.sinkslot.certified.CertifiedSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times unbalanced and partial solves beside the balanced one, and beside POT. */
@Command(
    name = "marginals",
    description =
        "Certified solves with rho at the clouds' variance and with 0.8 of the mass, beside balanced"
            + " ones and POT 0.9.5 or later.")
public final class MarginalsBenchmark implements Callable<Integer> {
  private static final String BALANCED = "balanced";
  private static final String PARTIAL = "partial";
  private static final List<String> KINDS = List.of("unbalanced", PARTIAL);
  private static final double MASS = 0.8;

  /** POT's settings are searched for at this size, as the search solves a hundred times. */
  private static final int SEARCH_POINTS = 400;

  @Option(names = "--sets", split = ",", description = "Generated clouds, as 'times' names them.")
  private List<String> sets =
      List.of("half-moons", "eight-gaussians", "two-rings", "square", "gaussian-3");

  @Option(names = "--pot", split = ",", description = "Those of the sets that POT solves too.")
  private List<String> potSets = List.of("half-moons");

  @Option(names = "--points", description = "Points a side (default: 10000).")
  private int points = 10_000;

  @Option(names = "--solves", description = "Solves in each JVM (default: 15).")
  private int solves = 15;

  @Override
  public Integer call() throws IOException {
    for (String set : sets) {
      FirstAndWarm balanced = time(set, BALANCED);
      for (String kind : KINDS) {
        FirstAndWarm ours = time(set, kind);
        System.out.println(Goal.atMost("  warm, over balanced", ours.warm() / balanced.warm(), 3));
        if (potSets.contains(set)) {
          compareWithPot(set, kind, ours);
        }
      }
    }
    return 0;
  }

  private FirstAndWarm time(String set, String kind) {
    FirstAndWarm times =
        FirstAndWarm.inFreshJvm(
            "512m", MarginalsBenchmark.class, set, kind, "" + points, "" + solves);
    System.out.println(times.line(set, kind));
    return times;
  }

  private void compareWithPot(String set, String kind, FirstAndWarm ours) throws IOException {
    CloudPair clouds = generate(set, points);
    Marginals marginals = marginals(kind, clouds);
    String value = "" + marginals.partialMass().orElse(marginals.penalty(Side.SOURCE));
    CloudPair few = generate(set, SEARCH_POINTS);
    String route = PotPeer.marginals(few, kind, value, optimum(few, marginals)).get(0);
    if (route.equals("none")) {
      System.out.println("  no route of POT's came within 1% at " + SEARCH_POINTS + " points");
      return;
    }
    List<String> answer = PotPeer.marginals(clouds, kind, value, optimum(clouds, marginals), route);
    double seconds = Double.parseDouble(answer.get(0));
    double excess = Double.parseDouble(answer.get(1));
    System.out.printf(
        Locale.ROOT,
        "  POT %s: %.3f s, %.2f%% above the optimum%s%n",
        route,
        seconds,
        100 * excess,
        excess > 0.01 ? ", so 1% would take it longer" : "");
    System.out.println(Goal.atLeast("  POT over the warm solve", seconds / ours.warm(), 50));
    System.out.printf(Locale.ROOT, "  POT over the first solve: %.1f%n", seconds / ours.first());
  }

  /** It is at most 0.1% too high, which favours POT. */
  private static String optimum(CloudPair clouds, Marginals marginals) {
    CertifiedSolver solver = CertifiedSolver.defaults().withGap(0.001).withMarginals(marginals);
    return "" + solver.solve(clouds.source(), clouds.target()).objective();
  }

  private static CloudPair generate(String set, int size) throws IOException {
    return new Sets(Path.of("")).pair(set, size);
  }

  private static Marginals marginals(String kind, CloudPair clouds) {
    double source = PreparedCloud.of(clouds.source()).spread();
    double target = PreparedCloud.of(clouds.target()).spread();
    return switch (kind) {
      case BALANCED -> Marginals.balanced();
      case PARTIAL -> Marginals.partial(MASS);
      default -> Marginals.unbalanced((source * source + target * target) / 2);
    };
  }

  /** Solves one row in this JVM: its set, its kind, the points and the number of solves. */
  public static void main(String[] arguments) throws IOException {
    CloudPair clouds = generate(arguments[0], Integer.parseInt(arguments[2]));
    CertifiedSolver solver =
        CertifiedSolver.defaults().withMarginals(marginals(arguments[1], clouds));
    FirstAndWarm.print(
        () -> solver.solve(clouds.source(), clouds.target()), Integer.parseInt(arguments[3]));
  }
}
