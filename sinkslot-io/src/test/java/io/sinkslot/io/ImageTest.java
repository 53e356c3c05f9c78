package io.sinkslot.io;

import static io.sinkslot.io.Samples.encoded;
import static io.sinkslot.io.Samples.image;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImageTest extends FileFixture {
  private static final CloudReader DENSITY = READER.withImage(ImageMode.DENSITY);

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_INT_RGB,
        BufferedImage.TYPE_INT_ARGB,
        BufferedImage.TYPE_BYTE_INDEXED
      })
  void coloursArePixelsRowByRow(int type) throws IOException {
    Path file = png(image(type, 1, 0xffff0000, 0xff0033ff));

    assertThat(values(file)).containsExactly(1, 0, 0, 0, 0.2, 1);
  }

  @Test
  void greyIsTakenAsStored() throws IOException {
    BufferedImage grey = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
    grey.getRaster().setSample(0, 0, 0, 12345);

    assertThat(values(png(grey))).containsOnly(12345 / 65535.0);
  }

  @Test
  void aColourWeighsAsMuchAsItIsOpaque() throws IOException {
    Path file = png(image(BufferedImage.TYPE_INT_ARGB, 2, 0xff000000, 0x00ffffff));

    assertThat(READER.read(file).cloud().weights()).containsExactly(1, 0);
  }

  @Test
  void densityIsDarknessWithYPointingUp() throws IOException {
    int[] pixels = {0xff000000, -1, -1, -1, -1, 0x00000000, -1, 0xffaaaaaa};
    PointCloud cloud = DENSITY.read(png(image(BufferedImage.TYPE_INT_ARGB, 4, pixels))).cloud();

    assertThat(cloud.coordinates()).containsExactly(0.125, 0.375, 0.875, 0.125);
    assertThat(cloud.weights()).containsExactly(new double[] {0.75, 0.25}, within(1e-15));
    assertRefused(DENSITY, png(image(BufferedImage.TYPE_INT_RGB, 1, -1)), "white");
  }

  @Test
  void readsAGzippedJpeg() throws IOException {
    int[] orange = new int[256];
    Arrays.fill(orange, 0xffff8000);
    byte[] jpeg = encoded(image(BufferedImage.TYPE_INT_RGB, 16, orange), "jpeg");
    PointCloud cloud = READER.read(file("photo.jpg.gz", gzip(jpeg))).cloud();

    assertThat(cloud.size()).isEqualTo(256);
    assertThat(cloud.points()[255]).containsExactly(new double[] {1, 0.5, 0}, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void refusesACutImage(String format) throws IOException {
    int[] noise = new Random(1).ints(64 * 64).toArray();
    byte[] bytes = encoded(image(BufferedImage.TYPE_INT_RGB, 64, noise), format);

    assertRefused(READER, file("cut", Arrays.copyOf(bytes, bytes.length * 3 / 4)), "cut off");
  }

  @Test
  void refusesAHeaderThatClaimsTooMuch() throws IOException {
    byte[] bytes = encoded(image(BufferedImage.TYPE_INT_RGB, 1, 0), "png");

    ByteBuffer.wrap(bytes).putInt(16, 60_000).putInt(20, 60_000);
    assertRefused(READER, file("huge.png", bytes), "60000 x 60000", "limit");
    ByteBuffer.wrap(bytes).putInt(16, 5_000).putInt(20, 5_000);
    assertRefused(READER, file("large.png", bytes), "5000 x 5000", "can hold");
  }

  private Path png(BufferedImage image) throws IOException {
    return file("image.png", encoded(image, "png"));
  }
}
