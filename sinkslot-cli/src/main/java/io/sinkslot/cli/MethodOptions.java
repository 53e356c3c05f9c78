package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;

/** Chooses the solver. */
final class MethodOptions {
  @picocli.CommandLine.Option(names = "--method")
  private String method = "sinkslot";

  Solver<?> solver(Settings settings) {
    return SinkSlot.defaults().withSettings(settings);
  }
}
