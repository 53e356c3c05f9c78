/** Inner loops, and all code that uses the Vector API. */
@NullMarked
package io.sinkslot.internal.cpu.simd;

import org.jspecify.annotations.NullMarked;
