package io.sinkslot.bench.times;

import io.sinkslot.bench.measure.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A copy of the sources, as its launcher and the class path of its library. */
record Checkout(Path launcher, String classPath) {
  private static final String HEAP = "-Xmx4g";

  static Checkout current() {
    return new Checkout(
        Path.of(System.getProperty("sinkslot.home", "."), "sinkslot"),
        System.getProperty("java.class.path"));
  }

  /** Builds another checkout. Its jars come first, so that only the driver is taken from ours. */
  static Checkout at(Path folder) {
    Path launcher = folder.resolve("sinkslot");
    if (!Files.isExecutable(launcher)) {
      throw new IllegalArgumentException(folder + " is no checkout: it has no ./sinkslot");
    }
    String settings =
        Child.run(
            List.of(
                "sh",
                "-c",
                "JAVA_OPTS=-XshowSettings:properties \"$0\" --version 2>&1",
                launcher.toString()));
    String jars =
        settings
            .substring(settings.indexOf("java.class.path = "), settings.indexOf("java.class.vers"))
            .replace("java.class.path = ", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining(File.pathSeparator));
    return new Checkout(launcher, jars + File.pathSeparator + current().classPath);
  }

  /** Runs the driver with no flags but those that a user's program needs. */
  Solves solve(Row row, Path clouds) throws IOException {
    return Solves.parse(
        Child.quietly(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                HEAP,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                classPath,
                Driver.class.getName(),
                row.work().name(),
                clouds.toString(),
                Integer.toString(row.solves()),
                Boolean.toString(row.warm()))));
  }

  /** Returns the seconds that the whole command takes. */
  double command(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(arguments);
    long start = System.nanoTime();
    Child.quietly(command);
    return (double) (System.nanoTime() - start) * 1e-9;
  }
}
