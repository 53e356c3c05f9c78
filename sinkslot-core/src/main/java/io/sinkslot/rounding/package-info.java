/** Plans in fixed-point mass, whose marginals are exact. */
@NullMarked
package io.sinkslot.rounding;

import org.jspecify.annotations.NullMarked;
