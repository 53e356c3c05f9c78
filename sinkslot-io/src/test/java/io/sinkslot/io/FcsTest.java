package io.sinkslot.io;

import static io.sinkslot.io.FieldSamples.fcs;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FcsTest extends FileFixture {
  /** A logarithmic channel with flags above its range, one with a gain, and the time. */
  private static final String WHOLE =
      "$DATATYPE/I/$BYTEORD/1,2,3,4/$PAR/3/$TOT/2/"
          + "$P1N/FL1/$P1S/CD4//CD8/$P1B/16/$P1R/1024/$P1E/4,0/"
          + "$P2N/FL2/$P2S//$P2B/24/$P2R/16777216/$P2E/0,0/$P2G/4/"
          + "$P3N/Time/$P3B/8/$P3R/256/$P3E/0,0/";

  private static final byte[] EVENTS =
      HexFormat.of().parseHex("00f1" + "080001" + "05" + "0003" + "020000" + "ff");

  private static final String SPILLED =
      "$DATATYPE/D/$BYTEORD/4,3,2,1/$PAR/3/$TOT/1/$P1N/FSC/$P1B/64/$P2N/A/$P2B/64/$P3N/B/$P3B/64/";

  @Test
  void undoesTheAmplifiersAndLeavesOutTime() {
    Path file = file("any name", fcs("2.0", WHOLE, EVENTS));
    CloudFile read = READER.read(file);

    assertThat(read.cloud().coordinates()).containsExactly(10, 16386, 1000, 0.5);
    assertThat(read.leftOut()).containsExactly("Time (time)");
    assertThat(READER.withRaw(true).read(file).cloud().coordinates())
        .containsExactly(256, 65544, 5, 768, 2, 255);
  }

  @Test
  void readsTheOtherByteOrder() {
    byte[] events = HexFormat.of().parseHex("f100" + "010008" + "05" + "0300" + "000002" + "ff");

    assertThat(values(file("a.fcs", fcs("3.0", WHOLE.replace("1,2,3,4", "4,3,2,1"), events))))
        .containsExactly(10, 16386, 1000, 0.5);
  }

  @Test
  void pairsMarkersByTheLongNamesThatChoseThem() {
    byte[] event = Samples.bigEndian(1, 2, 3);
    List<Path> files =
        List.of(
            file("a.fcs", fcs("3.1", SPILLED + "$P2S/CD4/$P3S/CD8//a/", event)),
            file("b.fcs", fcs("3.1", SPILLED + "$P2S/CD8//a/$P3S/CD4/", event)));

    assertThat(
            READER
                .withColumns(List.of("cd4", "CD8/a"))
                .readMatched(files)
                .get(1)
                .cloud()
                .coordinates())
        .containsExactly(3, 2);
    assertThat(READER.readMatched(files).get(1).notes())
        .singleElement()
        .asString()
        .contains("\"CD4\" in");
  }

  @Test
  void readsDuplicateNamesButChoosesThemByNumber() {
    Path file =
        file("a.fcs", fcs("3.1", SPILLED.replace("/B/", "/A/"), Samples.bigEndian(1, 2, 3)));

    assertThat(values(file)).containsExactly(1, 2, 3);
    assertRefused(READER.withColumns(List.of("A")), file, "same name", "number");
  }

  @Test
  void compensatesByTheInverseOfTheSpilloverMatrix() {
    // Dye B spills a half into A, and A a quarter into B: 8 of A and 4 of B show as 10 and 6.
    byte[] event = Samples.bigEndian(7, 10, 6);
    CloudReader reader = READER.withCompensate(true);
    Path file = file("a.fcs", fcs("3.1", SPILLED + "$SPILLOVER/2,B,A,1,0.5,0.25,1/", event));

    assertThat(reader.read(file).cloud().coordinates())
        .containsExactly(new double[] {7, 8, 4}, within(1e-14));
    assertThat(reader.withColumns(List.of("B")).read(file).cloud().coordinate(0, 0))
        .isCloseTo(4, within(1e-14));
    assertRefused(reader, file("b.fcs", fcs("3.1", SPILLED, event)), "no spillover");
    assertRefused(
        reader, file("c.fcs", fcs("3.0", SPILLED + "SPILL/2,B,A,1,1,1,1/", event)), "no inverse");
  }

  @ParameterizedTest
  @CsvSource({
    "'     600     611', '     600     612'",
    "'     600     611', '       0       0'",
    "'     600     611', '     580     611'",
    "$BEGINDATA/600, $BEGINDATA/590",
    "$ENDDATA/611, $ENDDATA/999",
    "611, 612",
    "611, 610",
    "$TOT, $XYZ"
  })
  void findsTheEventsDespiteAWrongOffset(String right, String wrong) {
    String bytes = new String(fcs("3.0", WHOLE, EVENTS), ISO_8859_1);

    assertThat(bytes).contains(right);
    assertThat(values(file("a.fcs", bytes.replace(right, wrong).getBytes(ISO_8859_1))))
        .containsExactly(10, 16386, 1000, 0.5);
  }

  @Test
  void readsAnyOfSeveralDataSets() {
    Path file = file("a.lmd", join(fcs("2.0", WHOLE + "$NEXTDATA/612/", EVENTS), fcs(1, 2, 3)));

    assertThat(READER.read(file).notes()).singleElement().asString().contains("several data sets");
    assertThat(values(file.resolve("2"))).containsExactly(1, 2, 3);
    assertRefused(READER, file.resolve("3"), "only 2 data sets");
  }

  @ParameterizedTest
  @CsvSource({
    "$TOT/2, $TOT/4000000000, cut off",
    "$TOT/2, $TOT/3, $TOT needs 18 bytes",
    "$PAR/3, $PAR/999999999, past the limit",
    "$P1B/16, $P1B/10, 10 bits",
    "'1,2,3,4', '3,4,1,2', $BYTEORD",
    "$DATATYPE/I, $DATATYPE/A, ASCII"
  })
  void refusesWhatItCannotRead(String right, String wrong, String message) {
    assertRefused(READER, file("a.fcs", fcs("3.0", WHOLE.replace(right, wrong), EVENTS)), message);
  }
}
