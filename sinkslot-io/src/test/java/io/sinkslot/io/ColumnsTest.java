package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest extends FileFixture {
  private static final String TABLE = "name,x,y,Mass\na,1,2,1\nb,3,4,3\n";

  @Test
  void choosesByNameOrNumberInTheOrderAsked() {
    CloudFile read =
        READER.withColumns(List.of("Y", "2")).withWeightColumn("mass").read(table(TABLE));

    assertThat(read.cloud().coordinates()).containsExactly(2, 1, 4, 3);
    assertThat(read.cloud().weights()).containsExactly(0.25, 0.75);
    assertThat(read.summary())
        .contains("coordinates y,x; weights from column 4 (Mass); left out name (text)");
  }

  @Test
  void pointsOutAWeightThatBecameACoordinate() {
    assertThat(READER.read(table(TABLE)).notes())
        .singleElement()
        .asString()
        .contains("Mass", "--weight-column");
  }

  @Test
  void refusesAChoiceThatTheFileCannotMeet() {
    assertRefused(
        READER.withColumns(List.of("z")), table(TABLE), "no column \"z\"", "name,x,y,Mass");
    assertRefused(READER.withColumns(List.of("0")), table(TABLE), "count from 1");
    assertRefused(READER.withColumns(List.of("x", "2")), table(TABLE), "twice");
    assertRefused(
        READER.withColumns(List.of("name")), table(TABLE), "line 2, column 1", "not a number");
    assertRefused(READER.withColumns(List.of("x")), table("x,x\n1,2\n"), "same name");
    assertRefused(
        READER.withWeightColumn("w"), table("x,w\n1,2\n3,-4\n"), "line 3, column 2", "negative");
    assertRefused(READER.withWeightColumn("w"), table("x,w\n1,0\n3,0\n"), "all weights");
  }

  @Test
  void matchesColumnsByNameWhateverTheirOrderAndCase() {
    List<CloudFile> read = matched("7,8,9\n", "x,y,é\n1,2,3\n", "E\u0301,label,X,Y\n6,a,4,5\n");

    assertThat(read.get(2).cloud().coordinates()).containsExactly(4, 5, 6);
    assertThat(read.get(2).notes()).singleElement().asString().contains("matched by name");
    assertThat(matched("r,R\n1,2\n", "R,r\n4,3\n").get(1).cloud().coordinates())
        .containsExactly(3, 4);
  }

  @Test
  void pairsOtherNamesByPositionAndSaysSo() {
    CloudFile second = matched("x,y\n1,2\n", "u,v\n3,4\n").get(1);

    assertThat(second.cloud().coordinates()).containsExactly(3, 4);
    assertThat(second.notes()).singleElement().asString().contains("by position");
  }

  @ParameterizedTest
  @ValueSource(strings = {"y,z\n3,4\n", "x,y,z\n3,4,5\n"})
  void refusesColumnsThatDoNotCorrespond(String second) {
    assertThatExceptionOfType(BadFileException.class)
        .isThrownBy(() -> matched("x,y\n1,2\n", second))
        .withMessageContainingAll("0.csv", "1.csv", "--columns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.5\n2\n0\n", "0.5,2,0\n", ",w\n0,0.5\n1,2\n2,0\n", "w\n0,5\n2\n0\n"})
  void readsWeightsFromAColumnOrARow(String text) {
    assertThat(READER.readWeights(table(text), 3, note -> {})).containsExactly(0.5, 2, 0);
  }

  @Test
  void refusesWeightsThatDoNotFit() {
    assertWeightsRefused("1\n2\n", "2 weights for 3 points");
    assertWeightsRefused("1\n-2\n3\n", "line 2, column 1: the weight -2.0 is negative");
    assertWeightsRefused("0\n0\n0\n", "zero");
    assertWeightsRefused("1.5,2\n3,4\n5,6\n", "one column");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "T cell\nB, naive\nT cell\n",
        "type\r\nT cell\r\n\"B, naive\"\r\nT cell\r\n",
        "\"\",\"x\"\n\"1\",\"T cell\"\n\"2\",\"B, naive\"\n\"3\",\"T cell\"\n",
        "\"x\"\n\"1\" \"T cell\"\n\"2\" \"B, naive\"\n\"3\" \"T cell\"\n"
      })
  void readsLabels(String text) {
    assertThat(READER.readLabels(table(text), 3)).containsExactly("T cell", "B, naive", "T cell");
  }

  @Test
  void readsLabelsFromANamedColumnOrAnArray() {
    assertThat(READER.withColumns(List.of("name")).readLabels(table(TABLE), 2))
        .containsExactly("a", "b");
    assertThat(READER.readLabels(file("labels.npy", Samples.npy("(2,)", 3, 10)), 2))
        .containsExactly("3", "10");
  }

  @Test
  void aHeaderDoesNotMakeUpForAMissingLabel() {
    assertThatExceptionOfType(BadFileException.class)
        .isThrownBy(() -> READER.readLabels(table("x\n1\n2\n"), 3))
        .withMessageContaining("2 labels for 3 points");
  }

  private void assertWeightsRefused(String text, String cause) {
    assertThatExceptionOfType(BadFileException.class)
        .isThrownBy(() -> READER.readWeights(table(text), 3, note -> {}))
        .withMessageContaining(cause);
  }

  private List<CloudFile> matched(String... tables) {
    List<Path> files = new ArrayList<>();
    for (String text : tables) {
      files.add(file(files.size() + ".csv", text));
    }
    return READER.readMatched(files);
  }
}
