/** The CPU back end. */
@NullMarked
package io.sinkslot.cpu;

import org.jspecify.annotations.NullMarked;
