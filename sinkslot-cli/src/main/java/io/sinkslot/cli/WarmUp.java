package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.certified.CertifiedSolver;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/**
 * Solves and summarises a tiny problem on a second core while the options are parsed, so that the
 * real one finds its classes loaded and its lambdas linked.
 */
final class WarmUp extends Thread {
  private final boolean proving;

  private WarmUp(boolean proving) {
    super("sinkslot-start");
    this.proving = proving;
    setDaemon(true);
  }

  /** Guesses the method from the arguments. A wrong guess only gains less. */
  static void startFor(List<String> arguments) {
    boolean distance = arguments.indexOf("distance") == 0;
    // The debug log would tell of this solve too.
    if ((distance || arguments.indexOf("solve") == 0)
        && System.getProperty("sinkslot.log") == null
        && Runtime.getRuntime().availableProcessors() > 1) {
      new WarmUp(distance || arguments.contains("--gap")).start();
    }
  }

  @Override
  public void run() {
    Solver<?> solver = proving ? CertifiedSolver.defaults() : SinkSlot.defaults().withSlices(2);
    PointCloud source = PointCloud.of(new double[] {0, 0, 2, 0}, 2);
    PointCloud target = PointCloud.of(new double[] {0, 1, 1, 2, 3, 0}, 2);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Summary.print(
        TimedSolve.of(solver.withThreads(1), source, target, 1, nowhere), "", "", nowhere);
  }
}
