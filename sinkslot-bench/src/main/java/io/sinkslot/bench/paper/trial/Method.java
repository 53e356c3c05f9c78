package io.sinkslot.bench.paper.trial;

import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import java.util.Locale;

/** The solvers that are timed. */
public enum Method {
  /** With the paper's uniform directions. */
  SINKSLOT(0x0072B2),
  SINKSLOT_SPREAD(0x56B4E9),
  CERTIFIED(0x009E73),
  EXACT(0x999999),
  DENSE(0x000000),
  SROT(0xD55E00),
  SPAR_SINK(0xCC79A7);

  /** For a series that shares its method with another. */
  public static final int SPARE_COLOUR = 0xE69F00;

  private final int colour;

  Method(int colour) {
    this.colour = colour;
  }

  /** Returns its RGB colour in figures, from Okabe and Ito's set for colour-blind readers. */
  public int colour() {
    return colour;
  }

  /** Returns the name that options and tables use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether an iteration visits all pairs. */
  public boolean isDense() {
    return this == DENSE || this == SROT;
  }

  /** Returns whether it has an ε. */
  public boolean isEntropic() {
    return this != CERTIFIED && this != EXACT;
  }

  /** Returns whether it runs on the back end that was chosen; the others stay on the CPU. */
  public boolean takesBackend() {
    return this == SINKSLOT || this == SINKSLOT_SPREAD;
  }

  Solver<?> solver(Trial trial, Settings shared) {
    Settings settings = trial.epsilon() > 0 ? shared.withEpsilon(trial.epsilon()) : shared;
    SinkSlot sinkSlot = SinkSlot.defaults().withSettings(settings);
    return switch (this) {
      case SINKSLOT -> sinkSlot.withSlices((int) trial.size()).withSampling(Sampling.UNIFORM);
      case SINKSLOT_SPREAD -> sinkSlot.withSlices((int) trial.size()).withSampling(Sampling.SPREAD);
      case CERTIFIED -> CertifiedSolver.defaults().withSettings(settings).withGap(trial.gap());
      case EXACT -> ExactSolver.defaults().withSettings(settings);
      case DENSE -> DenseSinkhorn.defaults().withSettings(settings);
      case SROT -> Srot.defaults().withSettings(settings).withSlices((int) trial.size());
      case SPAR_SINK -> SparSink.defaults().withSettings(settings).withSamples(trial.size());
    };
  }
}
