package io.sinkslot.bench.paper;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.Srot;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.bench.paper.report.Panel;
import io.sinkslot.bench.paper.report.Report;
import io.sinkslot.bench.paper.report.Table;
import io.sinkslot.bench.paper.trial.Method;
import io.sinkslot.bench.paper.trial.Runner;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.GradientFlow;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/** A blob flows onto a crescent under each objective, and the exact W₂² judges it on the way. */
final class FlowExperiment {
  private static final List<Integer> STEPS = List.of(0, 5, 10, 20, 30, 50);
  private static final double EPSILON = 0.01;
  private static final int SLICES = 100;
  private static final double STEP_SIZE = 0.05;

  private final Runner runner;
  private final PointCloud blob;
  private final PointCloud crescent;
  private final Table table;
  private final Panel curves = Panel.curves("Gradient flow", "step", false, "exact W2 squared");
  private final List<Panel> pictures = new ArrayList<>();
  private final StringBuilder csv = new StringBuilder("method,step,exact_cost\n");

  FlowExperiment(FlowShapes shapes, Runner runner) {
    this.runner = runner;
    blob = shapes.source();
    crescent = shapes.target();
    List<String> heading = new ArrayList<>(List.of("Objective"));
    STEPS.forEach(step -> heading.add("Step " + step));
    heading.add("Time");
    table = new Table(heading);
  }

  void run(Report report) {
    follow("sliced", Sliced.defaults(), Method.CERTIFIED.colour());
    follow("dense (divergence)", SinkhornDivergence.defaults(), Method.DENSE.colour());
    follow("srot", Srot.defaults(), Method.SROT.colour());
    follow("sinkslot", SinkSlot.defaults(), Method.SINKSLOT.colour());
    report.heading(String.format(Locale.ROOT, "Gradient flow, N = M = %,d", blob.size()));
    report.paragraph(
        "The exact W₂² to the target, in the unit square, with ε = "
            + EPSILON
            + ", L = "
            + SLICES
            + " and steps of "
            + STEP_SIZE
            + ".");
    report.table(table);
    report.save("flow.csv", csv.toString());
    report.figure("flow.png", "The exact cost along each flow", 1, List.of(curves));
    report.figure("flow-clouds.png", "The clouds along each flow", STEPS.size(), pictures);
  }

  private void follow(String name, Solver<?> solver, int colour) {
    Settings settings =
        runner.settings(solver instanceof SinkSlot).withEpsilon(EPSILON).withSlices(SLICES);
    List<GradientFlow.State> states = new ArrayList<>();
    String time;
    try {
      flow(solver, settings, 2).run(blob, crescent);
      GradientFlow flow =
          flow(solver, Runner.within(runner.cap(), settings), STEPS.get(STEPS.size() - 1));
      Timing<GradientFlow.State> timing = Timing.once(() -> flow.run(blob, crescent, states::add));
      int unconverged = timing.result().unconverged();
      time =
          Table.time(timing.seconds())
              + (unconverged == 0 ? "" : ", " + unconverged + " solves not converged");
    } catch (CancellationException e) {
      time = "capped at " + Table.time(runner.cap());
    }
    List<String> row = new ArrayList<>(List.of(name));
    List<double[]> curve = new ArrayList<>();
    for (int step : STEPS) {
      if (step >= states.size()) {
        row.add("");
        pictures.add(Panel.target(name + ", capped", crescent));
        continue;
      }
      PointCloud cloud = states.get(step).cloud();
      double cost = ExactSolver.defaults().solve(cloud, crescent).cost();
      row.add(String.format(Locale.ROOT, "%.2e", cost));
      curve.add(new double[] {step, cost});
      csv.append(name).append(',').append(step).append(',').append(cost).append('\n');
      pictures.add(Panel.clouds(name + ", step " + step, cloud, crescent, colour));
    }
    row.add(time);
    table.add(row);
    curves.add(name, colour, curve);
  }

  private static GradientFlow flow(Solver<?> solver, Settings settings, int steps) {
    return GradientFlow.of(solver.withSettings(settings))
        .withSteps(steps)
        .withStepSize(STEP_SIZE)
        .allowingUnconverged();
  }
}
