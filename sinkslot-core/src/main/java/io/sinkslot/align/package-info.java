/** Alignment of clouds that share no frame: rigid, or by Gromov-Wasserstein, in linear memory. */
@NullMarked
package io.sinkslot.align;

import org.jspecify.annotations.NullMarked;
