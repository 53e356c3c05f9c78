package io.sinkslot.bench.paper;

import io.sinkslot.Norm;
import io.sinkslot.Settings;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.PotPeer;
import io.sinkslot.bench.paper.report.Report;
import io.sinkslot.bench.paper.report.Table;
import io.sinkslot.bench.paper.trial.Instance;
import io.sinkslot.bench.paper.trial.Method;
import io.sinkslot.bench.paper.trial.Run;
import io.sinkslot.bench.paper.trial.Runner;
import io.sinkslot.bench.paper.trial.Trial;
import io.sinkslot.samples.DataSet;
import java.util.List;
import java.util.Locale;

/** Dense beside POT's Sinkhorn, to show that the yardstick is no straw man. It never resumes. */
final class PotExperiment {
  private static final DataSet SET = DataSet.EIGHT_GAUSSIANS;

  /** Large enough for POT's kernel, which is not stabilised, to stay within float64. */
  private static final double EPSILON = 0.04;

  private static final double TOLERANCE = 1e-3;

  private PotExperiment() {}

  static void run(int points, Runner runner, Report report) {
    report.heading(String.format(Locale.ROOT, "Dense beside POT's Sinkhorn, N = M = %,d", points));
    Settings settings = runner.settings(false).withNorm(Norm.L1).withTolerance(TOLERANCE);
    PotPeer.Result pot;
    try {
      pot =
          PotPeer.sinkhorn(
              SET.source(points, settings.seed()),
              SET.target(points, settings.seed()),
              EPSILON,
              TOLERANCE);
    } catch (IllegalArgumentException e) {
      report.paragraph("Not measured: " + e.getMessage() + ".");
      return;
    }
    Trial trial = new Trial(new Instance(SET.label(), points), Method.DENSE, 0, EPSILON, 0);
    Run fast = runner.measure(trial, settings.withPlain(false), runner.cap());
    Run plain = runner.measure(trial, settings.withPlain(true), runner.cap());
    Table table = new Table(List.of("Solver", "Time", "Iterations", "Cost"));
    table.add(List.of("POT, kernel stored", Table.time(pot.seconds()), "", cost(pot.cost())));
    table.add(row("dense, plain iterations as POT's", plain));
    table.add(row("dense", fast));
    report.paragraph(SET.label() + " at ε = " + EPSILON + ", to an L1 error of " + TOLERANCE + ".");
    report.table(table);
    if (fast.converged()) {
      report.paragraph(
          "- " + Goal.atLeast("dense, times sooner than POT", pot.seconds() / fast.seconds(), 1));
    }
  }

  private static List<String> row(String name, Run run) {
    return run.converged()
        ? List.of(
            name, Table.time(run.seconds()), String.valueOf(run.iterations()), cost(run.cost()))
        : List.of(name, run.status().toString(), "", "");
  }

  private static String cost(double cost) {
    return String.format(Locale.ROOT, "%.5f", cost);
  }
}
