package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Transports one cloud onto another. */
@Command(
    name = "solve",
    description = "Transport one point cloud onto another, by default with SinkSLOT.")
sealed class SolveCommand extends OptionGroup implements Callable<Integer> permits DistanceCommand {
  private static final int MOST_REPEATS = 1_000_000;

  private @Nullable CommandSpec spec;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "SOURCE",
      description =
          "A table, .npy, .npz, FCS, .h5ad, Parquet, PLY, PCD, OBJ, LAS or image; - reads standard input.")
  private @Nullable Path source;

  @Parameters(index = "1", arity = "0..1", paramLabel = "TARGET", description = "Likewise.")
  private @Nullable Path target;

  private final MethodOptions method = include(new MethodOptions());
  private final SolverOptions solverOptions = include(new SolverOptions());
  private final InputOptions input = include(new InputOptions());
  private final OutputOptions output = include(new OutputOptions());
  private final DerivedOutputs derived = include(new DerivedOutputs());

  private final Flag<Integer> repeat =
      add(
          Flag.of(
              "--repeat",
              "K",
              Integer.class,
              "Solve K times from scratch and report the median time."));

  private final Flag<Boolean> json =
      add(Flag.ofSwitch(List.of("--json"), "Print one JSON object in place of the summary."));

  @Spec
  void setSpec(CommandSpec own) {
    spec = own;
    joinCommand(own);
  }

  /** Takes two files and its options from a command line, if that is a {@link PlainCall}. */
  boolean takePlain(String[] words, PrintWriter out, PrintWriter err) {
    Optional<PlainCall> plain = PlainCall.of(words, flags(), out, err);
    if (plain.isEmpty() || plain.get().files().size() != 2) {
      return false;
    }
    source = plain.get().files().get(0);
    target = plain.get().files().get(1);
    takeFrom(plain.get());
    return true;
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = called().out();
    PrintWriter err = called().err();
    int runs = get(repeat, 1);
    if (runs < 1 || runs > MOST_REPEATS) {
      throw new IllegalArgumentException(
          "--repeat must be from 1 to " + MOST_REPEATS + ", not " + runs);
    }
    Solver<?> solver = solver(method, solverOptions.settingsBesideMatrix());
    List<Path> clouds = clouds();
    OutputOptions.check(
        Stream.of(output.files(), derived.files()).flatMap(List::stream).toList(),
        Stream.of(clouds, input.files(), solverOptions.files()).flatMap(List::stream).toList());
    List<Input> inputs;
    if (solverOptions.costMatrix().isPresent()) {
      CostOptions.Sides sides = CostOptions.readMatrix(clouds.get(0), input.reader(), err);
      solver = solver.withCost(sides.cost());
      inputs = sides.inputs();
    } else {
      inputs = input.reader().read(clouds, err);
    }

    TimedSolve solve =
        TimedSolve.of(solver, inputs.get(0).cloud(), inputs.get(1).cloud(), runs, err);
    // The figures come first, so that a failure to write does not lose them.
    if (isOn(json)) {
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
            Objects.requireNonNull(spec).commandLine(),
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
