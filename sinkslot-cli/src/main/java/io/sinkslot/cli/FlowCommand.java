package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.gradient.GradientFlow;
import io.sinkslot.gradient.GradientFlow.State;
import io.sinkslot.io.OutputKind;
import io.sinkslot.io.picture.Animation;
import io.sinkslot.io.picture.Picture;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Moves a cloud down the gradient of its objective to another. */
@Command(name = "flow", description = "Move one cloud towards another by gradient descent.")
final class FlowCommand implements Callable<Integer> {
  private static final int MOST_FRAMES = 100;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = "The cloud that moves.")
  private Path source;

  @Parameters(index = "1", paramLabel = "TARGET", description = "The cloud that stays.")
  private Path target;

  @Option(names = "--steps", paramLabel = "K", description = "Number of steps (default: 50).")
  private int steps = 50;

  @Option(
      names = "--step-size",
      paramLabel = "H",
      description =
          "A point moves by H times its gradient over its weight (default: 0.05)."
              + " With power 2, 0.5 goes the whole way.")
  private double stepSize = 0.05;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Write the last positions, one row a source point: .npy or .csv.")
  private Path out;

  @Option(
      names = "--animation",
      paramLabel = "FILE.gif",
      description = "Draw the flow, in about " + MOST_FRAMES + " frames at most.")
  private @Nullable Path animationFile;

  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  private boolean json;

  @Mixin private MethodOptions method;
  @Mixin private SolverOptions solverOptions;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    GradientFlow flow =
        GradientFlow.of(method.solver(solverOptions.settings()))
            .withSteps(steps)
            .withStepSize(stepSize)
            .allowingUnconverged();
    List<Path> clouds = List.of(source, target);
    List<Path> outputs = new ArrayList<>();
    DerivedOutputs.add(out, OutputKind.MATRIX, outputs);
    DerivedOutputs.add(animationFile, OutputKind.ANIMATION, outputs);
    OutputOptions.check(
        outputs,
        Stream.of(clouds, input.files(), solverOptions.files()).flatMap(List::stream).toList());
    List<Input> inputs = input.reader().read(clouds, err);
    PointCloud from = inputs.get(0).cloud();
    PointCloud to = inputs.get(1).cloud();

    Animation animation = animationFile == null ? null : Animation.around(from, to);
    FlowReport report = new FlowReport(stepSize);
    State last;
    try (ProgressBar bar = ProgressBar.on(err)) {
      last = flow.run(from, to, state -> report.add(state, () -> show(state, to, bar, animation)));
    }
    if (json) {
      report.printJson(last, spec.commandLine().getOut());
    } else {
      report.print(last, spec.commandLine().getOut());
    }
    DerivedOutputs.writeRows(
        out, last.cloud().coordinates(), from.dimension(), inputs.get(0).rows());
    if (animation != null && animationFile != null) {
      animation.write(animationFile);
    }
    return report.status(last, err);
  }

  private void show(State state, PointCloud to, ProgressBar bar, @Nullable Animation animation) {
    String standing =
        String.format(Locale.ROOT, "step %d: objective %.4g", state.step(), state.objective());
    bar.show("flowing", (double) state.step() / steps, standing);
    int stride = (steps - 1) / MOST_FRAMES + 1;
    if (animation != null && (state.step() % stride == 0 || state.step() == steps)) {
      animation.add(
          Picture.of("source", state.cloud()).withCloud("target", to).withTitle(standing));
    }
  }
}
