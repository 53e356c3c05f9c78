/** Finds the pairs of least reduced cost without storing a cost matrix. */
@NullMarked
package io.sinkslot.internal.cpu.pricing;

import org.jspecify.annotations.NullMarked;
