/** Timed solves, under a cap, and the file that lets an interrupted benchmark resume. */
@NullMarked
package io.sinkslot.bench.paper.trial;

import org.jspecify.annotations.NullMarked;
