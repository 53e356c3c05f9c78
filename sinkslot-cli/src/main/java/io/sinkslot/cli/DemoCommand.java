package io.sinkslot.cli;

import io.sinkslot.Solver;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A first solve that needs no input. */
@Command(name = "demo", description = "Solve generated clouds, and say what to try next.")
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--points", paramLabel = "N", description = "Points a side (default: 10000).")
  private int points = 10_000;

  @Mixin private MethodOptions method;
  @Mixin private SolverOptions solverOptions;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Solver<?> solver = method.solver(solverOptions.settings());
    DataSet moons = DataSet.HALF_MOONS;
    TimedSolve solve =
        TimedSolve.of(solver, moons.source(points, 0), moons.target(points, 0), 1, err);
    Summary.print(solve, "a generated half-moon", "the other half-moon", out);
    out.print(
        """

        Try next:
          ./sinkslot generate eight-gaussians --out clouds
          ./sinkslot distance clouds/source.csv clouds/target.csv --weight-column weight
          ./sinkslot solve clouds/source.csv clouds/target.csv --weight-column weight --plot plan.png
          ./sinkslot solve --help
        """);
    out.flush();
    return Summary.status(solve.transport(), err);
  }
}
