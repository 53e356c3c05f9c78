/** Placeholder (owner: certified). */
@NullMarked
package io.sinkslot.bench.certified;

import org.jspecify.annotations.NullMarked;
