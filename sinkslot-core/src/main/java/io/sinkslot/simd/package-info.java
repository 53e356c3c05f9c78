/** Inner loops, each as a scalar and a Vector API version that give the same bits. */
@NullMarked
package io.sinkslot.simd;

import org.jspecify.annotations.NullMarked;
