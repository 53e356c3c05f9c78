/** Placeholder (owner: baselines). */
@NullMarked
package io.sinkslot.bench.paper;

import org.jspecify.annotations.NullMarked;
