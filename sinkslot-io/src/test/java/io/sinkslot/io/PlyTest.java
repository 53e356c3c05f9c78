package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlyTest extends FileFixture {
  private static final double[] POINTS = {1.5, -2, 3, 4, 5e-9, 6};

  @ParameterizedTest
  @ValueSource(strings = {"ascii", "binary_little_endian", "binary_big_endian"})
  void readsTheVerticesBetweenOtherElements(String format) throws IOException {
    byte[] bytes = Samples.ply(format, POINTS);
    CloudFile read = READER.read(file("mesh.ply", bytes));

    assertThat(read.cloud().coordinates()).containsExactly(POINTS);
    assertThat(read.leftOut()).containsExactly("red (not a position)");
    assertThat(
            READER
                .withColumns(List.of("z", "red"))
                .read(file("mesh.gz", gzip(bytes)))
                .cloud()
                .coordinates())
        .containsExactly(3, 200, 6, 200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void readsAnyLineEnd(String lineEnd) {
    assertThat(values(edited("ascii", "\n", lineEnd))).containsExactly(POINTS);
  }

  @Test
  void aMalformedFaceDoesNoHarm() {
    assertThat(values(edited("ascii", "3 0 1 0", "3 0 oops 0 7"))).containsExactly(POINTS);
  }

  @Test
  void namesThePlaceOfAFault() {
    assertRefused(READER, edited("ascii", "5.0E-9", "oops"), "line 16, column 2", "oops");
    assertRefused(READER, edited("ascii", "5.0E-9", "nan"), "line 16, column 2 (y)", "finite");
    assertRefused(READER, edited("ascii", "200 6.0", "200"), "line 16, column 4", "missing");
    assertRefused(
        READER, edited("ascii", "200 6.0", "200 6 7"), "line 16, column 5", "more values");
    assertRefused(READER, edited("ascii", "face 2", "face 3"), "line 19", "cut off");
    assertRefused(READER, edited("ascii", "face 2", "face 1"), "line 18", "more than its header");
    assertRefused(READER, edited("ascii", "uchar red", "colour red"), "line 9", "no type");
    assertRefused(READER, edited("ascii", "element vertex", "element point"), "vertex");
  }

  @Test
  void refusesAHeaderThatClaimsMoreThanTheFileHolds() {
    Path file = edited("binary_big_endian", "vertex 2", "vertex 4000000000");

    assertRefused(READER, file, "vertex 4", "cut off", "4000000000");
  }

  private Path edited(String format, String from, String to) {
    String bytes = new String(Samples.ply(format, POINTS), ISO_8859_1);
    return file("edited.ply", bytes.replace(from, to).getBytes(ISO_8859_1));
  }
}
