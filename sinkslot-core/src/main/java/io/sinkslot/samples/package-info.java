/** Generated clouds for trying things out and for benchmarks. */
@NullMarked
package io.sinkslot.samples;

import org.jspecify.annotations.NullMarked;
