package io.sinkslot.bench.paper;

import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.paper.report.Panel;
import io.sinkslot.bench.paper.report.Report;
import io.sinkslot.bench.paper.report.Table;
import io.sinkslot.bench.paper.trial.Instance;
import io.sinkslot.bench.paper.trial.Method;
import io.sinkslot.bench.paper.trial.Run;
import io.sinkslot.bench.paper.trial.Runner;
import io.sinkslot.bench.paper.trial.Trial;
import io.sinkslot.samples.DataSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The least time to a cost within 10%, 5% and 1% of exact, at one size, and the Pareto fronts. */
final class GapExperiment {
  private static final double GOAL_GAP = 0.01;
  private static final double GOAL_SPEED_UP = 10;

  private final int points;
  private final Runner runner;
  private final Report report;
  private final Map<String, Map<Method, MethodSweep>> sweeps = new LinkedHashMap<>();

  private GapExperiment(int points, Runner runner, Report report) {
    this.points = points;
    this.runner = runner;
    this.report = report;
  }

  /** Where the dense methods run smaller, so do all others, for their times to be compared. */
  static void run(PaperOptions options, Runner runner, Report report) {
    List<Method> methods = options.methods();
    if (options.densePoints() != options.points() && methods.stream().anyMatch(Method::isDense)) {
      new GapExperiment(options.densePoints(), runner, report).run(options, methods, "");
      methods = methods.stream().filter(method -> !method.isDense()).toList();
    }
    String note =
        methods.equals(options.methods())
            ? ""
            : String.format(
                Locale.ROOT, " The dense methods ran only at N = %,d.", options.densePoints());
    new GapExperiment(options.points(), runner, report).run(options, methods, note);
  }

  private void run(PaperOptions options, List<Method> methods, String note) {
    for (DataSet set : options.sets()) {
      Instance instance = new Instance(set.label(), points);
      Run exact = runner.run(new Trial(instance, Method.EXACT, 0, 0, 0));
      if (!exact.converged()) {
        throw new IllegalArgumentException(
            "the exact solve of "
                + set.label()
                + " ended as "
                + exact.status()
                + "; use fewer points");
      }
      Map<Method, MethodSweep> byMethod = new EnumMap<>(Method.class);
      for (Method method : methods) {
        byMethod.put(method, new MethodSweep(instance, method, exact, runner, options.budget()));
      }
      sweeps.put(set.label(), byMethod);
    }
    report.heading(String.format(Locale.ROOT, "Time to a cost gap, N = M = %,d", points));
    report.paragraph(
        "The least warm time over a sweep of L and ε, prior included, and how many times sooner"
            + " than dense that is. Only the certified and exact solvers prove their gap; the"
            + " others were tuned with the exact cost in hand. † marks a sweep that used up its "
            + Table.time(options.budget())
            + ", so that a better run may exist."
            + note);
    report.table(table(this::timeCell));
    printGoals();
    drawFronts();
    report.paragraph("The settings, iterations and peak memory of those runs:");
    report.table(table(this::detailCell));
  }

  private Table table(Function<Cell, String> text) {
    Table table = new Table(List.of("Set", "Method", "To 10%", "To 5%", "To 1%"));
    sweeps.forEach(
        (set, byMethod) ->
            byMethod.forEach(
                (method, sweep) -> {
                  List<String> row = new ArrayList<>(List.of(set, method.toString()));
                  MethodSweep.GAPS.forEach(
                      gap -> row.add(text.apply(new Cell(sweep, gap, dense(byMethod, gap)))));
                  table.add(row);
                }));
    return table;
  }

  private record Cell(MethodSweep sweep, double gap, Optional<Run> dense) {}

  private String timeCell(Cell cell) {
    String mark = cell.sweep().wasCutShort(cell.gap()) ? " †" : "";
    Run run = cell.sweep().best(cell.gap()).orElse(null);
    if (run == null) {
      return "not reached (" + shortfall(cell.sweep()) + ")" + mark;
    }
    return Table.time(run.seconds())
        + cell.dense()
            .filter(dense -> cell.sweep().method() != Method.DENSE)
            .map(dense -> " (" + Table.number(dense.seconds() / run.seconds()) + "×)")
            .orElse("")
        + mark;
  }

  private static String shortfall(MethodSweep sweep) {
    Stream<String> least =
        sweep.paretoFront().stream()
            .map(sweep::gapOf)
            .min(Comparator.naturalOrder())
            .map(gap -> "best " + Table.number(100 * gap) + "%")
            .stream();
    return String.join(
        ", ", Stream.concat(least, sweep.failures().stream().map(Object::toString)).toList());
  }

  private String detailCell(Cell cell) {
    return cell.sweep()
        .best(cell.gap())
        .map(runner::withPeak)
        .map(
            run ->
                (run.trial().settings().isEmpty() ? "" : run.trial().settings() + ", ")
                    + run.iterations()
                    + " it, "
                    + Table.megabytes(run.peakBytes()))
        .orElse("");
  }

  private static Optional<Run> dense(Map<Method, MethodSweep> byMethod, double gap) {
    return Optional.ofNullable(byMethod.get(Method.DENSE)).flatMap(sweep -> sweep.best(gap));
  }

  private void printGoals() {
    List<String> lines = new ArrayList<>();
    sweeps.forEach(
        (set, byMethod) -> {
          if (byMethod.containsKey(Method.DENSE)) {
            lines.add("- " + set + ", " + goal(byMethod));
          }
        });
    if (!lines.isEmpty()) {
      report.paragraph(String.join("\n", lines));
    }
  }

  private static String goal(Map<Method, MethodSweep> byMethod) {
    Run dense = dense(byMethod, GOAL_GAP).orElse(null);
    Run fastest =
        byMethod.values().stream()
            .filter(sweep -> !sweep.method().isDense() && sweep.method() != Method.SPAR_SINK)
            .flatMap(sweep -> sweep.within(GOAL_GAP))
            .min(Comparator.comparingDouble(Run::seconds))
            .orElse(null);
    if (dense == null || fastest == null) {
      return "the fastest route to 1%: no ratio, since "
          + (dense == null ? "dense did not get there" : "none got there");
    }
    return Goal.atLeast(
        "the fastest route to 1% ("
            + (fastest.trial().method() + " " + fastest.trial().settings()).strip()
            + "), times sooner than dense",
        dense.seconds() / fastest.seconds(),
        GOAL_SPEED_UP);
  }

  private void drawFronts() {
    List<Panel> panels = new ArrayList<>();
    sweeps.forEach(
        (set, byMethod) -> {
          Panel panel = Panel.curves(set, "seconds", true, "cost above exact, %");
          for (MethodSweep sweep : byMethod.values()) {
            if (sweep.method() != Method.EXACT) {
              panel.add(
                  sweep.method().toString(),
                  sweep.method().colour(),
                  sweep.paretoFront().stream()
                      .map(run -> new double[] {run.seconds(), 100 * sweep.gapOf(run)})
                      .toList());
            }
          }
          panels.add(panel);
        });
    report.figure("pareto-" + points + ".png", "Pareto fronts of cost against time", 3, panels);
  }
}
