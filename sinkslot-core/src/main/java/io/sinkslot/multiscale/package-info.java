/** Distinct points in spatial order, and coarser copies of them. */
@NullMarked
package io.sinkslot.multiscale;

import org.jspecify.annotations.NullMarked;
