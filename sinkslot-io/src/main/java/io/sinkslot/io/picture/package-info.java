/** Pictures of clouds and plans, and animations of them. None needs a display. */
@NullMarked
package io.sinkslot.io.picture;

import org.jspecify.annotations.NullMarked;
