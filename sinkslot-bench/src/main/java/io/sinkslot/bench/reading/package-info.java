/** Placeholder (owner: io). */
@NullMarked
package io.sinkslot.bench.reading;

import org.jspecify.annotations.NullMarked;
