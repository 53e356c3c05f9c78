/** Decides which pairs of a collection run when, on how many threads and in how much memory. */
@NullMarked
package io.sinkslot.internal.policy.pairs;

import org.jspecify.annotations.NullMarked;
