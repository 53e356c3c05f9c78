package io.sinkslot.bench.pairwise;

import io.sinkslot.bench.measure.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Times Spark in a JVM of its own, so that the benchmarks do not depend on it. */
record SparkPeer(String classPath) {
  /** The checksum adds the bits of all pairs' objectives. */
  record Result(double startSeconds, double jobSeconds, long checksum) {}

  /** Compiles sinkslot-spark with its tests, which hold the timed program. */
  static SparkPeer build() throws IOException {
    Path home = Path.of(System.getProperty("sinkslot.home", ""));
    Path target = home.resolve("sinkslot-spark/target").toAbsolutePath();
    if (!Files.isDirectory(home.resolve("sinkslot-spark"))) {
      throw new IllegalArgumentException(
          "timing Spark needs the sources: run ./sinkslot bench pairwise, or add --no-spark");
    }
    Child.run(
        List.of(
            "mvn",
            "-B",
            "-q",
            "-f",
            home.resolve("pom.xml").toString(),
            "-pl",
            "sinkslot-spark",
            "-am",
            "test-compile"));
    return new SparkPeer(
        String.join(
            File.pathSeparator,
            target.resolve("test-classes").toString(),
            target.resolve("classes").toString(),
            home.resolve("sinkslot-core/target/classes").toString(),
            Files.readString(target.resolve("spark.classpath")).strip()));
  }

  Result run(int clouds, int points, int cores) {
    List<String> command =
        new ArrayList<>(
            List.of("env", "SPARK_LOCAL_IP=127.0.0.1", "SPARK_LOCAL_HOSTNAME=127.0.0.1"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx4g", "--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"));
    Stream.of("java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(List.of("-cp", classPath, "io.sinkslot.spark.SparkTiming"));
    Stream.of(clouds, points, cores).forEach(number -> command.add(number.toString()));
    String[] words = Child.run(command).split(" ", -1);
    return new Result(
        Double.parseDouble(words[0]), Double.parseDouble(words[1]), Long.parseLong(words[2]));
  }
}
