/** Sinkhorn over all N·M pairs in O(N + M) memory: the kernel is computed anew in every pass. */
@NullMarked
package io.sinkslot.internal.cpu.dense;

import org.jspecify.annotations.NullMarked;
