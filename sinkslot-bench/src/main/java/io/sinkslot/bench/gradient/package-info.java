/** The cost of gradients and flows. */
@NullMarked
package io.sinkslot.bench.gradient;

import org.jspecify.annotations.NullMarked;
