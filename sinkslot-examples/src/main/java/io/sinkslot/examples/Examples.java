package io.sinkslot.examples;

import io.sinkslot.BackendException;
import io.sinkslot.NotConvergedException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** The entry point of {@code sinkslot example}. */
public final class Examples {
  private interface Program {
    void run(String[] words) throws IOException;
  }

  private record Example(String name, String files, String purpose, Program program) {}

  private static final List<Example> ALL =
      List.of(
          new Example(
              "quick-start",
              "SOURCE TARGET",
              "A solve, its gradient and its map.",
              QuickStart::main),
          new Example(
              "gradient-flow",
              "SOURCE.png TARGET.png",
              "The paper's flow between two densities.",
              BlobToCrescent::main),
          new Example(
              "colour-transfer",
              "PHOTO PALETTE",
              "Gives a photograph the colours of another.",
              ColourTransfer::main),
          new Example(
              "label-transfer",
              "SOURCE SOURCE_LABELS TARGET [TARGET_LABELS]",
              "Labels the cells of one cytometry sample from another.",
              CellLabels::main),
          new Example(
              "shape-interpolation",
              "FIRST SECOND",
              "Barycentres between two shapes.",
              ShapeInterpolation::main),
          new Example(
              "sample-distances",
              "FOLDER",
              "The distances between the FCS samples of a folder, and their heat map.",
              SampleDistances::main),
          new Example(
              "time-points",
              "FILE.h5ad COLUMN EARLY LATE",
              "The plan between the cells of two time points.",
              TimePoints::main),
          new Example(
              "train-generator",
              "",
              "Trains a small network onto eight Gaussians, with DJL and PyTorch.",
              Examples::trainGenerator),
          new Example(
              "backends",
              "SOURCE TARGET",
              "One problem on the CPU, OpenCL and PTX.",
              Backends::main));

  private Examples() {}

  /** Runs the example that the first word names, and exits with the command's statuses. */
  public static void main(String[] words) {
    System.exit(run(words));
  }

  static int run(String... words) {
    if (words.length == 0 || List.of(words).contains("--help") || List.of(words).contains("-h")) {
      printUsage(System.out);
      return 0;
    }
    try {
      named(words[0]).program().run(Arrays.copyOfRange(words, 1, words.length));
      return 0;
    } catch (IllegalArgumentException | BackendException | IOException | UncheckedIOException e) {
      System.err.println("sinkslot: " + e.getMessage());
      return e instanceof NotConvergedException ? 3 : 2;
    }
  }

  /** This one lives in sinkslot-djl-demo, so that the others need no DJL. */
  private static void trainGenerator(String[] words) throws IOException {
    Arguments arguments = new Arguments(words, 0, 0);
    String[] passed = {arguments.output("generator.png").toString(), arguments.backend()};
    try {
      Class.forName("io.sinkslot.djl.demo.TrainGenerator")
          .getMethod("main", String[].class)
          .invoke(null, (Object) passed);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException thrown) {
        throw thrown;
      }
      throw new IllegalArgumentException(
          "sinkslot-djl-demo did not start; run ./sinkslot example train-generator", e);
    }
  }

  private static Example named(String name) {
    for (Example example : ALL) {
      if (example.name().equals(name)) {
        return example;
      }
    }
    throw new IllegalArgumentException(
        "there is no example '"
            + name
            + "'; choose from "
            + String.join(", ", ALL.stream().map(Example::name).toList()));
  }

  private static void printUsage(PrintStream out) {
    out.println(
        "Usage: sinkslot example NAME [FILE...] [--backend NAME] [--out DIR] [--weight-column NAME]");
    out.println(
        "Without files, an example makes its own. It writes to DIR (default: example-output).");
    for (Example example : ALL) {
      String files = example.files().isEmpty() ? "" : " [" + example.files() + "]";
      out.printf("%n  %s%s%n      %s%n", example.name(), files, example.purpose());
    }
  }
}
