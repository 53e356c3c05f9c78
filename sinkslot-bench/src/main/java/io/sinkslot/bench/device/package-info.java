/** Placeholder (owner: device). */
@NullMarked
package io.sinkslot.bench.device;

import org.jspecify.annotations.NullMarked;
