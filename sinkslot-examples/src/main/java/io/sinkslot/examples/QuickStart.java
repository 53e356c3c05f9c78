package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Transport;
import io.sinkslot.certified.Wasserstein;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.gradient.TransportMap;
import io.sinkslot.samples.DataSet;
import java.util.Arrays;
import java.util.List;

/** A distance, and a solve with its gradient and map. The README shows the marked lines. */
public final class QuickStart {
  private QuickStart() {}

  /** Takes {@code [SOURCE TARGET]}. */
  public static void main(String[] words) {
    Arguments arguments = new Arguments(words, 2, 2);
    List<PointCloud> clouds =
        arguments.cloudsOr(
            DataSet.HALF_MOONS.source(10_000, 0), DataSet.HALF_MOONS.target(10_000, 0));
    PointCloud from = clouds.get(0);
    PointCloud to = clouds.get(1);
    run(from.points(), from.weights(), to.points(), to.weights(), arguments.backend());
  }

  private static void run(double[][] x, double[] a, double[][] y, double[] b, String backend) {
    // README begins
    PointCloud source = PointCloud.of(x).withWeights(a); // one point a row; weights are optional
    PointCloud target = PointCloud.of(y).withWeights(b);
    Wasserstein.Distance distance = Wasserstein.distance(source, target); // with a proved interval

    SinkSlot solver = SinkSlot.defaults().withSlices(128).withBackend(backend); // "cpu", "opencl"
    Transport transport = solver.solve(source, target);

    double divergence = transport.objective();
    double[] gradient = Gradient.of(transport).sourcePoints(); // throws unless it converged
    PointCloud moved = TransportMap.toTarget(transport).images();
    // README ends

    System.out.println(distance);
    System.out.println(transport.convergence());
    System.out.println("divergence " + divergence);
    System.out.println("cost " + transport.cost());
    System.out.println("the first point is at " + Arrays.toString(x[0]));
    System.out.println("it goes to " + Arrays.toString(moved.points()[0]));
    System.out.println("its gradient is " + Arrays.toString(Arrays.copyOf(gradient, x[0].length)));
  }
}
