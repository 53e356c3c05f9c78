/** Compares every cloud of a collection with every other. */
@NullMarked
package io.sinkslot.pairwise;

import org.jspecify.annotations.NullMarked;
