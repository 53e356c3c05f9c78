package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a benchmark data set. */
@Command(
    name = "generate",
    description =
        "Write a benchmark data set as source.csv and target.csv, each with a column 'weight'.")
final class GenerateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      description = "half-moons, eight-gaussians, two-rings, gaussian-3 or gaussian-64.")
  private String name;

  @Option(names = "--points", paramLabel = "N", description = "Points a side (default: 10000).")
  private int points = 10_000;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 0.")
  private long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write in; it is made if need be.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    DataSet set = DataSet.named(name);
    PointCloud source = set.source(points, seed);
    PointCloud target = set.target(points, seed);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(folder + " is a file; --out names a folder");
    }
    Files.createDirectories(folder);
    Path sourceFile = folder.resolve("source.csv");
    Path targetFile = folder.resolve("target.csv");
    OutputOptions.check(List.of(sourceFile, targetFile), List.of());
    OutputOptions.writeCloud(sourceFile, source);
    OutputOptions.writeCloud(targetFile, target);
    spec.commandLine().getOut().println("Wrote " + sourceFile + " and " + targetFile);
    return Main.DONE;
  }
}
