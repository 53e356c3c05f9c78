/** Placeholder (owner: pairwise). */
@NullMarked
package io.sinkslot.bench.pairwise;

import org.jspecify.annotations.NullMarked;
