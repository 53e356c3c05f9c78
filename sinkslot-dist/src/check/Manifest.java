import io.sinkslot.PointCloud;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.CloudFile;
import io.sinkslot.io.CloudReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares each file in a folder's MANIFEST.tsv with what an independent reader found in it. */
public final class Manifest {
  private static final CloudReader READER = CloudReader.defaults().withRaw(true);
  private static final Pattern EMBEDDING =
      Pattern.compile("'(\\w+)\\((\\d+), (\\d+)\\) \\w+ means ([^']+)'");

  /** The files that hold no cloud, and what their refusal must say. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "anndata-0.11.4.h5ad", "no matrix \"X\"",
          "list_columns.parquet", "the vector has 2 numbers, but the first has 3",
          "duckdb2557.parquet", "row 3, column doubleArray: the vector has 1 number");

  private static int compared;

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    List<String> lines = Files.readAllLines(folder.resolve("MANIFEST.tsv"));
    String[] heads = lines.get(0).split("\t");
    int failed = 0;
    for (String line : lines.subList(1, lines.size())) {
      Map<String, String> row = new HashMap<>();
      String[] cells = line.split("\t", -1);
      IntStream.range(0, heads.length).forEach(k -> row.put(heads[k], cells[k]));
      try {
        check(folder.resolve(row.get("file")), row);
      } catch (BadFileException | AssertionError e) {
        System.err.println(row.get("file") + ": " + e.getMessage());
        failed++;
      }
    }
    System.out.printf(
        "%d files, %d means compared, %d failed%n", lines.size() - 1, compared, failed);
    System.exit(failed == 0 && compared > 0 ? 0 : 1);
  }

  private static void check(Path file, Map<String, String> row) {
    String refusal = REFUSED.get(row.get("file"));
    int rows = Integer.parseInt(row.get("rows"));
    if (refusal != null) {
      try {
        READER.read(file);
      } catch (BadFileException e) {
        require(e.getMessage().contains(refusal), e.getMessage());
        if (file.toString().endsWith(".h5ad")) {
          // It refuses any other number of cells.
          READER.readLabels(file.resolve("obs/_index"), rows);
        }
        return;
      }
      throw new AssertionError("it was not refused");
    }
    String means = row.get("means of first columns");
    if (file.toString().endsWith(".parquet")) {
      for (String pair : means.split(" ")) {
        String column = pair.split("=")[0].replace("[all]", "");
        CloudFile read = READER.withColumns(List.of(column)).withDropMissing(true).read(file);
        require(read.rows().inFile() == rows, read.rows().inFile() + " rows");
        int columns = 1 + read.leftOut().size();
        require(columns == Integer.parseInt(row.get("columns")), columns + " columns");
        compare(column, read.cloud().coordinates(), pair.split("=")[1]);
      }
      return;
    }
    CloudFile read = READER.read(file);
    checkMeans(read.cloud(), rows, means);
    List<String> names =
        Stream.concat(read.columnNames().stream(), read.leftOut().stream())
            .map(name -> name.replaceFirst("(\\[\\d+])? \\(not a position\\)$", ""))
            .distinct()
            .toList();
    require(names.size() == Integer.parseInt(row.get("columns")), "its columns are " + names);
    List<String> listed = List.of(row.get("column names").replace(",...", "").split(","));
    require(names.subList(0, listed.size()).equals(listed), "its columns are " + names);
    checkParts(file, rows, row.get("special"));
  }

  private static void checkParts(Path file, int rows, String special) {
    for (MatchResult part : EMBEDDING.matcher(special).results().toList()) {
      PointCloud cloud = READER.read(file.resolve("obsm/" + part.group(1))).cloud();
      require(cloud.dimension() == Integer.parseInt(part.group(3)), part.group(1) + " is " + cloud);
      checkMeans(cloud, rows, part.group(4));
    }
    for (String layer : listAfter("layers", special)) {
      require(READER.read(file.resolve("layers/" + layer)).cloud().size() == rows, layer);
    }
    for (String column : listAfter("categorical obs", special)) {
      // A column in which no cell has a category is refused, and says so.
      try {
        CloudFile read = READER.withLabelColumn(column).withDropMissing(true).read(file);
        require(read.labels().size() == read.cloud().size(), column);
      } catch (BadFileException e) {
        require(e.getMessage().contains("every row has a missing value"), e.getMessage());
      }
    }
  }

  private static List<String> listAfter(String title, String special) {
    return Pattern.compile(title + " \\[([^]]+)]")
        .matcher(special)
        .results()
        .flatMap(list -> Stream.of(list.group(1).replace("'", "").split(", ")))
        .toList();
  }

  private static void checkMeans(PointCloud cloud, int rows, String means) {
    require(cloud.size() == rows, cloud + " has not " + rows + " points");
    String[] expected = means.split(" ");
    for (int axis = 0; axis < expected.length; axis++) {
      int k = axis;
      double[] values = IntStream.range(0, rows).mapToDouble(i -> cloud.coordinate(i, k)).toArray();
      compare("column " + (axis + 1), values, expected[axis]);
    }
  }

  /** The manifest gives 9 digits, or for LAS 4 decimals. */
  private static void compare(String what, double[] values, String expected) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double size = Arrays.stream(values).map(Math::abs).average().orElseThrow();
    double rounding = expected.matches("\\d{3,}\\.\\d{4}") ? 5e-5 : 0;
    require(
        Math.abs(mean - Double.parseDouble(expected)) <= Math.max(1e-8 * size, rounding),
        "the mean of " + what + " is " + mean + ", not " + expected);
    compared++;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
