package consumer;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;

/** Moves points on a line by 3, which costs 9, and says where it found the library. */
public final class Shift {
  private Shift() {}

  public static void main(String[] arguments) {
    PointCloud source = PointCloud.of(new double[] {0, 1, 2, 5}, 1);
    PointCloud target = PointCloud.of(new double[] {8, 3, 5, 4}, 1);
    double cost = SinkSlot.defaults().solve(source, target).cost();
    String path = SinkSlot.class.getModule().isNamed() ? "module path" : "class path";
    System.out.println(Math.round(cost * 100) / 100.0 + " on the " + path);
  }
}
