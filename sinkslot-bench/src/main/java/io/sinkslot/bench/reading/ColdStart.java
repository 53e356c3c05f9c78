package io.sinkslot.bench.reading;

import io.sinkslot.PointCloud;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.io.Matrix;
import io.sinkslot.samples.DataSet;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times one {@code sinkslot solve} from the shell, beside the same solve in a warm JVM. */
final class ColdStart {
  private static final int POINTS = 10_000;
  private static final Pattern SECONDS = Pattern.compile("\"seconds\":\\s*([-+.\\dE]+)");

  private ColdStart() {}

  static void report(Path folder, PrintWriter out) {
    DataSet set = DataSet.named("half-moons");
    List<String> solve =
        List.of(
            Path.of(System.getProperty("sinkslot.home", "."), "sinkslot").toString(),
            "solve",
            write(set.source(POINTS, 0), folder.resolve("source.csv")),
            write(set.target(POINTS, 0), folder.resolve("target.csv")),
            "--json");
    // This run also builds the command and its start-up cache, where they are missing.
    double warm = seconds(run(solve, List.of(), List.of("--repeat", "21")));
    Timing<String> cached = Timing.median(5, 30, () -> run(solve, List.of(), List.of()));
    Timing<String> uncached =
        Timing.median(5, 30, () -> run(solve, List.of("SINKSLOT_CACHE=off"), List.of()));
    out.printf(
        Locale.ROOT,
        "solve, half-moons, %,d points a side, default settings:%n"
            + "  cold, the whole command: %.3f s (%.3f s without the start-up cache)%n"
            + "  cold, the solve alone: %.3f s%n"
            + "  warm, the solve alone: %.3f s%n",
        POINTS,
        cached.seconds(),
        uncached.seconds(),
        seconds(cached.result()),
        warm);
  }

  private static String write(PointCloud cloud, Path file) {
    Matrix.of(cloud.coordinates(), cloud.dimension()).write(file);
    return file.toString();
  }

  private static String run(List<String> solve, List<String> environment, List<String> options) {
    List<String> command = new ArrayList<>(List.of("env"));
    command.addAll(environment);
    command.addAll(solve);
    command.addAll(options);
    return Child.run(command);
  }

  private static double seconds(String json) {
    Matcher matcher = SECONDS.matcher(json);
    if (!matcher.find()) {
      throw new IllegalStateException("solve printed no time: " + json);
    }
    return Double.parseDouble(matcher.group(1));
  }
}
