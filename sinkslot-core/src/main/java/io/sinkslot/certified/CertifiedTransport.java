package io.sinkslot.certified;

import io.sinkslot.Convergence;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.SparsePlan;
import io.sinkslot.Transport;
import io.sinkslot.internal.geometry.Weightless;
import io.sinkslot.internal.policy.certified.Search;
import java.util.Optional;

/**
 * A plan with the proof of its accuracy: {@link #lowerBound()} ≤ optimum ≤ {@link #objective()}.
 * The proof holds whether or not the solve converged, and anyone can check it from {@link #plan()}
 * and {@link #potentials()} alone.
 */
public final class CertifiedTransport implements Transport {
  private final String method;
  private final PointCloud source;
  private final PointCloud target;
  private final Settings settings;
  private final Search.Result result;

  CertifiedTransport(
      String method,
      PointCloud source,
      PointCloud target,
      Settings settings,
      Search.Result result) {
    this.method = method;
    this.source = source;
    this.target = target;
    this.settings = settings.detached();
    this.result = result;
  }

  /**
   * Returns the {@linkplain io.sinkslot.Marginals#value value} of the potentials: ⟨a,f⟩ + ⟨b,g⟩ for
   * balanced transport. No plan has a lower objective.
   */
  public double lowerBound() {
    return result.lowerBound();
  }

  /**
   * Returns objective / lower bound − 1. It is 0 when both are 0, and infinite if a solve ended
   * with a positive cost and no positive bound. Where costs can be negative, the least is first
   * taken off every pair.
   */
  public double gap() {
    return objective() <= lowerBound()
        ? 0
        : (objective() - result.floor()) / (lowerBound() - result.floor()) - 1;
  }

  /**
   * Returns objective^(1/p): for balanced transport, the Wasserstein distance as this plan achieves
   * it, in the units of the coordinates. The exact distance lies from {@link #distanceLowerBound()}
   * to this.
   */
  public double distance() {
    return settings.cost().toLength(objective());
  }

  /** Returns the p-th root of {@link #lowerBound()}, which is never above {@link #distance()}. */
  public double distanceLowerBound() {
    return Math.min(distance(), settings.cost().toLength(lowerBound()));
  }

  @Override
  public Optional<Proof> proof() {
    return Optional.of(new Proof(lowerBound(), gap(), distance(), distanceLowerBound()));
  }

  /** Returns {@code certified} or {@code exact}. */
  @Override
  public String method() {
    return method;
  }

  @Override
  public PointCloud source() {
    return source;
  }

  @Override
  public PointCloud target() {
    return target;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  /** Returns the cost, plus the penalties of unbalanced marginals. */
  @Override
  public double objective() {
    return result.objective();
  }

  @Override
  public double mass() {
    return result.mass();
  }

  @Override
  public double cost() {
    return result.cost();
  }

  @Override
  public Convergence convergence() {
    return result.convergence();
  }

  @Override
  public long entries() {
    return plan().entries();
  }

  /**
   * Returns the plan, whose marginals are what they must be up to rounding: their L1 error is below
   * 1e-9.
   */
  @Override
  public SparsePlan plan() {
    return result.plan();
  }

  /**
   * Returns potentials with f_i + g_j ≤ C_ij in float64 for all pairs, weightless ones included.
   * Under cosine and great-circle, another formula for C may round below them.
   */
  @Override
  public Potentials potentials() {
    return result.potentials();
  }

  @Override
  public Shortcuts shortcuts() {
    return new Shortcuts() {
      @Override
      public Optional<double[]> extendedPotential(Side side) {
        return Optional.of(Weightless.extend(source, target, potentials(), side, settings, 0));
      }
    };
  }

  @Override
  public String toString() {
    return "CertifiedTransport[cost "
        + cost()
        + (objective() == cost() ? "" : ", objective " + objective())
        + ", lower bound "
        + lowerBound()
        + "]";
  }
}
