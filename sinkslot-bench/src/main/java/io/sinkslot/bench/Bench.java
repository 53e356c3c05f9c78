package io.sinkslot.bench;

import io.sinkslot.BackendException;
import io.sinkslot.bench.align.AlignBenchmark;
import io.sinkslot.bench.core.CoreBenchmark;
import io.sinkslot.bench.device.DeviceBenchmark;
import io.sinkslot.bench.gradient.GradientBenchmark;
import io.sinkslot.bench.gradient.TrainingBenchmark;
import io.sinkslot.bench.pairwise.PairwiseBenchmark;
import io.sinkslot.bench.paper.PaperBenchmark;
import io.sinkslot.bench.reading.FormatsBenchmark;
import io.sinkslot.bench.reading.ReadingBenchmark;
import io.sinkslot.bench.times.CostsBenchmark;
import io.sinkslot.bench.times.MarginalsBenchmark;
import io.sinkslot.bench.times.TimesBenchmark;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code sinkslot bench}. */
@Command(
    name = "sinkslot bench",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    usageHelpWidth = 100,
    description =
        "Benchmarks; with none named, the paper's experiments. Run nothing else meanwhile.",
    subcommands = {
      PaperBenchmark.class,
      CoreBenchmark.class,
      TimesBenchmark.class,
      CostsBenchmark.class,
      MarginalsBenchmark.class,
      GradientBenchmark.class,
      TrainingBenchmark.class,
      AlignBenchmark.class,
      ReadingBenchmark.class,
      FormatsBenchmark.class,
      PairwiseBenchmark.class,
      DeviceBenchmark.class
    })
public final class Bench {
  private Bench() {}

  /** Runs a benchmark and exits with its status. */
  public static void main(String[] arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    if (words.isEmpty() || (words.get(0).startsWith("--") && !words.get(0).equals("--help"))) {
      words.add(0, "paper");
    }
    System.exit(
        new CommandLine(new Bench())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (failure instanceof IllegalArgumentException
                      || failure instanceof BackendException) {
                    command.getErr().println("sinkslot: " + failure.getMessage());
                    return 2;
                  }
                  throw failure;
                })
            .execute(words.toArray(String[]::new)));
  }
}
