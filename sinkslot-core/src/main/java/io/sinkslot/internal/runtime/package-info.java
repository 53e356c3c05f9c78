/** Floor 0: threads, the heap, random numbers and progress. */
@NullMarked
package io.sinkslot.internal.runtime;

import org.jspecify.annotations.NullMarked;
