package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.certified.CertifiedSolver;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/**
 * Solves and summarises on a second core while the files are read, and throws all that away. The
 * real work then finds its classes loaded and its lambdas linked.
 */
final class WarmUp extends Thread {
  private final List<String> arguments;

  private WarmUp(List<String> arguments) {
    super("sinkslot-start");
    this.arguments = arguments;
    setDaemon(true);
  }

  static void startFor(List<String> arguments) {
    // The debug log would tell of this solve too.
    if ((arguments.indexOf("distance") == 0 || arguments.indexOf("solve") == 0)
        && System.getProperty("sinkslot.log") == null
        && Runtime.getRuntime().availableProcessors() > 1) {
      new WarmUp(arguments).start();
    }
  }

  @Override
  public void run() {
    boolean proving = arguments.get(0).equals("distance") || arguments.contains("--gap");
    solve(proving ? CertifiedSolver.defaults() : SinkSlot.defaults().withSlices(2));
  }

  private static void solve(Solver<?> solver) {
    PointCloud source = PointCloud.of(new double[] {0, 0, 2, 0}, 2);
    PointCloud target = PointCloud.of(new double[] {0, 1, 1, 2, 3, 0}, 2);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Summary.print(
        TimedSolve.of(solver.withThreads(1), source, target, 1, nowhere), "", "", nowhere);
  }
}
