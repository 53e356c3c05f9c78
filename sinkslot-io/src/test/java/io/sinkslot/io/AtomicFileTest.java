package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class AtomicFileTest extends FileFixture {

  @Test
  void aFailureLeavesTheEarlierFileAndNothingElse() {
    Path file = file("result.csv", "earlier");
    AtomicFile.Body failing =
        out -> {
          out.write(new byte[1 << 20]);
          assertThat(file).hasContent("earlier");
          throw new IOException("No space left on device");
        };

    assertThatExceptionOfType(UncheckedIOException.class)
        .isThrownBy(() -> AtomicFile.write(file, failing))
        .withMessageContainingAll("result.csv", "No space left");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("result.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsLinksAndPermissions() throws IOException {
    Path file = file("result.csv", "earlier");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file.getFileName());

    AtomicFile.write(link, out -> out.write('!'));

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("!");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void refusesAnInputUnderAnyName() throws IOException {
    Path input = file("input.npz", "data");

    assertNotWritable(folder.resolve("./input.npz"), input, "also an input");
    assertNotWritable(
        Files.createSymbolicLink(folder.resolve("soft"), input), input, "also an input");
    assertNotWritable(Files.createLink(folder.resolve("hard"), input), input, "also an input");
    assertNotWritable(input, input.resolve("array"), "also an input");
    assertNotWritable(folder.resolve("new.npz"), folder.resolve("./new.npz"), "another output");
  }

  @Test
  void refusesAPathThatCannotBeWritten() {
    Path input = file("input.csv", "data");

    assertNotWritable(folder, input, "folder");
    assertNotWritable(folder.resolve("absent/plan.npz"), input, "there is no folder");
    assertNotWritable(folder.resolve("n".repeat(300)), input, "cannot be written");
  }

  @Test
  void checkingLeavesNoTrace() {
    AtomicFile.checkWritable(
        folder.resolve("plan.npz"), List.of(Path.of("-"), Path.of("absent/a.csv")));

    assertThat(folder).isEmptyDirectory();
  }

  private static void assertNotWritable(Path output, Path other, String cause) {
    assertThatExceptionOfType(BadFileException.class)
        .isThrownBy(() -> AtomicFile.checkWritable(output, List.of(other)))
        .withMessageContaining(cause);
  }
}
