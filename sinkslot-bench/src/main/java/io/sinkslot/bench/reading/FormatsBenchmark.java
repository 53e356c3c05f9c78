package io.sinkslot.bench.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sinkslot.PointCloud;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.reading.ReadTimes.Read;
import io.sinkslot.io.CloudReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times each field's format against the Python library that wrote the file. */
@Command(
    name = "formats",
    description =
        "Reading FCS, LAS, h5ad and Parquet against FlowIO, laspy, anndata and pyarrow, which SINKSLOT_PYTHON must have.")
public final class FormatsBenchmark implements Callable<Integer> {
  private static final List<String> CASES =
      List.of(
          "events.fcs",
          "points.las",
          "cells.h5ad",
          "gzip.h5ad",
          "columns.parquet",
          "vectors.parquet",
          "points.laz");
  private static final int PEER_RUNS = 7;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CASE",
      description =
          "events.fcs, points.las, cells.h5ad, gzip.h5ad, columns.parquet, vectors.parquet or points.laz (default: all).")
  private List<String> cases = CASES;

  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description = "Where the files are made and kept: 2 GB (default: target/formats).")
  private Path folder = Path.of("target", "formats");

  @Option(names = "--no-tenfold", description = "Leave out the files of ten times the rows.")
  private boolean onlySmall;

  @Override
  public Integer call() throws IOException {
    if (!CASES.containsAll(cases)) {
      throw new IllegalArgumentException("the cases are " + String.join(", ", CASES));
    }
    Files.createDirectories(folder);
    for (String name : cases) {
      measure(name, spec.commandLine().getOut());
    }
    return 0;
  }

  private void measure(String name, PrintWriter out) throws IOException {
    int rows = name.endsWith(".h5ad") || name.endsWith(".parquet") ? 100_000 : 1_000_000;
    Path file = folder.resolve(name);
    Path tenfold = folder.resolve("tenfold-" + name);
    boolean scaled = !onlySmall && !name.endsWith(".laz");
    if (scaled && !Files.exists(tenfold)) {
      peer(name, tenfold, 10 * rows, 0);
    }
    String[] peer = peer(name, file, rows, PEER_RUNS).split(" ", 3);
    double theirs = Double.parseDouble(peer[0]);
    PointCloud cloud = CloudReader.defaults().read(file).cloud();
    double sum = Arrays.stream(cloud.coordinates()).sum();
    if (cloud.size() != rows || Math.abs(sum / Double.parseDouble(peer[1]) - 1) > 1e-9) {
      throw new IllegalStateException(name + ": " + peer[2] + " read other values");
    }
    List<Read> reads = scaled ? ReadTimes.of("3g", file, tenfold) : ReadTimes.of("1g", file);
    Read ours = reads.get(0);
    out.printf(
        Locale.ROOT,
        "%s, %,d x %d: %.3f s warm, %.3f s as a JVM's first, %.0f MB allocated; %s: %.3f s%n",
        name,
        rows,
        cloud.dimension(),
        ours.warm(),
        ours.first(),
        ours.bytes() / 1e6,
        peer[2],
        theirs);
    if (!name.endsWith(".laz")) {
      out.println(Goal.atMost("  times as long as in Python", ours.warm() / theirs, 2));
    }
    if (scaled) {
      Read large = reads.get(1);
      out.println(
          Goal.atMost("  times as long for ten times the rows", large.warm() / ours.warm(), 12));
      out.println(Goal.atMost("  times the memory", large.bytes() / ours.bytes(), 12));
    }
  }

  private static String peer(String name, Path file, int rows, int runs) throws IOException {
    try (InputStream script =
        Objects.requireNonNull(FormatsBenchmark.class.getResourceAsStream("formats_peer.py"))) {
      return Child.python(
          new String(script.readAllBytes(), UTF_8), name, file.toString(), "" + rows, "" + runs);
    } catch (IllegalStateException e) {
      throw new IllegalArgumentException(
          "set SINKSLOT_PYTHON to a Python that has flowio, laspy, lazrs, anndata and pyarrow", e);
    }
  }
}
