package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberSpellingTest extends FileFixture {

  @Test
  void decimalsOfEveryLengthRoundAsTheJdkRoundsThem() {
    Random random = new Random(5);
    List<String> cells =
        Stream.concat(
                Stream.of("7", "-0", "-0.0", "-.5", "5."), Stream.generate(() -> decimal(random)))
            .limit(50_000)
            .toList();

    double[] read = values(table("x\n" + String.join("\n", cells)));

    assertThat(Arrays.mismatch(read, cells.stream().mapToDouble(Double::parseDouble).toArray()))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-", "-.", "1.2.3", "--1", "-1-", "(-1)", "()", "(1", "1e", "e5", "0x10", "1d", "1 2",
        "1_000", "1#2"
      })
  void refusesWhatOnlyResemblesANumber(String cell) {
    assertRefused(
        READER, table("x;y\n1;2\n3;" + cell + "\n5;6\n"), "line 3, column 2", "not a number");
  }

  @Test
  void readsNegativesAsAccountsWriteThem() {
    assertThat(values(table("x;y\n(3.5);3.5-\n(1,234.5);2\n")))
        .containsExactly(-3.5, -3.5, -1234.5, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u22121.114", "(1.114)", "1.114-", "-\uff11\uff0e\uff11\uff11\uff14"})
  void aDressedNumberWithThreeDecimalsIsNoThousand(String cell) {
    assertThat(values(table("x,y\n" + cell + ",2\n"))).containsExactly(-1.114, 2);
    assertThat(values(table("x,y\n" + cell + ",2.5\n"))).containsExactly(-1.114, 2.5);
  }

  private static String decimal(Random random) {
    StringBuilder digits = new StringBuilder();
    random.ints(1 + random.nextInt(22), 0, 10).forEach(digits::append);
    if (random.nextInt(5) > 0) {
      digits.insert(random.nextInt(digits.length() + 1), '.');
    }
    return (random.nextBoolean() ? "-" : "") + digits;
  }
}
