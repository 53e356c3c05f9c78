/** Placeholder (owner: gradient). */
@NullMarked
package io.sinkslot.bench.gradient;

import org.jspecify.annotations.NullMarked;
