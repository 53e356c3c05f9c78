package io.sinkslot.io.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SparsePlan;
import io.sinkslot.samples.DataSet;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jfree.chart.LegendItemCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest {
  private static final int FIRST = 0xFF0072B2;
  private static final int SECOND = 0xFFE69F00;

  @TempDir Path folder;

  private BufferedImage drawn(Picture picture) throws IOException {
    picture.write(folder.resolve("picture.png"));
    return ImageIO.read(folder.resolve("picture.png").toFile());
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  private static int at(BufferedImage image, Backdrop backdrop, PointCloud cloud, int point) {
    return image.getRGB(
        (int) backdrop.pixel(0, 0, cloud, point), (int) backdrop.pixel(1, 0, cloud, point));
  }

  private static Backdrop backdrop(PointCloud... clouds) {
    return new Backdrop(new View(List.of(clouds)), "", new LegendItemCollection());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1, 1e30})
  void axesShareOneScaleAndPointUp(double scale) {
    PointCloud corners = PointCloud.of(new double[] {0, 0, 3 * scale, scale}, 2);
    Backdrop backdrop = backdrop(corners);

    double across = backdrop.pixel(0, 0, corners, 1) - backdrop.pixel(0, 0, corners, 0);
    double up = backdrop.pixel(1, 0, corners, 0) - backdrop.pixel(1, 0, corners, 1);

    assertThat(across).isGreaterThan(600).isCloseTo(3 * up, withinPercentage(2));
  }

  @Test
  void aMillionPointsShowTheirDensityAndNeitherCloudHidesTheOther() {
    PointCloud dense = DataSet.EIGHT_GAUSSIANS.source(1_000_000, 0);
    PointCloud probes = PointCloud.of(new double[] {0, 0, 1, 0}, 2);
    Backdrop backdrop = backdrop(dense);
    Ink ink = new Ink(backdrop);
    ink.add(dense, new Color(FIRST));
    BufferedImage image = backdrop.image();
    int left = backdrop.area().getBounds().x;
    int top = backdrop.area().getBounds().y;

    image.createGraphics().drawImage(ink.image(), left, top, null);
    assertThat(new Color(at(image, backdrop, probes, 0)).getRed()).isLessThan(30);
    assertThat(new Color(at(image, backdrop, probes, 1)).getRed()).isBetween(70, 190);

    ink.add(dense, new Color(SECOND));
    image.createGraphics().drawImage(ink.image(), left, top, null);
    assertThat(new Color(at(image, backdrop, probes, 0)).getRed()).isBetween(90, 140);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aTransportShowsBothCloudsALegendAndItsPlan(int dimension) throws IOException {
    Random random = new Random(0);
    PointCloud source = PointCloud.of(random.doubles(20 * dimension).toArray(), dimension);
    PointCloud target = PointCloud.of(random.doubles(20 * dimension, 3, 4).toArray(), dimension);

    BufferedImage image = drawn(Picture.of(SinkSlot.defaults().solve(source, target)));
    BufferedImage bare = drawn(Picture.of("source", source).withCloud("target", target));

    assertThat(pixels(image.getSubimage(0, 605, 800, 35))).as("legend").contains(FIRST, SECOND);
    assertThat(pixels(bare.getSubimage(0, 0, 800, 560))).as("clouds").contains(FIRST, SECOND);
    assertThat(pixels(bare.getSubimage(380, 250, 80, 80)))
        .as("between the clouds")
        .containsOnly(-1);
    assertThat(
            Arrays.stream(pixels(image.getSubimage(380, 250, 80, 80)))
                .filter(pixel -> pixel != -1)
                .count())
        .isGreaterThan(100);
  }

  @Test
  void aSinglePointFarFromTheOriginIsDrawn() throws IOException {
    BufferedImage image = drawn(Picture.of("point", PointCloud.of(new double[] {1e20, 5.6e6}, 2)));

    assertThat(pixels(image.getSubimage(0, 0, 800, 560))).contains(FIRST);
  }

  @Test
  void principalAxesFindThePlaneOfMostVariance() {
    PointCloud cloud =
        PointCloud.of(
                new double[][] {
                  {3, 0, 4, 9}, {-3, 0, -4, 9}, {0, 2, 0, 9}, {0, -2, 0, 9}, {0, 0, 0, 1e6}
                })
            .withWeights(new double[] {1, 1, 1, 1, 0});

    PrincipalAxes axes = PrincipalAxes.of(List.of(cloud));

    assertThat(axes.directions()[0]).containsExactly(new double[] {0.6, 0, 0.8, 0}, within(1e-9));
    assertThat(axes.directions()[1]).containsExactly(new double[] {0, 1, 0, 0}, within(1e-9));
    assertThat(axes.shares()).containsExactly(new double[] {25 / 29.0, 4 / 29.0}, within(1e-3));
  }

  @Test
  void pairsAreDrawnByTheirMass() {
    SparsePlan plan =
        SparsePlan.of(2, new int[] {0, 2, 3}, new int[] {0, 1, 1}, new double[] {0.8, 1e-9, 0.2});

    assertThat(PlanSample.of(plan))
        .containsExactly(new PlanSample.Pair(0, 0, 120), new PlanSample.Pair(1, 1, 30));
  }

  @Test
  void anAnimationLoopsAndKeepsItsFramesAndColours() throws IOException {
    PointCloud start = PointCloud.of(new double[] {0, 0}, 2);
    PointCloud end = PointCloud.of(new double[] {1, 1}, 2);
    Animation animation = Animation.around(start, end);
    animation.add(Picture.of("point", start));
    animation.add(Picture.of("point", end));
    animation.add(Picture.of("point", PointCloud.of(new double[] {1e12, 0}, 2)));
    Path file = folder.resolve("moving.gif");

    animation.write(file);

    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(3);
      assertThat(pixels(reader.read(0).getSubimage(0, 300, 400, 280))).contains(FIRST, -1);
      assertThat(pixels(reader.read(1).getSubimage(400, 0, 400, 280))).contains(FIRST);
      assertThat(pixels(reader.read(2).getSubimage(0, 0, 800, 580))).doesNotContain(FIRST);
    }
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).contains("NETSCAPE2.0");
  }

  @Test
  void refusesAWrongEndingAndMixedDimensions() {
    Picture picture = Picture.of("line", PointCloud.of(new double[] {0, 1}, 1));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> picture.write(folder.resolve("picture.jpg")))
        .withMessageContaining(".png");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> drawn(picture.withCloud("plane", PointCloud.of(new double[] {0, 1}, 2))))
        .withMessageContaining("dimension 2");
    assertThat(folder).isEmptyDirectory();
  }
}
