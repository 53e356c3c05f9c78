/** The speed of SinkSLOT itself on the CPU. */
@NullMarked
package io.sinkslot.bench.core;

import org.jspecify.annotations.NullMarked;
