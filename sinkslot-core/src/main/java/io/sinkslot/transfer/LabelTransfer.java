package io.sinkslot.transfer;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.backend.Problem;
import io.sinkslot.baseline.PricedSinkhorn;
import io.sinkslot.gradient.Transfer;
import io.sinkslot.internal.policy.method.AutomaticSettings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Labels the points of a target from those of a labelled source, across a batch shift and changed
 * proportions. Each target point takes the label that brings it the most mass. Immutable and safe
 * to share between threads.
 *
 * <pre>{@code
 * LabelTransfer.Result<String> found = LabelTransfer.defaults().solve(source, labels, target);
 * }</pre>
 */
public final class LabelTransfer {
  /** In units of σ^p. More holds on to the source's proportions; less, to nearest neighbours. */
  private static final double PENALTY = 0.3;

  /**
   * The labels of the target.
   *
   * @param labels one for each target point
   * @param confidences for each target point, the share of its mass that came with its label
   * @param shares for each of the source's labels, in the order of their first use, the share of
   *     the target's weight that got it
   * @param shift what was added to the source's points
   * @param transport the solve from the moved source; check its convergence
   * @param <T> the type of a label
   */
  public record Result<T>(
      List<T> labels,
      double[] confidences,
      Map<T, Double> shares,
      double[] shift,
      Transport transport) {}

  private final Solver<?> solver;
  private final @Nullable Marginals marginals;
  private final boolean shifts;

  private LabelTransfer(Solver<?> solver, @Nullable Marginals marginals, boolean shifts) {
    this.solver = solver;
    this.marginals = marginals;
    this.shifts = shifts;
  }

  /**
   * Returns the transfer that first moves the source by the batch shift that it estimates, and then
   * solves by {@link PricedSinkhorn}. The target's marginal is kept, and the source's has the
   * penalty ρ = 0.3·σ^p, for the σ of the {@linkplain io.sinkslot.EntropicSolver#withEpsilon
   * default ε}.
   */
  public static LabelTransfer defaults() {
    return new LabelTransfer(PricedSinkhorn.defaults(), null, true);
  }

  /**
   * Sets the method, with its cost and its other settings. Its marginals count only if they are
   * unbalanced or partial, and none are set here.
   */
  public LabelTransfer withSolver(Solver<?> other) {
    return new LabelTransfer(other, marginals, shifts);
  }

  /** Sets the marginals, in place of those that follow the data. */
  public LabelTransfer withMarginals(Marginals chosen) {
    return new LabelTransfer(solver, chosen, shifts);
  }

  /**
   * Leaves the source where it is. That is always so under the cosine and great-circle costs, a
   * matrix or a function.
   */
  public LabelTransfer withoutShift() {
    return new LabelTransfer(solver, marginals, false);
  }

  /**
   * Carries the labels over. A target point that receives no mass, such as one of weight 0, takes
   * the answer of the nearest that does.
   *
   * @param labels one for each source point, compared by {@code equals}
   * @throws IllegalArgumentException if their number is wrong, or as the solver does
   */
  public <T> Result<T> solve(PointCloud source, List<T> labels, PointCloud target) {
    if (labels.size() != source.size()) {
      throw new IllegalArgumentException(
          labels.size() + " labels for " + source.size() + " source points");
    }
    double[] shift = shift(source, target);
    PointCloud moved = BatchShift.moved(source, shift);
    Transport transport = solver.withMarginals(marginals(moved, target)).solve(moved, target);
    Transfer.Labelling<T> found = Transfer.toTarget(transport).labels(labels);
    Map<T, Double> shares = new LinkedHashMap<>();
    labels.forEach(label -> shares.put(label, 0.0));
    for (int point = 0; point < target.size(); point++) {
      shares.merge(found.labels().get(point), target.weight(point), Double::sum);
    }
    shares.replaceAll((label, share) -> Math.min(1, share));
    return new Result<>(
        found.labels(), found.shares(), Collections.unmodifiableMap(shares), shift, transport);
  }

  private double[] shift(PointCloud source, PointCloud target) {
    Cost cost = solver.settings().cost();
    boolean flat = cost.form() != Cost.Form.GIVEN && cost.embed(source).equals(source);
    return shifts && flat
        ? BatchShift.between(source, target, solver.settings())
        : new double[source.dimension()];
  }

  private Marginals marginals(PointCloud source, PointCloud target) {
    Settings settings = solver.settings();
    if (marginals != null || settings.marginals().kind() != Marginals.Kind.BALANCED) {
      return Objects.requireNonNullElse(marginals, settings.marginals());
    }
    Problem problem = Problem.of(source, target, settings.withMarginals(Marginals.balanced()));
    Marginals usual =
        Marginals.unbalanced(
            PENALTY * AutomaticSettings.costOfSpread(problem), Double.POSITIVE_INFINITY);
    return settings.marginals().keepsTotals() ? usual.keepingTotals() : usual;
  }
}
