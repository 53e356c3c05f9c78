/** The network simplex method on a sparse, changing set of pairs. */
@NullMarked
package io.sinkslot.internal.policy.simplex;

import org.jspecify.annotations.NullMarked;
