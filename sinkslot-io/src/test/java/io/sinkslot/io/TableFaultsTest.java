package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TableFaultsTest extends FileFixture {
  private static final String MANY_ROWS = "1.5,2.5\n".repeat(50_000);

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("x,y\n1,2\n3,\n5,6\n", "line 3, column 2 (y)", "missing"),
        arguments("1,\n3,4\n5,6\n", "line 1, column 2", "missing"),
        arguments(",2.5\n3.5,4\n5,6\n", "line 1, column 1", "missing"),
        arguments("x,y\nNA,NA\n3,4\n", "line 2, column 1 (x)", "\"NA\""),
        arguments("nan nan\n3 4\n5 6\n", "line 1, column 1", "\"nan\""),
        arguments("x,y\n1,NaN\n3,NaN\n", "line 2, column 2 (y)", "non-finite"),
        arguments("x,y\n1,2\n#N/A,4\n5,6\n", "line 3, column 1 (x)", "#N/A"),
        arguments("x,y\n1,2\n3,1e999\n", "line 3, column 2 (y)", "not a finite number"),
        arguments("x\n1.5\n\"\"\n2.5\n", "line 3, column 1 (x)", "missing"),
        arguments("about 1,2\n3,4\n5,6\n", "line 1, column 1", "\"about 1\" is not a number"),
        arguments("x,y\n1,2\n3,4f\n", "line 3, column 2 (y)", "\"4f\""),
        arguments("x,y\n1,2\n3,4²\n", "line 3, column 2 (y)", "not a number"),
        arguments("x,y\n1,$2.50\n3,$4.00\n", "line 2, column 2 (y)", "--columns"),
        arguments("x,y\n1,2\nx,y\n3,4\n", "line 3, column 1 (x)", "not a number"),
        arguments("x,y\n1,2\n3,4\nTotal,9\n", "line 4, column 1 (x)", "Total"),
        arguments("x,y,z\n1,2,3\n4,5\n6,7,8\n", "line 3, column 3", "2 cells"),
        arguments("1,2\n3,4,5\n6,7,8\n", "line 1, column 3", "2 cells"),
        arguments("x,y\n1,2\n3,4,5\n6,7\n", "line 3, column 3", "3 cells"),
        arguments("x,y\n1.5,2\n3", "line 3, column 2", "cut off"),
        arguments("x,y\n1.5,2\n3,4e-", "line 3, column 2 (y)", "4e-"),
        arguments("x,y,z\n1,2\n3,4\n", "line 2, column 3", "header on line 1 has 3"),
        arguments("x,y\n1.5,2,3\n4,5,6\n", "line 2, column 3", "header on line 1 has 2"),
        arguments("x,y,z\n1,2,\"a\r\nb\"\r\n3,4,\"cut", "line 4, column 3", "never closes"),
        arguments("5\n1 2 3\n4 5 6\n", "2 rows", "cut off"),
        arguments("x,y\n" + MANY_ROWS + "1,oops\n", "line 50002, column 2 (y)", "oops"),
        arguments(
            "x,y,z\n" + "1,2,\n".repeat(999) + "1,2,3\n", "line 2, column 3 (z)", "line 1001"),
        arguments("x,y\n1,2\n3,\u001b[2J\n5,6\n", "line 3", "\"?[2J\""),
        arguments("x\noops\n1\n2\n", "line 2, column 1", "oops"),
        arguments("[1, 2, 3]\n[4, 5, 6]\n", "line 1, column 1", "[1"),
        arguments("1.5 2.5,3\n4.5 5.5,6\n", "line 1, column 2", "not a number"),
        arguments("x,y\n", "line 1", "no row of numbers"),
        arguments(" \n\n", "table.csv", "empty"),
        arguments("\0\1\2\3\0\0\0\0\7\0", "binary file", "unknown format"),
        arguments("ARROW1 and so on", "Arrow", "CSV"),
        arguments("1,".repeat(200_001), "line 1", "200000 columns"));
  }

  @ParameterizedTest(name = "{1}: {2}")
  @MethodSource("faults")
  void namesThePlaceAndTheCause(String text, String place, String cause) {
    assertRefused(READER, table(text), place, cause);
  }

  static Stream<Arguments> ambiguities() {
    return Stream.of(
        arguments("0,1\n0.5,2.0\n", "--header", READER.withHeader(true), List.of(0.5, 2.0)),
        arguments("0,1\n0.5,2.0\n", "--no-header", READER.withHeader(false), List.of(0, 1, 0.5, 2)),
        arguments("x\n1,5\n2,25\n", "--decimal comma", READER.withDecimal(','), List.of(1.5, 2.25)),
        arguments(
            "x\n1,5\n2,25\n", "--delimiter comma", READER.withDelimiter(','), List.of(1, 5, 2, 25)),
        arguments(
            "1,234\t5\n6\t7\n", "--decimal point", READER.withDecimal('.'), List.of(1234, 5, 6, 7)),
        arguments(
            "1,234\t5\n6\t7\n",
            "--decimal comma",
            READER.withDecimal(','),
            List.of(1.234, 5, 6, 7)),
        arguments(
            "1.234;5,5\n6;7\n",
            "--decimal comma",
            READER.withDecimal(','),
            List.of(1234, 5.5, 6, 7)),
        arguments(
            "1.200;5\n6;7\n", "--decimal comma", READER.withDecimal(','), List.of(1200, 5, 6, 7)),
        arguments(
            "1.200;5\n6;7\n", "--decimal point", READER.withDecimal('.'), List.of(1.2, 5, 6, 7)),
        arguments("x,y\nm,s\n1,2\n", "--header", READER.withHeader(true), List.of(1, 2)),
        arguments(
            "a,b\r\nx,y\r\n1,2\r\n", "--skip-lines 1", READER.withSkipLines(1), List.of(1, 2)),
        arguments(
            "x,chromosome\n1,7\n2,X\n",
            "--columns",
            READER.withColumns(List.of("x")),
            List.of(1, 2)));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("ambiguities")
  void namesTheOptionThatSettlesADoubt(
      String text, String option, CloudReader told, List<Number> expected) {
    assertRefused(READER, table(text), option);
    assertThat(told.read(table(text)).cloud().coordinates())
        .containsExactly(expected.stream().mapToDouble(Number::doubleValue).toArray());
  }

  @Test
  void refusesWhatCannotBeOpened() throws IOException {
    assertRefused(READER, folder.resolve("absent.csv"), "no such file");
    assertRefused(READER, Files.createDirectory(folder.resolve("inner")), "folder");
  }

  @Test
  void refusesAMeshThatLooksLikeATable() {
    assertRefused(READER, file("mesh.stl", "1 2 3\n4 5 6\n"), ".ply");
  }

  @Test
  void refusesACutGzip() throws IOException {
    byte[] packed = gzip(Files.readAllBytes(table(MANY_ROWS)));

    assertRefused(READER, file("cut.csv.gz", Arrays.copyOf(packed, packed.length - 3)), "cut off");
  }

  @Test
  void refusesAnEndlessRow() {
    Path file = table("x,y\n1,2\n3,\"" + "a".repeat(17 << 20));

    assertRefused(READER, file, "line 3", "16 MB");
  }
}
