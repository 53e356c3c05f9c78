package io.sinkslot.io.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.pairwise.PairResult;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.pairwise.SavedWork;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.jfree.data.xy.XYZDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeatMapTest {
  private static final int DARKEST = 0x1e1450;
  private static final int BRIGHTEST = 0xfae83c;
  private static final int GREY = 0xb0b0b0;

  @TempDir Path folder;

  /** Returns a matrix of given entries, by passing them off as saved work. */
  private static PairwiseMatrix matrix(int size, BiFunction<Integer, Integer, PairResult> entry) {
    return Pairwise.of(SinkSlot.defaults())
        .solve(
            Collections.nCopies(size, PointCloud.of(new double[] {0}, 1)),
            new SavedWork() {
              @Override
              public void resume(
                  Solver<?> solver, List<PointCloud> clouds, Consumer<PairResult> finished) {
                for (int j = 0; j < size; j++) {
                  for (int i = 0; i < j; i++) {
                    finished.accept(entry.apply(i, j));
                  }
                }
              }

              @Override
              public void save(PairResult pair) {}
            });
  }

  private BufferedImage draw(PairwiseMatrix matrix) throws IOException {
    Path file = folder.resolve("map.png");
    HeatMap.write(file, matrix, Collections.nCopies(matrix.size(), "a"), "cost");
    return ImageIO.read(file.toFile());
  }

  /** Returns the colour in the middle of a cell of a map of three clouds. */
  private static int cell(BufferedImage image, int row, int column) {
    return image.getRGB(200 + 310 * column, 220 + 310 * row) & 0xffffff;
  }

  @Test
  void coloursSpanTheValuesAtAnyScaleAndGreyOutUnconvergedPairs() throws IOException {
    for (double scale : new double[] {1e-30, 1, 1e30}) {
      BufferedImage image =
          draw(matrix(3, (i, j) -> new PairResult(i, j, scale * (i + j), 0, i + j != 3)));

      assertThat(List.of(cell(image, 0, 0), cell(image, 1, 1), cell(image, 2, 2)))
          .containsOnly(DARKEST);
      assertThat(List.of(cell(image, 0, 2), cell(image, 2, 0))).containsOnly(BRIGHTEST);
      assertThat(List.of(cell(image, 1, 2), cell(image, 2, 1))).containsOnly(GREY);
      assertThat(cell(image, 0, 1)).isEqualTo(cell(image, 1, 0)).isNotIn(DARKEST, BRIGHTEST, GREY);
    }
  }

  @Test
  void equalCloudsGiveADarkMap() throws IOException {
    assertThat(cell(draw(matrix(3, (i, j) -> new PairResult(i, j, 0, 0, true))), 0, 2))
        .isEqualTo(DARKEST);
  }

  @Test
  void manyCloudsShareCells() {
    XYZDataset cells =
        new HeatCells(matrix(501, (i, j) -> new PairResult(i, j, j, 0, true))).dataset();

    assertThat(cells.getItemCount(0)).isEqualTo(251 * 251);
    assertThat(cells.getXValue(0, 1)).isEqualTo(2.5);
    assertThat(cells.getZValue(0, 1)).isEqualTo(2.5);
    assertThat(cells.getZValue(0, 250)).isEqualTo(500);
  }

  @Test
  void everyCloudNeedsAName() {
    PairwiseMatrix matrix = matrix(2, (i, j) -> new PairResult(i, j, 1, 1, true));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> HeatMap.write(folder.resolve("map.png"), matrix, List.of("a"), "cost"))
        .withMessage("1 names for 2 clouds");
  }
}
