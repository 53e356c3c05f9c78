/** The speed of reading tables and of starting up. */
@NullMarked
package io.sinkslot.bench.reading;

import org.jspecify.annotations.NullMarked;
