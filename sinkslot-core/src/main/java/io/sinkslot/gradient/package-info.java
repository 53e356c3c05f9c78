/** The objective as a loss and the plan as a map: derivatives, flows, barycentres, transfer. */
@NullMarked
package io.sinkslot.gradient;

import org.jspecify.annotations.NullMarked;
