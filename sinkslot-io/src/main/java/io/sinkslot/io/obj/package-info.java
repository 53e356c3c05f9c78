/** Reads the vertices of Wavefront's OBJ meshes. */
@NullMarked
package io.sinkslot.io.obj;

import org.jspecify.annotations.NullMarked;
