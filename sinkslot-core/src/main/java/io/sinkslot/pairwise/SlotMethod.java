package io.sinkslot.pairwise;

import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Transport;
import io.sinkslot.Workspace;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.cpu.CpuBackend;
import io.sinkslot.cpu.SparseSinkhorn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SinkSLOT on a collection: a cloud is projected and sorted once, and a lane is a workspace. */
final class SlotMethod implements PairMethod {
  /** A piece of a 1D plan, while it waits to be merged. */
  private static final int BYTES_PER_PIECE = 13;

  private static final long MOST_PIECE_BYTES = 256L << 20;

  /** Masses, potentials, scalings and the buffers of a sort. */
  private static final int BYTES_PER_POINT = 200;

  private final List<PointCloud> clouds;
  private final Settings shared;
  private final int dimension;
  private final @Nullable PreparedCloud[] kept;

  /** Takes settings whose directions and ε are present. */
  SlotMethod(List<PointCloud> clouds, Settings shared) {
    this.clouds = clouds;
    this.shared = shared;
    dimension = clouds.get(0).dimension();
    kept = new PreparedCloud[clouds.size()];
  }

  @Override
  public long pairBytes(int sourceSize, int targetSize) {
    long points = (long) sourceSize + targetSize;
    long pieces = Math.min(points * shared.slices(), 1L << 50);
    long entries = Math.min(pieces, (long) sourceSize * targetSize);
    // Unless it is set, each pair chooses its own precision.
    Precision precision = shared.precision().orElse(Precision.FLOAT64);
    return entries * SparseSinkhorn.bytesPerEntry(precision, shared.plain())
        + Math.min(pieces * BYTES_PER_PIECE, MOST_PIECE_BYTES)
        + points * (BYTES_PER_POINT + 24L * dimension);
  }

  @Override
  public long keptBytes(int cloud) {
    long orders = sortsHere() ? 4L * shared.slices() : 0;
    return clouds.get(cloud).size() * (orders + 8L * dimension + 12) + 4 * orders;
  }

  @Override
  public void keep(int cloud) {
    PreparedCloud prepared = PreparedCloud.of(clouds.get(cloud));
    kept[cloud] = sortsHere() ? prepared.sortedAlong(shared.directionsFor(dimension)) : prepared;
  }

  /** A device sorts for itself. */
  private boolean sortsHere() {
    return shared.backend().equals(CpuBackend.NAME);
  }

  @Override
  public Lane open(Settings settings) {
    Workspace workspace = SinkSlot.defaults().withSettings(settings).openWorkspace();
    return new Lane() {
      @Override
      public Transport solve(int first, int second) {
        return workspace.solve(prepared(first), prepared(second), settings);
      }

      @Override
      public void close() {
        workspace.close();
      }
    };
  }

  PreparedCloud prepared(int cloud) {
    PreparedCloud known = kept[cloud];
    return known != null ? known : PreparedCloud.of(clouds.get(cloud));
  }
}
