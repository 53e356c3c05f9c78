package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Support;
import org.jspecify.annotations.Nullable;

/** What the solve of a level leaves as hints for the next finer one. No proof rests on them. */
final class Trail {
  /** The pairs that were last solved on. */
  @Nullable Support support;

  /** Whether {@link HomePairs} has found more than a few, as in clouds with tails or voids. */
  boolean hasLongPairs;
}
