/** Reads and writes files. */
@NullMarked
package io.sinkslot.io;

import org.jspecify.annotations.NullMarked;
