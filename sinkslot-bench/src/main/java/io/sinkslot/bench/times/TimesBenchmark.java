package io.sinkslot.bench.times;

import io.sinkslot.bench.measure.CloudPair;
import io.sinkslot.bench.measure.PotPeer;
import io.sinkslot.bench.times.Contest.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times solves as users meet them, in fresh JVMs. */
@Command(
    name = "times",
    description = "Whole command, first solves and warm, beside another checkout and POT.",
    footer = {
      "",
      "Groups: similar, large, million, pictures, wide, far, exact, command, cold, sharp, small,",
      "steady.",
      "Works: gap, exact, sinkslot, sinkslot8, sharp, dense, pairwise, flow.",
      "Sets: those of 'generate'; square, cube; uniform-D, normal-D, clustered-D and heavy-D in D",
      "dimensions; cytometry and pictures, which need --data."
    })
public final class TimesBenchmark implements Callable<Integer> {
  /** POT holds a dense matrix of costs, and another of flows. */
  private static final long MOST_POT_PAIRS = 100_000_000;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "ROW",
      description = "A group, or WORK:SET[:POINTS] such as gap:square:20000 (default: all).")
  private List<String> names = List.of("all");

  @Option(names = "--baseline", paramLabel = "DIR", description = "A checkout to compare with.")
  private @Nullable Path baseline;

  @Option(
      names = "--baseline-points",
      paramLabel = "N",
      description = "Leave the baseline out above this size (default: ${DEFAULT-VALUE}).")
  private int baselinePoints = 200_000;

  @Option(names = "--data", paramLabel = "DIR", description = "Holds cytometry/ and images/.")
  private @Nullable Path data;

  @Option(names = "--python", paramLabel = "FILE", description = "A Python that has POT.")
  private @Nullable String python;

  @Option(names = "--solves", paramLabel = "K", description = "Time a JVM's first K solves.")
  private @Nullable Integer solves;

  @Option(names = "--warm", description = "Time every row warm too.")
  private boolean warm;

  @Option(names = "--command", description = "Time every row's whole command too.")
  private boolean command;

  @Option(
      names = "--rounds",
      paramLabel = "R",
      description = "Take medians over R JVMs and 5R commands (default: 1).")
  private int rounds = 1;

  @Override
  public Integer call() throws IOException {
    Groups groups = new Groups();
    List<Row> rows =
        names.stream().flatMap(name -> groups.rows(name).stream()).map(this::asked).toList();
    List<Checkout> checkouts = new ArrayList<>(List.of(Checkout.current()));
    PrintWriter out = spec.commandLine().getOut();
    if (baseline != null) {
      checkouts.add(Checkout.at(baseline));
      out.println("In brackets: times sooner than the baseline. After a slash: its own figure.\n");
    }
    out.println(TimesTable.heading());
    Path scratch = Files.createTempDirectory("sinkslot-times");
    try {
      for (Row row : rows) {
        if (data == null && Sets.needsFiles(row.set())) {
          spec.commandLine().getErr().println("sinkslot: " + row.name() + " needs --data");
          continue;
        }
        int count = row.points() > baselinePoints ? 1 : checkouts.size();
        out.println(measure(row, new Contest(checkouts.subList(0, count), rounds, scratch)));
      }
    } finally {
      try (Stream<Path> files = Files.list(scratch)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(scratch);
    }
    return 0;
  }

  private Row asked(Row usual) {
    Row row = solves == null ? usual : usual.withSolves(solves);
    row = warm ? row.withWarm() : row;
    return command ? row.withCommand() : row;
  }

  private String measure(Row row, Contest contest) throws IOException {
    CloudPair clouds = new Sets(data == null ? Path.of("") : data).pair(row.set(), row.points());
    List<Result> results = contest.run(row, clouds);
    double pot = Double.NaN;
    if (python != null
        && (row.work() == Work.GAP || row.work() == Work.EXACT)
        && (long) clouds.source().size() * clouds.target().size() <= MOST_POT_PAIRS) {
      pot = PotPeer.exact(python, clouds).seconds();
    }
    return TimesTable.row(
        row, results.get(0), results.size() > 1 ? results.get(1) : Result.NONE, pot);
  }
}
