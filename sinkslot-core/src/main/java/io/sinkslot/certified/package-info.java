/** Unregularised optimal transport with a proof of accuracy, in linear memory. */
@NullMarked
package io.sinkslot.certified;

import org.jspecify.annotations.NullMarked;
