package io.sinkslot.bench.paper;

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
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time and peak memory as the points or the dimensions grow, at the default ε. */
final class ScalingExperiment {
  private static final int SAMPLES_PER_POINT = 64;
  private static final double PROVED_GAP = 0.01;

  /** A column of the table; its size counts slices, or samples for each point. */
  private record Series(String name, Method method, int size, int colour) {
    Series(String name, Method method, int size) {
      this(name, method, size, method.colour());
    }

    Trial trial(Instance instance) {
      long scaled = method == Method.SPAR_SINK ? (long) size * instance.points() : size;
      return new Trial(instance, method, scaled, 0, method == Method.CERTIFIED ? PROVED_GAP : 0);
    }
  }

  private static final List<Series> SERIES =
      List.of(
          new Series("sinkslot L=16", Method.SINKSLOT, 16),
          new Series("sinkslot L=1024", Method.SINKSLOT, 1024, Method.SPARE_COLOUR),
          new Series("certified 1%", Method.CERTIFIED, 0),
          new Series("dense", Method.DENSE, 0),
          new Series("srot L=16", Method.SROT, 16),
          new Series("spar-sink s=64N", Method.SPAR_SINK, SAMPLES_PER_POINT));

  private final PaperOptions options;
  private final Runner runner;
  private final Report report;

  ScalingExperiment(PaperOptions options, Runner runner, Report report) {
    this.options = options;
    this.runner = runner;
    this.report = report;
  }

  void inPoints() {
    for (DataSet set : options.scalingSets()) {
      report.heading("Scaling in N, " + set.label());
      List<Integer> sizes =
          upTo(options.mostPoints(), 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000);
      run("points-" + set.label(), "N", sizes, points -> new Instance(set.label(), points));
    }
  }

  void inDimensions() {
    int points = options.dimensionPoints();
    report.heading(String.format(Locale.ROOT, "Scaling in d, normal clouds of %,d points", points));
    List<Integer> sizes = upTo(options.mostDimensions(), 4, 16, 64, 256, 1024);
    run("dimensions", "d", sizes, dimension -> Instance.gaussian(dimension, points));
  }

  private static List<Integer> upTo(int most, Integer... steps) {
    return Stream.concat(Stream.of(steps).filter(step -> step < most), Stream.of(most)).toList();
  }

  private void run(String file, String axis, List<Integer> sizes, IntFunction<Instance> instances) {
    List<Series> chosen =
        SERIES.stream().filter(series -> options.methods().contains(series.method())).toList();
    List<List<Run>> runs = chosen.stream().map(series -> grow(series, sizes, instances)).toList();
    List<String> heading = new ArrayList<>(List.of(axis));
    Panel time = Panel.curves("Time", axis, true, "seconds");
    Panel memory = Panel.curves("Peak memory", axis, true, "MB");
    List<List<String>> rows = new ArrayList<>();
    sizes.forEach(
        size -> rows.add(new ArrayList<>(List.of(String.format(Locale.ROOT, "%,d", size)))));
    for (int k = 0; k < chosen.size(); k++) {
      List<double[]> times = new ArrayList<>();
      List<double[]> peaks = new ArrayList<>();
      for (int step = 0; step < sizes.size(); step++) {
        Run run = step < runs.get(k).size() ? runner.withPeak(runs.get(k).get(step)) : null;
        rows.get(step).add(cell(run));
        if (run != null && run.converged()) {
          times.add(new double[] {sizes.get(step), run.seconds()});
          peaks.add(new double[] {sizes.get(step), (double) run.peakBytes() / 1e6});
        }
      }
      heading.add(chosen.get(k).name());
      time.add(chosen.get(k).name(), chosen.get(k).colour(), times);
      memory.add(chosen.get(k).name(), chosen.get(k).colour(), peaks);
    }
    Table table = new Table(heading);
    rows.forEach(table::add);
    report.paragraph(
        "Time and peak memory at the default ε. The plans are not equally good: `runs.csv` has"
            + " their costs. A size is skipped where the one before foretells that it would pass"
            + " the cap.");
    report.table(table);
    report.figure(
        "scaling-" + file + ".png", "Time and memory against " + axis, 2, List.of(time, memory));
  }

  private List<Run> grow(Series series, List<Integer> sizes, IntFunction<Instance> instances) {
    List<Run> runs = new ArrayList<>();
    for (int size : sizes) {
      Instance instance = instances.apply(size);
      if (!runs.isEmpty() && !isWorthTrying(runs.get(runs.size() - 1), instance)) {
        break;
      }
      runs.add(runner.run(series.trial(instance)));
    }
    return runs;
  }

  private boolean isWorthTrying(Run before, Instance next) {
    double growth = (double) next.points() / before.trial().instance().points();
    double expected =
        before.seconds() * Math.pow(growth, before.trial().method().isDense() ? 2 : 1);
    return before.status() != Run.Status.TOO_LARGE && expected < runner.cap();
  }

  private static String cell(@Nullable Run run) {
    if (run == null) {
      return "skipped";
    }
    return switch (run.status()) {
      case CONVERGED -> Table.time(run.seconds()) + ", " + Table.megabytes(run.peakBytes());
      case CAPPED -> "capped at " + Table.time(run.seconds());
      case NOT_CONVERGED, TOO_LARGE -> run.status().toString();
    };
  }
}
