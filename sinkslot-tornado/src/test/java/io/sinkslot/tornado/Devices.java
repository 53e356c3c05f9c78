package io.sinkslot.tornado;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.graphs.Device;
import java.util.Arrays;
import java.util.Random;

/** The device that the build names for the tests, and problems to give it. */
public final class Devices {
  public static final String BACKEND = System.getProperty("device.backend", "opencl");
  public static final int NUMBER = Integer.getInteger("device.number", 0);

  private Devices() {}

  public static SinkSlot solver() {
    return SinkSlot.defaults().withBackend(BACKEND).withDevice(NUMBER);
  }

  public static Device device() {
    return Drivers.devices(BACKEND).get(NUMBER);
  }

  public static Engine openProfiled() {
    return Backend.named(BACKEND).openProfiled(solver().settings());
  }

  /** Returns a problem between two such clouds; a negative power stands for the Manhattan cost. */
  public static Problem problem(int sources, int targets, int dimension, double power) {
    Cost cost = (power < 0 ? Cost.manhattan() : Cost.euclidean()).withPower(Math.abs(power));
    return Problem.of(
        cloud(sources, dimension, 1),
        cloud(targets, dimension, 2),
        Settings.defaults().withCost(cost));
  }

  /** Returns this ε, or a larger one where the device rounds the problem's costs to float32. */
  public static double resolvable(double epsilon, Problem problem) {
    return device().wide() || problem.cost().isSquaredDistance() ? epsilon : 20 * epsilon;
  }

  /** Returns normal points with uneven weights; the seed also shifts the cloud a little. */
  public static PointCloud cloud(int size, int dimension, long seed) {
    Random random = new Random(seed);
    double[] coordinates = new double[size * dimension];
    Arrays.setAll(coordinates, k -> random.nextGaussian() + 0.25 * seed);
    return PointCloud.of(coordinates, dimension)
        .withWeights(random.doubles(size, 0.1, 1.1).toArray());
  }
}
