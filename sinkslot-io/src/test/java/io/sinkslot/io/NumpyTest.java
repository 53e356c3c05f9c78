package io.sinkslot.io;

import static io.sinkslot.io.Samples.bigEndian;
import static io.sinkslot.io.Samples.npy;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumpyTest extends FileFixture {

  @ParameterizedTest
  @CsvSource({
    "b1, 01, 1",
    "i1, fe, -2",
    "u1, fe, 254",
    "i2, fffe, -2",
    "u2, fffe, 65534",
    "i4, fffffffe, -2",
    "u4, fffffffe, 4294967294",
    "i8, fffffffffffffffe, -2",
    "u8, fffffffffffff800, 18446744073709549568",
    "f2, c100, -2.5",
    "f2, 0001, 5.9604644775390625e-8",
    "f4, c0200000, -2.5",
    "f8, c004000000000000, -2.5",
    "f12, 1234c000a000000000000000, -2.5",
    "f16, 00007f123456c000a000000000000000, -2.5",
    "f16, 00007f12345600000000000000000000, 0"
  })
  void readsEveryRealTypeInBothByteOrders(String type, String hex, double value) {
    byte[] big = HexFormat.of().parseHex(hex);
    byte[] little = new byte[big.length];
    for (int k = 0; k < big.length; k++) {
      little[k] = big[big.length - 1 - k];
    }

    assertThat(values(array(npy(1, ">" + type, false, "(1,)", big)))).containsExactly(value);
    assertThat(values(array(npy(1, "<" + type, false, "(1,)", little)))).containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void readsFortranOrderInEachVersion(int version) {
    Path file = array(npy(version, ">f8", true, "(2L, 3L)", bigEndian(1, 4, 2, 5, 3, 6)));

    assertThat(values(file)).containsExactly(1, 2, 3, 4, 5, 6);
    CloudFile chosen = READER.withColumns(List.of("2")).withWeightColumn("1").read(file);
    assertThat(chosen.cloud().coordinates()).containsExactly(2, 5);
    assertThat(chosen.cloud().weights()).containsExactly(0.2, 0.8);
  }

  @Test
  void refusesWhatIsNoCloud() {
    assertRefused(
        READER, array(npy(1, "<c16", false, "(1,)", new byte[16])), "<c16", "real numbers");
    assertRefused(READER, array(npy(1, "|O", false, "(1,)", new byte[8])), "|O");
    assertRefused(
        READER, array(npy(1, "[('x', '<f8')]", false, "(1,)", new byte[8])), "named fields");
    assertRefused(READER, array(npy("(1, 1, 1)", 1)), "(1, 1, 1)");
    assertRefused(READER, array(npy("(0, 3)")), "no points");
    assertRefused(READER, array(npy("(2, 2)", 1, 2, Double.NaN, 4)), "row 2, column 1", "NaN");
    assertRefused(READER, array(join(npy("(1,)", 1), npy("(1,)", 2))), "more data follows");
    byte[] quadrupleOne = HexFormat.of().parseHex("3fff" + "00".repeat(14));
    assertRefused(READER, array(npy(1, ">f16", false, "(1,)", quadrupleOne)), "float64");
  }

  @Test
  void refusesAHeaderThatClaimsMoreThanTheFileHolds() throws IOException {
    assertRefused(
        READER, array(npy("(999999999999999999, 3)", 1, 2, 3, 4)), "row 2, column 2", "cut off");
    assertRefused(READER, array(gzip(npy("(9, 3)", 1, 2, 3, 4))), "row 2, column 2", "cut off");
    assertRefused(READER, array(gzip(npy("(999999999999, 3)", 1))), "past the limit");
    assertRefused(READER, array(gzip(npy("(600000000, 3)", 1))), "needs at least", "-Xmx");
  }

  @Test
  void namesTheArrayOfAnArchive() throws IOException {
    byte[] archive =
        Samples.zip(Map.of("a.npy", npy("(1, 2)", 1, 2), "b.npy", npy("(1, 2)", 3, 4)));
    Path file = file("both.npz", archive);

    assertRefused(READER, file, "several arrays", "a, b", "--array");
    assertRefused(READER, file.resolve("c"), "no array \"c\"");
    assertThat(READER.withArray("b").read(file).cloud().coordinates()).containsExactly(3, 4);
    assertThat(READER.withArray("b").read(file.resolve("a")).cloud().coordinates())
        .containsExactly(1, 2);
    assertThat(values(file("both.npz.gz", gzip(archive)).resolve("b"))).containsExactly(3, 4);
  }

  @Test
  void theOnlyArrayNeedsNoName() throws IOException {
    assertThat(values(array(Samples.zip(Map.of("arr_0.npy", npy("(2,)", 1, 2))))))
        .containsExactly(1, 2);
  }

  @Test
  void tellsWhatToDoWithASpreadsheet() throws IOException {
    byte[] workbook = Samples.zip(Map.of("xl/workbook.xml", "<workbook/>".getBytes(US_ASCII)));

    assertRefused(READER, file("book.xlsx", workbook), "save it as CSV");
  }

  private Path array(byte[] bytes) {
    return file("array.npy", bytes);
  }
}
