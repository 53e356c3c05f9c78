/** The methods that SinkSLOT is compared with, on the same clouds and in the same terms. */
@NullMarked
package io.sinkslot.baseline;

import org.jspecify.annotations.NullMarked;
