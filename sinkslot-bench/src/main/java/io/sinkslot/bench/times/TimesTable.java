package io.sinkslot.bench.times;

import io.sinkslot.bench.paper.report.Table;
import io.sinkslot.bench.times.Contest.Result;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The lines of a Markdown table, which are printed as their rows end. */
final class TimesTable {
  private static final List<String> HEADING =
      List.of(
          "Work",
          "Whole command",
          "First solve",
          "First solves, median",
          "Warm",
          "POT, exact",
          "Cost",
          "Threads started");

  private TimesTable() {}

  static String heading() {
    return line(HEADING) + "\n" + "|---".repeat(HEADING.size()) + "|";
  }

  /** POT's seconds are NaN if it was not run. */
  static String row(Row row, Result ours, Result baseline, double potSeconds) {
    double warm = Solves.median(ours.jvms(), Solves::warm);
    double early = Solves.median(ours.jvms(), Solves::early);
    return line(
        List.of(
            "`" + row.name() + "`",
            time(ours.command(), baseline.command()),
            time(ours, baseline, Solves::first),
            row.solves() > 1 ? time(ours, baseline, Solves::early) + " of " + row.solves() : "",
            time(ours, baseline, Solves::warm),
            Double.isNaN(potSeconds)
                ? ""
                : time(potSeconds) + ratio(potSeconds / (row.warm() ? warm : early)),
            figure(ours, baseline, Solves::cost),
            figure(ours, baseline, Solves::threads)));
  }

  private static String time(Result ours, Result baseline, ToDoubleFunction<Solves> which) {
    return time(Solves.median(ours.jvms(), which), Solves.median(baseline.jvms(), which));
  }

  private static String time(double seconds, double baseline) {
    return Double.isNaN(seconds) ? "" : time(seconds) + ratio(baseline / seconds);
  }

  private static String time(double seconds) {
    return seconds < 1e-3 ? Table.number(seconds * 1e6) + " µs" : Table.time(seconds);
  }

  private static String ratio(double ratio) {
    return Double.isNaN(ratio) ? "" : " (" + Table.number(ratio) + "×)";
  }

  private static String figure(Result ours, Result baseline, ToDoubleFunction<Solves> which) {
    if (ours.jvms().isEmpty()) {
      return "";
    }
    String own = Table.number(Solves.median(ours.jvms(), which));
    return baseline.jvms().isEmpty()
        ? own
        : own + " / " + Table.number(Solves.median(baseline.jvms(), which));
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }
}
