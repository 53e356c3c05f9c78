package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.io.Checkpoint;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.OutputKind;
import io.sinkslot.io.picture.HeatMap;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.pairwise.RefusedPair;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Compares every cloud with every other. */
@Command(
    name = "pairwise",
    description =
        "Compare every cloud with every other, and write the matrix. Repeat a command that was killed, and it resumes.")
final class PairwiseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Two or more clouds, in any format that solve reads.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The symmetric matrix of objectives: .npy, or .csv labelled by file name.")
  private Path out;

  @Option(
      names = {"--plot", "--heatmap"},
      paramLabel = "FILE.png",
      description = "Draw the matrix as a heat map.")
  private @Nullable Path plot;

  @Option(
      names = "--distance",
      description = "Give Wasserstein distances: certified costs, with the root taken.")
  private boolean distance;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description =
          "Where finished pairs are kept until the end (default: the name of --out, with .checkpoint added).")
  private @Nullable Path checkpointFile;

  @Option(names = "--restart", description = "Discard the checkpoint of an earlier run.")
  private boolean restart;

  @Mixin private MethodOptions method;
  @Mixin private SolverOptions solverOptions;
  @Mixin private InputOptions input;

  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    if (files.size() < 2) {
      throw new IllegalArgumentException(
          "pairwise needs at least two clouds, and got only " + files.get(0));
    }
    Path saved = checkpointFile != null ? checkpointFile : Path.of(out + ".checkpoint");
    checkOutputs(saved);
    List<String> names = names(files);
    Settings settings = solverOptions.settings();
    Solver<?> solver = distance ? method.provingSolver(settings) : method.solver(settings);

    try (Checkpoint checkpoint = Checkpoint.open(saved)) {
      List<PointCloud> clouds = input.reader().read(files, err).stream().map(Input::cloud).toList();
      if (restart) {
        checkpoint.clear();
      }
      long start = System.nanoTime();
      List<RefusedPair> refused = new ArrayList<>();
      PairwiseMatrix matrix;
      PairwiseDisplay display =
          new PairwiseDisplay(ProgressBar.on(err), err, saved, System::nanoTime);
      try (display) {
        matrix =
            Pairwise.of(solver)
                .withNames(names)
                .withProgress(display)
                .withRefusals(refused::add)
                .solve(clouds, checkpoint);
      }
      refused.sort(
          Comparator.comparingInt(RefusedPair::first).thenComparingInt(RefusedPair::second));
      PairwiseReport report =
          new PairwiseReport(
              distance ? matrix.roots() : matrix,
              names,
              solver.withSettings(matrix.settings()),
              distance,
              refused,
              display.resumed(),
              (double) (System.nanoTime() - start) * 1e-9);
      int status = publish(report, err);
      // Only now: after a failure to write, the same command finds every pair done.
      if (status == Main.DONE) {
        checkpoint.delete();
      } else {
        checkpoint.markEnded();
        err.println(
            "sinkslot: " + saved + " keeps the other pairs, for a run with a higher limit.");
        err.flush();
      }
      return status;
    }
  }

  private int publish(PairwiseReport report, PrintWriter err) throws IOException {
    report.requireAnEntry();
    List<String> names = report.names();
    Matrix.of(report.matrix().objectives()).withColumnNames(names).withRowLabels(names).write(out);
    if (json) {
      report.printJson(spec.commandLine().getOut());
    } else {
      report.print(out, spec.commandLine().getOut());
    }
    int status = report.status(err);
    if (plot != null) {
      HeatMap.write(plot, report.matrix(), names, report.quantity());
    }
    return status;
  }

  private void checkOutputs(Path saved) throws IOException {
    List<Path> outputs = new ArrayList<>(List.of(out));
    OutputKind.MATRIX.endingOf(out);
    if (plot != null) {
      OutputKind.PICTURE.endingOf(plot);
      outputs.add(plot);
    }
    outputs.add(saved);
    OutputOptions.check(
        outputs,
        Stream.of(files, input.files(), solverOptions.files()).flatMap(List::stream).toList());
  }

  /** Returns the files' names, or their paths as given if two have the same name. */
  private static List<String> names(List<Path> files) {
    List<String> names = files.stream().map(file -> String.valueOf(file.getFileName())).toList();
    return Set.copyOf(names).size() == Set.copyOf(files).size()
        ? names
        : files.stream().map(Path::toString).toList();
  }
}
