/** Reads the laser scans of LAS 1.0 to 1.4, and their packed form LAZ. */
@NullMarked
package io.sinkslot.io.las;

import org.jspecify.annotations.NullMarked;
