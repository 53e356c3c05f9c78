package io.sinkslot.pairwise;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import java.util.List;

/** Certified costs on a collection. Each pair grows its own support, so nothing is shared. */
record CertifiedMethod(List<PointCloud> clouds, Solver<?> solver) implements PairMethod {
  private static final int BYTES_PER_POINT = 2048;

  @Override
  public long pairBytes(int sourceSize, int targetSize) {
    return ((long) sourceSize + targetSize) * (BYTES_PER_POINT + 48L * clouds.get(0).dimension());
  }

  @Override
  public long keptBytes(int cloud) {
    return 0;
  }

  @Override
  public void keep(int cloud) {}

  @Override
  public Lane open(Settings settings) {
    Solver<?> lane = solver.withSettings(settings);
    return (first, second) -> lane.solve(clouds.get(first), clouds.get(second));
  }
}
