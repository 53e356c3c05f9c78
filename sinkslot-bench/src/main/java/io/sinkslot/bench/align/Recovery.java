package io.sinkslot.bench.align;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.align.Alignment;
import io.sinkslot.align.GromovAligner;
import io.sinkslot.align.RigidAligner;
import io.sinkslot.align.RigidAlignment;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.io.CloudReader;
import io.sinkslot.samples.DataSet;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * The alignment of a cloud with its turned copy, in a JVM of its own.
 *
 * @param error of the rotation for a rigid alignment, and else of the moved points
 * @param first the seconds of the JVM's first alignment
 * @param last those of its last
 */
public record Recovery(double error, double first, double last) {
  /**
   * Runs one.
   *
   * @param cloud a file, or a number of standard normal points
   * @param noise in radii of the cloud
   * @param kept the share of the copy that is not cut away
   */
  static Recovery measure(
      String heap, String method, String cloud, double noise, double kept, int runs) {
    String printed =
        Child.java(
            heap,
            Recovery.class,
            method,
            cloud,
            Double.toString(noise),
            Double.toString(kept),
            Integer.toString(runs));
    double[] values = BesidePot.numbers(printed);
    return new Recovery(values[0], values[1], values[2]);
  }

  /** Takes the arguments of {@link #measure} after the heap, and prints the components. */
  public static void main(String[] arguments) {
    PointCloud given =
        arguments[1].matches("\\d+")
            ? DataSet.GAUSSIAN_3.source(Integer.parseInt(arguments[1]), 0)
            : CloudReader.defaults().read(Path.of(arguments[1])).cloud();
    PointCloud source = PointCloud.of(given.points());
    double noise = Double.parseDouble(arguments[2]) * Copies.radius(source);
    double kept = Double.parseDouble(arguments[3]);
    PointCloud target = Copies.turned(Copies.cut(source, kept), noise);
    RigidAligner rigid =
        RigidAligner.defaults()
            .withMarginals(kept < 1 ? Marginals.partial(kept) : Marginals.balanced());
    Supplier<Alignment> work =
        arguments[0].equals("rigid")
            ? () -> rigid.align(source, target)
            : () -> GromovAligner.defaults().align(source, target);
    Timing<Alignment> first = Timing.once(work);
    double last = first.seconds();
    for (int run = 1; run < Integer.parseInt(arguments[4]); run++) {
      last = Timing.once(work).seconds();
    }
    double error =
        first.result() instanceof RigidAlignment found
            ? Copies.error(found.rotation())
            : Copies.error(first.result());
    System.out.println(error + " " + first.seconds() + " " + last);
  }
}
