package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.sinkslot.Plan;
import io.sinkslot.Potentials;
import io.sinkslot.SparsePlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest extends FileFixture {
  private static final Plan PLAN =
      SparsePlan.of(
          4, new int[] {0, 2, 2, 3}, new int[] {0, 3, 1}, new double[] {0.25, 1e-300, 0.75});

  @ParameterizedTest
  @ValueSource(strings = {"matrix.npy", "matrix.CSV"})
  void anyDoubleReadsBackInAnyLocale(String name) {
    double[] values =
        new Random(3)
            .longs()
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .limit(30_000)
            .toArray();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      Matrix.of(values, 5).write(folder.resolve(name));
      Matrix read = READER.readMatrix(folder.resolve(name), note -> {});

      assertThat(read.columns()).isEqualTo(5);
      assertThat(read.toRowMajor()).isEqualTo(values);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void textStaysText() {
    Path file = folder.resolve("named.csv");
    Matrix.of(new double[][] {{1, -2}, {3, 4}, {5, 6}})
        .withColumnNames(List.of("plain", "=1+1"))
        .withRowLabels(List.of("a,\"b\"\nc", " @SUM(A1)", "-2"))
        .write(file);

    assertThat(file)
        .content()
        .isEqualTo(
            "\"\",plain,\"'=1+1\"\n\"a,\"\"b\"\"\nc\",1.0,-2.0\n\"' @SUM(A1)\",3.0,4.0\n\"'-2\",5.0,6.0\n");
    assertThat(values(file)).containsExactly(1, -2, 3, 4, 5, 6);
  }

  @Test
  void writesAPlanAsText() {
    ResultFiles.writePlan(folder.resolve("plan.csv"), PLAN);
    ResultFiles.writePlan(folder.resolve("plan.mtx"), PLAN);

    assertThat(folder.resolve("plan.csv"))
        .hasContent("source,target,mass\n0,0,0.25\n0,3,1.0E-300\n2,1,0.75\n");
    assertThat(folder.resolve("plan.mtx"))
        .hasContent(
            "%%MatrixMarket matrix coordinate real general\n3 4 3\n1 1 0.25\n1 4 1.0E-300\n3 2 0.75\n");
  }

  @Test
  void writesAPlanAndPotentialsAsArchives() {
    Path plan = folder.resolve("plan.npz");
    Path potentials = folder.resolve("potentials.npz");
    ResultFiles.writePlan(plan, PLAN);
    ResultFiles.writePotentials(potentials, Potentials.of(new double[] {1, 2}, new double[] {-3}));

    assertThat(values(plan.resolve("indptr"))).containsExactly(0, 2, 2, 3);
    assertThat(values(plan.resolve("indices"))).containsExactly(0, 3, 1);
    assertThat(values(plan.resolve("data"))).containsExactly(0.25, 1e-300, 0.75);
    assertThat(values(plan.resolve("shape"))).containsExactly(3, 4);
    assertThat(values(potentials.resolve("f"))).containsExactly(1, 2);
    assertThat(values(potentials.resolve("g"))).containsExactly(-3);
  }

  @Test
  void refusesAnEndingThatNamesNoFormat() {
    assertThatExceptionOfType(BadFileException.class)
        .isThrownBy(() -> ResultFiles.writePlan(folder.resolve("plan.txt"), PLAN))
        .withMessageContaining(".npz or .mtx or .csv");
    assertThat(folder).isEmptyDirectory();
  }
}
