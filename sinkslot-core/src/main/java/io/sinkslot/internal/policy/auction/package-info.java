/** An auction for balanced transport on given pairs, whose plans need no rounding. */
@NullMarked
package io.sinkslot.internal.policy.auction;

import org.jspecify.annotations.NullMarked;
