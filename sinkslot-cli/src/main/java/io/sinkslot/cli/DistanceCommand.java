package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.Solver;
import picocli.CommandLine.Command;

/** A solve whose method proves its answer. */
@Command(
    name = "distance",
    description =
        "Give the Wasserstein distance of two clouds, with its proved interval. It needs no setting.")
final class DistanceCommand extends SolveCommand {
  @Override
  Solver<?> solver(MethodOptions options, Settings settings) {
    return options.provingSolver(settings);
  }
}
