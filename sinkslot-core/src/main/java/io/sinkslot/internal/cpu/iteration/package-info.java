/**
 * What the sparse and the dense kernel share: their interface, and the vectors of Anderson mixing.
 */
@NullMarked
package io.sinkslot.internal.cpu.iteration;

import org.jspecify.annotations.NullMarked;
