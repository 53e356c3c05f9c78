package io.sinkslot.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs another process to its end: a peer, or a JVM with a heap of its own. */
public final class Child {
  /** Debian's own Python is the one that has its packages. */
  static final String PYTHON = System.getenv().getOrDefault("SINKSLOT_PYTHON", "/usr/bin/python3");

  private Child() {}

  /** Returns what a main class of this class path prints in a heap such as {@code 2g}. */
  public static String java(String heap, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xms" + heap, "-Xmx" + heap, "--add-modules", "jdk.incubator.vector"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return run(command);
  }

  /** Returns what a Python program prints. */
  public static String python(String program, String... arguments) {
    List<String> command = new ArrayList<>(List.of(PYTHON, "-c", program));
    command.addAll(List.of(arguments));
    return run(command);
  }

  /** Returns what a command prints, and throws if it fails. */
  public static String run(List<String> command) {
    return run(command, Redirect.INHERIT);
  }

  /** Like {@link #run}, but shows the command's messages only if it fails. */
  public static String quietly(List<String> command) throws IOException {
    Path messages = Files.createTempFile("sinkslot-messages", ".txt");
    try {
      return run(command, Redirect.to(messages.toFile()));
    } catch (IllegalStateException failure) {
      System.err.print(Files.readString(messages));
      throw failure;
    } finally {
      Files.delete(messages);
    }
  }

  private static String run(List<String> command, Redirect messages) {
    try {
      Process process = new ProcessBuilder(command).redirectError(messages).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(
            command.get(0) + " ended with status " + process.exitValue());
      }
      return output.strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + command.get(0), e);
    }
  }
}
