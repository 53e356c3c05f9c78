package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private static String drawn(boolean terminal, long nanos) {
    StringWriter err = new StringWriter();
    AtomicLong clock = new AtomicLong();
    try (ProgressBar bar = new ProgressBar(new PrintWriter(err), terminal, clock::get)) {
      clock.set(nanos);
      bar.accept(new Progress("iterating", 0.5, 12, 0.02));
    }
    return err.toString();
  }

  @Test
  void appearsOnlyOnATerminalInALongRunAndWipesItself() {
    assertThat(drawn(true, 2_000_000_000L))
        .contains("[##########..........]  50%  iteration 12")
        .endsWith(" \r");
    assertThat(drawn(true, 1_000_000L)).isEmpty();
    assertThat(drawn(false, 2_000_000_000L)).isEmpty();
  }
}
