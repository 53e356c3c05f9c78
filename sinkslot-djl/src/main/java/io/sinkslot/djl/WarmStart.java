package io.sinkslot.djl;

import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Transport;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one place in the batch remembers for its next solve. A solve starts from the target's
 * potential, so that helps while the target's points stay about where they were, even if the source
 * is a new sample. With a new sample of the target it would take up to twice the iterations.
 */
final class WarmStart {
  /** The most that the target may move, in the root mean square, as a share of its spread. */
  private static final double LARGEST_MOVE = 0.15;

  private @Nullable Potentials potentials;
  private double[] target = new double[0];
  private int coldIterations;

  /** Returns the last potentials, if they are likely to save time. */
  Optional<Potentials> suiting(PointCloud source, PointCloud next) {
    return Optional.ofNullable(potentials)
        .filter(
            last -> last.source().length == source.size() && last.target().length == next.size())
        .filter(last -> isNear(next));
  }

  private boolean isNear(PointCloud next) {
    double[] points = next.coordinates();
    if (points.length != target.length) {
      return false;
    }
    int dimension = next.dimension();
    double[] centre = new double[dimension];
    for (int at = 0; at < points.length; at++) {
      centre[at % dimension] += next.weight(at / dimension) * points[at];
    }
    double move = 0;
    double spread = 0;
    for (int at = 0; at < points.length; at++) {
      double weight = next.weight(at / dimension);
      move += weight * Math.pow(points[at] - target[at], 2);
      spread += weight * Math.pow(points[at] - centre[at % dimension], 2);
    }
    return move <= LARGEST_MOVE * LARGEST_MOVE * spread;
  }

  /** After a warm solve that took longer than the last cold one, the next is cold. */
  void remember(Transport solved, boolean wasWarm) {
    int iterations = solved.convergence().iterations();
    coldIterations = wasWarm ? coldIterations : iterations;
    potentials = iterations <= coldIterations ? solved.potentials() : null;
    target = solved.target().coordinates();
  }
}
