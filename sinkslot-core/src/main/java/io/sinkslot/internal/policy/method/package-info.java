/**
 * Floor 3, policy: each method as a choice of pairs, and the one solve that they all run on an
 * engine.
 */
@NullMarked
package io.sinkslot.internal.policy.method;

import org.jspecify.annotations.NullMarked;
