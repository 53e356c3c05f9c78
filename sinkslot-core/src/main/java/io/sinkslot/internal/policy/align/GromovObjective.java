package io.sinkslot.internal.policy.align;

import io.sinkslot.SparsePlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Σ (‖x_i − x_k‖² − ‖y_j − y_l‖²)² P_ij P_kl. For centred points and exact marginals that is a
 * constant − 4 Σ P_ij ‖x_i‖²‖y_j‖² − 8‖M‖², with M = Σ P_ij y_j x_iᵀ. A pose stands for M: with it
 * fixed, a pair costs −4‖x‖²‖y‖² − 16 yᵀMx, an inner product in one dimension more than M's rank.
 */
final class GromovObjective implements Objective {
  /** Below this share of the constant, the short formula has lost a third of its digits. */
  private static final double CANCELLED = 1e-5;

  private final Body source;
  private final Body target;
  private final double[] sourceLengths;
  private final double[] targetLengths;
  private final double constant;

  GromovObjective(Body source, Body target) {
    this.source = source;
    this.target = target;
    sourceLengths = centred(source, source.squaredLengths());
    targetLengths = centred(target, target.squaredLengths());
    double mismatch = source.variance() - target.variance();
    constant =
        4 * mismatch * mismatch + ownPart(source, sourceLengths) + ownPart(target, targetLengths);
  }

  private static double ownPart(Body body, double[] lengths) {
    return 2 * meanSquare(body, lengths) + 4 * Matrices.dot(body.covariance, body.covariance);
  }

  private static double[] centred(Body body, double[] values) {
    double mean = body.mean(values);
    Arrays.setAll(values, point -> values[point] - mean);
    return values;
  }

  private static double meanSquare(Body body, double[] values) {
    double sum = 0;
    for (int point = 0; point < values.length; point++) {
      sum += body.weights[point] * values[point] * values[point];
    }
    return sum;
  }

  @Override
  public Objective on(Body otherSource, Body otherTarget) {
    return new GromovObjective(otherSource, otherTarget);
  }

  @Override
  public List<Pose> guesses() {
    return couplings(1, 0);
  }

  @Override
  public List<Pose> starts(int count, long seed) {
    List<Pose> starts = new ArrayList<>(couplings(count, seed));
    // The product plan takes the place of the guess.
    starts.set(0, new Pose(new double[target.dimension()][source.dimension()]));
    return starts;
  }

  /** Returns M for Gaussians with the bodies' covariances, matched in various turns. */
  private List<Pose> couplings(int count, long seed) {
    double[][] from = deviations(source);
    double[][] to = deviations(target);
    return Frames.turns(Math.max(from.length, to.length), true, count, seed).stream()
        .map(turn -> new Pose(Frames.between(from, turn, to)))
        .toList();
  }

  private static double[][] deviations(Body body) {
    Svd axes = Frames.principal(body);
    for (int k = 0; k < axes.values.length; k++) {
      Matrices.scale(axes.left[k], Math.sqrt(axes.values[k]));
    }
    return axes.left;
  }

  @Override
  public Embedding embed(Pose pose) {
    Svd svd = Svd.of(pose.matrix);
    int rank = svd.values.length;
    Embedding embedding = new Embedding(new double[rank + 1][], new double[rank + 1][]);
    for (int k = 0; k < rank; k++) {
      embedding.source[k] = source.along(svd.right[k]);
      embedding.target[k] = target.along(svd.left[k]);
      share(8 * svd.values[k], embedding.source[k], embedding.target[k]);
    }
    embedding.source[rank] = sourceLengths.clone();
    embedding.target[rank] = targetLengths.clone();
    share(2, embedding.source[rank], embedding.target[rank]);
    return embedding;
  }

  /**
   * Shares a factor between the two sides of an axis so that they spread alike. That takes the most
   * of the constant out of the cost, to which a solve's gap is relative.
   */
  private void share(double factor, double[] sourceAxis, double[] targetAxis) {
    double first = Math.sqrt(meanSquare(source, sourceAxis));
    double second = Math.sqrt(meanSquare(target, targetAxis));
    double common = Math.sqrt(factor * first * second);
    Matrices.scale(sourceAxis, common > 0 ? common / first : 0);
    Matrices.scale(targetAxis, common > 0 ? common / second : 0);
  }

  @Override
  public Fit fit(SparsePlan plan, Pose before) {
    double[][] cross = new PlanMoments(plan, source, target).cross;
    double lengths = Matrices.dot(sourceLengths, plan.times(targetLengths));
    double[][] change = Matrices.sum(cross, -1, before.matrix);
    double value = constant - 4 * lengths - 8 * Matrices.dot(cross, cross);
    return new Fit(
        new Pose(cross),
        value > CANCELLED * constant ? value : nearIsometry(plan, cross),
        8 * Matrices.dot(change, change));
  }

  /**
   * Returns the objective with no cancellation. Turn the side of fewer dimensions onto the other,
   * and let s and d be a pair's sum and difference. Then the distortion of two pairs is (s − s′)·(d
   * − d′), whose mean square needs only moments that are as small as d is.
   */
  private double nearIsometry(SparsePlan plan, double[][] cross) {
    boolean upwards = source.dimension() <= target.dimension();
    double[][] turn = Svd.of(upwards ? cross : Matrices.transpose(cross)).orthogonal();
    int size = turn.length;
    double[][] sums = new double[size][size];
    double[][] differences = new double[size][size];
    double[][] mixed = new double[size][size];
    double[] products = new double[2];
    plan.forEach(
        (i, j, mass) -> {
          double[] turned = Matrices.times(turn, upwards ? source.points[i] : target.points[j]);
          double[] other = upwards ? target.points[j] : source.points[i];
          double[] sum = Matrices.sum(turned, 1, other);
          double[] difference = Matrices.sum(turned, -1, other);
          Matrices.addOuter(sums, mass, sum, sum);
          Matrices.addOuter(differences, mass, difference, difference);
          Matrices.addOuter(mixed, mass, sum, difference);
          double product = Matrices.dot(sum, difference);
          products[0] += mass * product;
          products[1] += mass * product * product;
        });
    double across =
        Matrices.dot(sums, differences) + Matrices.dot(mixed, Matrices.transpose(mixed));
    return 2 * Math.max(0, products[1] + products[0] * products[0] + across);
  }

  @Override
  public double scale() {
    return constant;
  }
}
