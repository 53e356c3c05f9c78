package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs other programs, and JVMs that hold just one of TornadoVM's drivers. */
public final class Tools {
  private static final Pattern DRIVER = Pattern.compile("tornado-(drivers-(?!common)|cu).*");

  private Tools() {}

  /** Skips the test, saying why, unless every program is on the PATH. */
  static void assumePresent(String... programs) {
    for (String program : programs) {
      assumeTrue(
          Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
              .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
          program + " is not on the PATH");
    }
  }

  /** Runs a program in a folder, requires status 0, and returns all that it printed. */
  static String run(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", command.getFirst()).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }

  static String run(Path folder, String... command) throws IOException, InterruptedException {
    return run(folder, Map.of(), List.of(command));
  }

  /** Copies a test resource into the folder. */
  static Path resource(Path folder, String name) throws IOException {
    try (var source = Objects.requireNonNull(Tools.class.getResourceAsStream("/" + name))) {
      Files.copy(source, folder.resolve(name));
    }
    return folder.resolve(name);
  }

  /** Builds a C resource as a shared library. */
  static Path library(Path folder, String source, String name)
      throws IOException, InterruptedException {
    assumePresent("cc");
    run(folder, "cc", "-shared", "-fPIC", "-o", name, resource(folder, source).toString());
    return folder.resolve(name);
  }

  /** Returns the command of a JVM with one driver; skips the test where no SDK has that driver. */
  static List<String> java(String backend, Class<?> main, String... options) throws IOException {
    Path sdk = sdkWith(backend);
    Path config = Path.of(System.getProperty("device.config"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+EnableJVMCI",
                "--enable-preview",
                "-XX:TieredStopAtLevel=1",
                "-Djava.library.path=" + sdk.resolve("lib"),
                "--upgrade-module-path=" + sdk.resolve("share/java/graalJars"),
                "--module-path="
                    + jars(sdk).stream()
                        .filter(
                            jar ->
                                !DRIVER.matcher(jar.getFileName().toString()).matches()
                                    || isDriver(jar, backend))
                        .map(Path::toString)
                        .collect(Collectors.joining(File.pathSeparator)),
                "--add-modules=ALL-SYSTEM,tornado.runtime,tornado.annotation,tornado.drivers."
                    + backend,
                "@" + sdk.resolve("etc/exportLists/common-exports"),
                "@" + sdk.resolve("etc/exportLists/" + backend + "-exports"),
                "@" + config.resolve("common.args"),
                "@" + config.resolve(backend + ".args"),
                // One iteration to a graph is as much code to check, and less to compile.
                "-Dtornado.tvm.maxbytecodesize=2300",
                "--class-path=" + System.getProperty("java.class.path")));
    System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith("tornado.load."))
        .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
    command.addAll(List.of(options));
    command.add(main.getName());
    return command;
  }

  /** Looks in the SDK in use, then in those beside it, where SDKMAN keeps its other versions. */
  private static Path sdkWith(String backend) throws IOException {
    Path home = Path.of(System.getenv("TORNADOVM_HOME")).toRealPath();
    for (Path sdk : Stream.concat(Stream.of(home), children(home.getParent()).stream()).toList()) {
      if (jars(sdk).stream().anyMatch(jar -> isDriver(jar, backend))) {
        return sdk;
      }
    }
    return abort("no TornadoVM 5.2.0 SDK at or beside " + home + " has the " + backend + " driver");
  }

  private static boolean isDriver(Path jar, String backend) {
    return jar.getFileName().toString().startsWith("tornado-drivers-" + backend + "-5.2.0");
  }

  private static List<Path> jars(Path sdk) throws IOException {
    Path folder = sdk.resolve("share/java/tornado");
    return Files.isDirectory(folder) ? children(folder) : List.of();
  }

  public static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    }
  }
}
