/** Placeholder (owner: lead). */
@NullMarked
package io.sinkslot.bench.core;

import org.jspecify.annotations.NullMarked;
