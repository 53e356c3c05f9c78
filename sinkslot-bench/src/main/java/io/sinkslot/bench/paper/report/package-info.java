/** Tables and figures, and the Markdown summary that holds them. */
@NullMarked
package io.sinkslot.bench.paper.report;

import org.jspecify.annotations.NullMarked;
