package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.cli.InputOptions.Input;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Transports one cloud onto another. */
@Command(
    name = "solve",
    description = "Transport one point cloud onto another, by default with SinkSLOT.")
sealed class SolveCommand implements Callable<Integer> permits DistanceCommand {
  private static final int MOST_REPEATS = 1_000_000;

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "SOURCE",
      description =
          "A table, .npy, .npz, FCS, .h5ad, Parquet, PLY, PCD, OBJ, LAS or image; - reads standard input.")
  private @Nullable Path source;

  @Parameters(index = "1", arity = "0..1", paramLabel = "TARGET", description = "Likewise.")
  private @Nullable Path target;

  @Mixin private MethodOptions method;
  @Mixin private SolverOptions solverOptions;
  @Mixin private InputOptions input;
  @Mixin private OutputOptions output;
  @Mixin private DerivedOutputs derived;

  @Option(
      names = "--repeat",
      paramLabel = "K",
      description = "Solve K times from scratch and report the median time.")
  private int repeat = 1;

  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (repeat < 1 || repeat > MOST_REPEATS) {
      throw new IllegalArgumentException(
          "--repeat must be from 1 to " + MOST_REPEATS + ", not " + repeat);
    }
    Solver<?> solver = solver(method, solverOptions.settingsBesideMatrix());
    List<Path> clouds = clouds();
    OutputOptions.check(
        Stream.of(output.files(), derived.files()).flatMap(List::stream).toList(),
        Stream.of(clouds, input.files(), solverOptions.files()).flatMap(List::stream).toList());
    List<Input> inputs;
    if (solverOptions.costMatrix().isPresent()) {
      CostOptions.Sides sides = CostOptions.readMatrix(clouds.get(0), input, err);
      solver = solver.withCost(sides.cost());
      inputs = sides.inputs();
    } else {
      inputs = input.read(clouds, err);
    }

    TimedSolve solve =
        TimedSolve.of(solver, inputs.get(0).cloud(), inputs.get(1).cloud(), repeat, err);
    // The figures come first, so that a failure to write does not lose them.
    if (json) {
      JsonReport.print(solve, out);
    } else {
      Summary.print(solve, inputs.get(0).summary(), inputs.get(1).summary(), out);
    }
    output.write(solve.transport(), inputs.get(0).rows(), inputs.get(1).rows());
    derived.write(solve.transport(), inputs.get(0).rows(), err);
    return Summary.status(solve.transport(), err);
  }

  /** Returns the two clouds' files, or that of the cost matrix. */
  private List<Path> clouds() {
    Optional<Path> matrix = solverOptions.costMatrix();
    if (matrix.isEmpty()) {
      if (source == null || target == null) {
        throw new ParameterException(
            spec.commandLine(),
            source == null
                ? "Missing required parameters: 'SOURCE', 'TARGET'"
                : "Missing required parameter: 'TARGET'");
      }
      return List.of(source, target);
    }
    if (source != null) {
      throw new IllegalArgumentException(
          "--cost-matrix takes the place of SOURCE and TARGET; give their weights with"
              + " --source-weights and --target-weights");
    }
    if (!derived.files().isEmpty()) {
      throw new IllegalArgumentException(
          "--map, --gradient and --plot need points, and --cost-matrix gives none");
    }
    return List.of(matrix.get());
  }

  Solver<?> solver(MethodOptions options, Settings settings) {
    return options.solver(settings);
  }
}
