/** Alignment: transport solves in turn with closed-form steps, from many starts, coarse to fine. */
@NullMarked
package io.sinkslot.internal.policy.align;

import org.jspecify.annotations.NullMarked;
