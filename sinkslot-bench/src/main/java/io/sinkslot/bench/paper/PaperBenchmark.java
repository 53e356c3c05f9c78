package io.sinkslot.bench.paper;

import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.backend.Backend;
import io.sinkslot.bench.paper.report.Report;
import io.sinkslot.bench.paper.report.Table;
import io.sinkslot.bench.paper.trial.Ledger;
import io.sinkslot.bench.paper.trial.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command that runs the paper's experiments. */
@Command(
    name = "paper",
    sortOptions = false,
    description = {
      "The paper's experiments: SinkSLOT against dense Sinkhorn, SROT and Spar-Sink.",
      "Prints a Markdown summary. Runs that the folder's runs.csv holds are not repeated."
    })
public final class PaperBenchmark implements Callable<Integer> {
  private enum Experiment {
    GAP,
    POT,
    FLOW,
    POINTS,
    DIMENSIONS
  }

  @Option(
      names = "--experiments",
      split = ",",
      paramLabel = "NAME",
      description = "Default: gap,pot,flow,points,dimensions.")
  private List<Experiment> experiments = List.of(Experiment.values());

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "For runs.csv, summary.md and the figures. Default target/bench.")
  private Path folder = Path.of("target", "bench");

  @Mixin private PaperOptions options = new PaperOptions();

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() {
    options.check();
    Settings settings = options.settings();
    SinkSlot.defaults().withSettings(settings).openWorkspace().close();
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot make the folder " + folder + "; choose another --out", e);
    }
    CommandLine command = spec.commandLine();
    Runner runner =
        new Runner(
            settings, options.cap(), new Ledger(folder.resolve("runs.csv")), command.getErr());
    Report report = new Report(folder, command.getOut());
    report.paragraph(conditions(settings));
    ScalingExperiment scaling = new ScalingExperiment(options, runner, report);
    for (Experiment experiment : experiments) {
      switch (experiment) {
        case GAP -> GapExperiment.run(options, runner, report);
        case POT -> PotExperiment.run(options.densePoints(), runner, report);
        case FLOW -> new FlowExperiment(options.flowShapes(), runner).run(report);
        case POINTS -> scaling.inPoints();
        case DIMENSIONS -> scaling.inDimensions();
      }
    }
    if (runner.resumed() > 0) {
      report.paragraph(
          runner.resumed()
              + " runs come from an earlier invocation; delete `runs.csv` to repeat them.");
    }
    command.getErr().println("The summary, the runs and the figures are in " + folder);
    return 0;
  }

  private String conditions(Settings settings) {
    return String.format(
        Locale.ROOT,
        "`sinkslot bench %s`: SinkSLOT on %s (%s), all other methods on the CPU; %d threads, Java %s."
            + " Solves stop at a marginal error of %s in the %s norm%s, and are capped at %s.",
        String.join(" ", spec.commandLine().getParseResult().originalArgs()),
        settings.backend(),
        Backend.named(settings.backend()).devices().get(settings.device()),
        settings.threads(),
        System.getProperty("java.version"),
        Table.number(settings.tolerance()),
        settings.norm(),
        settings.plain() ? ", take plain iterations" : "",
        Table.time(options.cap()));
  }
}
