/** Spar-Sink's kernel: pairs drawn at random, in time linear in their number. */
@NullMarked
package io.sinkslot.sampled;

import org.jspecify.annotations.NullMarked;
