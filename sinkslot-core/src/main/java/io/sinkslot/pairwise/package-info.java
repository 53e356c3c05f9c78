/** Placeholder (owner: pairwise). */
@NullMarked
package io.sinkslot.pairwise;

import org.jspecify.annotations.NullMarked;
