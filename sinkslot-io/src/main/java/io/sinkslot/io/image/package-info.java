/** Reads PNG and JPEG images, as colours or as a density. */
@NullMarked
package io.sinkslot.io.image;

import org.jspecify.annotations.NullMarked;
