/** Optimal transport between point clouds. Start at {@link io.sinkslot.SinkSlot}. */
@NullMarked
package io.sinkslot;

import org.jspecify.annotations.NullMarked;
