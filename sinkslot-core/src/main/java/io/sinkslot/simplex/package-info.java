/** The network simplex method on a sparse, changing set of pairs. */
@NullMarked
package io.sinkslot.simplex;

import org.jspecify.annotations.NullMarked;
