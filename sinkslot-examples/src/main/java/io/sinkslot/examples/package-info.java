/** Short programs to copy. Each has a main method and uses the public API alone. */
@NullMarked
package io.sinkslot.examples;

import org.jspecify.annotations.NullMarked;
