/** Carries labels from one sample to another. */
@NullMarked
package io.sinkslot.transfer;

import org.jspecify.annotations.NullMarked;
