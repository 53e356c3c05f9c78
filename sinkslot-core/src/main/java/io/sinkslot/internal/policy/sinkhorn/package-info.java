/**
 * The policy of the iteration, for every method and engine: ε schedule, acceleration and stopping.
 */
@NullMarked
package io.sinkslot.internal.policy.sinkhorn;

import org.jspecify.annotations.NullMarked;
