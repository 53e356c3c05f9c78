package io.sinkslot.io;

import static io.sinkslot.io.FieldSamples.expected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest extends FileFixture {
  private static final double[] FIRST = expected(row -> true, 0);

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4", "brotli"})
  void readsEveryTypeAndEncoding(String codec) throws IOException {
    Path file = sample(codec);
    for (String name :
        List.of("double", "float", "half", "split", "decimal9", "decimal30", "place.east")) {
      assertThat(column(file, name)).as(name).containsExactly(FIRST);
    }
    assertThat(column(file, "delta32"))
        .containsExactly(Arrays.stream(FIRST).map(x -> 4 * x).toArray());
    assertThat(column(file, "delta64"))
        .containsExactly(Arrays.stream(FIRST).map(x -> 0x1p60 * x).toArray());
    assertThat(column(file, "unsigned"))
        .containsExactly(Arrays.stream(FIRST).map(x -> 4 * x + 0x1p31 + 3).toArray());
    assertThat(column(file, "gaps")).containsExactly(expected(row -> row % 3 != 1, 0));
    assertThat(labels(file, "kind")).startsWith("T cell", "B cell", "\u03a9").hasSize(40);
    assertThat(labels(file, "prefixed")).startsWith("cell 0").endsWith("cell 38", "cell 39");
    assertThat(labels(file, "lengths")).startsWith("x", "xxx").endsWith("x".repeat(40));
    assertThat(labels(file, "even")).startsWith("True", "False").endsWith("True", "False");
    assertThat(labels(file, "day")).startsWith("2020-01-01", "2020-01-02");
  }

  @Test
  void leavesOutWhatIsNoQuantityAndKeepsTheIndexForNames() throws IOException {
    CloudFile read = READER.withWhere("kind", "\u03a9").withRowNames(true).read(sample("none"));

    assertThat(read.leftOut())
        .containsExactly(
            "id (row index)",
            "prefixed (text)",
            "lengths (text)",
            "even (not a position)",
            "day (time)");
    assertThat(read.rows().names()).startsWith("1152921504606846978", "1152921504606846981");
    assertRefused(READER, sample("none"), "row 2", "gaps", "--drop-missing");
    assertRefused(
        READER.withColumns(List.of("kind")), sample("none"), "\"T cell\" is not a number");
  }

  @Test
  void aColumnOfVectorsIsTheCloud() throws IOException {
    PointCloud embeddings = READER.read(sample("embeddings")).cloud();
    assertThat(embeddings.size()).isEqualTo(40);
    assertThat(embeddings.dimension()).isEqualTo(8);
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(
                    k ->
                        IntStream.range(0, 40).mapToDouble(i -> embeddings.coordinate(i, k)).sum()
                            / 40)
                .toArray())
        .containsExactly(new double[] {2.025, 1.95625, 1.8875}, within(1e-12));

    Path file = sample("vectors");
    assertThat(
            READER.withDropMissing(true).withWhere("year", "2000").read(file).cloud().coordinates())
        .containsExactly(expected(row -> row % 2 == 0 && row != 2 && row != 4, 0, 1, 2, 3, 4));
    assertThat(column(file, "vector[3]")).containsExactly(expected(row -> row != 2 && row != 4, 3));
    assertRefused(
        READER.withColumns(List.of("tokens")), file, "row 2", "2 numbers", "the first has 1");
  }

  @Test
  void leavesOutEveryLevelOfPandasIndexAndEmptyColumns() throws IOException {
    CloudFile read = READER.withWhere("when", "2020-01-02").read(sample("pandas"));

    assertThat(read.cloud().coordinates()).containsExactly(expected(row -> row == 2, 0));
    assertThat(read.leftOut())
        .containsExactly(
            "none (empty)", "nulls (empty)", "run (row index)", "gr\u00f6\u00dfe (row index)");
    assertThat(labels(sample("pandas"), "when")).startsWith("2020-01-01", "2020-01-01 12:00:00");
  }

  @Test
  void readsSparksDenseVectorsAndRefusesItsSparseOnes() throws IOException {
    assertThat(column(sample("spark"), "dense.values")).containsExactly(1, 2, 3, 4);
    assertRefused(READER.withColumns(List.of("sparse.values")), sample("spark"), "sparse vectors");
  }

  @Test
  void readsOnlyTheColumnsThatAreAskedFor() throws IOException {
    byte[] bytes = FieldSamples.parquet(1, 2, 3);
    Arrays.fill(bytes, 5, 20, (byte) 0);
    Path file = file("a.parquet", bytes);

    assertRefused(READER, file, "damaged");
    assertThat(column(file, "c2")).containsExactly(3);
  }

  @Test
  void aTableThatThreadsShareGivesTheSameValuesAndItsFirstFault() throws IOException {
    int rows = 30_000;
    double[] values = IntStream.range(0, 35 * rows).mapToDouble(k -> k % 1009).toArray();
    Path whole = file("a", FieldSamples.parquet(values, 35, rows, 8 * rows));
    assertThat(Arrays.mismatch(values(whole), values)).isEqualTo(-1);

    values[34] = Double.NaN;
    values[35 * (rows - 1) + 2] = Double.NaN;
    Path gapped = file("b", FieldSamples.parquet(values, 35, rows, 8 * rows));
    assertRefused(READER, gapped, "row 30000, column 3");
    assertThat(READER.withDropMissing(true).read(gapped).cloud().size()).isEqualTo(rows - 2);
  }

  @Test
  void refusesClaimsThatTheFileDoesNotBearOut() throws IOException {
    double[] point = {1, 2, 3};

    assertRefused(READER, file("a", FieldSamples.parquet(point, 1L << 40, 8)), "past the limit");
    assertRefused(
        READER, file("b", FieldSamples.parquet(point, 1, 2_000_000_000)), "expands", "limit");
    assertRefused(READER, file("c", FieldSamples.parquet(point, 1, 4)), "stated size");
    assertRefused(READER, file("d", FieldSamples.parquet(point, 2, 8)), "damaged");
  }

  private Path sample(String name) throws IOException {
    return file(name, FieldSamples.resource(name + ".parquet"));
  }

  private static double[] column(Path file, String name) {
    return READER.withColumns(List.of(name)).withDropMissing(true).read(file).cloud().coordinates();
  }

  private static List<String> labels(Path file, String name) {
    return READER
        .withColumns(List.of("float"))
        .withLabelColumn(name)
        .withDropMissing(true)
        .read(file)
        .labels();
  }
}
