/** Sinkhorn on stored pairs. */
@NullMarked
package io.sinkslot.internal.cpu.sparse;

import org.jspecify.annotations.NullMarked;
