/** The {@code sinkslot} command: arguments in, figures out. */
@NullMarked
package io.sinkslot.cli;

import org.jspecify.annotations.NullMarked;
