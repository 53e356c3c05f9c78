/** Reads the vertices of PLY files. */
@NullMarked
package io.sinkslot.io.ply;

import org.jspecify.annotations.NullMarked;
