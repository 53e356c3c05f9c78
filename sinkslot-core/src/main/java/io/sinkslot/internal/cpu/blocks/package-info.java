/** Sparse matrices in blocks of rows. */
@NullMarked
package io.sinkslot.internal.cpu.blocks;

import org.jspecify.annotations.NullMarked;
