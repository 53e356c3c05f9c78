/** Matrices of many pairs, on threads and on Spark. */
@NullMarked
package io.sinkslot.bench.pairwise;

import org.jspecify.annotations.NullMarked;
