/** Chooses the columns that become coordinates and weights, and collects their values. */
@NullMarked
package io.sinkslot.io.columns;

import org.jspecify.annotations.NullMarked;
