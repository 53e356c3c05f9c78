package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of sums and other statistics are no points. */
class TotalRowsTest extends FileFixture {
  @Test
  void subtotalsAreLeftOutAndTheOtherRowsKeepTheirNumbers() {
    String text =
        "n,x,y\na,1,2\nb,3,6\nSubtotal,4,8\nc,1,1\nd,3,3\nSubtotal,4,4\nTOTAL,8,\nMean,2,3\n";
    CloudFile read = READER.read(table(text));

    assertThat(read.cloud().coordinates()).containsExactly(1, 2, 3, 6, 1, 1, 3, 3);
    assertThat(read.rows().namesOrNumbers()).containsExactly("0", "1", "3", "4");
    assertThat(read.notes().toString()).contains("line 4", "2 more", "line 9");
    assertThat(READER.withTotalRow(true).read(table(text)).cloud().size()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n,x,y\na,1,2\nb,3,6\nTotal (2 cells),4,8\n",
        "n,x,y\na,1,2\nb,3,6\nAll,4,8\n",
        "id,x,y\n1,1,2\n2,3,6\nTotal,4,8\n",
        "n,x,y\na,1,2\nb,3,6\nMean,2,4\nSD,1.41,\n"
      })
  void statisticsThatTheNumbersBearOutAreLeftOut(String text) {
    CloudFile read = READER.read(table(text));

    assertThat(read.cloud().coordinates()).containsExactly(1, 2, 3, 6);
    assertThat(read.rows().isWhole()).isTrue();
    assertThat(read.notes()).singleElement().asString().contains("line 4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1,2\n3,5\n4,1.5\n8,8.5\n",
        "x,y\n0.33,2.11\n0.33,4.22\n0.53,1.13\n1.20,7.47\n",
        "id,x,y\n1,1,2\n2,3,5\n3,4,1.5\n,8,8.5\n",
        "n,x,y\na,1,2\nb,3,5\nc,4,1\nTotal,70,9\n"
      })
  void aDoubtfulLastRowIsForTheUserToSettle(String text) {
    assertRefused(READER, table(text), "line 5", "--total-row", "--no-total-row");
    assertThat(READER.withTotalRow(true).read(table(text)).cloud().size()).isEqualTo(3);
    assertThat(READER.withTotalRow(false).read(table(text)).cloud().size()).isEqualTo(4);
  }

  @Test
  void onlyTheDeclaredLastRowMayHaveGaps() {
    CloudReader reader = READER.withTotalRow(true);

    assertThat(reader.read(table("x,y\n1,2\n3,4\n,6\n")).cloud().size()).isEqualTo(2);
    assertRefused(reader, table("x,y\n1,2\n3,\n4,6\n"), "line 3", "missing");
    assertRefused(READER, table("n,x,y\na,1,2\nb,3,4\nMax,3,\n"), "line 4", "missing");
  }

  @Test
  void aFirstRowOfSumsIsRefused() {
    assertRefused(READER, table("n,x\nTotal,6.5\na,1.5\nb,2\nc,3\n"), "line 2", "those below");
  }

  @Test
  void aGridLosesItsRowOfSums() {
    assertThat(READER.withGrid(true).read(table(",a,b\np,1,2\nq,3,2\nAll,4,4\n")).cloud().size())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n0,0\n1,0\n0,1\n1,1\n",
        "x\n1\n2\n3\n6\n",
        "x,y\n1,1\n-2,-2\n1,1\n0,0\n",
        "grade,x\ngood,1.5\npoor,2.5\naverage,2\naverage,7\n",
        "grade,x\ngood,1.5\npoor,2.5\naverage,2\ngood,7\n",
        "name,x\nTotal Energies,1.5\nAda,2.5\nMin,2\nMax,7\n"
      })
  void aSumOrANameByChanceIsAPoint(String text) {
    assertThat(READER.read(table(text)).cloud().size()).isEqualTo(4);
  }
}
