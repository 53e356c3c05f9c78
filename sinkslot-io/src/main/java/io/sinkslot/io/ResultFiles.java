package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sinkslot.Plan;
import io.sinkslot.Potentials;
import io.sinkslot.io.numpy.NpyWriter;
import io.sinkslot.io.numpy.NpzWriter;
import io.sinkslot.io.table.CsvWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes plans and potentials through {@link AtomicFile}, with numbers that read back exactly.
 * Nothing of a plan's size is held in memory.
 */
public final class ResultFiles {
  private interface EntryWriter {
    void write(int source, int target, double mass) throws IOException;
  }

  /** A plan between the rows of two files. */
  private record Numbered(Plan plan, Rows sources, Rows targets) {
    int rows() {
      return sources.inFile();
    }

    int columns() {
      return targets.inFile();
    }

    long entries() {
      return plan.entries();
    }
  }

  private ResultFiles() {}

  /**
   * Writes a plan as its name's ending says: {@code .npz} for {@code scipy.sparse.load_npz}, {@code
   * .mtx} in Matrix Market's format, or {@code .csv} with {@code source,target,mass} counted from
   * 0.
   */
  public static void writePlan(Path file, Plan plan) {
    writePlan(file, plan, Rows.all(plan.rows()), Rows.all(plan.columns()));
  }

  /**
   * Like {@link #writePlan(Path, Plan)}, with the row numbers of the clouds' files in place of the
   * points' own. The matrix has a row or a column for each row of those files.
   */
  public static void writePlan(Path file, Plan plan, Rows sources, Rows targets) {
    if (sources.size() != plan.rows() || targets.size() != plan.columns()) {
      throw new IllegalArgumentException("The rows are not those of the plan's clouds.");
    }
    Numbered numbered = new Numbered(plan, sources, targets);
    AtomicFile.Body body =
        switch (OutputKind.PLAN.endingOf(file)) {
          case ".npz" -> out -> writeSparseRows(out, numbered);
          case ".mtx" -> out -> writeMatrixMarket(out, numbered);
          default -> out -> writeCsv(out, numbered);
        };
    AtomicFile.write(file, body);
  }

  /** Writes a {@code .npz} archive with the arrays {@code f} and {@code g}. */
  public static void writePotentials(Path file, Potentials potentials) {
    writePotentials(
        file,
        potentials,
        Rows.all(potentials.source().length),
        Rows.all(potentials.target().length));
  }

  /** Like {@link #writePotentials(Path, Potentials)}, with NaN for a row that was left out. */
  public static void writePotentials(Path file, Potentials potentials, Rows sources, Rows targets) {
    OutputKind.POTENTIALS.endingOf(file);
    double[] source = sources.spread(potentials.source(), 1);
    double[] target = targets.spread(potentials.target(), 1);
    AtomicFile.write(
        file,
        out -> {
          try (NpzWriter archive = new NpzWriter(out)) {
            NpyWriter.write(archive.array("f"), source, source.length);
            NpyWriter.write(archive.array("g"), target, target.length);
          }
        });
  }

  /**
   * Writes a matrix with a row for each point. If rows of the cloud's file were left out, a {@code
   * .npy} has NaN in their places, and a CSV begins with a column of the others' names or numbers.
   */
  public static void writeRows(Path file, Matrix matrix, Rows rows) {
    if (rows.isWhole()) {
      matrix.write(file);
    } else if (OutputKind.MATRIX.endingOf(file).equals(".npy")) {
      Matrix.of(rows.spread(matrix.toRowMajor(), matrix.columns()), matrix.columns()).write(file);
    } else {
      matrix.withRowLabels(rows.namesOrNumbers()).write(file);
    }
  }

  /**
   * Writes a CSV with the columns "label" and "confidence". The column {@code row} comes first if
   * rows were left out, or have names that do more than count them. A label that a spreadsheet
   * would run as a formula gets an apostrophe before it.
   */
  public static void writeLabels(Path file, List<String> labels, double[] confidences, Rows rows) {
    OutputKind.LABELS.endingOf(file);
    if (labels.size() != rows.size() || confidences.length != rows.size()) {
      throw new IllegalArgumentException("There must be a label and a confidence for each row.");
    }
    List<String> names = rows.namesOrNumbers();
    boolean named = !rows.isWhole() || !(countsFrom(0, names) || countsFrom(1, names));
    AtomicFile.write(
        file,
        out -> {
          try (CsvWriter csv = new CsvWriter(out)) {
            for (String heading : List.of("row", "label", "confidence").subList(named ? 0 : 1, 3)) {
              csv.text(heading);
            }
            csv.endRow();
            for (int point = 0; point < confidences.length; point++) {
              if (named) {
                csv.text(names.get(point));
              }
              csv.text(labels.get(point));
              csv.number(confidences[point]);
              csv.endRow();
            }
          }
        });
  }

  private static boolean countsFrom(int first, List<String> names) {
    return IntStream.range(0, names.size())
        .allMatch(at -> names.get(at).equals(Integer.toString(first + at)));
  }

  private static void writeSparseRows(OutputStream out, Numbered plan) throws IOException {
    try (NpzWriter archive = new NpzWriter(out)) {
      long[] rowSizes = new long[plan.rows() + 1];
      try (NpyWriter indices = NpyWriter.start(archive.array("indices"), "<i4", plan.entries())) {
        forEach(
            plan,
            (source, target, mass) -> {
              indices.room().putInt(target);
              rowSizes[source + 1]++;
            });
      }
      try (NpyWriter pointers = NpyWriter.start(archive.array("indptr"), "<i8", rowSizes.length)) {
        long entries = 0;
        for (long count : rowSizes) {
          entries += count;
          pointers.room().putLong(entries);
        }
      }
      try (NpyWriter data = NpyWriter.start(archive.array("data"), "<f8", plan.entries())) {
        forEach(plan, (source, target, mass) -> data.room().putDouble(mass));
      }
      try (NpyWriter shape = NpyWriter.start(archive.array("shape"), "<i8", 2)) {
        shape.room().putLong(plan.rows());
        shape.room().putLong(plan.columns());
      }
      try (NpyWriter format = NpyWriter.start(archive.array("format"), "|S3")) {
        format.room().put("csr".getBytes(US_ASCII));
      }
    }
  }

  private static void writeMatrixMarket(OutputStream out, Numbered plan) throws IOException {
    try (Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII), 1 << 16)) {
      text.write("%%MatrixMarket matrix coordinate real general\n");
      text.write(plan.rows() + " " + plan.columns() + " " + plan.entries() + "\n");
      forEach(
          plan,
          (source, target, mass) ->
              text.write((source + 1) + " " + (target + 1) + " " + mass + "\n"));
    }
  }

  private static void writeCsv(OutputStream out, Numbered plan) throws IOException {
    try (CsvWriter csv = new CsvWriter(out)) {
      csv.text("source");
      csv.text("target");
      csv.text("mass");
      csv.endRow();
      forEach(
          plan,
          (source, target, mass) -> {
            csv.index(source);
            csv.index(target);
            csv.number(mass);
            csv.endRow();
          });
    }
  }

  private static void forEach(Numbered plan, EntryWriter writer) throws IOException {
    try {
      plan.plan()
          .forEach(
              (source, target, mass) -> {
                try {
                  writer.write(plan.sources().number(source), plan.targets().number(target), mass);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
    } catch (UncheckedIOException e) {
      throw new IOException(e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), e);
    }
  }
}
