/** Whole commands, first solves and warm ones, beside another checkout and POT. */
@NullMarked
package io.sinkslot.bench.times;

import org.jspecify.annotations.NullMarked;
