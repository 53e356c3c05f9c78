package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Choosing rows, and what is made of the numbers once they are read. */
class PreparingTest extends FileFixture {
  private static final String CELLS =
      """
      ,x,day,kind,w
      a,1.5,1,T,2
      b,oops,2,T,-1
      c,,1.0,B,1
      d,4.5,1.0,B,3
      e,5.5,3,NA,NA
      """;

  @Test
  void rowsThatAreNotWantedNeedNotBeSound() {
    CloudFile read =
        READER
            .withWhere("day", "1")
            .withWhere("day", "3")
            .withDropMissing(true)
            .withWeightColumn("w")
            .withLabelColumn("kind")
            .withRowNames(true)
            .read(table(CELLS));

    assertThat(read.cloud().coordinates()).containsExactly(1.5, 4.5);
    assertThat(read.cloud().totalWeight()).isCloseTo(5, within(1e-15));
    assertThat(read.labels()).containsExactly("T", "B");
    assertThat(read.rows().names()).containsExactly("a", "d");
    assertThat(read.rows().spread(new double[] {7, 8}, 1))
        .containsExactly(7, Double.NaN, Double.NaN, 8, Double.NaN);
    assertThat(read.notes()).singleElement().asString().contains("left out 2 rows", "line 4");
    assertRefused(READER.withWhere("day", "1"), table(CELLS), "line 4", "--drop-missing");
    assertRefused(READER.withDropMissing(true), table(CELLS), "line 3", "oops");
    assertRefused(READER.withWhere("day", "2").withWhere("kind", "B"), table(CELLS), "no row has");
  }

  @Test
  void aConditionHoldsInAnArrayOfEitherLayout() {
    byte[] byColumn =
        Samples.npy(1, ">f8", true, "(3, 2)", Samples.bigEndian(5, Double.NaN, 7, 1, 0, 1));
    CloudFile read = READER.withWhere("2", "1").read(file("a.npy", byColumn));

    assertThat(read.cloud().coordinates()).containsExactly(5, 7);
    assertRefused(READER.withWhere("2", "0"), file("a.npy", byColumn), "row 2, column 1", "finite");
  }

  @Test
  void aRowOfBareSeparatorsKeepsItsNumberWhenItIsDropped() {
    assertThat(
            READER
                .withDropMissing(true)
                .read(table("x,y\n1,2\n,\n3,inf\n5,6\n"))
                .rows()
                .namesOrNumbers())
        .containsExactly("0", "3");
  }

  @Test
  void filesOfWeightsAndLabelsFollowTheRowsThatWereKept() {
    Rows rows = Rows.of(4, new int[] {1, 3});

    assertThat(READER.readWeights(table("w\nNA\n2\n3\n4\n"), rows, note -> {}))
        .containsExactly(2, 4);
    assertThat(READER.readWeights(table("5\n6\n"), rows, note -> {})).containsExactly(5, 6);
    assertThat(READER.readLabels(table("kind\na\nb\nc\nd\n"), rows)).containsExactly("b", "d");
    assertThat(READER.readLabels(file("a.npy", Samples.npy("(4,)", 1, 2, 3, 4.5)), rows))
        .containsExactly("2", "4.5");
    assertThatExceptionOfType(BadFileException.class)
        .isThrownBy(() -> READER.readWeights(table("1\nNA\n3\n4\n"), rows, note -> {}))
        .withMessageContaining("row 2");
  }

  @Test
  void aGridHasAPointForEachCell() {
    CloudFile read = READER.withGrid(true).withDropMissing(true).read(table("4,0,NA\n1,2,1\n"));

    assertThat(read.cloud().coordinates()).containsExactly(0, 0, 1, 0, 0, 1, 1, 1, 2, 1);
    assertThat(read.cloud().weights()).containsExactly(0.5, 0, 0.125, 0.25, 0.125);
    assertThat(read.rows().number(2)).isEqualTo(3);
    assertRefused(READER.withGrid(true), table("4,0\n1,-2\n"), "line 2, column 2", "negative");
  }

  @Test
  void anEmptyColumnKeepsItsPlaceInAGrid() {
    Path file = table("4,,1\n");

    assertRefused(READER.withGrid(true), file, "column 2", "--drop-missing");
    assertThat(READER.withGrid(true).withDropMissing(true).read(file).cloud().coordinates())
        .containsExactly(0, 0, 2, 0);
  }

  @Test
  void arcsinhIsRightForEverySize() {
    double[] read =
        READER.withArcsinh(5).read(table("-3.75\n5e-20\n5e300\n")).cloud().coordinates();

    assertThat(read[0]).isCloseTo(-Math.log(2), withinPercentage(1e-13));
    assertThat(read[1]).isCloseTo(1e-20, withinPercentage(1e-13));
    assertThat(read[2]).isCloseTo(Math.log(2e300), withinPercentage(1e-13));
  }

  @Test
  void standardisingUsesAllCloudsTogether() {
    List<CloudFile> files =
        CloudFile.standardised(
            READER.readMatched(
                List.of(file("a", "x,y\n2,0.1\n2,0.1\n"), file("b", "y,x\n0.1,6\n0.1,6\n"))));

    assertThat(files.get(1).cloud().coordinates())
        .containsExactly(new double[] {3, 0.1, 3, 0.1}, within(1e-15));
  }

  @Test
  void costsMayBeNegativeOrInfinite() {
    double inf = Double.POSITIVE_INFINITY;

    assertThat(READER.readCosts(table("inf,Inf\n-1.5,+infinity\n"), note -> {}).toRowMajor())
        .containsExactly(inf, inf, -1.5, inf);
    assertThat(
            READER
                .readCosts(file("a.npy", Samples.npy("(1, 2)", -1, inf)), note -> {})
                .toRowMajor())
        .containsExactly(-1, inf);
    for (Path bad :
        List.of(table("1,2\n-inf,3\n"), file("b.npy", Samples.npy("(1, 2)", 1, Double.NaN)))) {
      assertThatExceptionOfType(BadFileException.class)
          .isThrownBy(() -> READER.readCosts(bad, note -> {}));
    }
  }

  @Test
  void readsSciPysSparseMatrices() throws IOException {
    double[] shape = {2, 3};
    double[] data = {5, 6, 1};
    Map<String, double[]> byColumn =
        Map.of(
            "shape",
            shape,
            "data",
            data,
            "indices",
            new double[] {1, 0, 0},
            "indptr",
            new double[] {0, 1, 1, 3});
    Map<String, double[]> listed =
        Map.of(
            "shape",
            shape,
            "data",
            data,
            "row",
            new double[] {1, 0, 0},
            "col",
            new double[] {0, 2, 2});

    assertThat(values(file("a.npz", FieldSamples.sparse("csc", byColumn))))
        .containsExactly(0, 0, 7, 5, 0, 0);
    assertThat(values(file("b.npz", FieldSamples.sparse("coo", listed))))
        .containsExactly(0, 0, 7, 5, 0, 0);
    assertRefused(READER, file("c.npz", FieldSamples.sparse("csr", byColumn)), "damaged");
    assertRefused(READER, file("d.npz", FieldSamples.sparse("bsr", byColumn)), "tocsr()");
    shape[1] = 600_000;
    Path wide = file("wide.npz", FieldSamples.sparse("coo", listed));
    assertThat(READER.withColumns(List.of("3")).read(wide).cloud().coordinates())
        .containsExactly(7, 0);
    shape[1] = 3;
    shape[0] = 6e8;
    assertRefused(READER, file("e.npz", FieldSamples.sparse("coo", listed)), "heap", "--columns");
  }
}
