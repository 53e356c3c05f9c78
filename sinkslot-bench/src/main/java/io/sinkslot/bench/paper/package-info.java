/** The paper's experiments: SinkSLOT against its baselines. */
@NullMarked
package io.sinkslot.bench.paper;

import org.jspecify.annotations.NullMarked;
