package io.sinkslot.io;

import static io.sinkslot.io.FieldSamples.expected;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PCD, OBJ, LAS and LAZ. */
class ScansTest extends FileFixture {
  @ParameterizedTest
  @ValueSource(strings = {"ascii", "binary", "binary_compressed"})
  void readsPcdByItsContent(String storage) throws IOException {
    byte[] bytes = FieldSamples.pcd(storage, 1, 2, 3, Double.NaN, 0, 0, 4, 5, 6);
    Path file = file("scan.txt", bytes);
    CloudReader reader = READER.withDropMissing(true);

    assertRefused(READER, file, "(x)", "--drop-missing");
    assertThat(reader.read(file).cloud().coordinates()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(
            reader
                .withColumns(List.of("pair", "x"))
                .read(file("scan.gz", gzip(bytes)))
                .cloud()
                .coordinates())
        .containsExactly(-7, 9, 1, -7, 9, 4);
  }

  @Test
  void refusesAPcdBlockThatSwellsPastTheLimit() {
    String header = "FIELDS x\nPOINTS 100000000\nDATA binary_compressed\n";
    byte[] block = HexFormat.of().parseHex("02000000" + "0084d717" + "0000");

    assertRefused(
        READER, file("a.pcd", join(header.getBytes(ISO_8859_1), block)), "expands", "limit");
  }

  @Test
  void readsTheVerticesOfAnObjByItsContent() {
    Path file =
        file("mesh", "# c\ng a\nv 1 2 \\\n 3 .5 0 1\nvt 9 9\nv 4 5 6 1 1 0 # c\nf 1 2 \\\n1\n");

    assertThat(values(file)).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(READER.withColumns(List.of("red")).read(file).cloud().coordinates())
        .containsExactly(0.5, 1);
    assertRefused(READER, file("cut.obj", "v 1 2 3\nv 4 5"), "line 2", "cut off");
    assertRefused(READER, file("mesh.txt", "OFF\n3 1 0\n0 0 0\n0 1 0\n1 0 0\n3 0 1 2\n"), "mesh");
  }

  @Test
  void aPointerOfGitLfsIsNoTable() {
    String pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n";

    assertRefused(READER, file("scan.las", pointer), "git lfs pull");
  }

  @Test
  void aTableThatOnlyResemblesAnotherFormatStaysATable() {
    assertThat(values(table("PAR1,LASF\n1.5,2\n"))).containsExactly(1.5, 2);
    assertThat(values(table("u v w\n1.5 2 3\n"))).containsExactly(1.5, 2, 3);
    assertThat(values(table("v 1.5 2 3\nw 4 5 6\n"))).containsExactly(1.5, 2, 3, 4, 5, 6);
    assertThat(values(table("VERSION x\nold 2.5\n"))).containsExactly(2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format3.las", "format3.laz", "format8.las", "format8.laz"})
  void readsWhatLaspyWrote(String name) throws IOException {
    Path file = file(name, FieldSamples.resource(name));
    CloudReader ground = READER.withWhere("classification", "2").withWhere("withheld", "0");

    assertThat(values(file)).containsExactly(expected(row -> true, 0, 1, 2));
    assertThat(ground.read(file).cloud().coordinates())
        .containsExactly(expected(row -> row % 2 == 0, 0, 1, 2));
    CloudReader extra = READER.withColumns(List.of("height"));
    if (name.equals("format3.laz")) {
      assertRefused(extra, file, "no column");
    } else {
      assertThat(extra.read(file).cloud().coordinates()).containsExactly(expected(row -> true, 3));
    }
    assertThat(
            READER
                .withColumns(List.of("number_of_returns", "blue"))
                .read(file)
                .cloud()
                .coordinates())
        .startsWith(1, 60000, 2, 60001, 3, 60002);
  }

  @Test
  void refusesALasHeaderThatClaimsMoreThanTheFileHolds() {
    byte[] bytes = FieldSamples.las(2, -4, 6);
    assertThat(values(file("a.las", bytes))).containsExactly(11, 8, 13);

    byte[] withRecord = join(bytes, new byte[60]);
    ByteBuffer header = ByteBuffer.wrap(withRecord).order(ByteOrder.LITTLE_ENDIAN);
    header.putLong(235, bytes.length).putInt(243, 1).putLong(247, 2);
    assertRefused(READER, file("b.las", withRecord), "2 points, but it holds 1");

    bytes[252] = 1;
    assertRefused(READER, file("a.las", bytes), "cut off", "1099511627777 points");
  }
}
