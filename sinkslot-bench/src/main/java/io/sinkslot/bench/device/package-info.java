/** What a device launches, moves and holds, from its profiler. */
@NullMarked
package io.sinkslot.bench.device;

import org.jspecify.annotations.NullMarked;
