/** Placeholder (owner: baselines). */
@NullMarked
package io.sinkslot.baseline;

import org.jspecify.annotations.NullMarked;
