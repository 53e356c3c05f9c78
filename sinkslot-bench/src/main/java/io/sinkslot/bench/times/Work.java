package io.sinkslot.bench.times;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.GradientFlow;
import io.sinkslot.pairwise.Pairwise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What is done with two clouds. It runs on the other checkout too, so it keeps to released API. */
enum Work {
  GAP("--gap 0.01"),
  EXACT("--method exact"),
  SINKSLOT(""),
  SINKSLOT8("--slices 8 --epsilon 0.01"),
  SHARP("--epsilon 1e-4 --tolerance 1e-6"),
  DENSE("--method dense"),
  /** All pairs among the parts that the two clouds are cut into. */
  PAIRWISE(""),
  FLOW("");

  private static final int PARTS = 5;
  private static final int FLOW_STEPS = 20;

  private final String options;

  Work(String options) {
    this.options = options;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isOneSolve() {
    return this != PAIRWISE && this != FLOW;
  }

  /** Returns the options with which {@code sinkslot solve} does the same. */
  List<String> options() {
    return options.isEmpty() ? List.of() : List.of(options.split(" ", -1));
  }

  /** Does the work, and returns a cost by which two checkouts can be seen to agree. */
  double cost(PointCloud source, PointCloud target) {
    if (this == PAIRWISE) {
      List<PointCloud> clouds = parts(source);
      clouds.addAll(parts(target));
      return Pairwise.of(SinkSlot.defaults()).solve(clouds).cost(0, PARTS);
    }
    if (this == FLOW) {
      return GradientFlow.of(solver()).withSteps(FLOW_STEPS).run(source, target).objective();
    }
    Transport transport = solver().solve(source, target);
    if (!transport.convergence().converged()) {
      throw new IllegalStateException("not converged: " + transport);
    }
    return transport.cost();
  }

  private Solver<?> solver() {
    return switch (this) {
      case GAP -> CertifiedSolver.defaults().withGap(0.01);
      case EXACT -> ExactSolver.defaults();
      case SINKSLOT8 -> SinkSlot.defaults().withSlices(8).withEpsilon(0.01);
      case SHARP -> SinkSlot.defaults().withEpsilon(1e-4).withTolerance(1e-6);
      case DENSE -> DenseSinkhorn.defaults();
      case SINKSLOT, PAIRWISE, FLOW -> SinkSlot.defaults();
    };
  }

  private static List<PointCloud> parts(PointCloud cloud) {
    double[] coordinates = cloud.coordinates();
    int length = cloud.size() / PARTS * cloud.dimension();
    List<PointCloud> parts = new ArrayList<>();
    for (int part = 0; part < PARTS; part++) {
      parts.add(
          PointCloud.of(
              Arrays.copyOfRange(coordinates, part * length, (part + 1) * length),
              cloud.dimension()));
    }
    return parts;
  }
}
