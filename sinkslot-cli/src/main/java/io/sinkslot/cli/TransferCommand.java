package io.sinkslot.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.Solver;
import io.sinkslot.io.OutputKind;
import io.sinkslot.io.ResultFiles;
import io.sinkslot.transfer.LabelTransfer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Carries the labels of one sample to another. */
@Command(
    name = "transfer",
    description =
        "Label the points of a target from a labelled source, across a batch shift. It needs no setting.")
final class TransferCommand implements Callable<Integer> {
  private static final int MOST_SHOWN = 30;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = "The cloud that has labels.")
  private Path source;

  @Parameters(index = "1", paramLabel = "TARGET", description = "The cloud that gets them.")
  private Path target;

  @Option(
      names = "--labels",
      required = true,
      paramLabel = "FILE|COLUMN",
      description = "One label a source point, in any text: a file, or a column of the source.")
  private String labels;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.csv",
      description = "Write each target point's label and confidence.")
  private Path out;

  @Option(
      names = "--no-shift",
      description = "Do not move the source by the estimated batch shift.")
  private boolean inPlace;

  @Mixin private MethodOptions method;
  @Mixin private SolverOptions solverOptions;
  @Mixin private InputOptions input;
  @Mixin private OutputOptions output;

  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Solver<?> solver = method.solver("priced", solverOptions.settings());
    checkOutputs();
    List<Input> inputs = input.reader().readLabelled(List.of(source, target), labels, err);
    Input from = inputs.get(0);
    Input to = inputs.get(1);

    long start = System.nanoTime();
    LabelTransfer.Result<String> found;
    try (ProgressBar bar = ProgressBar.on(err)) {
      LabelTransfer transfer = LabelTransfer.defaults().withSolver(solver.withProgress(bar));
      if (solverOptions.nameMarginals()) {
        transfer = transfer.withMarginals(solver.settings().marginals());
      }
      found =
          (inPlace ? transfer.withoutShift() : transfer)
              .solve(from.cloud(), from.labels(), to.cloud());
    }
    TimedSolve solve =
        new TimedSolve(found.transport(), (double) (System.nanoTime() - start) * 1e-9, 1);
    // The figures come first, so that a failure to write does not lose them.
    if (json) {
      JsonReport.print(solve, spec.commandLine().getOut(), more -> addFields(found, more));
    } else {
      Summary.printFigures(solve, from.summary(), to.summary(), spec.commandLine().getOut());
      printShares(found, spec.commandLine().getOut());
    }
    ResultFiles.writeLabels(out, found.labels(), found.confidences(), to.rows());
    output.write(found.transport(), from.rows(), to.rows());
    return Summary.status(found.transport(), err);
  }

  private void checkOutputs() throws IOException {
    List<Path> outputs = new ArrayList<>(output.files());
    DerivedOutputs.add(out, OutputKind.LABELS, outputs);
    OutputOptions.check(
        outputs,
        Stream.of(
                List.of(source, target),
                Stream.ofNullable(InputOptions.asFile(labels)).toList(),
                input.files(),
                solverOptions.files())
            .flatMap(List::stream)
            .toList());
  }

  private static void addFields(LabelTransfer.Result<String> found, JsonGenerator json)
      throws IOException {
    Marginals marginals = found.transport().settings().marginals();
    json.writeArrayFieldStart("unbalanced");
    for (Side side : Side.values()) {
      json.writeObject(marginals.rule(side).isExact() ? null : marginals.penalty(side));
    }
    json.writeEndArray();
    json.writeFieldName("shift");
    json.writeArray(found.shift(), 0, found.shift().length);
    json.writeObjectFieldStart("shares");
    for (Map.Entry<String, Double> share : found.shares().entrySet()) {
      json.writeNumberField(share.getKey(), share.getValue());
    }
    json.writeEndObject();
  }

  private void printShares(LabelTransfer.Result<String> found, PrintWriter text) {
    text.printf(
        Locale.ROOT,
        "%-12sthe source was first moved by a length of %.4g%n",
        "shift",
        Math.sqrt(Arrays.stream(found.shift()).map(axis -> axis * axis).sum()));
    text.printf("%n  share  label%n");
    found.shares().entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(MOST_SHOWN)
        .forEach(
            share ->
                text.printf(
                    Locale.ROOT,
                    "%6.2f%%  %s%n",
                    100 * share.getValue(),
                    share.getKey().replaceAll("\\p{Cc}", " ")));
    if (found.shares().size() > MOST_SHOWN) {
      text.printf(
          Locale.ROOT,
          "and %,d rarer ones, which --json lists%n",
          found.shares().size() - MOST_SHOWN);
    }
    text.printf(
        Locale.ROOT,
        "%nThe mean confidence is %.2f. Each point's label and confidence go to %s.%n",
        Arrays.stream(found.confidences()).average().orElseThrow(),
        out);
    text.flush();
  }
}
