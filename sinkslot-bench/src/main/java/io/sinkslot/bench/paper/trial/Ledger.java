package io.sinkslot.bench.paper.trial;

import io.sinkslot.Settings;
import io.sinkslot.io.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every run, as a row of a CSV file that is whole after each. A row's first columns say what was
 * run and under which conditions, so runs of other sizes and back ends can share the file.
 */
public final class Ledger {
  private static final String HEADER =
      "set,points,method,size,epsilon,gap,backend,device,threads,seed,norm,tolerance,plain,"
          + "status,seconds,iterations,entries,cost,marginal_error,peak_bytes";
  private static final int KEY_COLUMNS = 13;
  private static final int COLUMNS = 20;

  private final Path file;
  private final Map<String, String> rows = new LinkedHashMap<>();

  /**
   * Reads the file, if there is one.
   *
   * @throws IllegalArgumentException if it holds anything but runs
   */
  public Ledger(Path file) {
    this.file = file;
    try {
      List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of(HEADER);
      for (int line = 0; line < lines.size(); line++) {
        List<String> cells = cells(lines.get(line));
        if (cells.size() != COLUMNS || (line == 0 && !lines.get(0).equals(HEADER))) {
          throw new IllegalArgumentException(
              file + ", line " + (line + 1) + ", is not of this benchmark; choose another --out");
        }
        if (line > 0) {
          rows.put(String.join(",", cells.subList(0, KEY_COLUMNS)), lines.get(line));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<Run> find(Trial trial, Settings settings) {
    return Optional.ofNullable(rows.get(key(trial, settings)))
        .map(row -> cells(row).subList(KEY_COLUMNS, COLUMNS))
        .map(
            cells ->
                new Run(
                    trial,
                    Run.Status.valueOf(cells.get(0)),
                    Double.parseDouble(cells.get(1)),
                    Integer.parseInt(cells.get(2)),
                    Long.parseLong(cells.get(3)),
                    Double.parseDouble(cells.get(4)),
                    Double.parseDouble(cells.get(5)),
                    Long.parseLong(cells.get(6))));
  }

  void add(Run run, Settings settings) {
    String key = key(run.trial(), settings);
    rows.put(
        key,
        join(
            key,
            run.status().name(),
            run.seconds(),
            run.iterations(),
            run.entries(),
            run.cost(),
            run.marginalError(),
            run.peakBytes()));
    String text = HEADER + "\n" + String.join("\n", rows.values()) + "\n";
    AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static String key(Trial trial, Settings settings) {
    return join(
        trial.instance().set(),
        trial.instance().points(),
        trial.method(),
        trial.size(),
        trial.epsilon(),
        trial.gap(),
        settings.backend(),
        settings.device(),
        settings.threads(),
        settings.seed(),
        settings.norm(),
        settings.tolerance(),
        settings.plain());
  }

  private static String join(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(","));
  }

  private static List<String> cells(String line) {
    return List.of(line.split(",", -1));
  }
}
