package io.sinkslot.internal.cpu.dense;

import io.sinkslot.Plan;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.internal.cpu.simd.Bits;
import java.util.Arrays;

/**
 * A plan over all pairs of positive weight, in the caller's order and units. It stores none of
 * them, so every use costs a pass over them all.
 */
final class DensePlan implements Plan {
  private final PreparedCloud source;
  private final PreparedCloud target;
  private final GibbsPlan plan;
  private final int threads;

  DensePlan(PreparedCloud source, PreparedCloud target, GibbsPlan plan, int threads) {
    this.source = source;
    this.target = target;
    this.plan = plan;
    this.threads = threads;
  }

  @Override
  public int rows() {
    return source.original().size();
  }

  @Override
  public int columns() {
    return target.original().size();
  }

  @Override
  public long entries() {
    return (long) source.size() * target.size();
  }

  @Override
  public void forEach(EntryConsumer consumer) {
    int[] sourceOrigin = source.origin();
    int[] targetOrigin = target.origin();
    int[] columns = inCallersOrder(target);
    plan.readInOrder(
        inCallersOrder(source),
        (row, entries, factor, costs) -> {
          for (int column : columns) {
            double mass = entries[column] > Bits.LEAST_POWER ? factor * entries[column] : 0;
            consumer.accept(sourceOrigin[row], targetOrigin[column], mass);
          }
        });
  }

  private static int[] inCallersOrder(PreparedCloud cloud) {
    return Arrays.stream(cloud.places()).filter(point -> point >= 0).toArray();
  }

  @Override
  public double[] times(double[] matrix, int width) {
    return product(plan, source, target, matrix, width);
  }

  @Override
  public double[] transposeTimes(double[] matrix, int width) {
    return product(plan.transposed(), target, source, matrix, width);
  }

  private double[] product(
      GibbsPlan oriented, PreparedCloud rows, PreparedCloud columns, double[] matrix, int width) {
    int points = columns.original().size();
    if (width < 1 || matrix.length != (long) points * width) {
      throw new IllegalArgumentException(
          matrix.length + " values are not " + width + " for each of " + points + " points");
    }
    return rows.toCallers(oriented.times(matrix, width, columns.origin(), threads), width);
  }

  @Override
  public String toString() {
    return "DensePlan[" + rows() + " x " + columns() + "]";
  }
}
