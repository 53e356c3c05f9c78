/** Reads the Flow Cytometry Standard, versions 2.0 to 3.2. */
@NullMarked
package io.sinkslot.io.fcs;

import org.jspecify.annotations.NullMarked;
