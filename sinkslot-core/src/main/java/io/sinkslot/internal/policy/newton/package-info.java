/** Newton's method for entropic transport on given pairs, with a multigrid solver for its steps. */
@NullMarked
package io.sinkslot.internal.policy.newton;

import org.jspecify.annotations.NullMarked;
