package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.SlotTransport;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Profile;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The table of {@code compare}: a column for each device, set against the CPU's. */
final class Comparison {
  /** One profiled solve and its wall time. */
  record Run(SlotTransport transport, Profile profile, double seconds) {}

  private record Column(Run run, double planDifference) {}

  private final SlotTransport cpu;
  private final List<Column> columns = new ArrayList<>();

  Comparison(Run cpu) {
    this.cpu = cpu.transport();
    columns.add(new Column(cpu, 0));
  }

  static String name(Settings settings) {
    return settings.backend().equals("cpu") ? "cpu" : settings.backend() + ":" + settings.device();
  }

  void add(Run run) {
    columns.add(new Column(run, massApart(cpu.plan(), run.transport().plan())));
  }

  Optional<SlotTransport> unconverged() {
    return columns.stream()
        .map(column -> column.run().transport())
        .filter(transport -> !transport.convergence().converged())
        .findFirst();
  }

  void print(PrintWriter out) {
    for (Column column : columns) {
      Settings settings = column.run().transport().settings();
      out.printf(
          Locale.ROOT,
          "%-10s%s%n",
          name(settings),
          Backend.named(settings.backend()).devices().get(settings.device()));
    }
    out.printf(
        Locale.ROOT,
        "%n%d to %d points, %d slices, epsilon %.4g%n%n",
        cpu.source().size(),
        cpu.target().size(),
        cpu.settings().slices(),
        cpu.epsilon());
    result(out, "", "%s", transport -> name(transport.settings()));
    printTimes(out);
    out.println("Result");
    result(
        out,
        "precision",
        "%s",
        transport ->
            transport.settings().precision().orElseThrow().name().toLowerCase(Locale.ROOT));
    result(out, "entries", "%d", SlotTransport::entries);
    result(out, "iterations", "%d", transport -> transport.convergence().iterations());
    result(out, "marginal error", "%.2e", transport -> transport.convergence().marginalError());
    result(out, "objective", "%.8g", SlotTransport::objective);
    result(out, "cost", "%.8g", SlotTransport::cost);
    if (columns.size() > 1) {
      out.println("Difference from the CPU");
      result(
          out,
          "objective, relative",
          "%.1e",
          transport -> relative(transport.objective(), cpu.objective()));
      result(out, "cost, relative", "%.1e", transport -> relative(transport.cost(), cpu.cost()));
      row(out, "plan, L1", "%.1e", Column::planDifference);
      out.printf(
          "%nEach is a first run. A device's stage times are kernel times from TornadoVM's profiler,%nwhich waits for every launch: 'solve --repeat' gives the time without it.%n");
    }
    out.flush();
  }

  private void printTimes(PrintWriter out) {
    out.println("Milliseconds");
    profile(out, "compile", "%.1f", profile -> 1e3 * profile.compileSeconds());
    profile(out, "transfer", "%.1f", profile -> 1e3 * profile.transferSeconds());
    // Devices split the work more finely than the CPU, so they set the order.
    List<Column> devicesFirst = new ArrayList<>(columns);
    Collections.rotate(devicesFirst, -1);
    devicesFirst.stream()
        .flatMap(column -> column.run().profile().stageSeconds().keySet().stream())
        .distinct()
        .forEach(stage -> profile(out, stage, "%s", profile -> milliseconds(profile, stage)));
    row(out, "whole solve", "%.1f", column -> 1e3 * column.run().seconds());
    out.println("Device use");
    profile(out, "launches", "%d", Profile::launches);
    profile(out, "MB transferred", "%.2f", profile -> (double) profile.transferredBytes() / 0x1p20);
    profile(out, "MB held", "%.2f", profile -> (double) profile.deviceBytes() / 0x1p20);
  }

  private static String milliseconds(Profile profile, String stage) {
    Double seconds = profile.stageSeconds().get(stage);
    return seconds == null ? "-" : String.format(Locale.ROOT, "%.1f", 1e3 * seconds);
  }

  private void profile(
      PrintWriter out, String label, String format, Function<Profile, Object> cell) {
    row(out, label, format, column -> cell.apply(column.run().profile()));
  }

  private void result(
      PrintWriter out, String label, String format, Function<SlotTransport, Object> cell) {
    row(out, label, format, column -> cell.apply(column.run().transport()));
  }

  private void row(PrintWriter out, String label, String format, Function<Column, Object> cell) {
    out.printf(Locale.ROOT, "  %-20s", label);
    columns.forEach(
        column ->
            out.printf(
                Locale.ROOT, "%16s", String.format(Locale.ROOT, format, cell.apply(column))));
    out.println();
  }

  private static double relative(double value, double reference) {
    return value == reference ? 0 : Math.abs(value - reference) / Math.max(value, reference);
  }

  /** Returns Σ|P − P′|, over the entries of either plan. */
  static double massApart(SparsePlan first, SparsePlan second) {
    double apart = 0;
    double[] row = new double[first.columns()];
    for (int source = 0; source < first.rows(); source++) {
      for (int at = first.rowStart(source); at < first.rowStart(source + 1); at++) {
        row[first.target(at)] = first.mass(at);
      }
      for (int at = second.rowStart(source); at < second.rowStart(source + 1); at++) {
        apart += Math.abs(row[second.target(at)] - second.mass(at));
        row[second.target(at)] = 0;
      }
      for (int at = first.rowStart(source); at < first.rowStart(source + 1); at++) {
        apart += row[first.target(at)];
        row[first.target(at)] = 0;
      }
    }
    return apart;
  }
}
