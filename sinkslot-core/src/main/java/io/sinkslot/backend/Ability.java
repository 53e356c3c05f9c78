package io.sinkslot.backend;

import io.sinkslot.Cost;
import java.util.EnumSet;
import java.util.Set;

/** Something that an {@link Engine} may offer beyond SinkSLOT in float32. */
public enum Ability {
  /** Kernels in float64. */
  FLOAT64,
  /** {@link Iterates#setRules}: unbalanced transport, on whatever pairs the engine can load. */
  PENALTIES,
  /** {@link Engine#loadPairs}. */
  GIVEN_PAIRS,
  /** {@link Engine#loadAllPairs}. */
  ALL_PAIRS,
  /** {@link Engine#price}. */
  PRICING,
  /** {@link Engine#averageSlices}. */
  SLICE_AVERAGES,
  /** Framed costs with a power below 1. */
  POWERS_BELOW_ONE,
  /**
   * The cosine cost. It is Euclidean in the {@link Problem}, so the engine must only take its
   * points and its power from there, and not from the settings or the caller's clouds.
   */
  COSINE_COST,
  /** {@link Cost.Form#MANHATTAN}, in every operation that the engine offers. */
  MANHATTAN_COST,
  /** {@link Cost.Form#ARC}, likewise. */
  ARC_COST,
  /** {@link Cost.Form#GIVEN}, likewise. */
  GIVEN_COST;

  /** Returns what an engine needs to be handed this cost: nothing for ‖x−y‖₂^p with p ≥ 1. */
  public static Set<Ability> neededFor(Cost cost) {
    Set<Ability> needed =
        switch (cost.form()) {
          case EUCLIDEAN ->
              cost.framedPower() == cost.power()
                  ? EnumSet.noneOf(Ability.class)
                  : EnumSet.of(COSINE_COST);
          case MANHATTAN -> EnumSet.of(MANHATTAN_COST);
          case ARC -> EnumSet.of(ARC_COST);
          case GIVEN -> EnumSet.of(GIVEN_COST);
        };
    if (cost.framedPower() < 1) {
      needed.add(POWERS_BELOW_ONE);
    }
    return needed;
  }
}
