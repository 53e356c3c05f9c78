package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.SlotTransport;
import io.sinkslot.SparsePlan;
import io.sinkslot.Transport;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Counts;
import io.sinkslot.backend.Profile;
import io.sinkslot.certified.CertifiedTransport;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The table of {@code compare}: a column for each device, set against the CPU's. */
final class Comparison {
  /**
   * Two solves of one problem.
   *
   * @param profile of the first
   * @param counts of the second
   */
  record Run(
      Transport transport,
      long firstNanos,
      long secondNanos,
      Optional<Profile> profile,
      Optional<Counts> counts) {}

  private record Column(Run run, Map<String, Double> differences) {}

  private final Transport cpu;
  private final List<Column> columns = new ArrayList<>();

  Comparison(Run cpu) {
    this.cpu = cpu.transport();
    columns.add(new Column(cpu, Map.of()));
  }

  static String name(Settings settings) {
    return Backend.named(settings.backend()).runsOnHost()
        ? settings.backend()
        : settings.backend() + ":" + settings.device();
  }

  void add(Run run) {
    Transport found = run.transport();
    Map<String, Double> differences = new LinkedHashMap<>();
    differences.put("objective, relative", relative(found.objective(), cpu.objective()));
    differences.put("cost, relative", relative(found.cost(), cpu.cost()));
    if (cpu instanceof SlotTransport expected && found instanceof SlotTransport sliced) {
      differences.put("plan, L1", massApart(expected.plan(), sliced.plan()));
    }
    for (Side side : Side.values()) {
      cpu.shortcuts()
          .pointGradient(side)
          .flatMap(
              expected -> found.shortcuts().pointGradient(side).map(own -> relative(own, expected)))
          .ifPresent(apart -> differences.merge("gradient, relative", apart, Math::max));
    }
    columns.add(new Column(run, differences));
  }

  Optional<Transport> unconverged() {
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
        "%n%s, %d to %d points",
        cpu.method(),
        cpu.source().size(),
        cpu.target().size());
    if (cpu instanceof SlotTransport) {
      out.printf(Locale.ROOT, ", %d slices", cpu.settings().slices());
    }
    cpu.settings()
        .epsilon()
        .ifPresent(epsilon -> out.printf(Locale.ROOT, ", epsilon %.4g", epsilon));
    out.printf("%n%n");
    result(out, "", "%s", transport -> name(transport.settings()));
    printTimes(out);
    printResults(out);
    if (columns.size() > 1) {
      out.println("Difference from the CPU");
      for (String label : columns.get(1).differences().keySet()) {
        row(
            out,
            label,
            "%.1e",
            column -> Optional.of(column.differences().getOrDefault(label, 0.0)));
      }
      out.printf(
          "%nA device's first solve compiles and checks its kernels. Stage times are kernel times of that%nsolve, from TornadoVM's profiler, which waits for every launch. The second runs without it.%n");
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
        .flatMap(column -> column.run().profile().stream())
        .flatMap(profile -> profile.stageSeconds().keySet().stream())
        .distinct()
        .forEach(stage -> profile(out, stage, "%s", profile -> milliseconds(profile, stage)));
    row(
        out,
        "whole solve",
        "%.1f",
        column -> Optional.of(1e-6 * (double) column.run().firstNanos()));
    row(
        out,
        "second solve",
        "%.1f",
        column -> Optional.of(1e-6 * (double) column.run().secondNanos()));
    if (columns.get(0).run().profile().isPresent()) {
      out.println("Device use");
    }
    profile(out, "launches", "%d", Profile::launches);
    profile(out, "MB transferred", "%.2f", profile -> (double) profile.transferredBytes() / 0x1p20);
    profile(out, "MB held", "%.2f", profile -> (double) profile.deviceBytes() / 0x1p20);
    row(out, "calls, second solve", "%d", column -> column.run().counts().map(Counts::calls));
    row(out, "new arrays, second", "%d", column -> column.run().counts().map(Counts::allocations));
  }

  private void printResults(PrintWriter out) {
    out.println("Result");
    if (!(cpu instanceof CertifiedTransport)) {
      row(
          out,
          "precision",
          "%s",
          column ->
              column
                  .run()
                  .transport()
                  .settings()
                  .precision()
                  .map(precision -> precision.name().toLowerCase(Locale.ROOT)));
    }
    result(out, "entries", "%d", Transport::entries);
    result(out, "iterations", "%d", transport -> transport.convergence().iterations());
    result(out, "marginal error", "%.2e", transport -> transport.convergence().marginalError());
    result(out, "objective", "%.8g", Transport::objective);
    result(out, "cost", "%.8g", Transport::cost);
    if (cpu instanceof CertifiedTransport) {
      result(
          out, "lower bound", "%.8g", transport -> ((CertifiedTransport) transport).lowerBound());
      result(out, "gap", "%.1e", transport -> ((CertifiedTransport) transport).gap());
    }
  }

  private static String milliseconds(Profile profile, String stage) {
    Double seconds = profile.stageSeconds().get(stage);
    return seconds == null ? "-" : String.format(Locale.ROOT, "%.1f", 1e3 * seconds);
  }

  private void profile(
      PrintWriter out, String label, String format, Function<Profile, Object> cell) {
    row(out, label, format, column -> column.run().profile().map(cell));
  }

  private void result(
      PrintWriter out, String label, String format, Function<Transport, Object> cell) {
    row(out, label, format, column -> Optional.of(cell.apply(column.run().transport())));
  }

  /** Leaves out a row that no column has. */
  private void row(
      PrintWriter out, String label, String format, Function<Column, Optional<?>> cell) {
    List<Optional<?>> cells = columns.stream().map(cell).toList();
    if (cells.stream().anyMatch(Optional::isPresent)) {
      out.printf(Locale.ROOT, "  %-20s", label);
      for (Optional<?> value : cells) {
        out.printf(
            Locale.ROOT,
            "%16s",
            value.map(known -> String.format(Locale.ROOT, format, known)).orElse("-"));
      }
      out.println();
    }
  }

  private static double relative(double value, double reference) {
    return value == reference
        ? 0
        : Math.abs(value - reference) / Math.max(Math.abs(value), Math.abs(reference));
  }

  /** Returns the L1 norm of the difference over that of the larger. */
  private static double relative(double[] values, double[] reference) {
    double apart = 0;
    double size = 0;
    for (int at = 0; at < values.length; at++) {
      apart += Math.abs(values[at] - reference[at]);
      size += Math.max(Math.abs(values[at]), Math.abs(reference[at]));
    }
    return apart == 0 ? 0 : apart / size;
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
