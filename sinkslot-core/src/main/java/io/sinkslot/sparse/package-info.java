/** Sparse matrices in blocks of rows. */
@NullMarked
package io.sinkslot.sparse;

import org.jspecify.annotations.NullMarked;
