package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded properties of every parser. */
class ParserPropertiesTest extends FileFixture {
  private static final byte[] TELLING_BYTES = ",;\t \r\n\"#.-e09()'\0".getBytes(UTF_8);

  enum Form {
    TABLE,
    TABLE_UTF16,
    TABLE_GZIP,
    NPY,
    NPZ,
    PLY_ASCII,
    PLY_LITTLE,
    PLY_BIG,
    PCD_ASCII,
    PCD_BINARY,
    PCD_COMPRESSED,
    OBJ,
    LAS,
    FCS,
    SPARSE,
    PARQUET,
    PNG,
    JPEG
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"PNG", "JPEG", "LAS"})
  void whatIsWrittenReadsBack(Form form) throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      // The long ones cross the ends of the buffers.
      double[] points = points(random, seed % 20 == 0 ? 12_000 : 1 + random.nextInt(12));

      assertThat(Arrays.mismatch(values(file("whole", write(form, points, random))), points))
          .as("first wrong value with seed %d", seed)
          .isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "TABLE_GZIP",
        "NPY",
        "NPZ",
        "PLY_LITTLE",
        "PLY_BIG",
        "PCD_BINARY",
        "PCD_COMPRESSED",
        "LAS",
        "FCS",
        "SPARSE",
        "PARQUET",
        "PNG",
        "JPEG"
      })
  void everyCutOfAFileThatKnowsItsLengthIsRefused(Form form) throws IOException {
    Random random = new Random(1);
    byte[] whole = write(form, points(random, 4), random);
    for (int length = 0; length < whole.length; length++) {
      assertRefused(READER, file("cut", Arrays.copyOf(whole, length)), ": ");
    }
  }

  @ParameterizedTest
  @EnumSource
  void damageGivesAMessageAndNoOtherException(Form form) throws IOException {
    int refused = 0;
    for (int seed = 0; seed < Integer.getInteger("sinkslot.damages", 400); seed++) {
      Random random = new Random(seed);
      double[] points = points(random, 1 + random.nextInt(4));
      Path file = file("damaged", damage(write(form, points, random), random));
      try {
        double[] read = values(file);
        if (form == Form.NPZ || form == Form.SPARSE || form == Form.TABLE_GZIP) {
          assertThat(read).as("a checksum guards seed %d", seed).containsExactly(points);
        }
      } catch (BadFileException e) {
        assertThat(e.getMessage())
            .startsWith(file.toString())
            .doesNotContain("\n", "null", "Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isGreaterThan(50);
  }

  private static double[] points(Random random, int count) {
    return DoubleStream.generate(
            () ->
                switch (random.nextInt(3)) {
                  case 0 -> Double.longBitsToDouble(random.nextLong());
                  case 1 -> random.nextInt(2000) - 1000;
                  default -> random.nextGaussian();
                })
        .filter(Double::isFinite)
        .limit(3L * count)
        .toArray();
  }

  private static byte[] damage(byte[] whole, Random random) {
    // Three bytes that are all changed may well be a sound table.
    int length = random.nextInt(4) == 0 ? random.nextInt(8, whole.length) : whole.length;
    byte[] bytes = Arrays.copyOf(whole, length);
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? TELLING_BYTES[random.nextInt(TELLING_BYTES.length)]
              : (byte) random.nextInt();
    }
    return bytes;
  }

  private static byte[] write(Form form, double[] points, Random random) throws IOException {
    String shape = "(" + points.length / 3 + ", 3)";
    return switch (form) {
      case TABLE -> table(points, random).getBytes(UTF_8);
      case TABLE_UTF16 -> table(points, random).getBytes(UTF_16);
      case TABLE_GZIP -> gzip(table(points, random).getBytes(UTF_8));
      case NPY -> Samples.npy(shape, points);
      case NPZ -> Samples.zip(Map.of("points.npy", Samples.npy(shape, points)));
      case PLY_ASCII -> Samples.ply("ascii", points);
      case PLY_LITTLE -> Samples.ply("binary_little_endian", points);
      case PLY_BIG -> Samples.ply("binary_big_endian", points);
      case PCD_ASCII -> FieldSamples.pcd("ascii", points);
      case PCD_BINARY -> FieldSamples.pcd("binary", points);
      case PCD_COMPRESSED -> FieldSamples.pcd("binary_compressed", points);
      case OBJ -> FieldSamples.obj(points);
      case LAS -> FieldSamples.las(random.ints(points.length).toArray());
      case FCS -> FieldSamples.fcs(points);
      case SPARSE -> FieldSamples.sparse(points);
      case PARQUET -> FieldSamples.parquet(points);
      case PNG, JPEG ->
          Samples.encoded(
              Samples.image(BufferedImage.TYPE_INT_RGB, 4, random.ints(16).toArray()), form.name());
    };
  }

  private static String table(double[] points, Random random) {
    String delimiter = pick(random, ",", ", ", ";", "\t", " ", "   ");
    String lineEnd = pick(random, "\n", "\r\n", "\r");
    String quote = pick(random, "", "", "\"");
    char mark = delimiter.startsWith(",") || random.nextBoolean() ? '.' : ',';
    boolean header = random.nextBoolean();
    boolean index = header && random.nextBoolean();
    boolean labels = random.nextBoolean();
    StringBuilder text =
        new StringBuilder(pick(random, "", "# a remark" + lineEnd, "Results" + lineEnd + lineEnd));
    if (header) {
      text.append(index ? "\"\"" + delimiter : "").append(String.join(delimiter, "x", "y", "z"));
      text.append(labels ? delimiter + "kind" : "").append(lineEnd);
    }
    for (int k = 0; k < points.length; k++) {
      text.append(k % 3 > 0 ? delimiter : index ? k / 3 + delimiter : "");
      text.append(quote).append(Double.toString(points[k]).replace('.', mark)).append(quote);
      if (k % 3 == 2) {
        text.append(
            labels
                ? delimiter + pick(random, "plain", "\"a, b; \"\"c\"\"\"", "\"two\nlines 𝛼\"")
                : "");
        text.append(lineEnd.repeat(random.nextInt(9) == 0 ? 2 : 1));
      }
    }
    return text.toString();
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
