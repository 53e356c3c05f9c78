package io.sinkslot.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that choose marginals, and the transfer of labels. */
class MarginalOptionsTest {
  private static final Map<String, String> FILES =
      Map.of(
          "one.csv", "x,y\n0,0\n",
          "two.csv", "x,y\n2,0\n0,9\n",
          "three.csv", "x,y\n2,0\n0,9\n0,9\n",
          "cells.csv", "x,y,type\n0,0,=1+1\n0,1,=1+1\n5,5,\"T, naïve\"\n5,6,\"T, naïve\"\n",
          "types.csv", "type\n007\n007\nB\nB\n",
          "new.csv", "x,y\n5.2,5\n0.2,0\n5.2,6\n5.2,5.5\n",
          "gaps.csv", "x,y\n5.2,5\nNA,1\n0.2,0\n");

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  private Run run(String words) {
    return Run.of(
        Arrays.stream(words.split(" ", -1))
            .map(word -> word.endsWith(".csv") ? folder.resolve(word) : word)
            .toArray());
  }

  /** The far target gets nothing, so the near pair has the mass √(ab)·exp(−C/2ρ). */
  @Test
  void anUnbalancedReportSeparatesCostAndObjective() throws IOException {
    JsonNode report = run("distance one.csv two.csv --unbalanced 2 --no-normalise --json").json();

    double mass = Math.exp(-1);
    assertThat(report.get("mass").asDouble()).isCloseTo(mass, within(1e-9));
    assertThat(report.get("cost").asDouble()).isCloseTo(4 * mass, within(1e-9));
    assertThat(report.get("objective").asDouble()).isCloseTo(6 - 4 * mass, within(1e-9));
    assertThat(report.get("lower_bound").asDouble()).isCloseTo(6 - 4 * mass, within(1e-9));
    assertThat(run("distance one.csv two.csv --unbalanced 2,inf").out())
        .contains("unbalanced, source rho 2.000, target exact", "the objective is proved")
        .doesNotContain("Wasserstein");
  }

  @Test
  void aPartialMassIsAShareUnlessTotalsAreKept() throws IOException {
    String solve = "solve one.csv two.csv --method exact --json --partial 0.75";

    assertThat(run(solve).json().get("cost").asDouble()).isCloseTo(2 + 81 / 4.0, within(1e-12));
    assertThat(run(solve + " --no-normalise").json().get("cost").asDouble()).isEqualTo(3);
  }

  @Test
  void pairwiseTakesThemAndItsCheckpointRecordsThem() throws IOException {
    String pairwise = "pairwise one.csv two.csv three.csv --out matrix.csv ";
    assertThat(run(pairwise + "--distance --partial 1 --no-normalise").status()).isZero();
    assertThat(Files.readAllLines(folder.resolve("matrix.csv"))).contains("two.csv,2.0,0.0,0.0");

    assertThat(run(pairwise + "--unbalanced 50 --max-iterations 1 --tolerance 1e-12").status())
        .isEqualTo(3);
    assertThat(Files.readString(folder.resolve("matrix.csv.checkpoint"), ISO_8859_1))
        .contains("\nunbalanced 5e+1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve one.csv two.csv --unbalanced 0                   | rho must be positive
          solve one.csv two.csv --unbalanced 1,2,3               | one number or two
          solve one.csv two.csv --unbalanced 1 --partial 0.5     | not both
          solve one.csv two.csv --partial 0.5                    | sinkslot does not take partial
          solve one.csv two.csv --no-normalise                   | unequal totals
          distance one.csv two.csv --partial 2 --no-normalise    | more than a side holds
          distance one.csv two.csv --unbalanced 1 --method exact | does not take unbalanced
          transfer two.csv new.csv --labels types.csv --out o.csv | 2
          transfer cells.csv new.csv --labels kind --out o.csv    | kind
          transfer cells.csv new.csv --labels type --out o.npy    | must end in .csv
          transfer new.csv two.csv --labels types.csv --out types.csv | types.csv
          """)
  void badInputNamesItsCause(String words, String cause) {
    Run run = run(words);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void transferWritesLabelsThatStayText() throws IOException {
    JsonNode report = run("transfer cells.csv new.csv --labels type --out out.csv --json").json();

    assertThat(Files.readAllLines(folder.resolve("out.csv")))
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .containsExactly("label", "\"T, naïve\"", "\"'=1+1\"", "\"T, naïve\"", "\"T, naïve\"");
    assertThat(report.get("shares").get("=1+1").asDouble()).isEqualTo(0.25);
    assertThat(report.get("unbalanced").get(0).asDouble()).isPositive();
    assertThat(report.get("unbalanced").get(1).isNull()).isTrue();
  }

  @Test
  void transferNumbersItsRowsWhereSomeAreLeftOut() throws IOException {
    Run run = run("transfer cells.csv gaps.csv --labels types.csv --out out.csv --drop-missing");

    assertThat(run.out()).contains("50.00%  007", "mean confidence is 1.00");
    assertThat(Files.readAllLines(folder.resolve("out.csv")))
        .containsExactly("row,label,confidence", "\"0\",B,1.0", "\"2\",\"007\",1.0");
  }
}
