/** The policy of the iteration, for every back end: the ε schedule, relaxation and stopping. */
@NullMarked
package io.sinkslot.sinkhorn;

import org.jspecify.annotations.NullMarked;
