/** Placeholder (owner: certified). */
@NullMarked
package io.sinkslot.certified;

import org.jspecify.annotations.NullMarked;
