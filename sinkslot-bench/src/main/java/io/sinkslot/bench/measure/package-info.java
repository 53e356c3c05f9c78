/** Clocks, child processes and peers that the benchmarks share. */
@NullMarked
package io.sinkslot.bench.measure;

import org.jspecify.annotations.NullMarked;
