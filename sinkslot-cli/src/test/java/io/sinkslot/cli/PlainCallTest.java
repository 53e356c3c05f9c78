package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Whatever is read without picocli must be read as picocli would. */
class PlainCallTest {
  private static final PrintWriter NOWHERE = new PrintWriter(Writer.nullWriter());
  private static final List<Flag<?>> FLAGS = new SolveCommand().flags();
  private static final List<String> VALUES =
      List.of(
          "7",
          "+7",
          "007",
          "0x10",
          "1e-3",
          "1.5f",
          " 2",
          "99999999999",
          "NaN",
          "a=b",
          "a,b",
          "-",
          "\"q\"",
          "@file",
          "${x}",
          "SPREAD",
          "max",
          "Float64",
          "true",
          "-1",
          "--json",
          "");

  private static Optional<PlainCall> plain(List<String> words) {
    return PlainCall.of(words.toArray(String[]::new), FLAGS, NOWHERE, NOWHERE);
  }

  @Test
  void agreesWithPicocliOnEveryOption() {
    CommandLine picocli = Main.commandLine("solve");
    Call parsed = picocli.getSubcommands().get("solve").<SolveCommand>getCommand().called();
    for (Flag<?> flag : FLAGS) {
      int compared = 0;
      for (List<String> words : spellings(flag)) {
        Optional<PlainCall> call = plain(words);
        if (call.isPresent()) {
          picocli.parseArgs(words.toArray(String[]::new));
          assertThat(call.get().files()).hasSize(2);
          assertThat(call.get().value(flag.name())).isNotNull();
          for (Flag<?> each : FLAGS) {
            assertThat(call.get().value(each.name()))
                .as("%s in %s", each.name(), words)
                .isEqualTo(parsed.value(each.name()));
          }
          compared++;
        }
      }
      assertThat(compared).as(flag.name()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void picocliStillTakesAValueForASwitch(boolean value) {
    CommandLine picocli = Main.commandLine("solve");
    SolveCommand command = picocli.getSubcommands().get("solve").getCommand();

    picocli.parseArgs("solve", "--plain=" + value, "a.csv", "b.csv");

    assertThat(command.called().value("--plain")).isEqualTo(value);
    assertThat(command.isGiven("--plain")).isEqualTo(value);
  }

  private static List<List<String>> spellings(Flag<?> flag) {
    List<List<String>> lines = new ArrayList<>();
    for (String name : flag.names()) {
      lines.add(List.of("solve", "a.csv", "-", name));
      for (String value : VALUES) {
        lines.add(List.of("solve", name + "=" + value, "a.csv", "b.csv"));
        if (!flag.isSwitch()) {
          lines.add(List.of("solve", "a.csv", name, value, "b.csv"));
        }
      }
    }
    return lines;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "-V",
        "--",
        "--slice 3",
        "--slices",
        "--slices x",
        "--slices 3 --slices 4",
        "--json --json",
        "--no-header",
        "--plain=false",
        "--epsilon -1",
        "--norm l2",
        "--standardise --standardize",
        "--where a=1 --where a=2"
      })
  void leavesTheRestToPicocli(String options) {
    List<String> words =
        Stream.concat(Stream.of("solve", "a", "b"), Stream.of(options.split(" ", -1))).toList();

    assertThat(plain(words)).isEmpty();
  }
}
