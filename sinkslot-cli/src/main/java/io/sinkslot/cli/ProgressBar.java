package io.sinkslot.cli;

import io.sinkslot.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A line on a terminal that redraws itself. It appears only once a run has proved to be long. */
final class ProgressBar implements Consumer<Progress>, AutoCloseable {
  private static final long FIRST_NANOS = 700_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int CELLS = 20;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier clock;
  private long due;
  private int drawn;

  ProgressBar(PrintWriter err, boolean terminal, LongSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
    due = clock.getAsLong() + FIRST_NANOS;
  }

  /** Returns a bar that draws only if standard error is a terminal. */
  static ProgressBar on(PrintWriter err) {
    // Java cannot ask about standard error alone, so the launcher says.
    String told = System.getProperty("sinkslot.terminal");
    boolean terminal =
        told != null
            ? Boolean.parseBoolean(told)
            : Runtime.version().feature() < 22 && hasConsole();
    return new ProgressBar(err, terminal, System::nanoTime);
  }

  @SuppressWarnings("SystemConsoleNull") // Asked only on releases where null means no terminal.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  @Override
  public void accept(Progress progress) {
    if (isDue()) {
      show(
          progress.stage(),
          progress.fraction(),
          Double.isFinite(progress.error())
              ? String.format(
                  Locale.ROOT, "iteration %d, error %.1e", progress.iterations(), progress.error())
              : "");
    }
  }

  /** Draws the bar, unless it was drawn a moment ago. */
  synchronized void show(String stage, double fraction, String detail) {
    if (!isDue()) {
      return;
    }
    due = clock.getAsLong() + REDRAW_NANOS;
    int filled = (int) Math.round(CELLS * fraction);
    String line =
        String.format(
            Locale.ROOT,
            "%-10s [%s%s] %3.0f%%  %s",
            stage,
            "#".repeat(filled),
            ".".repeat(CELLS - filled),
            100 * fraction,
            detail);
    err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
    err.flush();
    drawn = line.length();
  }

  /** Returns whether there is a terminal to draw on. */
  boolean draws() {
    return terminal;
  }

  private synchronized boolean isDue() {
    return terminal && clock.getAsLong() - due >= 0;
  }

  /** Wipes the line. */
  @Override
  public synchronized void close() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }
}
