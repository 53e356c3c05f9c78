package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFormsTest extends FileFixture {
  private static final double[] CLEAN = {1.5, -2, 30, 0.25, 5, 6000};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-2\n30,0.25\n5,6000\n",
        "1.5,-2\n30,0.25\n5,6000",
        "x;y\r\n1.5;-2\r\n30;0.25\r\n5;6000\r\n",
        "x\ty\r1.5\t-2\r30\t0.25\r5\t6000\r",
        "x|y\n1.5|-2\r\n30|0.25\r5|6000\n",
        "  1.5   -2\n 30\t 0.25 \n  5   6000\n",
        "x, y\n1.5, -2\n30,\t0.25\n5 , 6000\n",
        "x;y\n1,5;-2\n30;0,25\n5;6000\n",
        "1,5\t-2\n30\t0,25\n5\t6000\n",
        "1,5 -2,0\n30,0 0,25\n5,0 6000,0\n",
        "\"1,5\",-2\n30,\"0,25\"\n5,6000\n",
        "\"x\",\"y\"\n\"1.5\",\"-2\"\n\"30\",\" 0.25 \"\n\"5\",\"6000\"\n",
        // R: write.csv, write.csv2, write.table, and write.table with a decimal comma.
        "\"\",\"x\",\"y\"\n\"1\",1.5,-2\n\"2\",30,0.25\n\"3\",5,6000\n",
        "\"\";\"x\";\"y\"\n\"1\";1,5;-2\n\"2\";30;0,25\n\"3\";5;6e+03\n",
        "\"x\" \"y\"\n\"7\" 1.5 -2\n\"a \\\"b\\\" c\" 30 0.25\n\"9\" 5 6000\n",
        "\"x\" \"y\"\n\"1\" 1,5 -2\n\"2\" 30 0,25\n\"3\" 5 6000\n",
        "x\ty\n1\t1.5\t-2\n2\t30\t0.25\n3\t5\t6000\n",
        // pandas: with its index, with numbered columns, saved twice, and to_string.
        ",x,y\n0,1.5,-2.0\n1,30.0,0.25\n2,5.0,6000.0\n",
        ",0,1\n17,1.5,-2.0\n4,30.0,0.25\n9,5.0,6000.0\n",
        ",Unnamed: 0,x,y\n0,0,1.5,-2.0\n1,1,30.0,0.25\n2,2,5.0,6000.0\n",
        "      0        1\n0   1.5    -2.00\n1  30.0     0.25\n2   5.0  6000.00\n",
        "id,x,y\n101,1.5,-2\n102,30,0.25\n205,5,6000\n",
        "x,y,\n1.5,-2,1\n30,0.25,2\n5,6000,3\n",
        // NumPy and Fortran.
        "# x y\n1.500e+00 -2.000e+00\n3.000e+01 2.500e-01\n5.000e+00 6.000e+03\n",
        "0.15D+01 -2.\n+30 .25\n5 6E3\n",
        "# it's a \"comment\n1.5 -2 # first\n#7 8\n30 0.25\n5 6000\n# end\n",
        "//X,Y\n1.5,-2\n30,0.25\n5,6000\n",
        // Spreadsheets.
        "sep=;\nx;y\n1,5;-2\n30;0,25\n5;6\u00a0000\n",
        "Report 2024,\n,\nx,y\n1.5,-2\n,\n30,0.25\n\n  \n5,6000\n,\n,\n",
        "Run 7, second try\n\nx,y\n1.5,-2\n30,0.25\n5,6000\n",
        "Samples,3\nx,y\n1.5,-2\n30,0.25\n5,6000\n",
        "Scan number 5 of 9\n1.5 -2\n30 0.25\n5 6000\n",
        "My points\nx y\n1.5 -2\n30 0.25\n5 6000\n",
        "x,y\n[mm],[s]\n1.5,-2\n30,0.25\n5,6000\n",
        "x,y,\n1.5,-2,\n30,0.25\n5,6000,,\n",
        "x,y\n1.5,-2,\n30,0.25,\n5,6000,\n",
        "x,y\n1.5,\u22122\n\uff13\uff10,0.25\n5,\"6,000.0\"\n",
        // Labels.
        "name,x,y\n\"a,\"\"b\"\"\n2,3\",1.5,-2\n5\" pipe,30,0.25\nNA,5,6000\n",
        "cell 1\t1.5\t-2\ncell 2\t30\t0.25\ncell 3\t5\t6000\n",
        "1.5,-2,a;b\n30,0.25,c;d\n5,6000,e;f\n",
        "day,x,y\n2024-01-02 10:00,1.5,-2\n02.01.2024,30,0.25\n1/2/24,5,6000\n",
        "colour,x,y\n#ff0000,1.5,-2\n#00ff00,30,0.25\n#0000ff,5,6000\n",
        "tag,x,y\nred,1.5,-2\n#1,30,0.25\nblue,5,6000\n",
        "3\nwater, step 1\nO 1.5 -2\nH 30 0.25\nH 5 6000\n",
      })
  void readsAsTheCleanFile(String text) {
    CloudFile read = READER.read(table(text));

    assertThat(read.cloud().dimension()).isEqualTo(2);
    assertThat(read.cloud().coordinates()).containsExactly(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsTheByteOrderMark(String encoding) {
    String text = "\ufeffgröße\t𝛼\r\n1.5\t-2\r\n30\t0.25\r\n5\t6000\r\n";
    CloudFile read = READER.read(file("marked.txt", text.getBytes(Charset.forName(encoding))));

    assertThat(read.columnNames()).containsExactly("größe", "𝛼");
    assertThat(read.cloud().coordinates()).containsExactly(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsUnmarkedEncodings(String encoding) {
    String text = "größe;höhe\n1,5;-2\n30;0,25\n5;6\u00a0000\n";
    CloudFile read = READER.read(file("plain.csv", text.getBytes(Charset.forName(encoding))));

    assertThat(read.columnNames()).containsExactly("größe", "höhe");
    assertThat(read.cloud().coordinates()).containsExactly(CLEAN);
  }

  @Test
  void otherCodePagesChangeOnlyTheNames() {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = file("russian.csv", "длина,вес\n1.5,-2\n30,0.25\n5,6000\n".getBytes(cyrillic));

    assertThat(values(file)).containsExactly(CLEAN);
    assertThat(READER.read(file).notes()).singleElement().asString().contains("--encoding");
    assertThat(READER.withEncoding(cyrillic).read(file).columnNames())
        .containsExactly("длина", "вес");
  }

  @Test
  void tellsOfEveryLineAndColumnThatItPassesOver() {
    CloudFile read = READER.read(table("Title\n\n,x,kind,y\n0,1,a,2\n,,,\n# 9,9,b,9\n1,3,c,4\n"));

    assertThat(read.coordinates()).containsExactly("x", "y");
    assertThat(read.leftOut()).containsExactly("column 1 (row index)", "kind (text)");
    assertThat(read.summary())
        .isEqualTo("coordinates x,y; left out column 1 (row index), kind (text)");
    assertThat(read.notes()).hasSize(2);
    assertThat(read.notes().get(0)).contains("line 1", "Title");
    assertThat(read.notes().get(1)).contains("2 empty or commented rows", "line 5");
  }

  @Test
  void tellsOfRowsWhoseValuesAreAllMissing() {
    assertThat(READER.read(table("x,y\n,\n1,2\n,\n")).notes())
        .singleElement()
        .asString()
        .contains("2 empty", "line 2");
  }

  @Test
  void wholeNumbersAroundACommaAreTwoColumnsUnlessOneShowsAFraction() {
    assertThat(values(table("1,5\n2,25\n"))).containsExactly(1, 5, 2, 25);
    assertThat(values(table("1,5\n2,05\n3\n"))).containsExactly(1.5, 2.05, 3);
  }

  @Test
  void numberedColumnsOfPandasAreKnownByTheirSpelling() {
    CloudFile read = READER.read(table("0,1\n" + "0.5,2.0\n".repeat(20)));

    assertThat(read.cloud().size()).isEqualTo(20);
    assertThat(read.notes()).singleElement().asString().contains("--no-header");
    assertThat(values(table("0,1\n2,3\n4,5\n"))).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void threeDecimalsAreNoThousands() {
    assertThat(values(table("1\u00a0246,364;2\n"))).containsExactly(1246.364, 2);
    assertThat(values(table("1.250\t7\n12.125\t8\n"))).containsExactly(1.25, 7, 12.125, 8);
  }

  @Test
  void voicesItsSuspicions() {
    String rows = "0.125,2.375\n".repeat(20);

    assertThat(READER.withHeader(true).read(table(rows)).notes())
        .singleElement()
        .asString()
        .contains("line 1", "names");
    assertThat(READER.read(table(rows + "0.125,2.375")).notes()).isEmpty();
    assertThat(READER.read(table(rows + "0.125,2.3")).notes())
        .singleElement()
        .asString()
        .contains("line 21", "cut off");
    assertThat(READER.read(table("400,410\n" + rows)).notes())
        .singleElement()
        .asString()
        .contains("--header");
  }

  @Test
  void xyzKeepsThePositionUnlessAskedForMore() {
    Path file = file("scan.XYZ", "665187.522077 5648349.895035 241.7 117 73 49\n1 2 3 4 5 6\n");

    assertThat(values(file)).containsExactly(665187.522077, 5648349.895035, 241.7, 1, 2, 3);
    assertThat(READER.withColumns(List.of("4-6")).read(file).cloud().coordinates())
        .containsExactly(117, 73, 49, 4, 5, 6);
  }

  @Test
  void readsEveryMemberOfAGzipFromStandardInput() throws IOException {
    byte[] packed =
        join(gzip("1.5,-2\n30,0.25\n".getBytes(UTF_8)), gzip("5,6000\n".getBytes(UTF_8)));
    InputStream slowPipe =
        new ByteArrayInputStream(packed) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            return super.read(target, offset, Math.min(length, 1));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    InputStream before = System.in;
    System.setIn(slowPipe);
    try {
      assertThat(values(Path.of("-"))).containsExactly(CLEAN);
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void readsRowsLongerThanItsBuffer() {
    String row = "0.123456789012345,".repeat(29_999) + "7.5\n";
    CloudFile read = READER.read(table(row.repeat(3)));

    assertThat(read.cloud().size()).isEqualTo(3);
    assertThat(read.cloud().coordinate(2, 29_999)).isEqualTo(7.5);
  }
}
