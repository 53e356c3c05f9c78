package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** A folder of files to read. */
abstract class FileFixture {
  static final CloudReader READER = CloudReader.defaults();

  @TempDir Path folder;

  Path file(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  Path table(String text) {
    return file("table.csv", text);
  }

  static double[] values(Path file) {
    return READER.read(file).cloud().coordinates();
  }

  static void assertRefused(CloudReader reader, Path file, String... messageParts) {
    assertThatExceptionOfType(BadFileException.class)
        .isThrownBy(() -> reader.read(file))
        .withMessageStartingWith(file.toString())
        .withMessageContainingAll(messageParts);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }
}
