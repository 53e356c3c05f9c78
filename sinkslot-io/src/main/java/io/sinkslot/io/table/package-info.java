/** Reads tables of text: finds the separator and the header, then parses the rows. */
@NullMarked
package io.sinkslot.io.table;

import org.jspecify.annotations.NullMarked;
