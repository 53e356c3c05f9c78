/** From clouds to the prior: projection, sorting, 1D transport and accumulation. */
@NullMarked
package io.sinkslot.slice;

import org.jspecify.annotations.NullMarked;
