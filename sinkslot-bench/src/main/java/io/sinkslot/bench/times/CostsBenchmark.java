package io.sinkslot.bench.times;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.bench.measure.CloudPair;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.PotPeer;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times each cost beside the Euclidean one, and a given matrix beside POT. */
@Command(
    name = "costs",
    description = "Certified solves under each cost, and exact ones of a matrix beside POT's emd2.")
public final class CostsBenchmark implements Callable<Integer> {
  private static final String EUCLIDEAN = "euclidean";
  private static final String MATRIX = "matrix";
  private static final String RANDOM = "random";
  private static final int POINTS = 10_000;
  private static final int MATRIX_SIDE = 5_000;
  private static final double MOST_DEGREES = 60;

  @Option(
      names = "--sets",
      split = ",",
      description = "Generated clouds, as 'times' names them; great-circle takes those in 2D.")
  private List<String> sets = List.of("half-moons", "square", "gaussian-3", "gaussian-64");

  @Option(
      names = "--matrices",
      split = ",",
      description = "The squared distances of such clouds, or 'random' for uniform entries.")
  private List<String> matrices = List.of("half-moons", "square", RANDOM);

  @Option(names = "--solves", description = "Solves in each JVM, at most (default: 9).")
  private int solves = 9;

  private FirstAndWarm time(String heap, String set, String cost) {
    return FirstAndWarm.inFreshJvm(heap, CostsBenchmark.class, set, cost, "" + solves);
  }

  @Override
  public Integer call() throws IOException {
    for (String set : sets.stream().filter(name -> !name.isEmpty()).toList()) {
      FirstAndWarm euclidean = time("512m", set, EUCLIDEAN);
      System.out.println(euclidean.line(set, EUCLIDEAN));
      compare(set, "cosine", euclidean, 1.5);
      compare(set, "manhattan", euclidean, 3);
      if (generate(set, 1).source().dimension() == 2) {
        compare(set, "great-circle", euclidean, 3);
      }
    }
    for (String set : matrices.stream().filter(name -> !name.isEmpty()).toList()) {
      FirstAndWarm ours = time("1g", set, MATRIX);
      PotPeer.Result pot = PotPeer.exact(matrix(set));
      if (Math.abs(ours.cost() - pot.cost()) > 1e-9 * pot.cost()) {
        throw new IllegalStateException("the optimum is " + ours.cost() + ", POT's " + pot.cost());
      }
      System.out.println(ours.line(set, MATRIX));
      System.out.printf(Locale.ROOT, "%-15s %-13s %.3f s%n", set, "POT emd2", pot.seconds());
      System.out.println(Goal.atLeast("  POT over the warm solve", pot.seconds() / ours.warm(), 2));
    }
    return 0;
  }

  private void compare(String set, String cost, FirstAndWarm euclidean, double goal) {
    FirstAndWarm times = time("512m", set, cost);
    System.out.println(times.line(set, cost));
    System.out.println(
        Goal.atMost("  warm, over euclidean", times.warm() / euclidean.warm(), goal));
  }

  private static CloudPair generate(String set, int points) throws IOException {
    return new Sets(Path.of("")).pair(set, points);
  }

  /** Scales both clouds alike into degrees, which only great-circle notices. */
  private static CloudPair clouds(String set) throws IOException {
    CloudPair clouds = generate(set, POINTS);
    double largest =
        DoubleStream.concat(
                Arrays.stream(clouds.source().coordinates()),
                Arrays.stream(clouds.target().coordinates()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    double factor = MOST_DEGREES / largest;
    return new CloudPair(scaled(clouds.source(), factor), scaled(clouds.target(), factor));
  }

  private static PointCloud scaled(PointCloud cloud, double factor) {
    return cloud.withCoordinates(Arrays.stream(cloud.coordinates()).map(x -> x * factor).toArray());
  }

  private static double[][] matrix(String set) throws IOException {
    double[][] matrix = new double[MATRIX_SIDE][MATRIX_SIDE];
    if (set.equals(RANDOM)) {
      Random random = new Random(0);
      Arrays.setAll(matrix, row -> random.doubles(MATRIX_SIDE).toArray());
    } else {
      CloudPair clouds = generate(set, MATRIX_SIDE);
      Cost.euclidean()
          .fill(
              clouds.source().coordinates(),
              clouds.target().coordinates(),
              clouds.source().dimension(),
              matrix);
    }
    return matrix;
  }

  /** Solves one row of the benchmark in this JVM: its set, its cost and the number of solves. */
  public static void main(String[] arguments) throws IOException {
    Supplier<Transport> solve;
    if (arguments[1].equals(MATRIX)) {
      double[][] matrix = matrix(arguments[0]);
      PointCloud side = PointCloud.indices(MATRIX_SIDE);
      solve = () -> ExactSolver.defaults().withCost(Cost.matrix(matrix)).solve(side, side);
    } else {
      CloudPair clouds = clouds(arguments[0]);
      Solver<?> solver = CertifiedSolver.defaults().withCost(Cost.named(arguments[1])).withPower(1);
      solve = () -> solver.solve(clouds.source(), clouds.target());
    }
    FirstAndWarm.print(solve, Integer.parseInt(arguments[2]));
  }
}
