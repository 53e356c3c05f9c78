package io.sinkslot.internal.policy.align;

import io.sinkslot.Convergence;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.SparsePlan;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Workers;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The way in: from two clouds, and perhaps their features, to the best alignment that is found. */
public final class Alignments {
  /** Two clouds, and the features of both or of neither. */
  public record Clouds(
      PointCloud source,
      PointCloud target,
      @Nullable PointCloud sourceFeatures,
      @Nullable PointCloud targetFeatures) {}

  /**
   * What an alignment found, in the caller's order and units.
   *
   * @param objectives after each step that was kept on the clouds themselves; the last is the
   *     plan's
   * @param motion the isometry that best carries the source along the plan
   */
  public record Found(
      SparsePlan plan,
      List<Double> objectives,
      Motion motion,
      Convergence convergence,
      int starts,
      OptionalDouble alpha) {}

  /** Starts for each handedness that is allowed. */
  private static final int STARTS = 32;

  /** Where part of the mass may stay, the shift is unknown too, and each start reaches less far. */
  private static final int STARTS_IN_PART = 256;

  /** Fourth powers of lengths, and their small shares, must stay within float64. */
  private static final double LONGEST = 1e60;

  private Alignments() {}

  /** Finds a rotation, or with mirrors any orthogonal matrix, and a shift. */
  public static Found rigid(Clouds clouds, AlignSettings options, boolean mirrors) {
    if (clouds.source.dimension() != clouds.target.dimension()) {
      throw new IllegalArgumentException(
          "the source has dimension "
              + clouds.source.dimension()
              + ", the target has "
              + clouds.target.dimension()
              + "; rigid alignment needs equal ones, Gromov-Wasserstein alignment does not");
    }
    boolean whole = options.settings().marginals().kind() == Marginals.Kind.BALANCED;
    Body[] bodies = bodies(clouds, options);
    Objective objective = new RigidObjective(bodies[0], bodies[1], mirrors, whole);
    return run(bodies, objective, options, (whole ? STARTS : STARTS_IN_PART) * (mirrors ? 2 : 1));
  }

  /** Finds a plan of least Gromov-Wasserstein distortion. */
  public static Found gromov(Clouds clouds, AlignSettings options) {
    Body[] bodies = bodies(clouds, options);
    return run(bodies, new GromovObjective(bodies[0], bodies[1]), options, 2 * STARTS);
  }

  private static Found run(Body[] bodies, Objective objective, AlignSettings options, int usual) {
    boolean fused = bodies[0].features[0].length > 0;
    Scene scene = new Scene(bodies[0], bodies[1], objective, fused ? options.alpha() : 1);
    int wanted = options.starts() > 0 ? options.starts() : usual;
    List<Pose> guesses = objective.guesses().stream().limit(wanted).toList();
    List<Pose> starts =
        wanted > guesses.size()
            ? objective.starts(wanted - guesses.size(), options.settings().seed())
            : List.of();
    Contender winner;
    try (Workers workers = new Workers(options.settings().threads())) {
      winner = new Tournament(scene, options, workers).run(guesses, starts);
    }
    Scene.Step best = winner.best();
    Convergence solve = best.solve().convergence();
    options.monitor().report("refining", 1, winner.steps(), best.value());
    return new Found(
        best.solve().plan(),
        winner.values(),
        Motion.of(best.pose(), bodies[0], bodies[1]),
        new Convergence(
            winner.isSettled() && scene.isSolved(best),
            winner.steps(),
            solve.marginalError(),
            solve.largestMarginalError()),
        guesses.size() + starts.size(),
        fused ? OptionalDouble.of(options.alpha()) : OptionalDouble.empty());
  }

  private static Body[] bodies(Clouds clouds, AlignSettings options) {
    options.monitor().report("preparing", 0);
    int width = clouds.sourceFeatures == null ? 0 : clouds.sourceFeatures.dimension();
    if (clouds.targetFeatures != null && clouds.targetFeatures.dimension() != width) {
      throw new IllegalArgumentException(
          "the source's features have "
              + width
              + " columns, the target's have "
              + clouds.targetFeatures.dimension());
    }
    HeapBudget.require(
        bytes(clouds.source, width) + bytes(clouds.target, width),
        "an alignment of " + clouds.source + " and " + clouds.target,
        "use fewer points or dimensions");
    Body source = Body.of(clouds.source, rows(clouds.sourceFeatures, clouds.source, "source"));
    Body target = Body.of(clouds.target, rows(clouds.targetFeatures, clouds.target, "target"));
    double extent = Math.max(Matrices.largest(source.points), Matrices.largest(target.points));
    if (extent != 0 && !(extent >= 1 / LONGEST && extent <= LONGEST)) {
      throw new IllegalArgumentException(
          "clouds that reach "
              + extent
              + " from their centres leave the range of float64 in an alignment; rescale them");
    }
    return new Body[] {source, target};
  }

  /**
   * A cloud's rows, their copies for a solve, and a few square matrices. Solves guard their own.
   */
  private static long bytes(PointCloud cloud, int width) {
    long dimension = cloud.dimension();
    return cloud.size() * (100 + 32 * (dimension + width)) + 64 * dimension * dimension;
  }

  private static double[][] rows(@Nullable PointCloud features, PointCloud cloud, String side) {
    if (features == null) {
      return new double[cloud.size()][0];
    }
    if (features.size() != cloud.size()) {
      throw new IllegalArgumentException(
          "the "
              + side
              + " has "
              + cloud.size()
              + " points, but its features have "
              + features.size()
              + " rows");
    }
    return features.points();
  }
}
