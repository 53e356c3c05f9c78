package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damages files that other libraries wrote, which have more encodings than the tests can make. */
class LibraryFilesFuzzTest extends FileFixture {
  @ParameterizedTest
  @CsvSource({
    "none.parquet, '', kind",
    "zstd.parquet, '', prefixed",
    "vectors.parquet, '', year",
    "cells.h5ad, X, cluster",
    "old.h5ad, obsm/X_pca, kind",
    "format3.laz, '', blue",
    "format8.laz, '', blue",
    "format8.las, '', height"
  })
  void damageGivesACloudOrARefusal(String name, String part, String labels) throws IOException {
    byte[] whole = FieldSamples.resource(name);
    CloudReader reader = READER.withDropMissing(true).withLabelColumn(labels).withRowNames(true);
    int refused = 0;
    for (int seed = 0; seed < Integer.getInteger("sinkslot.damages", 100); seed++) {
      Random random = new Random(seed);
      byte[] bytes = whole.clone();
      // A large file is mostly padding, and needs more changes for one to tell.
      for (int changes = 1 + random.nextInt(3 + whole.length / 1000); changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
      }
      Path file = file(name, bytes).resolve(part);
      try {
        assertThat(reader.read(file).labels()).isNotEmpty();
      } catch (BadFileException e) {
        assertThat(e.getMessage()).startsWith(file.toString()).doesNotContain("\n", "Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isGreaterThan(5);
    for (int length = 8; length < whole.length; length += 1 + whole.length / 30) {
      assertRefused(reader, file(name, Arrays.copyOf(whole, length)).resolve(part), ": ");
    }
  }
}
