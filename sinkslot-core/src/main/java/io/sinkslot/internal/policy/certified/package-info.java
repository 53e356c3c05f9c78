/** Grows a support by pricing until a plan and its potentials prove a gap. */
@NullMarked
package io.sinkslot.internal.policy.certified;

import org.jspecify.annotations.NullMarked;
