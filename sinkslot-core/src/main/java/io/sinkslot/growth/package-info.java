/** Grows a support by pricing until a plan and its potentials prove a gap. */
@NullMarked
package io.sinkslot.growth;

import org.jspecify.annotations.NullMarked;
