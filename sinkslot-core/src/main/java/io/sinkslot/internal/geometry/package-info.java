/** Floor 1: the frame, fixed-point masses, orders of points and their cells. */
@NullMarked
package io.sinkslot.internal.geometry;

import org.jspecify.annotations.NullMarked;
