/** Alignment: what it recovers, how it stands beside POT, and how its time grows. */
@NullMarked
package io.sinkslot.bench.align;

import org.jspecify.annotations.NullMarked;
