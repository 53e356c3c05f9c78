package io.sinkslot.cli;

import io.sinkslot.pairwise.PairwiseProgress;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Shows how far a comparison is: as a bar on a terminal, and elsewhere as a line now and then. */
final class PairwiseDisplay implements Consumer<PairwiseProgress>, AutoCloseable {
  private static final long FIRST_LINE_NANOS = 5_000_000_000L;
  private static final long LONGEST_SILENCE_NANOS = 300_000_000_000L;

  private final ProgressBar bar;
  private final PrintWriter err;
  private final Path checkpoint;
  private final LongSupplier clock;
  private long silence = FIRST_LINE_NANOS;
  private long lastLine;
  private long resumed;

  PairwiseDisplay(ProgressBar bar, PrintWriter err, Path checkpoint, LongSupplier clock) {
    this.bar = bar;
    this.err = err;
    this.checkpoint = checkpoint;
    this.clock = clock;
    lastLine = clock.getAsLong();
  }

  @Override
  public void accept(PairwiseProgress progress) {
    if (progress.timeLeft().isEmpty()) {
      resumed = progress.done();
      if (resumed > 0) {
        say("resuming from " + checkpoint + ": " + describe(progress) + " are done");
      }
    } else if (bar.draws()) {
      bar.show("pairs", (double) progress.done() / (double) progress.total(), describe(progress));
    } else if (clock.getAsLong() - lastLine >= silence) {
      lastLine = clock.getAsLong();
      silence = Math.min(2 * silence, LONGEST_SILENCE_NANOS);
      say(describe(progress));
    }
  }

  /** Returns how many pairs came from the checkpoint. */
  long resumed() {
    return resumed;
  }

  private void say(String message) {
    err.println("sinkslot: " + message);
    err.flush();
  }

  private static String describe(PairwiseProgress progress) {
    return String.format(Locale.ROOT, "%,d of %,d pairs", progress.done(), progress.total())
        + progress.timeLeft().map(left -> ", " + words(left) + " left").orElse("");
  }

  private static String words(Duration time) {
    Duration whole = time.plusMillis(999);
    if (whole.toHours() > 0) {
      return whole.toHours() + " h " + whole.toMinutesPart() + " min";
    }
    return (whole.toMinutes() > 0 ? whole.toMinutes() + " min " : "")
        + whole.toSecondsPart()
        + " s";
  }

  @Override
  public void close() {
    bar.close();
  }
}
