/** Reads the Point Cloud Library's PCD files. */
@NullMarked
package io.sinkslot.io.pcd;

import org.jspecify.annotations.NullMarked;
