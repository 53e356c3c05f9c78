/** Threads for short, repeated passes. */
@NullMarked
package io.sinkslot.parallel;

import org.jspecify.annotations.NullMarked;
