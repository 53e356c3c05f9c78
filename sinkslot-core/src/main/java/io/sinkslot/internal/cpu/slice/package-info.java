/** From clouds to the prior: 1D transport along each direction, and accumulation. */
@NullMarked
package io.sinkslot.internal.cpu.slice;

import org.jspecify.annotations.NullMarked;
