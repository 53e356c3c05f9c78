/** Placeholder (owner: gradient). */
@NullMarked
package io.sinkslot.gradient;

import org.jspecify.annotations.NullMarked;
