/** Opens a file as bytes, and guards the limits on what it may grow to. */
@NullMarked
package io.sinkslot.io.source;

import org.jspecify.annotations.NullMarked;
