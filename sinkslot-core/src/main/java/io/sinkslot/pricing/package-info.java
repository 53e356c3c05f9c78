/** Finds the pairs of least reduced cost without storing a cost matrix. */
@NullMarked
package io.sinkslot.pricing;

import org.jspecify.annotations.NullMarked;
