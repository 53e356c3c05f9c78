package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.align.Aligner;
import io.sinkslot.align.Alignment;
import io.sinkslot.cli.InputReader.Featured;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.OutputKind;
import io.sinkslot.io.ResultFiles;
import io.sinkslot.io.picture.Picture;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Matches two clouds that share no frame. */
@Command(
    name = "align",
    description = "Align clouds that share no frame: rigidly, or by Gromov-Wasserstein.")
final class AlignCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = "The cloud that moves.")
  private Path source;

  @Parameters(index = "1", paramLabel = "TARGET", description = "The cloud that stays.")
  private Path target;

  @Mixin private AlignOptions options;

  @Option(
      names = "--plan",
      paramLabel = "FILE",
      description = "Write the plan, as solve does: .npz, .mtx or .csv.")
  private @Nullable Path plan;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the moved source: .npy or .csv. With gromov, a point goes to the mean of its targets.")
  private @Nullable Path moved;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Draw the clouds before and after.")
  private @Nullable Path plot;

  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  private boolean json;

  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Aligner<?, ?> aligner = options.aligner();
    List<Path> clouds = List.of(source, target);
    List<Path> outputs = new ArrayList<>();
    DerivedOutputs.add(plan, OutputKind.PLAN, outputs);
    DerivedOutputs.add(moved, OutputKind.MATRIX, outputs);
    DerivedOutputs.add(plot, OutputKind.PICTURE, outputs);
    OutputOptions.check(
        outputs,
        Stream.of(clouds, input.files(), options.features()).flatMap(List::stream).toList());
    Featured read = read(clouds, err);

    long start = System.nanoTime();
    Alignment found;
    try (ProgressBar bar = ProgressBar.on(err)) {
      found = align(aligner.withProgress(bar), read);
    }
    AlignReport report = new AlignReport(found, options, (System.nanoTime() - start) * 1e-9);
    // The figures come first, so that a failure to write does not lose them.
    if (json) {
      report.printJson(out);
    } else {
      report.print(source, target, out);
    }
    write(found, read.clouds().get(0), read.clouds().get(1));
    return report.status(err);
  }

  private Featured read(List<Path> clouds, PrintWriter err) throws IOException {
    InputReader reader = input.reader();
    if (!options.sharesSpace()) {
      reader.readApart();
    }
    try {
      return options.features().isEmpty()
          ? new Featured(reader.read(clouds, err), List.of())
          : reader.readFeatured(clouds, options.features(), options.featureColumns(), err);
    } catch (BadFileException fault) {
      String message = String.valueOf(fault.getMessage());
      if (options.sharesSpace() && message.startsWith(target + ": its points have dimension")) {
        throw new IllegalArgumentException(message + " Or align them --by gromov.", fault);
      }
      throw fault;
    }
  }

  private static Alignment align(Aligner<?, ?> aligner, Featured read) {
    PointCloud from = read.clouds().get(0).cloud();
    PointCloud to = read.clouds().get(1).cloud();
    return read.features().isEmpty()
        ? aligner.align(from, to)
        : aligner.align(from, to, read.features().get(0), read.features().get(1));
  }

  private void write(Alignment found, Input from, Input to) {
    if (plan != null) {
      ResultFiles.writePlan(plan, found.plan(), from.rows(), to.rows());
    }
    if (moved != null) {
      DerivedOutputs.writeRows(
          moved, found.moved().coordinates(), to.cloud().dimension(), from.rows());
    }
    if (plot != null) {
      Picture.writeSideBySide(Picture.beforeAndAfter(found), plot);
    }
  }
}
