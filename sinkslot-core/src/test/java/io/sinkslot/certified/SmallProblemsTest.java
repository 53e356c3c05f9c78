package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.PointCloud;
import io.sinkslot.samples.DataSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallProblemsTest {
  /** The sizes lie about the ends of the words that hold sets of targets. */
  @ParameterizedTest
  @CsvSource({"2,2", "10,10", "63,64", "64,65", "100,100", "129,128", "3,500", "500,3", "256,256"})
  void oneRoundFindsTheOptimum(int sources, int targets) {
    for (DataSet set : DataSet.values()) {
      PointCloud source = set.source(sources, 1);
      PointCloud target = set.target(targets, 1);
      assertSolvedAtOnce(source, target);
      assertSolvedAtOnce(PointCloud.of(source.points()), PointCloud.of(target.points()));
    }
  }

  @Test
  void tiesDoNotStallIt() {
    double[][] grid = new double[225][];
    double[][] shifted = new double[225][];
    for (int point = 0; point < grid.length; point++) {
      int row = point / 15;
      grid[point] = new double[] {row, point % 15};
      shifted[point] = new double[] {row + 0.5, point % 15 + 0.5};
    }
    assertSolvedAtOnce(PointCloud.of(grid), PointCloud.of(shifted));
  }

  @Test
  void startsNoThread() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    int[] reports = {0};
    ExactSolver.defaults()
        .withThreads(4)
        .withProgress(
            progress -> {
              reports[0]++;
              assertThat(Thread.getAllStackTraces().keySet())
                  .filteredOn(thread -> thread.getName().startsWith("sinkslot-worker"))
                  .isSubsetOf(before);
            })
        .solve(DataSet.GAUSSIAN_3.source(100, 0), DataSet.GAUSSIAN_3.target(100, 0));
    assertThat(reports[0]).isPositive();
  }

  private static void assertSolvedAtOnce(PointCloud source, PointCloud target) {
    CertifiedTransport exact = ExactSolver.defaults().solve(source, target);
    Proofs.assertProves(exact, 1e-11);
    assertThat(exact.convergence().iterations()).isEqualTo(1);
    assertThat(exact.entries()).isLessThan(source.size() + target.size());
  }
}
