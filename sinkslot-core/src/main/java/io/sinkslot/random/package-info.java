/** Random numbers that are the same on every JDK. */
@NullMarked
package io.sinkslot.random;

import org.jspecify.annotations.NullMarked;
