package io.sinkslot;

import java.util.Optional;

/**
 * The answer of a solver. Immutable and safe to share between threads; no value is ever NaN. What
 * is costly, such as the plan, may be derived on first request.
 */
public interface Transport {
  /**
   * What a result proves of its own accuracy.
   *
   * @param lowerBound no plan has a lower objective
   * @param gap the share by which the objective may exceed the optimum
   * @param distance the p-th root of the objective
   * @param distanceLowerBound that of the lower bound
   */
  record Proof(double lowerBound, double gap, double distance, double distanceLowerBound) {}

  /** Returns the method's name as the command line spells it, such as {@code sinkslot}. */
  String method();

  /** Returns the cloud that mass leaves. */
  PointCloud source();

  /** Returns the cloud that mass arrives at. */
  PointCloud target();

  /**
   * Returns the settings that were really used, with every automatic choice filled in. They hold no
   * listener and no test for cancellation.
   */
  Settings settings();

  /** Returns the value that the method minimises; for SinkSLOT, the divergence SLOT_ε. */
  double objective();

  /** Returns ⟨C,P⟩, the cost of the plan, with C = ‖x−y‖^p and no root taken. */
  double cost();

  /** Returns ΣP, the mass that moves. */
  default double mass() {
    Marginals marginals = settings().marginals();
    if (marginals.kind() != Marginals.Kind.UNBALANCED) {
      return marginals.partialMass().orElse(marginals.total(source()));
    }
    double[] mass = new double[1];
    plan().forEach((row, column, moved) -> mass[0] += moved);
    return mass[0];
  }

  /** Returns how the solve ended. Check it before trusting the other values. */
  Convergence convergence();

  /** Returns the size of the plan's support, without deriving the plan. */
  long entries();

  /** Returns the plan. */
  Plan plan();

  /** Returns the potentials. */
  Potentials potentials();

  /** Returns the proof, which only certified and exact transport have. */
  default Optional<Proof> proof() {
    return Optional.empty();
  }

  /** Returns the cloud at one end. */
  default PointCloud cloud(Side side) {
    return side.pick(source(), target());
  }

  /** Returns the result's own ways to gradients and maps. The default has none. */
  default Shortcuts shortcuts() {
    return new Shortcuts() {};
  }
}
