/** Reads and writes NumPy's arrays and archives. */
@NullMarked
package io.sinkslot.io.numpy;

import org.jspecify.annotations.NullMarked;
