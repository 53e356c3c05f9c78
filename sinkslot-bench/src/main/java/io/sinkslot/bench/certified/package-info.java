/** Speed and memory of the certified and the exact solver. */
@NullMarked
package io.sinkslot.bench.certified;

import org.jspecify.annotations.NullMarked;
